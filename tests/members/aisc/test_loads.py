"""Which combinations govern a simple span, and what live load is reduced."""

from types import SimpleNamespace

import pytest

import calcsheets
from calcsheets.formulas.maths import constant
from calcsheets.job.calc import run_calc
from calcsheets.members.aisc.loads import beam_weight, each_case, governing_cases
from calcsheets.members.aisc.reduction import _factor, reducible_floor
from calcsheets.members.span.loads import Place, SpanLoad, SpanLoads
from calcsheets.sheet.loads import Load
from tests.support.clauses import given, near
from tests.support.w_shapes import ASD, LRFD, us_sheet

DEAD, BOTH = "1.4D", "1.2D + 1.6L"


def cases(dead, live, *points, method=LRFD, is_framed=True):
    """Return the governing cases of a 30 ft span. A point is its position in feet, its part, and its size in kips."""
    loads = [SpanLoad(part, constant(size, "klf")) for part, size in (("D", dead), ("L", live)) if size]
    places = [Place(number, constant(at, "ft")) for number, (at, _, _) in enumerate(points, 1)]
    loads += [SpanLoad(part, constant(size, "kip"), at) for at, (_, part, size) in zip(places, points, strict=True)]
    blocks = [SimpleNamespace(at=place.start, frames_into_web=is_framed) for place in places]
    return governing_cases(method, SpanLoads(constant(30, "ft"), loads), ["D"], ["L"], blocks)


@pytest.mark.parametrize(
    ("dead", "live", "points", "names"),
    [
        (1, 0, [], [DEAD]),
        (1, 1, [], [f"{DEAD} or {BOTH}"]),
        (1, 0.13, [(10, "D", 0.1)], [BOTH]),
        (1, 0.12, [(10, "D", 0.1)], [DEAD]),
        # Live load at midspan adds 12 P to the moment and 0.8 P to a reaction; dead load loses 22.5 and 3.
        (1, 0, [(15, "L", 1.8)], [DEAD]),
        (1, 0, [(15, "L", 2)], [BOTH, DEAD]),
        (1, 0, [(15, "L", 3.7)], [BOTH, DEAD]),
        (1, 0, [(15, "L", 3.8)], [BOTH]),
        (1, 0, [(2, "L", 3)], [DEAD, BOTH]),
        (1, 0, [(0, "L", 3)], [DEAD, BOTH]),
    ],
)
def test_each_combination_that_governs_somewhere_is_kept(dead, live, points, names):
    assert [case.name for case in cases(dead, live, *points)] == names


def test_dead_load_alone_may_govern_the_web_under_a_load_on_the_flange():
    assert [len(cases(1, 1, (10, "D", 9), is_framed=each)) for each in (True, False)] == [1, 2]
    assert len(cases(1, 1, (10, "at another stage", 9), (15, "L", 1), is_framed=False)) == 1


@pytest.mark.parametrize(
    ("found", "endings", "named"),
    [
        (lambda: cases(1, 0, (15, "L", 2)), [f", {BOTH}", f", {DEAD}"], [BOTH]),
        (lambda: cases(1, 0), [""], [DEAD]),
        (lambda: cases(1, 1), [""], []),
        (lambda: cases(1, 1, method=ASD), [""], []),
    ],
)
def test_a_combination_is_named_where_it_was_chosen(found, endings, named):
    sheet = us_sheet()
    assert [words for _, words in each_case(sheet, found())] == endings
    facts = [entry for entry in sheet.result().entries if entry.id == "combination"]
    assert [(fact.text, fact.clause.number) for fact in facts] == [(name, "2.3.1") for name in named]


def test_the_design_load_is_the_greater_of_the_two_lrfd_combinations():
    dead, live = 1, 0.1
    (case,) = cases(dead, live)
    assert case.loading(us_sheet()).uniform.to("klf") == near(max(1.4 * dead, 1.2 * dead + 1.6 * live))


@pytest.mark.parametrize(("weight", "warnings"), [(0, 0), (47.4, 1), (47.6, 0)])
def test_a_given_weight_well_below_the_shapes_draws_a_warning(weight, warnings):
    sheet = us_sheet()
    assert beam_weight(sheet, *given(sheet, w=f"{weight} plf", w_s="50 plf")).to("plf") == near(weight)
    assert len(sheet.result().warnings) == warnings


@pytest.mark.parametrize(("psf", "is_reduced", "is_open"), [(99, True, False), (100, True, True), (101, False, False)])
def test_reducing_the_live_load_of_a_place_of_assembly_leaves_an_entry_open(psf, is_reduced, is_open):
    sheet = us_sheet()
    floor = reducible_floor(sheet, *given(sheet, q_L=f"{psf} psf", s="10 ft"))
    assert (bool(floor), sheet.cannot_pass) == (is_reduced, is_open)


def test_the_floor_and_each_point_load_lose_a_share_of_their_reducible_part():
    part = {"imposed": "9 kip", "reducible": "5 kip", "tributary_area": "50 ft2", "web_connection": True}
    keys = {"calc": "steel-beam", "code": "AISC", "span": "30 ft", "section": "W18x50", "steel": "A992"}
    keys |= {"restraints": "continuous", "live_load_reduction": True, "loaded_width": "10 ft"}
    keys["loads"] = {"imposed": "50 psf", "partitions": "15 psf"}
    keys["line_loads"] = [{"start": "3 ft", "end": "9 ft", "imposed": "1 klf"}]
    keys["point_loads"] = [{"at": f"{at} ft", "count": n, **part} for at, n in ((10, 2), (20, 1), (0, 1), (30, 1))]
    found = {step.id: step.value for step in run_calc(calcsheets.load(keys), draft=True).steps}
    # An area of 300 + 3 × 50 ft² leaves three quarters.
    expected = {"w_L_red": 0.375 + 0.15, "P_L_red_1": 18 - 2.5, "P_L_red_2": 9 - 1.25, "P_L_red_3": 9 - 1.25}
    assert {name: found[f"actions.{name}"] for name in expected} == near(expected)
    reducible_floor = 0.05 * 10 * 30 / 2  # kips: 50 psf on half the beam's own floor
    assert (found["reactions.A_T_R"], found["reactions.R_Lo"]) == near((10 * 30 / 2, reducible_floor))


def test_a_floor_that_may_not_be_reduced_adds_no_area_and_leaves_the_point_loads_reducible():
    keys = {"calc": "steel-beam", "code": "AISC", "span": "30 ft", "section": "W18x50", "steel": "A992"}
    keys |= {"restraints": "continuous", "live_load_reduction": True, "loaded_width": "10 ft"}
    keys["loads"] = {"permanent": "50 psf", "imposed": "100 psf", "reducible": False}
    keys["point_loads"] = [{"at": "10 ft", "imposed": "20 kip", "reducible": "20 kip", "tributary_area": "450 ft2"}]
    result = run_calc(calcsheets.load(keys))
    found = {step.id: step.value for step in result.steps}
    assert found["actions.P_L_red_1"] == near(20 * (0.25 + 15 / 900**0.5))
    assert not {"actions.w_L_red", "reactions.R_Lo"} & found.keys()
    assert "open.live-load-reduction" not in [check.id for check in result.checks]


@pytest.mark.parametrize(("share_of_mean", "expected"), [(0.1, 0.5), (0.175, 0.45), (0.25, 0.4)])
def test_a_light_second_level_moves_the_least_reduction_from_that_of_one_floor_to_that_of_two(share_of_mean, expected):
    # For this area 4.7.2 gives 0.356, so its lower limits apply: 0.5 for one floor, and 0.4 for two.
    sheet = us_sheet()
    loads = [Load(size, "imposed", level=level) for level, size in enumerate((2 - share_of_mean, share_of_mean))]
    assert _factor(sheet, *given(sheet, K_LL=2, A_T="10000 ft2"), loads).si == near(expected)
