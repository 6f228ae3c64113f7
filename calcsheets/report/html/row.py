"""A row of the three-column sheet: what the templates are given for each line."""

from dataclasses import dataclass, field
from urllib.parse import quote

from markupsafe import Markup

from calcsheets.report import page
from calcsheets.report.html.placing import Place, Words
from calcsheets.report.tables import TableView
from calcsheets.sheet.records import Entry
from calcsheets.typesetting.boxes import Box


@dataclass
class Row:
    """One printed entry of a calc, with its layout.

    `number` is that of a heading, figure or table. `line` is the line number in a check copy, and `mark` flags a
    clause that was not read.
    `margin` holds a checker's comments, `comment_drop` below the row's top. A row with a `column` width is the first
    of two columns, with any `partner` in the second, and with the title of a `group` of inputs to its left.
    One that `is_input` names its origin after its description, and not in the output column.
    `margin_height` is what words in the outer columns need. `beside` is for firms' copies of the templates of 0.1.0.
    """

    entry: Entry
    anchor: str
    reference: list[str]
    number: str = ""
    lines: list[Markup] = field(default_factory=list)
    boxes: list[Box] = field(default_factory=list)
    words: Words = field(default_factory=lambda: Words(""))
    place: Place = field(default_factory=lambda: Place(page.TEXT_LINE))
    beside: bool = False
    aside: Markup = field(default_factory=Markup)
    output_size: float = page.TEXT_SIZE
    output_lines: int = 1
    margin_height: float = 0.0
    # How far the title of a group of inputs reaches below the top of this row.
    title_height: float = 0.0
    table: TableView | None = None
    line: int = 0
    mark: str = ""
    is_changed: bool = False
    margin: list[str] = field(default_factory=list)
    comment_drop: float = 0.0
    column: float = 0.0
    partner: "Row | None" = None
    group: str = ""
    is_input: bool = False
    # Whether this is a note that introduces the next row, and so stays on its page.
    leads_on: bool = False

    @property
    def kind(self) -> str:
        """Return the entry's type in lower case, such as "step" or "check"."""
        return type(self.entry).__name__.lower()

    @property
    def is_tight(self) -> bool:
        """Return whether the row is closely spaced, as inputs, met rules and limits of scope are."""
        entry = self.entry
        is_met_rule = getattr(entry, "role", "") == "rule" and getattr(entry, "verdict", "") == "pass"
        return bool(self.column) or is_met_rule or getattr(entry, "is_limit", False)

    @property
    def height(self) -> float:
        """Return the height in points of the row's tallest column."""
        others = [self.partner.place.height] if self.partner else []
        cited = len(self.reference) * page.MARGIN_LINE + self.place.level
        return max(self.place.height, *others, cited, self.margin_height)

    @property
    def overhangs(self) -> bool:
        """Return whether a key result or a group's title runs on beside the next row, so they share a page."""
        return max(self.output_lines * page.TEXT_LINE, self.title_height) > self.height + page.FRAME_PADDING


def anchor(ref: str, entry_id: str = "") -> str:
    """Return the HTML id and PDF destination of a calc or of one of its lines, in plain ASCII."""
    name = quote(ref, safe="").replace("-", "%2D")
    if entry_id:
        name += f"--{quote(entry_id, safe='')}"
    return "at-" + name.replace("%", "~")
