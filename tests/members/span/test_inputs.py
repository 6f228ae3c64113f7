"""What the blocks of load accept, and what they make on a span."""

import pytest

from calcsheets.inputs.model import Refusals, read_model
from calcsheets.members.span.blocks import joined, line_loads, point_loads
from calcsheets.members.span.inputs import LineLoad, PointLoad, counted_loads, loads_beyond
from calcsheets.sheet.sheet import Sheet
from tests.support.clauses import near
from tests.support.ranges import accepts, is_usual


def line(start=None, end=None, **parts):
    keys = {"start": start, "end": end}
    typed = {key: f"{x} m" for key, x in keys.items() if x is not None}
    return read_model(LineLoad, typed | {key: f"{size} kN/m" for key, size in (parts or {"imposed": 5}).items()})


def point(at=2, **keys):
    return read_model(PointLoad, {"at": f"{at} m", "imposed": "9 kN", **keys})


@pytest.mark.parametrize(
    ("model", "key", "unit"), [(LineLoad, "start", "m"), (PointLoad, "at", "m"), (PointLoad, "imposed", "kN")]
)
def test_a_position_or_a_load_may_be_nil_but_not_negative(model, key, unit):
    assert [accepts(model, key, f"{number} {unit}") for number in (0, -0.01)] == [True, False]


@pytest.mark.parametrize("key", ["long_term_share", "psi_0"])
def test_a_fraction_lies_between_0_and_1(key):
    assert [accepts(PointLoad, key, number) for number in (-0.01, 0, 1, 1.01)] == [False, True, True, False]


@pytest.mark.parametrize(
    ("model", "key", "usual", "unusual"),
    [
        (PointLoad, "imposed", ["0 kN", "3000 kN"], "3001 kN"),
        (LineLoad, "imposed", ["0 kN/m", "200 kN/m"], "201 kN/m"),
        (PointLoad, "count", [1, 2], 3),
    ],
)
def test_an_unusual_load_is_queried(model, key, usual, unusual):
    assert [is_usual(model, key, typed) for typed in (*usual, unusual)] == [True, True, False]


def test_a_line_load_must_end_after_it_starts():
    with pytest.raises(Refusals, match="ends before it starts"):
        line(3, 3)
    with pytest.raises(Refusals, match="ends before it starts"):
        line(3, 2.9)


def test_loads_beyond_the_span_are_refused_by_their_keys():
    span, lines = Sheet().given("L", 8, "m"), [line(7.9, 8), line(8), line(1, 8.01), line(1, 7), line(9)]
    keys = [refusal.key for refusal in loads_beyond(span, [point(8), point(8.01), point(3)], lines)]
    assert keys == [
        ("point_loads", 1, "at"),
        *(("line_loads", *key) for key in [(1, "start"), (2, "end"), (4, "start")]),
    ]


@pytest.mark.parametrize(
    ("keys", "holds"),
    [
        ({}, False),
        ({"self_weight": "0 kN"}, False),
        ({"self_weight": "0.5 N"}, True),
        ({"self_weight": "9 kN", "restrains": "no"}, False),
        ({"restrains": "yes"}, True),
    ],
)
def test_a_load_with_self_weight_restrains_the_beam_unless_told(keys, holds):
    assert (point(**keys).holds_beam, point(**keys).surely_holds_beam) == (holds, keys.get("restrains") == "yes")


def test_page_one_sums_the_permanent_parts_of_a_load():
    words = line(self_weight=2, finishes=1.5, imposed=5, construction=1).in_service()
    assert " ".join(words.split()) == "3.5 kN/m permanent, 5 kN/m imposed"
    assert " ".join(line(construction=1).in_service().split()) == "1 kN/m construction"


def test_loads_are_counted_in_words():
    assert counted_loads([point()], [line()] * 2) == [
        "1 point load, as in the inputs",
        "2 line loads, as in the inputs",
    ]


def test_equal_line_loads_that_meet_are_one():
    lines = [line(0.5, 3), line(None, 0.5, imposed=5, finishes=0), line(3, 4, imposed=5, finishes=1), line(4, 5)]
    found = joined(Sheet(draft=True), [*lines, line(5, 6, imposed=5, construction=0)])
    ends = {number: (each.start and each.start.si, each.end.si) for number, each in found.items()}
    assert ends == {2: (None, 3), 3: (3, 4), 4: (4, 6)}


def test_line_loads_that_cover_the_span_are_summed_and_the_others_placed():
    sheet = Sheet(draft=True)
    lines = dict(enumerate([line(), line(0, 8, imposed=2), line(0.5), line(None, 7.9)], 1))
    whole, *placed = line_loads(sheet, sheet.given("L", 8, "m"), lines, {})
    assert (whole.place, whole.size.to("kN/m")) == (None, near(5 + 2))
    assert [(load.place.number, load.place.start.si, load.place.end.si) for load in placed] == [
        (3, 0.5, 8),
        (4, 0, 7.9),
    ]


def test_identical_point_loads_are_multiplied():
    loads = point_loads(Sheet(draft=True), [point(), point(5, count="2")])
    assert [(load.place.number, load.place.start.si, load.size.to("kN")) for load in loads] == [
        (1, 2, 9),
        (2, 5, 2 * 9),
    ]


@pytest.mark.parametrize(("model", "unit"), [(LineLoad, "kN/m"), (PointLoad, "kN")])
def test_snow_may_be_nil_or_light_but_cannot_lift(model, unit):
    assert [accepts(model, "snow", f"{number} {unit}") for number in (-0.01, 0, 0.4)] == [False, True, True]
