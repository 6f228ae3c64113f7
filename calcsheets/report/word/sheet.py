"""One calc in Word: its first page, and then its working in three columns."""

import itertools
from collections.abc import Iterator

from calcsheets.formulas.numbers import spelled
from calcsheets.report import page
from calcsheets.report.condensing.calc import condensed
from calcsheets.report.html.prose import label_html, looked_up
from calcsheets.report.html.row import Row
from calcsheets.report.html.rows import RowMaker
from calcsheets.report.printing import Printing
from calcsheets.report.selection import is_on_first_page, printed_entries, under_headings
from calcsheets.report.summary import ratio_text, starts_with_resistance
from calcsheets.report.word import equations
from calcsheets.report.word.first_page import first_page
from calcsheets.report.word.markup import (
    KEEP_WITH_NEXT,
    bold,
    heading,
    markdown,
    paragraph,
    prose,
    run,
    runs_of,
    stamp,
    table,
    with_alternative_text,
)
from calcsheets.report.word.maths import Piece
from calcsheets.report.word.pictures import SVG, Pictures
from calcsheets.sheet.records import Branch, Check, Entry, Fact, Figure, Heading, Note, Picture, Step, Table
from calcsheets.sheet.result import CalcResult
from calcsheets.typesetting.equations import Equations
from calcsheets.typesetting.fonts import MM

_COLUMNS = (page.REFERENCE_COLUMN, page.BODY, page.OUTPUT_COLUMN + 2 * page.PADDING)
_CENTRE, _RIGHT = '<w:jc w:val="center"/>', '<w:jc w:val="right"/>'
_TALLEST_PICTURE = 520.0
_VALUE_TAB = 230.0


class WordSheet:
    """Writes one calc in Word. It uses the PDF's `RowMaker`, so numbers, remarks and tables are the same in both."""

    def __init__(self, calc: CalcResult, printing: Printing, pictures: Pictures) -> None:
        self._calc, self._pictures = calc, pictures
        working, printing = condensed(calc, printing)
        self.entries = printed_entries(working, printing)
        self._printing, self._maker = printing, RowMaker(working, printing, self.entries, pictures)
        self._equations = Equations(equations.ROOM, labels={step.id: step.label for step in calc.steps if step.label})

    def blocks(self) -> Iterator[str]:
        """Yield the XML of the calc's title, summary and working."""
        calc = self._calc
        ahead = [self._block(self._row(entry, page.SKETCH_WIDTH)) for entry in self.entries if is_on_first_page(entry)]
        yield paragraph(run(f"{calc.ref}\u2002{calc.title}"), "Heading1")
        yield from first_page(calc, self._printing, ahead)
        body = [entry for entry in self.entries if not is_on_first_page(entry)]
        rows = [self._row(entry) for entry in (under_headings(body) if len(body) < len(calc.entries) else body)]
        for is_block, alike in itertools.groupby(
            rows, lambda row: row.kind in ("heading", "table", "figure", "picture")
        ):
            if is_block:
                yield from map(self._block, alike)
            else:
                yield table([self._cells(row) for row in alike], _COLUMNS, ruled=False)
        yield paragraph(run(f"End of {calc.ref}"), "Margin", _CENTRE)

    def _row(self, entry: Entry, figure_width: float = page.BODY) -> Row:
        # One at a time, so that two limits are not merged into a row that names only the first.
        return self._maker.rows([entry], figure_width)[0]

    def _block(self, row: Row) -> str:
        entry = row.entry
        if isinstance(entry, Heading):
            return heading(f"{row.number}\u2002{entry.title}", min(entry.level + 1, 4))
        if isinstance(entry, Table):
            return _table(row, entry)
        assert isinstance(entry, Figure | Picture)
        if isinstance(entry, Figure):
            shown = list(map(str, row.lines))
        elif entry.media_type == SVG:
            shown = [run("[This SVG picture is left out of the Word copy. See the PDF.]")]
        else:
            width = entry.width * MM if entry.width else None
            shown = [self._pictures.bitmap(entry.content, width, (page.BODY, _TALLEST_PICTURE))]
        shown = [with_alternative_text(one, entry.caption or f"Figure {row.number}") for one in shown]
        caption = paragraph(bold(f"Figure {row.number}\u2002") + prose(entry.caption), "Caption", _CENTRE)
        return "".join(paragraph(one, layout=KEEP_WITH_NEXT + _CENTRE) for one in shown) + caption

    def _cells(self, row: Row) -> list[str]:
        reference = paragraph(run(str(getattr(row.entry, "clause", None) or "")), "Margin")
        return [reference, self._working(row), _output(row.entry)]

    def _working(self, row: Row) -> str:
        entry = row.entry
        if isinstance(entry, Note):
            return markdown(entry.text) if entry.style == "markdown" else paragraph(prose(entry.text))
        assert isinstance(entry, Step | Fact | Branch | Check)
        said = prose(entry.title, "b") if isinstance(entry, Check) else prose(entry.description)
        if row.aside:
            said += runs_of(f" ({row.aside})", "small")
        lines = self._lines(entry)
        if isinstance(entry, Fact) and not lines:
            return _beside(said, run(entry.text))
        if isinstance(entry, Step) and not entry.formula and said:
            return _beside(said, equations.inline(lines[0]))
        reason = paragraph(prose(entry.reason)) if isinstance(entry, Check) and entry.reason else ""
        return (paragraph(said) if said else "") + equations.displayed(lines) + reason

    def _lines(self, entry: Step | Fact | Branch | Check) -> list[Piece]:
        if isinstance(entry, Step):
            return equations.step_lines(self._equations, entry)
        if isinstance(entry, Fact):
            return equations.definition_lines(self._equations, *entry.equation) if entry.equation else []
        turned = isinstance(entry, Check) and starts_with_resistance(entry)
        return equations.comparison_lines(self._equations, entry.comparison, turned) if entry.comparison else []


def _beside(description: str, value: str) -> str:
    stop = f'<w:tabs><w:tab w:val="left" w:pos="{20 * _VALUE_TAB:.0f}"/></w:tabs>'
    return paragraph(f"{description}<w:r><w:tab/></w:r>{value}", layout=stop)


def _output(entry: Entry) -> str:
    if isinstance(entry, Check):
        return paragraph(run(f"{ratio_text(entry.utilisation)} ".lstrip()) + stamp(entry.verdict))
    if isinstance(entry, Step) and entry.key and not entry.source:
        # The column is narrow, and a line that cannot break before the unit breaks within it: kN/m, and then ².
        stated = entry.unit.after(spelled(entry.printed))
        return paragraph(runs_of(label_html(entry.printed_symbol) + " = ") + bold(stated))
    origin = "within scope" if isinstance(entry, Branch) and entry.is_limit else ""
    if isinstance(entry, Step | Fact):
        origins = {"default": entry.annex or "default", "table": looked_up(entry.clause)}
        origins["analysis"] = "by analysis" if isinstance(entry, Step) else ""
        origin = f"from {entry.source.ref}" if entry.source else origins.get(entry.origin, "")
    return paragraph(run(origin), "Margin")


def _table(row: Row, entry: Table) -> str:
    view = row.table
    assert view
    sides = [_RIGHT if is_numeric else "" for is_numeric in view.is_numeric]
    heads = [prose(title, "b") + (f"<w:r><w:br/></w:r>{run(unit)}" if unit else "") for title, unit in view.heads]
    rows = [heads]
    for number, cells in enumerate(view.rows, 1):
        tags = ["b"] if entry.totals and number == len(view.rows) else []
        rows.append([prose(cell.replace("|", " ") if entry.across else cell, *tags) for cell in cells])
    style = "Margin" if view.wide else ""
    set_out = []
    for cells in rows:
        keep = KEEP_WITH_NEXT if cells is heads else ""
        set_out.append([paragraph(cell, style, keep + side) for cell, side in zip(cells, sides, strict=True)])
    caption = prose(f"{entry.caption}: {entry.across}" if entry.across else entry.caption)
    cited = prose(f" ({entry.clause})", "small") if entry.clause else ""
    title = paragraph(bold(f"Table {row.number}\u2002") + caption + cited, "Caption", KEEP_WITH_NEXT)
    return title + table(set_out, view.widths, has_head=True)
