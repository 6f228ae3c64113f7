"""Figures that any kind of calc draws of a beam: its elevation, and its diagrams."""

import itertools
import math
from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple

from calcsheets.formulas.digits import result_digits
from calcsheets.formulas.numbers import in_words
from calcsheets.formulas.term import Term
from calcsheets.mechanics.diagram import Diagram
from calcsheets.mechanics.envelope import Effect, Envelope
from calcsheets.sheet.figures import Chart, Dimension, Line, Mark, Point, Series, Sketch, SketchItem, Support
from calcsheets.units.dimensions import is_us
from calcsheets.units.parser import as_unit
from calcsheets.units.unit import Unit

SupportKind = Literal["pin", "roller", "prop", "fixed", "spring"]
# A resistance this many times the peak would flatten the diagram, so only the legend names it.
_OFF_SCALE = 3.5
_LIMIT_STYLES: tuple[Literal["dashed", "dotted"], ...] = ("dashed", "dotted")


class Limit(NamedTuple):
    """A resistance to overlay, on the positive side, the negative side, or both."""

    term: Term
    signs: tuple[int, ...] = (1,)


def elevation(
    nodes: Sequence[float], supports: Sequence[SupportKind | None], items: Sequence[SketchItem], unit: str | Unit = "m"
) -> Sketch:
    """Return a sketch of a beam at level 0, with its supports, its span dimensions and any further `items`.

    Positions are in metres here and in every diagram. They are printed in `unit`.
    """
    length = as_unit(unit)
    spans = [Dimension((a, 0), (b, 0), in_words((b - a) / length.scale, length)) for a, b in itertools.pairwise(nodes)]
    held = [Support((x, 0), kind) for x, kind in zip(nodes, supports, strict=True) if kind]
    return Sketch([*held, Line([(nodes[0], 0), (nodes[-1], 0)], "heavy"), *items, *spans], aligned=True)


def diagram_chart(
    source: Diagram | Envelope,
    effect: Effect,
    unit: str | Unit,
    limits: Sequence[Limit] = (),
    along: str | Unit = "m",
    *,
    height: float = 27,
    reach: float = 0,
) -> Chart:
    """Return the chart of a diagram or an envelope of SI values, with its peaks marked.

    Deflection plots downwards. So does a sagging moment, except in US units, where it is usually plotted upwards.
    `reach` is the greatest SI value of any lines that the caller will add. A limit within it is on the scale.
    """
    peaks: Sequence[tuple[float, float]]
    if isinstance(source, Diagram):
        outlines, peaks = [source.points()], [source.peak(sign) for sign in (1, -1)]
    else:
        outlines = [[(x, sign * max(sign * y, 0)) for x, y in source.outline(effect, sign)] for sign in (1, -1)]
        peaks = [source.peak(effect, sign)[:2] for sign in (1, -1)]
    shown, length = as_unit(unit), as_unit(along)

    def scaled(points: Sequence[Point]) -> list[Point]:
        return [(x / length.scale, y / shown.scale) for x, y in points]

    largest, end = max(abs(value) for value, _ in peaks), outlines[0][-1][0]
    series = [Series(scaled(outline), style="area") for outline in outlines]
    for (term, signs), style in zip(limits, itertools.cycle(_LIMIT_STYLES)):
        name = term.labelled
        if term.si > max(_OFF_SCALE * largest, 1.001 * reach):
            series.append(Series([], f"{name}, off the scale", style))
        else:
            series += [Series(scaled([(0, s * term.si), (end, s * term.si)]), name, style) for s in signs]
    marked = [(at, value) for sign, (value, at) in zip((1, -1), peaks, strict=True) if sign * value > 1e-6 * largest]
    worst = {round(at, 6) for at, _ in marked}
    marks = [
        Mark((x, y), f"{in_words(y, shown, result_digits(y, shown))} at {in_words(x, length)}")
        for x, y in scaled(marked)
    ]
    if isinstance(source, Envelope) and effect != "shear":
        others = {round(at, 6): value for value, at in _peaks_by_span(source, effect) if abs(value) > 1e-6 * largest}
        lesser = [(at, value) for at, value in others.items() if at not in worst]
        marks += [Mark((x, y), in_words(y)) for x, y in scaled(lesser)]
    label = f"{effect.capitalize()} ({shown.label})"
    is_upward = effect == "shear" or (effect == "moment" and is_us(shown))
    return Chart(f"Position ({length.label})", label, series, marks, downward=not is_upward, height=height)


def _peaks_by_span(envelope: Envelope, effect: Effect) -> Iterator[tuple[float, float]]:
    """Yield the value and position of each span's sagging peak, and of the hogging moment at each inner support."""
    nodes = envelope.beam.nodes
    if len(nodes) < 3:
        return
    for start, end in itertools.pairwise(nodes):
        value, at, _ = envelope.peak(effect, 1, start, end)
        yield max(value, 0), at
    if effect == "moment":
        for node in nodes[1:-1]:
            # An applied moment makes the two sides differ.
            sides = (envelope.bounds_at(effect, x) for x in (math.nextafter(node, 0), node))
            yield min(0, *(least for _, least in sides)), node
