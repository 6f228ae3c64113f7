"""Sets out a table's numbers, and picks the type size at which it fits."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from calcsheets.formulas.digits import is_distributed_load
from calcsheets.formulas.numbers import own_digits, rounded, rounded_to, spelled, unrounded, utilisation_text
from calcsheets.report import page
from calcsheets.report.html.prose import prose_width
from calcsheets.sheet.records import Table
from calcsheets.units.unit import Unit

_SIZE, _SMALLEST_IN_COLUMN = 7.6, 6.4
_LONGEST_WORD = 12 * _SIZE


@dataclass(frozen=True)
class TableView:
    """A table ready to print. A `wide` one runs across all three columns. `widths` are percentages."""

    heads: list[tuple[str, str]]
    is_numeric: list[bool]
    rows: list[list[str]]
    widths: list[float]
    size: float
    wide: bool

    @property
    def height(self) -> float:
        """Return the estimated height in points, which is used to predict page breaks."""
        room = page.WIDE if self.wide else page.BODY

        def lines(cells: Iterable[str]) -> int:
            widths = zip(cells, self.widths, strict=True)
            return max(
                math.ceil(prose_width(cell, self.size) / max(room * share / 100 - self.size, 1))
                for cell, share in widths
            )

        head = lines(title for title, _ in self.heads) + any(unit for _, unit in self.heads)
        return self.size * (1.3 * (head + sum(map(lines, self.rows))) + 0.4 * (1 + len(self.rows))) + 2


def table_view(table: Table) -> TableView:
    """Return a table with its numbers formatted, and with its column widths and font size chosen."""
    columns = [[row[index] for row in table.rows] for index in range(len(table.columns))]
    cells = [_column(column, *head, table.exact) for column, head in zip(columns, table.columns, strict=True)]
    heads = [(title, unit.label) for title, unit in table.columns]
    texts = [[*head, *column] for head, column in zip(heads, cells, strict=True)]
    least = [min(_width(w for text in column for w in text.split(" ")), _LONGEST_WORD) for column in texts]
    natural = [_width(column) for column in texts]
    wide = table.wide or _SIZE * page.BODY / sum(least) < _SMALLEST_IN_COLUMN
    room = page.WIDE if wide else page.BODY
    if table.wide:
        least = _with_short_cells_whole(least, cells, room)
    share = min(max(room - sum(least), 0) / (sum(natural) - sum(least) or 1), 1)
    widths = [low + share * (high - low) for low, high in zip(least, natural, strict=True)]
    return TableView(
        heads,
        [any(not isinstance(cell, str) for cell in column) for column in columns],
        [list(row) for row in zip(*cells, strict=True)],
        [100 * width / sum(widths) for width in widths],
        min(_SIZE, _SIZE * room / sum(least)),
        wide,
    )


def _with_short_cells_whole(least: list[float], cells: Sequence[Sequence[str]], room: float) -> list[float]:
    """Widen each column of short cells, such as the names of sections, so that none wraps, if there is room."""
    widest = [_width(["", *column]) for column in cells]
    whole = [max(low, high) if high <= _LONGEST_WORD else low for low, high in zip(least, widest, strict=True)]
    for_prose = _LONGEST_WORD * sum(width > _LONGEST_WORD for width in widest)
    return whole if sum(whole) + for_prose <= room else least


def _width(texts: Iterable[str]) -> float:
    return max(prose_width(text, _SIZE, "sans-bold") for text in texts) + 1.1 * _SIZE


def _column(cells: Sequence[str | float], title: str, unit: Unit, exact: bool) -> list[str]:
    """Return a column's cells as text. Numbers of similar size get the same decimals, so that they line up."""
    if exact:
        least = 2 if unit.is_money else 0
        return [cell if isinstance(cell, str) else spelled(unrounded(cell, least)) for cell in cells]
    if title.lower().endswith("utilisation") and not unit.label:
        return [cell if isinstance(cell, str) else utilisation_text(cell) for cell in cells]
    numbers = [cell for cell in cells if not isinstance(cell, str)]
    largest = max(map(abs, numbers), default=0)
    # Data as it was typed keeps a fifth digit. A small value must not add digits to the largest.
    most = 5 if all(float(rounded(cell, 5)) == cell and float(rounded_to(cell, 2)) == cell for cell in numbers) else 4
    digits = {
        cell: own_digits(cell, most) - (most == 4 and len(f"{abs(cell):.0f}") < len(f"{largest:.0f}"))
        for cell in numbers
    }
    printed = {cell: rounded(cell, digits[cell], unit.is_money) for cell in numbers}
    decimals = max((len(text.partition(".")[2]) for text in printed.values()), default=0)
    smallest = min((abs(cell) for cell in numbers if cell), default=0)
    if is_distributed_load(unit) and smallest >= 0.01:
        # Loads are tabulated to two decimals, or to three where that would leave a small one with a single digit.
        decimals = min(decimals, 2 if smallest >= 0.1 else 3)
    if decimals <= 4 and not any("e" in text for text in printed.values()):
        printed = {value: rounded_to(value, decimals) for value in printed}
    return [cell if isinstance(cell, str) else spelled(printed[cell]) for cell in cells]
