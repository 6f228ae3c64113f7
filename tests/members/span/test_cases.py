"""Load cases, against every pattern of load tried in turn."""

import itertools

import numpy as np
import pytest

from calcsheets.mechanics.beam import Beam, Couple, Force, Spread
from calcsheets.members.span.cases import BeamLoads, EndMoment, LoadCombination, _bounding_patterns, unfactored
from calcsheets.members.span.loads import Place, SpanLoad
from calcsheets.members.span.notation import Notation
from calcsheets.sheet.sheet import Sheet
from tests.members.span.statics import notes, tables
from tests.support.clauses import given, near, steps

SERVICE = unfactored(["dead"], ["live"])


def beam_loads(sheet, spans, loads, ends=(), **options):
    """A load is its part, its size in kN or kN/m, and none, one or two positions. An end is its side and part."""
    made = []
    for n, (part, size, *places) in enumerate(loads, 1):
        at = [sheet.given(f"x_{n}_{index}", x, "m") for index, x in enumerate(places)]
        term = sheet.given(f"q_{n}", size, "kN" if len(at) == 1 else "kN/m")
        made.append(SpanLoad(part, term, Place(n, *at) if at else None))
    moments = [
        EndMoment(None, [SpanLoad(part, sheet.given(f"M_{side}", size, "kNm"))], side=side) for side, part, size in ends
    ]
    supports = Beam(spans) if len(spans) > 1 or ends else None
    return BeamLoads(sheet.given("L", sum(spans), "m"), made, supports=supports, end_moments=moments, **options)


def factored(name, dead, live):
    return LoadCombination(name, {"dead": (dead,), "live": (live,)}, {"dead": (dead,)})


@pytest.mark.parametrize("spans", [[5], [3, 5], [3, 5, 2, 6, 4]])
def test_the_cases_of_each_span_bound_every_pattern(spans):
    beam, ends = Beam(spans), [("left", "live", -9), ("right", "live", 14)]
    cases = beam_loads(Sheet(), spans, [("dead", 2), ("live", 5)], ends).cases(SERVICE)
    optional = [*(beam.on_span(index, 5e3) for index in range(len(spans))), Couple(0, -9e3), Couple(sum(spans), -14e3)]
    moments = [beam.analyse([load]).moment for load in (beam.throughout(2e3), *optional)]
    for start, end in itertools.pairwise(beam.nodes):
        for x in np.linspace(start + 0.05, end - 0.05, 7):
            dead, *live = (moment.at(x) for moment in moments)
            found = [case.loading.response.moment.at(x) for case in cases if case.may_govern(x)]
            assert max(found) == pytest.approx(dead + sum(each for each in live if each > 0))
            assert min(found) == pytest.approx(dead + sum(each for each in live if each < 0))


def names(spans, loads, ends=(), patterned=True):
    return {case.name for case in beam_loads(Sheet(), spans, loads, ends).cases(SERVICE, patterned=patterned)}


def test_a_case_is_named_by_what_it_loads():
    on, extremes = "variable load on", {"fully loaded", "no variable load"}
    assert names([5], [("live", 5)]) == names([4, 4], [("dead", 5)]) == {""}
    assert names([4, 4], [("live", 5)], patterned=False) == extremes
    assert names([4, 4], [("live", 5)]) == {*extremes, f"{on} span 1", f"{on} span 2"}
    assert {f"{on} spans 1, 3", f"{on} spans 2, 3"} < names([4, 4, 4], [("live", 5)])
    for side in ("left", "right"):
        assert names([5], [("live", 5)], [(side, "live", 9)]) == {*extremes, f"{on} span 1", f"{on} the {side} end"}
    both = [("left", "live", 9), ("right", "live", 9)]
    assert f"{on} span 1 and the right end" in names([5], [("live", 5)], both)


@pytest.mark.parametrize(
    ("at", "span"), [(0, 1), (0.5, 1), (3, 1), (3.01, 2), (7, 2), (7.01, 3), (12, 3), (12 + 1e-8, 3)]
)
def test_a_point_load_on_a_support_belongs_to_the_span_before(at, span):
    elsewhere = ("live", 5, 9) if span == 1 else ("live", 5, 1)
    cases = beam_loads(Sheet(), [3, 4, 5], [("live", 20, at), elsewhere]).cases(SERVICE)
    assert [case.name for case in cases if case.loading.loads == [Force(at, 20e3)]] == [f"variable load on span {span}"]


def test_a_line_load_is_cut_at_a_support_only_where_the_pattern_changes():
    loads = beam_loads(Sheet(), [3, 4, 5], [("live", 5, 1, 7), ("dead", 2, 8, 9)])
    dead = Spread(8, 9, 2e3)
    assert {case.name: case.loading.loads for case in loads.cases(SERVICE)} == {
        "fully loaded": [Spread(1, 7, 5e3), dead],
        "variable load on span 1": [Spread(1, 3, 5e3), dead],
        "variable load on span 2": [Spread(3, 7, 5e3), dead],
        "no variable load": [dead],
    }


def test_the_design_case_has_the_maximum_moment_and_the_full_one_has_every_load():
    sheet, ends = Sheet(), [("left", "live", -10), ("right", "live", -20)]
    loads = beam_loads(sheet, [8], [("dead", 2), ("live", 5), ("live", 10, 4)], ends, notation=Notation(point="P"))
    design = loads.design(sheet, [factored("", *given(sheet, gamma_G=1.2, gamma_Q=1.5))], patterned=True)
    found, simple = steps(sheet), 9.9 * 8**2 / 8 + 15 * 8 / 4
    assert [found[name] for name in ("w_Ed", "P_Ed_3", "M_Ed_l", "M_Ed_r")] == near([9.9, 15, -15, -30])
    assert [found["M_Ed"], found["V_Ed"]] == near([simple, 9.9 * 4 + 15 / 2 + 30 / 8])
    assert design.full.response.moment.at(4) == near((simple - 22.5) * 1000)
    assert design.cases[0] is design.effects
    assert len(design.cases) == 8
    assert notes(sheet) == [f"Load case: variable load on span 1{end}." for end in ("", " and the right end")]
    assert tables(sheet) == []


def test_the_first_of_two_equal_load_cases_is_printed():
    sheet = Sheet()
    loads = beam_loads(sheet, [8], [("dead", 2), ("live", 5)])
    gamma, hair_more = given(sheet, gamma=1.5, gamma_b=1.5 + 1e-12)
    loads.design(sheet, [factored("a", gamma, gamma), factored("b", gamma, hair_more)], patterned=True)
    assert notes(sheet) == ["Load case: a."]
    assert sheet.result().step("M_Ed").origin == "formula"


def test_combinations_are_compared_and_the_shear_may_come_from_another():
    sheet = Sheet()
    loads = beam_loads(sheet, [8], [("dead", 100, 0.5), ("live", 5)])
    high, low = given(sheet, a=1.5, b=1.1)
    effects = loads.design(sheet, [factored("A", high, low), factored("B", low, high)], patterned=True).effects
    # Beyond the point load, the shear is nil where the uniform load has used up the right reaction.
    moments = [(P / 16 + 4 * w) ** 2 / (2 * w) for P, w in ((150, 5.5), (110, 7.5))]
    shears = [P * 15 / 16 + 4 * w for P, w in ((150, 5.5), (110, 7.5))]
    (table,) = tables(sheet)
    assert [row[:2] for row in table.rows] == [("A", "$a$; $b$"), ("B", "$b$; $a$")]
    assert [row[2:] for row in table.rows] == [near(pair) for pair in zip(moments, shears, strict=True)]
    assert (effects.name, effects.M_Ed.to("kNm"), effects.V_Ed.to("kN")) == ("B", near(moments[1]), near(shears[0]))


def test_combinations_without_named_factors_have_no_column_for_them():
    sheet = Sheet()
    loads = beam_loads(sheet, [8], [("dead", 2), ("live", 5)])
    loads.design(sheet, [factored("A", 1.4, 0.1), factored("B", 1.2, 1.6)], patterned=True)
    (table,) = tables(sheet)
    assert [title for title, _ in table.columns] == ["Combination", "Maximum moment", "Maximum shear"]
    assert table.rows == (("A", near(3.3 * 8), near(3.3 * 4)), ("B", near(10.4 * 8), near(10.4 * 4)))


@pytest.mark.parametrize("span", range(5))
def test_the_spans_loaded_to_one_side_are_those_that_bend_the_nearest_support_the_same_way(span):
    # The three-moment equation for five unit spans: M[i - 1] + 4 M[i] + M[i + 1] = -(w[i - 1] + w[i]) / 4.
    inner = np.linalg.solve(4 * np.eye(4) + np.eye(4, k=1) + np.eye(4, k=-1), -(np.eye(4, 5) + np.eye(4, 5, k=1)) / 4)
    moments = np.vstack([np.zeros(5), inner, np.zeros(5)])

    def by_sign(support, others):
        return {frozenset(other for other in others if sign * moments[support, other] > 0) for sign in (1, -1)}

    patterns = list(_bounding_patterns(span, 5))
    assert {frozenset(n for n in each if n < span) for each in patterns} == by_sign(span, range(span))
    assert {frozenset(n for n in each if span < n < 5) for each in patterns} == by_sign(span + 1, range(span + 1, 5))
