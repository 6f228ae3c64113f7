"""Slabs whose verdict turns on a clause that is easily missed. Expected values are calculated here, in kN and m."""

import math
import shutil
from pathlib import Path

import numpy as np
import pytest

import calcsheets
from calcsheets.sheet.citation import OWN_RULE
from tests.support.calcs import example, value
from tests.support.registers import library_register_faults

CASES = Path(__file__).with_name("slab_cases")
OFFICE = {"loads.category": "B", "loads.imposed": "3 kN/m2", "slab.mesh": "A252"}


def case(name, changes=None):
    result = calcsheets.run(calcsheets.load(CASES / f"{name}.yaml").changed(changes or {}))
    assert library_register_faults(result) == []
    return result


def package(folder):
    return {result.ref: result for result in calcsheets.run(folder).calcs}


def edited(name, tmp_path, file, old, new):
    folder = shutil.copytree(CASES / name, tmp_path / name)
    text = (folder / file).read_text(encoding="utf-8")
    assert old in text
    (folder / file).write_text(text.replace(old, new), encoding="utf-8")
    return folder


def entry(result, entry_id):
    return next(each for each in result.coverage if each.id == entry_id)


def effects(result):
    return dict(next(each for each in result.entries if each.id == "concentrated.effects").rows)


# The concentrated load of the category


def axle_bond_utilisation(wheel, *, is_limited_by_mesh=True):
    """Return the m-k utilisation of the car park's slab, with an axle along its span."""
    L, w, b_m, Q = 2.98, 1.35 * (25 * 0.1 + 0.102 + 0.2), 0.34, 1.5 * wheel
    force = 141.4 * 0.5 / 1.15
    m_Rd = force * (0.034 - force / 17e3 / 2)
    widths = np.linspace(b_m, 3, 20000)
    widest = widths[Q * (widths - b_m) / (8 * (b_m + widths / 3)) <= m_Rd].max() if is_limited_by_mesh else 3
    x, worst = np.linspace(0, L, 600), 0
    for first in np.linspace(0.165, L - 0.165, 300):
        loads = [(Q / min(b_m + 2 * a * (1 - a / L), widest), a) for a in (first, first + 1.8) if a < L]
        M = (w * x * (L - x) / 2 + sum(F * np.minimum(x, a) * (L - np.maximum(x, a)) / L for F, a in loads)).max()
        V = w * L / 2 + sum(F * (1 - a / L) for F, a in loads)
        worst = max(worst, V / (0.1 / 1.25 * (150e3 * 1300e-6 * V / M + 50)))
    return worst


@pytest.mark.parametrize(("axle", "wheel"), [(None, 45), ("40 kN", 20)])
def test_a_car_park_slab_fails_under_its_axle(axle, wheel):
    result = case("car-park", {"loads.concentrated": axle})
    assert (result.verdict, result.check("concentrated.load").verdict) == ("fail", "fail")
    expected = axle_bond_utilisation(wheel, is_limited_by_mesh=False)
    assert effects(result)["Longitudinal shear"] == pytest.approx(expected, rel=0.01)


def test_an_axle_that_only_the_mesh_cannot_spread_leaves_the_entry_open():
    keys = {"loads.category": "F", "loads.concentrated": "20 kN", "sheet_anchored": True}
    result = case("car-park", keys | {"factors.rib_shear_width": "mean", "loads.imposed": "2.5 kN/m2"})
    assert (result.verdict, entry(result, "concentrated-load").state) == ("incomplete", "open")
    assert "slab-point-loads" in entry(result, "concentrated-load").reason


@pytest.mark.parametrize(
    ("axle", "is_anchored", "screed"), [(10, True, 0), (15, True, 0), (10, False, 0), (20, True, 50)]
)
def test_a_slab_fails_under_an_axle_only_if_its_point_load_calc_fails(axle, is_anchored, screed):
    shared = {"sheet_anchored": is_anchored, "loads.category": "F", "loads.finishes": f"{0.2 + screed / 50} kN/m2"}
    wheels = [{"imposed": f"{axle / 2} kN", "length": "100 mm", "width": "100 mm", "spacing_x": "1.8 m"}]
    fuller = case("car-park-axle", shared | {"point_loads": wheels, "screed": f"{screed} mm"})
    slab = case("car-park", shared | {"loads.imposed": "2.5 kN/m2", "loads.concentrated": f"{axle} kN"})
    assert (slab.verdict == "fail") == (fuller.verdict == "fail")


def test_the_credit_for_the_webs_of_the_deck_is_marked_as_our_method():
    notes = [line for line in case("car-park", OFFICE).entries if "webs carry" in getattr(line, "text", "")]
    assert [str(note.clause) for note in notes] == [str(OWN_RULE)]


def test_the_point_load_calc_of_the_car_park_slab_fails_under_a_40_kn_axle():
    """Even the widest strip that the mesh allows is too narrow, so no effective width passes."""
    assert axle_bond_utilisation(20) > 1
    assert case("car-park-axle").verdict == "fail"


def axle_ratios(wheel, r):
    """Return the utilisations in transverse bending and shear bond at a spread `r`, for widths that do not overlap."""
    L, Q, b_m, force = 2.98, 1.5 * wheel, 0.34, 141.4 * 0.5 / 1.15
    widest = b_m + r * L / 2
    across = Q * (widest - b_m) / (8 * (b_m + widest / 3)) / (force * (0.034 - force / 17e3 / 2))
    # The weight is of plain concrete, the deck, mesh with laps, and ponding in a simple span of sheeting.
    own = 24 * 0.1 + 0.102 + 2.3 * 78.5 * 141.4e-6
    sag = 5 * (own + 0.1) * 2.91**4 / (384 * 210e6 * 80e-8)
    w = 1.35 * (own + 24 * 0.7 * sag + 0.2)
    x, bond = np.linspace(0, L, 600), 0
    for first in np.linspace(0, L, 300):
        loads = [(Q / (b_m + 2 * r * a * (1 - a / L)), a) for a in (first, first + 1.8) if a < L]
        M = (w * x * (L - x) / 2 + sum(F * np.minimum(x, a) * (L - np.maximum(x, a)) / L for F, a in loads)).max()
        V = w * L / 2 + sum(F * (1 - a / L) for F, a in loads)
        bond = max(bond, V / (0.1 / 1.25 * (150e3 * 1300e-6 * V / M + 50)))
    return across, bond


def test_the_ratios_under_the_axle_depend_on_the_widths():
    """Release 0.2.0 chose 0.832, the best spread for the span alone, and gave 2.71 and 1.22."""
    assert axle_ratios(20, 0.832) == pytest.approx((2.71, 1.22), abs=0.01)
    found = case("car-park-axle")
    for result, r in ((case("car-park-axle", {"spread": 0.832}), 0.832), (found, value(found, "widths.r"))):
        ours = [result.check(name).utilisation for name in ("transverse.bending", "bond.longitudinal-shear")]
        assert ours == pytest.approx(axle_ratios(20, r), rel=0.005)
    # A wider spread would help the bond, so the mesh fails too. It is the lesser fault, since no mesh would be enough.
    across, bond = axle_ratios(20, value(found, "widths.r"))
    assert bond > across > 1 and axle_ratios(20, 1)[1] > 1


def test_a_car_park_passes_once_it_is_deep_reinforced_and_anchored():
    built = {"loads.category": "F", "loads.imposed": "2.5 kN/m2", "slab.depth": "160 mm", "slab.mesh": "A393"}
    assert case("car-park", {**built, "span": "2.6 m", "sheet_anchored": True}).verdict == "pass"
    loose = case("car-park", {**built, "span": "2.6 m"}).check("concentrated.load")
    assert (loose.verdict, "sheet_anchored" in loose.alternative.justification) == ("fail", True)


def test_an_office_load_agrees_with_its_closed_forms():
    result = case("car-park", OFFICE)
    L, w, Q, b_m, a = 2.98, 1.35 * (25 * 0.1 + 0.102 + 0.2), 1.5 * 4.5, 0.05 + 2 * 0.07, 0.09
    perimeter = 2 * math.pi * 70 + 2 * 50 + 2 * (50 + 2 * 30)
    N = 1300 * 0.35
    expected = {
        "Punching": Q / (0.035 * 2**1.5 * 30**0.5 * perimeter * 0.07),
        "Bending": (w * L**2 / 8 + Q / (b_m + L / 2) * L / 4) / (N * (0.1 - N / 17e3 / 2)),
        "Vertical shear": (w * L / 2 + Q * (1 - a / L) / (b_m + a * (1 - a / L))) / 70,
    }
    assert {name: effects(result)[name] for name in expected} == pytest.approx(expected, rel=0.01)
    assert result.verdict == "pass"
    assert [step.symbol for step in result.steps if step.id.startswith("concentrated.")] == ["Q_k", "b_p", "U_Q"]


def test_partial_connection_under_a_concentrated_load_agrees_with_the_point_load_calc():
    deck = {"deck.m": None, "deck.k": None, "deck.bond_strength": "0.2 N/mm2", "slab.self_weight": "2.7 kN/m2"}
    foot = [{"imposed": "4.5 kN", "length": "50 mm", "width": "50 mm"}]
    apart = case("car-park-axle", {**deck, **OFFICE, "loads.imposed": "0 kN/m2", "point_loads": foot, "spread": "1"})
    ours = effects(case("car-park", {**deck, **OFFICE}))["Longitudinal shear"]
    assert ours == pytest.approx(apart.check("bending.moment").utilisation, rel=0.01)


@pytest.mark.parametrize(("category", "imposed"), [("B", 3), ("C", 5), ("H", 0.6)])
@pytest.mark.parametrize("span", ["1.5 m", "3 m"])
def test_an_ordinary_slab_is_complete_with_no_further_key(category, imposed, span):
    changes = {**OFFICE, "loads.category": category, "loads.imposed": f"{imposed} kN/m2", "span": span}
    result = case("car-park", changes)
    assert (result.verdict, entry(result, "concentrated-load").state) == ("pass", "checked")
    assert entry(result, "frequency").state == ("not-applicable" if category == "H" else "checked")


@pytest.mark.parametrize("name", ["slab-insdag", "slab-bs5950"])
def test_insdag_and_bs5950_check_the_concentrated_load_only_with_a_category(name):
    assert entry(example(name), "concentrated-load").state == "not-covered"
    assert example(name, loads__category="G").verdict != "pass"
    assert example(name, loads__category="A").check("concentrated.load").verdict == "pass"


# Criteria and alternatives


@pytest.mark.parametrize("name", ["slab-en1994", "slab-bs5950", "slab-point-loads", "slim-floor-asb"])
def test_a_limit_given_as_none_removes_its_check(name):
    changes = {"deflection_limits": {"total": "none", "imposed": "none"}}
    if name != "slab-point-loads":
        changes["frequency_limit"] = "none"
    result = example(name, **changes)
    states = {each.state for each in result.coverage if each.id in ("deflection", "frequency")}
    assert (states, library_register_faults(result)) == ({"not-applicable"}, [])


def test_a_failure_by_redies_method_gives_the_ratio_by_the_standards():
    failed = [check for check in case("bs5950-printout").checks if check.alternative]
    standard = case("bs5950-printout", {"method": "standard"})
    assert failed
    for check in failed:
        assert check.alternative.utilisation == pytest.approx(standard.check(check.id).utilisation)


def test_the_slab_of_redies_thesis_passes_with_default_settings():
    assert example("slab-bs5950", loads__sustained=None).verdict == "pass"


# Continuous slabs


def test_the_chosen_top_bars_pass_in_shear():
    result = case("continuous-heavy-shear")
    spacing, d = value(result, "composite.support-B.s_t"), 111
    b_w = value(result, "composite.support-B.b_w")

    def resistance(s):
        return 0.12 * 2 * (100 * math.pi * 16 / s * 200 / (b_w * d) * 30) ** (1 / 3) * b_w * d / 200

    # Three equal spans with two of them loaded: 0.617 w L, a little less with the softer supports.
    V_Ed = value(result, "composite.support-B.V_Ed")
    assert V_Ed == pytest.approx(0.617 * (1.35 * 4.05 + 1.5 * 13.5) * 2.5, rel=0.05)
    assert resistance(spacing + 10) < V_Ed <= resistance(spacing)
    assert result.verdict == "pass"


def test_the_chosen_top_bars_pass_in_crack_width():
    """The bars chosen for cracks of 0.4 mm would give more than 0.1 mm, so the tighter limit needs other bars."""
    usual, tight = (case("continuous-heavy-shear", {"top_steel.crack_width": f"{w} mm"}) for w in (0.4, 0.1))
    assert usual.check("service.support-B.crack-width").utilisation * 0.4 > 0.1
    assert tight.verdict == "pass"


def test_a_continuous_slab_of_strong_concrete_may_have_bars_in_its_ribs():
    changes = {"slab.concrete": "C60/75", "bars": {"diameter": "10 mm", "height": "30 mm"}}
    assert case("continuous-short-end-span", changes).check("composite.bending").verdict == "pass"


def test_a_support_that_lifts_is_held_down():
    """By the three-moment equation with a uniform stiffness. The slab's softer supports lift a little less."""
    result = case("continuous-short-end-span")
    low, high = value(result, "composite.w_min"), value(result, "composite.w_Ed")
    _, M_C = np.linalg.solve([[12, 3], [3, 8.4]], [27 * (low + high) / 4, (27 * high + 1.728 * low) / 4])
    assert 0 < value(result, "composite.R_up") < M_C / 1.2 - 0.6 * low
    assert (result.verdict, entry(result, "equilibrium").state) == ("pass", "to-be-provided")


# Evidence from tests


def test_a_slab_is_incomplete_if_its_tests_slipped_under_its_service_load():
    slab = package(CASES / "linked-tests-end-slip")["S1"]

    def shear(load, length):
        return (load + 1.2 + (24 * 0.11 + 0.11) * 0.9 * length) / (2 * 0.9)

    long, short = shear(8.3, 4.2), shear(16.6, 2.2)
    share = 4 / value(slab, "composite.L_e") - 1
    assert value(slab, "service.V_slip") == pytest.approx(long + (short - long) * share, rel=0.01)
    service_load, span = 25 * 0.11 + 0.11 + 1 + 4, 3.8 - 0.15 + 0.14
    assert 1.2 * value(slab, "service.V_ser") == pytest.approx(1.2 * service_load * span / 2, rel=0.01)
    assert (slab.verdict, entry(slab, "end-slip").state) == ("incomplete", "open")


def test_a_slab_whose_service_load_is_below_the_tested_slip_load_passes(tmp_path):
    slab = package(edited("linked-tests-end-slip", tmp_path, "S1.yaml", "imposed: 4", "imposed: 0.5"))["S1"]
    assert slab.check("service.end-slip").verdict == "pass"


def test_a_failure_load_that_no_slab_could_carry_passes_nothing(tmp_path):
    """The sheet at yield, on the whole effective depth, resists 57 kNm/m. This load would need 250."""
    results = package(edited("linked-tests-end-slip", tmp_path, "F1.yaml", "44.0,66.7", "440.0,66.7"))
    assert results["F1"].check("scope-credible-failure-loads").verdict == "not-checked"
    assert not any(check.verdict == "pass" for check in results["F1"].checks)
    assert results["S1"].check("composite.longitudinal-shear").verdict == "not-checked"


@pytest.mark.parametrize("link", ["from: P1", "from: P1, m_d: from P1.design.m_d"])
def test_push_out_tests_cannot_pass_shear_bond(tmp_path, link):
    slab = package(edited("linked-push-out-tests", tmp_path, "S1.yaml", "from: P1", link))["S1"]
    assert [check.id for check in slab.checks if check.prevents_pass] == ["composite.longitudinal-shear"]
    assert "push-out" in entry(slab, "longitudinal-shear").reason


def test_a_coupon_stiffer_than_steel_passes_nothing():
    result = example("tensile-tests", **{"specimens.1.width": "10 mm"})
    assert result.verdict == "incomplete"
    assert not any(check.verdict == "pass" for check in result.checks)


# The slim-floor beam


def test_the_corus_example_passes_with_its_locked_in_stress_as_an_advisory():
    """Corus, Slimdek manual, Appendix B, prints a unity factor of 0.87 for bending with torsion."""
    result = case("slimdek-default-torsion")
    assert (result.verdict, round(result.check("normal.torsion-local").utilisation, 2)) == ("pass", 0.87)
    # The publication's moduli and its minor-axis and warping stresses, with 135.3 kNm on the bare steel.
    staged = (135.3e3 / 994.5 + (293.3e3 - 135.3e3) / 1948.3 + 71.8 + 79.3) / 345
    advisory = result.check("normal.torsion-staged")
    assert (advisory.verdict, advisory.utilisation) == ("advisory", pytest.approx(staged, rel=0.005))
    assert case("slimdek-default-torsion", {"advisories": "enforce"}).verdict == "fail"
    by_stage = case("slimdek-default-torsion", {"torsion_stresses": "by stage"}).check("normal.torsion-local")
    assert (by_stage.verdict, round(by_stage.alternative.utilisation, 2)) == ("fail", 0.87)


@pytest.mark.parametrize(("load", "words"), [(94, "have more effect"), (95, "gives a utilisation")])
def test_a_concentrated_load_under_half_a_slim_floor_beams_imposed_load_cannot_govern(load, words):
    """4.5 kN/m² on 7 m by 6 m is 189 kN."""
    result = case("slimdek-default-torsion", {"loads.concentrated": f"{load} kN"})
    assert words in entry(result, "concentrated-load").reason
