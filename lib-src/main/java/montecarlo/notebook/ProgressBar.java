package montecarlo.notebook;

import java.util.UUID;
import montecarlo.estimation.Progress;

/** A bar under the running cell, emptied when the run ends. */
final class ProgressBar implements Progress.Display {
    private final Kernel kernel;
    private final String id = UUID.randomUUID().toString();
    private boolean shown;

    ProgressBar(Kernel kernel) {
        this.kernel = kernel;
    }

    @Override
    public void update(double fraction, double elapsedSeconds) {
        String text = Book.format("%.0f%% after %.0f s", Math.floor(100 * fraction), elapsedSeconds);
        if (fraction > 0 && fraction < 1) {
            text += Book.format(", about %,.0f s to go", Math.ceil(elapsedSeconds * (1 - fraction) / fraction));
        }
        Output bar = Output.of(
                text,
                Book.format(
                        "<div class=\"mc-progress\"><progress max=\"1\" value=\"%.4f\" style=\"width:16em\">"
                                + "</progress> %s</div>",
                        fraction, text));
        if (shown) {
            kernel.update(id, bar);
        } else {
            kernel.display(id, bar);
            shown = true;
        }
    }

    @Override
    public void close() {
        if (shown) {
            kernel.update(id, Output.of("", ""));
        }
    }
}
