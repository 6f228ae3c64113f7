"""The steel column to AISC 360-22. Expected values are calculated here in kips and inches."""

import math
import random

import pytest
import yaml

import calcsheets
from tests.random_members import steel_column_aisc
from tests.support.calcs import example, refusal, value
from tests.support.us_sheets import foreign_words, lines_that_hide_a_twelve

E = 29000


def column(**changes):
    return example("steel-column-aisc", **changes)


def take_down(**changes):
    return example("steel-column-aisc-take-down", **changes)


def forces(axial, major=(0, 0), minor=(0, 0)):
    ends = {"major": major, "minor": minor}
    return {"axial": f"{axial} kip"} | {
        axis: {"top": f"{top} kip*ft", "bottom": f"{bottom} kip*ft"} for axis, (top, bottom) in ends.items()
    }


def ratio(result, check_id):
    return next(check.utilisation for check in result.checks if check.id == check_id)


def test_a_slender_web_loses_area():
    """E7 for a W16x36: A = 10.6 in², r_y = 1.52 in, d = 15.9 in, k = 0.832 in and t_w = 0.295 in."""
    F_n = 0.658 ** (50 / (math.pi**2 * E / (60 / 1.52) ** 2)) * 50
    h = 15.9 - 2 * 0.832
    root = math.sqrt((1.31 * 1.49 * math.sqrt(E / 50) / (h / 0.295)) ** 2 * 50 / F_n)
    area = 10.6 - h * (1 - (1 - 0.18 * root) * root) * 0.295
    result = column(section="W16x36", length="5 ft", design_forces=forces(100))
    assert value(result, "buckling.P_n") == pytest.approx(F_n * area)


def test_braces_that_do_not_stop_twist_leave_torsional_buckling_to_govern():
    """E4-2 and E3-2 for a W14x90: C_w = 16000 in⁶, J = 4.06 in⁴, I_x = 999 in⁴, I_y = 362 in⁴ and A = 26.5 in²."""
    lengths = {"major": "15 ft", "minor": "10 ft"}
    result = column(section="W14x90", length="30 ft", buckling_lengths=lengths, design_forces=forces(500))
    F_e = (math.pi**2 * E * 16000 / 360**2 + 11200 * 4.06) / (999 + 362)
    assert value(result, "buckling.P_n") == pytest.approx(0.658 ** (50 / F_e) * 50 * 26.5)


def test_a_slender_column_buckles_elastically_and_its_slenderness_is_only_an_advisory():
    """E3-3 for a W8x31, with r_y = 2.02 in over 432 in."""
    result = column(section="W8x31", length="36 ft", design_forces=forces(20))
    assert value(result, "buckling.F_n") == pytest.approx(0.877 * math.pi**2 * E / (432 / 2.02) ** 2)
    assert result.verdict == "pass"
    assert [check.id for check in result.checks if check.verdict == "advisory"] == ["buckling.slenderness"]


@pytest.mark.parametrize(("method", "alpha"), [("LRFD", 1), ("ASD", 1.6)])
@pytest.mark.parametrize(("bottom", "C_m"), [(40, 1), (32, 0.6 + 0.4 * 32 / 40), (-40, 0.6 - 0.4)])
def test_first_order_moments_are_amplified(method, alpha, bottom, C_m):
    result = column(method=method, design_forces=forces(500, minor=(40, bottom)))
    B_1 = max(C_m / (1 - alpha * 500 / (math.pi**2 * E * 402 / 168**2)), 1)
    assert value(result, "second-order.M_ry") == pytest.approx(40 * B_1)


def test_the_factors_of_a_braced_length_are_those_of_its_own_moments():
    """Each half runs from 200 kip-ft to nothing.

    A-8-4 gives C_m = 0.6, and F1-1 gives 12.5 / (2.5 + 2.25 + 2 + 0.75).
    """
    lengths = {"major": "15 ft", "lateral_torsional": "15 ft"}
    result = column(length="30 ft", buckling_lengths=lengths, design_forces=forces(50, major=(200, -200)))
    assert value(result, "second-order.C_m_x") == pytest.approx(0.6)
    assert value(result, "major.lateral.C_b") == pytest.approx(12.5 / 7.5)


def test_a_light_axial_force_takes_equation_h1_1b():
    result = column(design_forces__axial="100 kip")
    # Design Example H.1B prints 1130, 642 and 311. The extra digits are model-computed.
    P_c, M_cx, M_cy = 1127.2, 642.16, 311.16
    assert ratio(result, "interaction.combined") == pytest.approx(100 / (2 * P_c) + 250 / M_cx + 80 / M_cy, rel=1e-3)


def test_shear_is_checked_about_each_axis():
    """G2.1 and G6 for a W14x99, whose web is 14.2 by 0.485 in and whose flanges are 14.6 by 0.78 in."""
    result = column(design_forces=forces(100, major=(140, -140), minor=(70, 0)))
    assert ratio(result, "major.shear") == pytest.approx(20 / (0.6 * 50 * 14.2 * 0.485))
    assert ratio(result, "minor.shear") == pytest.approx(5 / (0.9 * 2 * 0.6 * 50 * 14.6 * 0.78))


def test_a_column_beyond_its_elastic_buckling_strength_fails():
    assert column(design_forces=forces(5000, minor=(10, 10))).verdict == "fail"


@pytest.mark.parametrize(
    "changes", [{"frame": "sway"}, {"buckling_lengths__major": "28 ft"}, {"design_forces__axial": "-5 kip"}]
)
def test_sway_and_tension_are_not_covered(changes):
    assert column(design_forces__minor=None, **changes).verdict == "incomplete"


def test_the_take_down_reduces_only_the_reducible_live_load():
    floors, reducible, area = 67.5 - 9 + 19.5 + 2 * 4.875, 45 + 15 + 2 * 3.75, 900 + 300 + 2 * 75
    dead, live = 105 + 44 + 0.049 * 14, floors - reducible * (1 - 0.25 - 15 / math.sqrt(4 * area))
    assert value(take_down(), "actions.P_r") == pytest.approx(1.2 * dead + 1.6 * live + 0.3 * 18)
    assert value(take_down(method="ASD"), "actions.P_r") == pytest.approx(dead + live)
    assert value(take_down(above__snow="90 kip"), "actions.P_r") == pytest.approx(1.2 * dead + live + 90)
    assert value(take_down(live_load_reduction=None), "actions.L_f") == pytest.approx(floors)


def test_live_load_reduction_stops_at_a_half_for_one_floor_and_at_two_fifths_for_more():
    """These are the limits of ASCE 7 4.7.2."""
    beams = [{"face": "center", "imposed": "200 kip", "reducible": "200 kip", "tributary_area": "4000 ft2"}]
    assert value(take_down(beams=beams, above=None), "actions.R_LL") == 0.5
    assert value(take_down(beams=beams), "actions.R_LL") == 0.4


def test_live_load_is_left_off_one_face():
    """The example's reactions act 3 in from the faces of a W10x49, which are 5 in and 0.17 in from its axes."""
    result = take_down()
    assert value(result, "actions.M_x_top") == pytest.approx((1.2 * 26 + 1.6 * 19.5) * (5 + 3) / 12)
    assert value(result, "actions.M_y_top") == pytest.approx(1.6 * 4.875 * (0.17 + 3) / 12)
    assert "minor.flexure" not in [check.id for check in take_down(pattern_loading=False).checks]


def test_wind_that_lifts_the_column_asks_for_a_hold_down():
    result = take_down(above=None, beams=[{"face": "center", "permanent": "10 kip", "wind": "-15 kip"}])
    assert value(result, "actions.U_r") == pytest.approx(15 - 0.9 * (10 + 0.049 * 14))


def test_parts_that_exceed_the_live_load_are_refused():
    assert "more than the whole live load" in refusal(take_down, above__roof_imposed="30 kip")


def test_floor_area_and_roof_load_pass_down_through_a_girder_and_a_stack(tmp_path):
    beam = {"calc": "steel-beam", "section": "W24x76", "span": "30 ft", "restraints": "continuous"}
    post = {"calc": "steel-column", "section": "W10x49", "length": "13 ft", "live_load_reduction": True}
    floor = {"permanent": "60 psf", "imposed": "50 psf", "partitions": "15 psf"}
    girders = [{"face": face, "from": "G1"} for face in ("flange 1", "flange 2")]
    calcs = {
        "R1": beam
        | {
            "loaded_width": "10 ft",
            "roof": True,
            "loads": {"permanent": "20 psf", "imposed": "20 psf", "snow": "30 psf"},
        },
        "B1": beam | {"loaded_width": "10 ft", "loads": floor, "live_load_reduction": True},
        "G1": beam
        | {
            "loaded_width": "0 ft",
            "point_loads": [{"at": at, "from": "B1", "count": 2, "web_connection": True} for at in ("10 ft", "20 ft")],
        },
        "C3": post | {"beams": [{"face": "web 1", "from": "R1"}]},
        "C2": post | {"above": {"from": "C3"}, "beams": [*girders, {"face": "center", "snow": "2 kip"}]},
        "C1": post | {"above": {"from": "C2"}, "beams": [*girders, {"face": "web 1", "from": "B1"}]},
    }
    for ref, keys in calcs.items():
        (tmp_path / f"{ref}.yaml").write_text(yaml.safe_dump(keys | {"ref": ref, "code": "AISC", "steel": "A992"}))
    (tmp_path / "package.yaml").write_text(yaml.safe_dump({"calcs": [f"{ref}.yaml" for ref in calcs]}))
    result = calcsheets.run(tmp_path).calc("C1")
    area = 4 * 300 + 150
    expected = {
        "A_T": area,
        "L_o": 0.05 * area,
        "L_r": 0.02 * 150,
        "L_tot": 0.065 * area + 0.02 * 150,
        "S": 0.03 * 150 + 2,
        "n_s": 2,
    }
    assert {symbol: value(result, f"actions.{symbol}") for symbol in expected} == pytest.approx(expected)
    assert (result.verdict, foreign_words(result)) == ("pass", [])


@pytest.mark.parametrize("seed", range(6))
def test_a_sheet_is_in_us_units_and_terms(seed):
    result = calcsheets.run(steel_column_aisc.member(random.Random(seed)))
    assert (foreign_words(result), lines_that_hide_a_twelve(result)) == ([], [])


def test_the_concentrated_load_is_tried_in_kips(tmp_path):
    """A W8x15 of 12 ft has an allowable strength of 24.7 kip by E3, so 20 kip of dead load and 2 kip more pass."""
    keys = {"calc": "steel-column", "code": "AISC 360-22", "method": "ASD", "section": "W8x15", "steel": "A992"}
    keys |= {"length": "12 ft", "beams": [{"face": "center", "permanent": "20 kip", "imposed": "1 kip"}]}
    (path := tmp_path / "column.yaml").write_text(yaml.safe_dump(keys))
    result = calcsheets.run(path)
    allowable = 0.877 * math.pi**2 * E / (144 / 0.876) ** 2 * 4.44 / 1.67
    assert result.verdict == "pass"
    assert ratio(result, "concentrated.load") == pytest.approx((20 + 0.18 + 2) / allowable, rel=2e-3)
