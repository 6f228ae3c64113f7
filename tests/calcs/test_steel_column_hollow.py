"""Hollow sections as columns, on both bases. Expected values are calculated from the clauses and section tables."""

import math
import random

import pytest

import calcsheets
from calcsheets.catalogue import column_section
from calcsheets.catalogue.hollow import HollowSection, hollow_family
from calcsheets.job.sizing.search import size_calc
from calcsheets.members.sizing import SizeLimits
from tests.random_members import steel_column, steel_column_aisc
from tests.support.calcs import EXAMPLES, example, refusal, value
from tests.support.calculator import untrue_lines
from tests.support.registers import library_register_faults
from tests.support.us_sheets import foreign_words, lines_that_hide_a_twelve

ROOT = math.sqrt(29000 / 50)


def column(section, axial, major=0, minor=0, **changes):
    forces = {axis: {"top": f"{M} kNm", "bottom": f"{M} kNm"} for axis, M in (("major", major), ("minor", minor))}
    keys = {"section": section, "buckling_lengths": None, "design_forces": forces | {"axial": f"{axial} kN"}}
    return example("steel-column-hollow", **keys | changes)


def hss(section, **changes):
    return example("steel-column-aisc", section=section, **{"steel": "A500 Grade C"} | changes)


def ratio(result, check_id):
    return next(check.utilisation for check in result.checks if check.id == check_id)


def test_biaxial_bending_of_an_rhs_takes_its_reduced_plastic_moments_and_exponent():
    # RHS 200x100x10 has A = 54.9 cm2, and plastic moduli of 341 and 206 cm3.
    result, n = column("RHS 200x100x10", 900, 40, 20), 900 / (5490 * 0.355)
    M_y, M_z = 341 * 0.355 * (1 - n) / 0.75, 206 * 0.355 * (1 - n) / (1 - 0.5 * (5490 - 4000) / 5490)
    power = 1.66 / (1 - 1.13 * n**2)
    assert ratio(result, "resistance.biaxial") == pytest.approx((40 / M_y) ** power + (20 / M_z) ** power, rel=0.01)
    rise = min(value(result, "buckling.lambda_bar_z") - 0.2, 0.8)
    assert value(result, "interaction.k_zz") == pytest.approx(1 + rise * 900 / value(result, "buckling.N_b_z_Rd"))


def test_biaxial_bending_of_a_chs_takes_the_resultant_moment():
    area, modulus = math.pi * 234.5 * 10, (244.5**3 - 224.5**3) / 6
    M_N = modulus * 355e-6 * (1 - (1000 / (area * 0.355)) ** 1.7)
    assert ratio(column("CHS 244.5x10", 1000, 60, 80), "resistance.biaxial") == pytest.approx((100 / M_N) ** 2)


def test_a_chs_has_the_resistances_of_a_staad_verification_example(monkeypatch):
    # The catalogue does not have this size. The figures are Bentley's, second-hand.
    monkeypatch.setattr(column_section, "find_hollow_section", lambda _: HollowSection("CHS", 114.3, 114.3, 8))
    result = example("steel-column-hollow", section="CHS 114.3x8", steel="S275", length="6 m")
    ours = [value(result, step) for step in ("buckling.N_b_y_Rd", "resistance.M_c_y_Rd", "resistance.V_pl_z_Rd")]
    assert ours == pytest.approx([191.7, 24.92, 269.9], rel=0.002)


def test_class_4_walls_lose_area():
    """An SHS 200x200x5 has 38.73 cm². In S460, EN 1993-1-1 Table 6.2 gives it curve a0, with α = 0.13."""
    result, slenderness = column("SHS 200x200x5", 500, steel="S460"), 37 / (56.8 * math.sqrt(235 / 460))
    area = 38.73 - 4 * (1 - (slenderness - 0.22) / slenderness**2) * 18.5 * 0.5
    assert (value(result, "A_eff"), value(result, "buckling.alpha")) == pytest.approx((area, 0.13), rel=1e-3)
    assert result.verdict == "pass"
    assert column("CHS 323.9x5", 100).verdict == "incomplete"


def lost_from_wall(side, t, f_y):
    slenderness = (side / t - 3) / (56.8 * math.sqrt(235 / f_y))
    return (1 - (slenderness - 0.22) / slenderness**2) * (side - 3 * t) * t


def effective_modulus(A, I, depth, t, lost):
    """Take moments about the tension face."""
    height = (A * depth / 2 - lost * (depth - t / 2)) / (A - lost)
    about_face = I + A * depth**2 / 4 - lost * (depth - t / 2) ** 2
    return (about_face - (A - lost) * height**2) / (depth - height)


def test_a_moment_on_a_class_4_wall_takes_the_effective_modulus():
    # RHS 250x150x6.3 has A = 48.4 cm2, I_y = 4143 cm4 and I_z = 1874 cm4. Only its longer walls are Class 4.
    result, lost = column("RHS 250x150x6.3", 500, 20, 12, steel="S355"), lost_from_wall(250, 6.3, 355)
    stress = 500e3 / (4840 - 2 * lost) + 20e6 / (4143e4 / 125) + 12e6 / effective_modulus(4840, 1874e4, 150, 6.3, lost)
    assert (result.verdict, ratio(result, "resistance.combined")) == ("pass", pytest.approx(stress / 355, rel=0.002))
    # SHS 200x200x5 has A = 38.7 cm2 and I = 2445 cm4.
    square = column("SHS 200x200x5", 500, 5, 5, steel="S460")
    W_eff = effective_modulus(3870, 2445e4, 200, 5, lost_from_wall(200, 5, 460)) / 1e3
    assert [value(square, f"W_eff_{axis}") for axis in "yz"] == pytest.approx([W_eff] * 2, rel=0.002)


def test_no_wall_in_the_catalogue_is_class_4_as_a_web_in_bending():
    for shape in (*hollow_family("SHS"), *hollow_family("RHS")):
        for depth, width in ((shape.h, shape.b), (shape.b, shape.h)):
            lost = lost_from_wall(width, shape.t, 460) if width / shape.t - 3 > 42 * math.sqrt(235 / 460) else 0
            shift, half = lost * (depth - shape.t) / 2 / (shape.area - lost), (depth - 3 * shape.t) / 2
            psi = (shift - half) / (shift + half)
            assert depth / shape.t - 3 <= 42 * math.sqrt(235 / 460) / (0.67 + 0.33 * psi), shape.name


def test_the_uk_annex_gives_an_rhs_curve_b_of_the_rolled_sections():
    """Curve b has α = 0.34 in EN 1993-1-1 Table 6.3."""
    slenderness = math.sqrt(341e3 * 355 / (math.pi / 12e3 * math.sqrt(210e3 * 869e4 * 81e3 * 2156e4)))
    Phi = 0.5 * (1 + 0.34 * (slenderness - 0.4) + 0.75 * slenderness**2)
    expected = 341 * 0.355 / (Phi + math.sqrt(Phi**2 - 0.75 * slenderness**2))
    result = column("RHS 200x100x10", 10, 40, length="12 m", national_annex="UK")
    assert 40 / ratio(result, "lateral.buckling") == pytest.approx(expected, rel=0.005)
    keys = {"calc": "steel-beam", "code": "EN 1993-1-1", "section": "RHS 200x100x8", "steel": "S355", "span": "10 m"}
    beam = calcsheets.run(keys | {"national_annex": "UK", "line_loads": [{"permanent": "3.8 kN/m"}]})
    assert [step.value for step in beam.steps if step.id.endswith("alpha_LT")] == [0.34]


def test_a_long_narrow_rhs_buckles_laterally():
    # RHS 200x100x10 has I_z = 869 cm4 and I_t = 2156 cm4.
    result = column("RHS 200x100x10", 10, 40, length="12 m")
    slenderness = math.sqrt(341e3 * 355 / (math.pi / 12e3 * math.sqrt(210e3 * 869e4 * 81e3 * 2156e4)))
    Phi = 0.5 * (1 + 0.76 * (slenderness - 0.2) + slenderness**2)
    expected = 341 * 0.355 / (Phi + math.sqrt(Phi**2 - slenderness**2))
    assert 40 / ratio(result, "lateral.buckling") == pytest.approx(expected, rel=0.005)
    # Table B.2, for a member that can twist, gives nearly 1 under so small a force. Table B.1 would give about 0.6.
    assert value(result, "interaction.k_zy") > 0.95


def test_a_reaction_on_a_side_acts_outside_the_wall():
    """The design reaction of 135 kN acts 100 mm from a wall that is 50 mm from the axis."""
    result = column("RHS 200x100x10", 0, design_forces=None, beams=[{"face": "web 1", "permanent": "100 kN"}])
    assert value(result, "actions.M_z_Ed") == pytest.approx(135 * 0.15)


def test_a_slender_hss_flange_has_an_effective_modulus():
    lost = (7.478 - 1.92 * 0.174 * ROOT * (1 - 0.38 * 0.174 / 7.478 * ROOT)) * 0.174
    # About the outer face of the tension flange.
    area, first = 5.37 - lost, 5.37 * 4 - lost * 7.913
    second = 54.4 + 5.37 * 16 - lost * 7.913**2 - first**2 / area
    assert value(hss("HSS8x8x3/16"), "major.M_cx") == pytest.approx(
        0.9 * 50 * second / (8 - first / area) / 12, rel=1e-3
    )


def test_a_thin_round_hss_loses_area_and_flexural_strength():
    """E7-7 and F8-2, with t = 0.233 in, A = 11.5 in² and S = 44.8 in³."""
    result, slenderness = hss("HSS16.000x0.250"), 16 / 0.233
    assert value(result, "buckling.A_e") == pytest.approx(11.5 * (0.038 * 580 / slenderness + 2 / 3))
    assert value(result, "major.M_n") == pytest.approx((0.021 * 29000 / slenderness + 50) * 44.8 / 12)


@pytest.mark.parametrize(
    ("section", "steel", "V_n"),
    [
        ("HSS12x8x3/16", "A500 Gr. C", 60 * 0.174**2 * 1.1 * math.sqrt(5) * ROOT),
        ("Pipe10STD", "A53", 0.6 * 35 * 11.5 / 2),
    ],
)
def test_the_shear_strength_of_an_hss_column_follows_g4_and_g5(section, steel, V_n):
    assert value(hss(section, steel=steel, design_forces__major__top="0 kip*ft"), "major.V_n") == pytest.approx(V_n)


@pytest.mark.parametrize(
    ("section", "steel"), [("HSS8x8x1/4", "A992"), ("Pipe6STD", "A500 Grade C"), ("W10x49", "A53")]
)
def test_a_grade_of_another_product_is_refused(section, steel):
    assert "is not made to" in refusal(hss, section, steel=steel)


@pytest.mark.parametrize(
    ("name", "changes", "family"),
    [
        ("steel-column-hollow", {}, "SHS 150"),
        ("steel-column-aisc", {"section": "HSS8x8x1/4", "steel": "A500 Grade C"}, "HSS14x14"),
    ],
)
def test_sizing_keeps_to_the_family(name, changes, family):
    calc = calcsheets.load(EXAMPLES / f"{name}.yaml").changed(changes)
    assert size_calc(calc, SizeLimits(family), 1).candidates[0].design.name.startswith(family)


@pytest.mark.parametrize("seed", range(10))
def test_random_hollow_columns_recalculate_correctly_and_account_for_every_clause(seed):
    rng = random.Random(seed)
    metric = ["SHS 150x150x8", "RHS 300x200x6", "RHS 120x60x8", "CHS 193.7x8", "SHS 200x200x5"][seed % 5]
    us = ["HSS8x8x3/16", "HSS12x2x1/4", "HSS12x8x3/16", "HSS16.000x0.250", "HSS6x6x1/2"][seed % 5]
    results = [
        calcsheets.run(steel_column.member(rng) | {"section": metric}),
        calcsheets.run(steel_column_aisc.member(rng) | {"section": us, "steel": "A500 Grade B"}),
    ]
    assert [(untrue_lines(each), library_register_faults(each)) for each in results] == [([], [])] * 2
    assert (foreign_words(results[1]), lines_that_hide_a_twelve(results[1])) == ([], [])


@pytest.mark.parametrize(("eta", "is_stocky"), [(1.19, True), (1.2, False)])
def test_shear_buckling_of_an_rhs_web_is_judged_by_its_depth_between_the_flanges(eta, is_stocky):
    # 6.2.6(6): h_w / t = (500 - 2 × 8) / 8 = 60.5. In S235 the limit 72 / η is 60.504 and 60.
    forces = {"axial": "100 kN", "major": {"top": "50 kNm", "bottom": "0 kNm"}}
    result = column("RHS 500x300x8", 100, steel="S235", design_forces=forces, factors={"eta": eta})
    is_refused = "resistance.scope-stocky-web" in [check.id for check in result.checks]
    assert (result.verdict, is_refused) == (("pass", False) if is_stocky else ("incomplete", True))
