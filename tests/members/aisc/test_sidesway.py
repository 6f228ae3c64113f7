"""Which loads J10.4 is applied to, and in which case. Expected values are the clause, calculated in kips and inches."""

import pytest

import calcsheets
from calcsheets.job.calc import run_calc
from calcsheets.job.sizing.search import size_calc
from calcsheets.members.sizing import SizeLimits
from tests.support.calcs import value
from tests.support.us_sheets import foreign_words, lines_that_hide_a_twelve

D, H = 15.7, 15.7 - 2 * 0.747
BEAM = {"code": "AISC 360-22", "method": "ASD", "span": "24 ft", "section": "W16x26", "steel": "A992"}
STEEL = BEAM | {"calc": "steel-beam", "restraints": "continuous"}
COMPOSITE = BEAM | {
    "calc": "composite-beam",
    "spacing": "8 ft",
    "loaded_width": "0 ft",
    "slab": {"depth": "5 in", "concrete": "4 ksi"},
    "studs": {"diameter": "0.75 in", "height": "4 in", "count": 30},
}


def strength(L_b, *, held=False, C_r=960e3):
    return C_r * 0.25**3 * 0.345 / H**2 * (held + 0.4 * (H / 0.25 / (12 * L_b / 5.5)) ** 3) / 1.76


def load(at=12, kips=9, **keys):
    return {"at": f"{at} ft", "imposed": f"{kips} kip", **keys}


def run(base, *loads, draft=True, **keys):
    return run_calc(calcsheets.load(base | {"point_loads": list(loads)} | keys), draft)


def ratio(result):
    return next((check.utilisation for check in result.checks if check.id == "sidesway.buckling"), None)


def notes(result):
    return " ".join(entry.text for entry in result.entries if entry.id.startswith("sidesway.note"))


def asks(result, words):
    return any(words in text for text in result.assumptions)


@pytest.mark.parametrize("entry", [{}, {"bearing_length": "4 in"}, {"stiffened": True}])
def test_a_web_that_sways_fails_however_the_load_bears(entry):
    result = run(STEEL, load(**entry))
    assert (result.verdict, ratio(result)) == ("fail", pytest.approx(9 / strength(24)))
    assert "both_flanges_braced" in result.warnings[-1].remedy


def test_the_sheet_names_the_critical_load_and_case():
    loads = [load(6, 2), load(stiffened=True), load(22, both_flanges_braced=True)]
    result = run(COMPOSITE, *loads, draft=False, propped=True)
    assert (foreign_words(result), lines_that_hide_a_twelve(result)) == ([], [])
    assert "critical position is at point load 1" in notes(result)
    assert "braced at point load 3" in notes(result)
    assert "Load case" not in notes(result)
    assert notes(run(COMPOSITE, load())) == "Load case: Composite."


def test_a_web_that_passes_sidesway_has_no_warning():
    result = run(STEEL, load(kips=2))
    assert (result.verdict, result.warnings, ratio(result)) == ("pass", (), pytest.approx(2 / strength(24)))


def test_a_declared_brace_takes_a_hundredth_of_all_the_load_at_it():
    at_12_ft = 4 + 3
    loads = [load(8, 2, both_flanges_braced=True), load(12, 4, both_flanges_braced=True), load(12, 3), load(24, 20)]
    result = run(STEEL, *loads)
    assert (result.verdict, ratio(result), value(result, "sidesway.P_br")) == (
        "pass",
        None,
        pytest.approx(0.01 * at_12_ft),
    )
    assert asks(result, "both flanges at point loads 1 and 2")


def test_a_load_that_frames_into_the_web_is_exempt_and_must_be_built_so():
    result = run(STEEL, load(web_connection=True))
    assert (result.verdict, ratio(result)) == ("pass", None)
    assert asks(result, "A web connection at point load 1")
    assert not asks(result, "point load 1: the web is not checked")


@pytest.mark.parametrize(
    ("span", "keys", "held"),
    [
        (24, {"flange_rotation": "restrained"}, True),
        (24, {"flange_rotation": "restrained", "stiffened": True}, None),
        (24, {"flange_rotation": "free"}, False),
        (14, {"flange_rotation": "free"}, None),
        (14, {}, True),
    ],
)
def test_the_sidesway_equation_depends_on_the_given_flange_restraint(span, keys, held):
    result = run(STEEL, load(7, **keys), span=f"{span} ft")
    assert ratio(result) == (None if held is None else pytest.approx(9 / strength(span, held=held)))
    assert asks(result, "against rotation") == (keys.get("flange_rotation") == "restrained")
    assert asks(result, "Stiffeners in pairs") == ("stiffened" in keys)


@pytest.mark.parametrize(
    ("others", "keys", "L_b"),
    [
        ([], {"bottom_restraints": [{"at": "2 ft"}, {"at": "19 ft"}]}, 17),
        ([], {"restraints": [{"at": "5 ft"}]}, 19),
        ([load(20, 1, both_flanges_braced=True)], {}, 20),
        ([load(12.5, 1, restrains=True), load(13, 1)], {"span": "13.5 ft"}, 12.5),
        ([load(23, 1)], {"span": None, "spans": ["4 ft", "18 ft", "26 ft"]}, 18),
    ],
)
def test_the_length_is_that_between_the_braces_beside_the_load(others, keys, L_b):
    result = run(STEEL, load(kips=12), *others, **keys)
    assert (value(result, "sidesway.L_b"), value(result, "sidesway.P_a")) == pytest.approx((L_b, 12))


def test_a_load_at_a_free_end_has_the_length_of_the_overhang():
    result = run(STEEL, load(36, 1), span=None, spans=["20 ft", "16 ft"], right="free")
    assert ratio(result) == pytest.approx(1 / strength(16))


def test_a_load_that_does_not_sway_the_web_never_hides_one_that_may():
    keys = {"span": None, "spans": ["30 ft", "20 ft"]}
    result = run(STEEL, load(9, 5, flange_rotation="restrained", stiffened=True), load(40, 1), **keys)
    assert ratio(result) == pytest.approx(1 / strength(20))


def test_where_no_load_can_sway_the_web_the_longest_length_is_shown():
    result = run(STEEL, load(2), load(8), load(20), bottom_restraints=[{"at": "6 ft"}, {"at": "16 ft"}])
    assert (ratio(result), value(result, "sidesway.L_b")) == (None, pytest.approx(16 - 6))


@pytest.mark.parametrize(("gap", "force"), [(0, 5), (D - 0.2, 5), (D + 0.2, 3)])
def test_loads_within_the_depth_are_added(gap, force):
    result = run(STEEL, load(6 + gap / 12, 2, flange_rotation="restrained"), load(6, 3))
    assert ratio(result) == pytest.approx(force / strength(24))


def test_the_coefficient_is_for_the_greater_moment_under_the_loads():
    result = run(STEEL, load(5, 14), load(6, 14), self_weight="0 plf")
    assert value(result, "sidesway.M_a") == pytest.approx(14 * (19 + 18) / 24 * 6 - 14)
    assert ratio(result) == pytest.approx(28 / strength(24, C_r=480e3))


def test_size_finds_a_web_that_does_not_sway():
    keys = STEEL | {"point_loads": [load()]}
    found = size_calc(calcsheets.load(keys), SizeLimits("W16"), 1).candidates[0].text
    assert found != "W16x26"
    assert run(STEEL, load(), section=found).verdict == "pass"


def test_a_slab_gives_case_a_in_which_stiffeners_suffice():
    assert ratio(run(COMPOSITE, load(kips=1))) == pytest.approx(1 / strength(24, held=True))
    result = run(COMPOSITE, load(kips=18))
    assert ratio(result) == pytest.approx(18 / strength(24, held=True, C_r=480e3))
    assert any("or stiffeners" in warning.cause for warning in result.warnings)
    assert ratio(run(COMPOSITE, load(stiffened=True), propped=True)) is None


def test_the_bare_steel_has_case_b_and_only_its_declared_braces():
    cast = load(kips=1, self_weight="6 kip", bearing_length="4 in")
    assert ratio(run(COMPOSITE, cast)) == pytest.approx(6 / strength(24))
    assert ratio(run(COMPOSITE, cast, construction={"restraints": [{"at": "4 ft"}]})) == pytest.approx(6 / strength(20))
    assert ratio(run(COMPOSITE, cast | {"restrains": True})) == pytest.approx(7 / strength(24, held=True))


@pytest.mark.parametrize(
    ("keys", "is_framed"), [({}, True), ({"web_connection": False}, False), ({"restrains": False}, False)]
)
def test_a_floor_beam_is_taken_to_frame_into_its_girder(keys, is_framed):
    result = run(COMPOSITE, load(self_weight="2 kip", **keys))
    assert (ratio(result) is None, asks(result, "A web connection at point load 1")) == (is_framed, is_framed)


@pytest.mark.parametrize("brace", [4, 20])
def test_the_concentrated_load_of_a_floor_is_checked_in_the_longest_unbraced_length(brace):
    floor = {"loaded_width": "1 ft", "loads": {"imposed": "10 psf", "concentrated": "18 kip"}}
    result = run(STEEL, bottom_restraints=[{"at": f"{brace} ft"}], **floor)
    # 1.5 × 18 kip × 24 ft / 4 = 162 kip·ft, which exceeds M_y = 160 kip·ft.
    expected = 18 / strength(20, held=True, C_r=480e3)
    assert result.check("concentrated.sidesway.buckling").utilisation == pytest.approx(expected)
