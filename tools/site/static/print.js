// Paper is white, whichever theme is on the screen.
addEventListener("beforeprint", () => {
  const root = document.documentElement.dataset;
  const theme = root.theme;
  root.theme = "light";
  addEventListener("afterprint", () => (root.theme = theme), { once: true });
});
