"""The course's outline and sources, from tools/site/course.toml, and cell tags in words."""

import re
import tomllib
from typing import NamedTuple

from ..paths import TOOLS

SETTINGS = TOOLS / "site"
COURSE = tomllib.loads((SETTINGS / "course.toml").read_text(encoding="utf-8"))

_NUMBERED = {"ex": "Example", "fig": "Figure", "table": "Table", "exercise": "Exercise"}


class Item(NamedTuple):
    """An example, figure, table, exercise or topic of one set of notes."""

    tag: str
    source: str
    name: str

    @property
    def author(self) -> str:
        return str(COURSE["sources"][self.source]["author"])

    @property
    def is_figure(self) -> bool:
        return "-fig-" in self.tag


def item_for(tag: str, section: str) -> Item | None:
    """What a cell tag stands for; nothing, if it names no source."""
    source, _, rest = tag.partition("-")
    if source not in COURSE["sources"] or not rest:
        return None
    name = section
    if numbered := re.fullmatch(rf"({'|'.join(_NUMBERED)})-([\d.]+)", rest):
        name = f"{_NUMBERED[numbered[1]]} {numbered[2]}"
    return Item(tag, source, COURSE["sources"][source]["topics"].get(rest, name))


def citation(source: str) -> str:
    return "{author}, {work}".format_map(COURSE["sources"][source])
