"""Arranges a calc's rows for printing, using only the layouts that the job's templates support."""

import itertools
from collections.abc import Sequence
from typing import Any

from calcsheets.report import page
from calcsheets.report.condensing.calc import condensed
from calcsheets.report.html.artist import Artist
from calcsheets.report.html.columns import in_two_columns
from calcsheets.report.html.floating import (
    passes_two_pages,
    provisions_lead,
    rules_only_named,
    spaced_height,
    with_figures_floated,
)
from calcsheets.report.html.placing import Words
from calcsheets.report.html.row import Row, anchor
from calcsheets.report.html.rows import RowMaker, reference_lines
from calcsheets.report.notices import notices
from calcsheets.report.printing import Printing
from calcsheets.report.repeats import is_self_contained, numbers_on_page_one
from calcsheets.report.selection import is_on_first_page, printed_entries, under_headings
from calcsheets.report.summary import check_groups, headlines, side_titles, sides_text
from calcsheets.sheet.records import Heading, Note, Step
from calcsheets.sheet.result import CalcResult
from calcsheets.typesetting.boxes import line_height

# A line of maths that is taller than this has a fraction. All are in points.
_PLAIN_LINE = 16.0
_ABOVE_A_FRACTION = 2.5
# A note of more lines than this is enough to follow a heading at the foot of a page.
_LONGEST_INTRODUCTION = 3.5 * page.TEXT_LINE


def sheet_context(calc: CalcResult, printing: Printing, artist: Artist) -> dict[str, Any]:
    """Return the values for a sheet's templates. A firm's copy of an earlier template gets rows that it supports."""
    overrides = dict(calc.job.templates or ())

    def knows(template: str, name: str) -> bool:
        return name in overrides.get(template, name)

    working, printing = condensed(calc, printing)
    entries = printed_entries(working, printing)
    ahead = [entry for entry in entries if is_on_first_page(entry) and knows("summary.html", "key_rows")]
    in_particulars = numbers_on_page_one(calc, printing)
    maker = RowMaker(working, printing, [*entries, *itertools.chain.from_iterable(in_particulars.values())], artist)
    key_rows = maker.rows(ahead, page.SKETCH_WIDTH)
    body = [entry for entry in entries if entry not in ahead]
    rows = maker.rows(under_headings(body) if len(body) < len(calc.entries) else body)
    lines = {row.entry.id: row.line for row in (*key_rows, *rows)}
    if knows("rows.html", "row.partner"):
        rows = list(in_two_columns(rows, widens_inputs=not knows("rows.html", "row.is_input")))
    _mark_introductions(rows)
    _make_room_above_fractions(rows)
    _make_room_at_the_sides(rows)
    if calc.omits_unused:
        rows = list(with_figures_floated(calc, key_rows, rows, printing))
    _set_margins(rows)
    return {
        "rows": rows,
        "is_painted": artist.paints,
        "painted": artist.takes_margin,
        "room_for": artist.room_for,
        "takes_words": artist.takes_words,
        "key_rows": key_rows,
        "lines": lines,
        "particular_anchors": {
            subject: [anchor(calc.ref, step.id) for step in steps] for subject, steps in in_particulars.items()
        },
        "lists_codes": is_self_contained(printing),
        "named_rules": rules_only_named(calc, key_rows, rows, printing),
        "is_abridged": len(entries) < len(calc.entries),
        "groups": check_groups(calc),
        "provisions_lead": provisions_lead(calc, key_rows),
        "is_crowded": printing.detail == "summary" and passes_two_pages(calc, key_rows, rows),
        "notices": notices(calc),
        "headlines": headlines(calc),
        "sides": sides_text,
        "side_titles": side_titles,
        "reference": reference_lines,
    }


def _mark_introductions(rows: Sequence[Row]) -> None:
    """Mark each note that ends with a colon, or that stands between a heading and the working of its section."""
    for above, row, below in zip([None, *rows], rows, [*rows[1:], None], strict=False):
        if isinstance(row.entry, Note):
            is_first = above is not None and isinstance(above.entry, Heading)
            has_working = below is not None and not isinstance(below.entry, Heading)
            is_short = row.height <= _LONGEST_INTRODUCTION
            row.leads_on = row.entry.text.endswith(":") or (is_first and has_working and is_short)


def _make_room_above_fractions(rows: Sequence[Row]) -> None:
    """Add space to a row of paired values, which has none of its own, if a numerator is directly below it."""
    for row, below in itertools.pairwise(rows):
        if row.column and below.place.indent and below.boxes and line_height(below.boxes[0]) > _PLAIN_LINE:
            row.place = row.place._replace(height=row.height + _ABOVE_A_FRACTION)


def _make_room_at_the_sides(rows: Sequence[Row]) -> None:
    """Set the height that each row needs for its outer columns, whose text may run on beside later rows."""
    title = 0.0
    for row, below in itertools.zip_longest(rows, rows[1:]):
        is_free = below and isinstance(step := below.entry, Step) and step.formula and not step.key
        row.margin_height = 0 if is_free else row.output_lines * page.TEXT_LINE
        if row.group:
            title = Words(row.group, face="sans-bold").height(page.REFERENCE_COLUMN - 6) + 2
        if title > 0 and not (below and below.column and not below.group):
            row.margin_height = title
        row.title_height = title
        title -= row.height


def _set_margins(rows: Sequence[Row]) -> None:
    """Place comments, and replace a repeated reference by "ditto", so that neither makes a row taller."""
    overhang, above = 0.0, list[str]()
    for row in rows:
        own = row.reference
        if own == above and len(own) > 1 and row.height > row.place.height:
            row.reference = ["ditto"]
        above = own
        if row.partner:
            row.margin += row.partner.margin
        if row.margin:
            row.comment_drop = overhang
            overhang = overhang + len(row.margin) * page.COMMENT_LINE + 2
        overhang = max(overhang - spaced_height(row), 0)
