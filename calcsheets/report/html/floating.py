"""Moves a figure within its section so that it leaves no gap at the foot of a page, by foreseeing where pages break.

WeasyPrint still breaks the pages, so a height that is misjudged here costs only some white space.
"""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from calcsheets.report import page
from calcsheets.report.html.placing import Words
from calcsheets.report.html.row import Row
from calcsheets.report.notices import notices
from calcsheets.report.printing import Printing
from calcsheets.report.repeats import is_self_contained
from calcsheets.report.summary import check_groups, headlines
from calcsheets.sheet.records import Check, Figure, Heading, Picture, Table
from calcsheets.sheet.result import CalcResult

# These follow the margins in the style sheets.
_HEADINGS = {1: 22.0, 2: 15.0, 3: 14.0}
_GAPS = {"check": 5.3, "table": 7.5, "figure": 7.5, "picture": 7.5, "note": 3.3}
_HEIGHT_TOLERANCE = 14.0
_WORTH_NAMING = 3
# A figure may move by its own height plus this many points.
_FURTHEST = 60.0
# The white space that each point of a move must save. A figure reads best after the working that it shows.
_COST_DOWN, _COST_UP = 0.05, 0.4


def spaced_height(row: Row) -> float:
    """Return a row's height in points, with the space around it."""
    if isinstance(row.entry, Heading):
        return _HEADINGS[min(row.entry.level, 3)]
    if row.is_tight:
        return row.height + 0.3
    return row.height + _GAPS.get(row.kind, 1.1)


def _page_height(calc: CalcResult) -> float:
    return page.PAPERS[calc.job.paper][1] - page.TOP_MARGIN - page.BOTTOM_MARGIN - 2 * page.FRAME_PADDING - 1.6


def provisions_lead(calc: CalcResult, first_page: Sequence[Row]) -> bool:
    """Return whether "To be provided" must go ahead of the checks, which would otherwise push it off page one."""
    provisions = [statement for statement in calc.assumptions if statement.is_provision]
    heights = [*_design_heights(calc, first_page), *_check_heights(calc), *_statement_heights(provisions)]
    return bool(provisions) and sum(heights) > _page_height(calc) - _HEIGHT_TOLERANCE / 2


def passes_two_pages(calc: CalcResult, first_page: Sequence[Row], rows: Sequence[Row]) -> bool:
    """Return whether the summary and the rows are expected to need more than two pages."""
    return (
        sum([*_summary_heights(calc, first_page), *map(spaced_height, rows)])
        > 2 * _page_height(calc) - 4 * _HEIGHT_TOLERANCE
    )


def rules_only_named(
    calc: CalcResult, first_page: Sequence[Row], rows: Sequence[Row], printing: Printing
) -> list[Check]:
    """Return the met rules to list by name only, if the summary would otherwise run on to a second page.

    They are the rules that have no utilisation, and whose values are in the working.
    """
    if (
        sum(_summary_heights(calc, first_page, lists_codes=is_self_contained(printing)))
        <= _page_height(calc) - _HEIGHT_TOLERANCE
    ):
        return []
    in_working = {row.entry.id for row in rows}
    met = (check for check in calc.checks if check.role == "rule" and check.verdict == "pass")
    named = [check for check in met if check.utilisation is None and check.id in in_working]
    return named if len(named) >= _WORTH_NAMING else []


def with_figures_floated(
    calc: CalcResult, first_page: Sequence[Row], rows: Sequence[Row], printing: Printing
) -> Iterator[Row]:
    """Return the rows with each figure moved, within its section, so that it leaves no gap at the foot of a page."""
    pages = _Pages(_page_height(calc))
    named = rules_only_named(calc, first_page, rows, printing)
    for height in _summary_heights(calc, first_page, lists_codes=is_self_contained(printing), named=named):
        pages = pages.after(height)
    for stage in _stages(rows):
        blocks = list(_blocks(stage))
        for figure in [block for block in blocks if _is_figure(block)]:
            at = next(at for at, block in enumerate(blocks) if block is figure)
            blocks = _with_figure_placed(blocks, at, pages)
        for block in blocks:
            pages = pages.after(_height(block), _is_figure(block))
            yield from block


class _Pages(NamedTuple):
    """How much of the last page is `used`, and how much was left `empty` at the foot of those before it."""

    height: float
    used: float = 0.0
    empty: float = 0.0

    def after(self, height: float, is_figure: bool = False) -> "_Pages":
        # A figure that only just fits is taken not to, since a wrong guess would leave a large gap.
        margin = _HEIGHT_TOLERANCE if is_figure else 0.0
        if self.used + height <= self.height - margin:
            return self._replace(used=self.used + height)
        return _Pages(self.height, height % self.height, self.empty + self.height - self.used)


def _with_figure_placed(blocks: list[list[Row]], at: int, start: _Pages) -> list[list[Row]]:
    """Move one figure to where the stage wastes least. It passes no heading and no other figure."""
    figure, others = blocks[at], blocks[:at] + blocks[at + 1 :]
    heights = [_height(block) for block in others]

    def cost(place: int) -> float:
        pages = start
        for index, block in enumerate([*others, []]):
            if index == place:
                pages = pages.after(_height(figure), is_figure=True)
            if block:
                pages = pages.after(heights[index], _is_figure(block))
        return pages.empty + _COST_DOWN * sum(heights[at:place]) + _COST_UP * sum(heights[place:at])

    places = [at]
    for place in range(at - 1, 0, -1):
        if _stops_a_figure(others[place]) or sum(heights[place:at]) > _height(figure) + _FURTHEST:
            break
        places.append(place)
    for place in range(at, len(others)):
        if _stops_a_figure(others[place]) or sum(heights[at : place + 1]) > _height(figure) + _FURTHEST:
            break
        places.append(place + 1)
    best = min(places, key=cost)
    return [*others[:best], figure, *others[best:]]


def _height(block: Sequence[Row]) -> float:
    return sum(map(spaced_height, block))


def _is_figure(block: Sequence[Row]) -> bool:
    """Return whether a block is only a figure, and so may move. A figure directly under a heading stays there."""
    return len(block) == 1 and isinstance(block[0].entry, Figure)


def _stops_a_figure(block: Sequence[Row]) -> bool:
    return any(isinstance(row.entry, Figure | Picture | Heading) for row in block)


def _stages(rows: Sequence[Row]) -> Iterator[Sequence[Row]]:
    starts = [at for at, row in enumerate(rows) if isinstance(row.entry, Heading) and row.entry.level == 1]
    return (rows[start:end] for start, end in pairwise([0, *starts, len(rows)]))


def _blocks(rows: Sequence[Row]) -> Iterator[list[Row]]:
    """Yield the groups of rows that stay on one page: a heading with the next row, and a check with the row before."""
    block: list[Row] = []
    for row in rows:
        follows = (
            isinstance(row.entry, Check)
            and not row.is_tight
            and not (block and isinstance(block[-1].entry, Check | Figure))
        )
        if block and not (follows or isinstance(block[-1].entry, Heading) or block[-1].overhangs or block[-1].leads_on):
            yield block
            block = []
        block.append(row)
    yield from filter(None, [block])


def _summary_heights(
    calc: CalcResult, first_page: Sequence[Row], *, lists_codes: bool = True, named: Sequence[Check] = ()
) -> Iterator[float]:
    provisions = _statement_heights([statement for statement in calc.assumptions if statement.is_provision])
    checks = list(_check_heights(calc, named=named))
    yield from _design_heights(calc, first_page)
    if provisions_lead(calc, first_page):
        yield from [*provisions, *checks]
    else:
        yield from [*checks, *provisions]
    yield from _statement_heights([statement for statement in calc.assumptions if not statement.is_provision])
    yield from _statement_heights(calc.left_to_others)
    if lists_codes:
        yield _HEADINGS[2] + Words("", " ".join(f"{code} {code.title}." for code in calc.standards)).height(page.BODY)


def _statement_heights(statements: Sequence[str]) -> list[float]:
    """Return the height of each statement. The first includes the heading above it."""
    heights = [Words(text).height(page.BODY - 8) + 0.5 for text in statements]
    if heights:
        heights[0] += _HEADINGS[2]
    return heights


def _design_heights(calc: CalcResult, first_page: Sequence[Row]) -> Iterator[float]:
    sketch = sum(row.height for row in first_page if isinstance(row.entry, Figure))
    width = page.FRAME - page.REFERENCE_COLUMN - 2 * page.PADDING
    if sketch:
        width -= page.SKETCH_WIDTH
    yield 20 + max(22, page.TEXT_LINE * (1 + len(headlines(calc)))) + 4
    yield from (Words(str(notice)).height(page.BODY) + 6 for notice in notices(calc))
    yield from (Words(warning.cause).height(page.BODY) + 6 for warning in calc.warnings)
    yield max(sketch, sum(Words(text).height(width) + 2 for _, text in calc.particulars)) + 10
    yield from (spaced_height(row) for row in first_page if isinstance(row.entry, Table))


def _check_heights(calc: CalcResult, *, named: Sequence[Check] = ()) -> Iterator[float]:
    for group in check_groups(calc):
        yield 14.0
        listed = [check for check in group.checks if check not in named]
        yield from (Words(check.title, check.reason).height(page.BODY - 204) + 1.3 for check in listed)
        if len(listed) < len(group.checks):
            yield Words("", "; ".join(check.title for check in named)).height(page.BODY) + 2
