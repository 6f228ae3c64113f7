"""Beam connections: what the published figures leave untested, the limits, the links and sizing."""

import shutil

import numpy as np
import pytest

import calcsheets
from calcsheets.job.sizing.nearest import shortfall
from calcsheets.job.sizing.search import size_calc
from calcsheets.members.sizing import SizeLimits
from calcsheets.report.summary import sides_text
from tests.support.calcs import ROOT
from tests.support.registers import library_register_faults

METRIC, US = ROOT / "examples/fin-plate.yaml", ROOT / "examples/single-plate-aisc.yaml"
NOTCH = {"notch.depth": "50 mm", "notch.length": "110 mm"}
JOINT = """{calc: beam-connection, ref: J1, code: EN 1993-1-8, beam: %s, support: from B1, gap: 10 mm, weld: 8 mm,
bolts: {size: M20, grade: 8.8, rows: 3, pitch: 70 mm, end_distance: 40 mm, edge_distance: 50 mm},
plate: {thickness: 10 mm, steel: S275, to_bolts: 50 mm}, notch: {depth: 40 mm, length: 90 mm}}"""
BEAM = """{calc: steel-beam, ref: B1, code: EN 1993-1-1, section: IPE 400, steel: S355, span: 4 m, %s
point_loads: [{at: 1 m, permanent: 40 kN, imposed: 40 kN}]}"""


def run(changes, path=METRIC):
    return calcsheets.run(calcsheets.load(path).changed(changes))


def values(result):
    return {step.id: step.value for step in result.steps}


def unmet(result):
    return [check.id for check in result.checks if check.prevents_pass]


def linked(folder, link, beam=""):
    (folder / "beam.yaml").write_text(BEAM % beam)
    (folder / "joint.yaml").write_text(JOINT % link)
    (folder / "package.yaml").write_text("calcs: [beam.yaml, joint.yaml]")
    return calcsheets.run(folder / "package.yaml").calc("J1")


def test_two_lines_of_bolts_resist_what_an_elastic_group_does():
    """An M20 8.8 bolt has 245 mm² at 0.6 × 800 / 1.25 N/mm².

    The shear acts 80 mm from the centre of the eight bolts.
    """
    found = values(run({"bolts.lines": "2", "bolts.gauge": "60 mm"}))
    bolts = np.array([complex(x, y) for x in (-30, 30) for y in (-105, -35, 35, 105)])
    worst = abs(1 / 8 + 80 * bolts / (abs(bolts) ** 2).sum()).max()
    assert found["bolts.V_Rd_v"] == pytest.approx(0.6 * 800 * 245 / 1250 / worst)


def tee_moment(shear, resistance, depth=412.8 - 50, b=179.5, t_w=9.5, t_f=16):
    """Return a tee's moment resistance in kNm, by strips. The default is the example's beam with a 50 mm notch."""
    depths = np.arange(0.01, depth, 0.02)
    widths = np.where(depths > depth - t_f, b, t_w)
    centroid = np.average(depths, weights=widths)
    modulus = (widths * (depths - centroid) ** 2).sum() * 0.02 / centroid
    return 275e-6 * modulus * (1 - max(2 * shear / resistance - 1, 0) ** 2)


def test_a_notch_with_one_line_of_bolts_has_the_shear_resistance_of_its_gross_tee():
    found = values(run(NOTCH | {"shear": "320 kN"}))
    gross = (346.8 * 9.5 + (9.5 + 2 * 10.2) * 16 / 2) * 275 / 3**0.5 / 1000
    assert found["notch.M_Rd_N"] == pytest.approx(tee_moment(320, gross), rel=1e-3)
    assert found["notch.M_Ed_N"] == pytest.approx(320 * 0.12)


@pytest.mark.parametrize(("length", "lever"), [("90 mm", 0.11), ("139 mm", 0.149)])
def test_block_tearing_weakens_a_notch_that_ends_near_the_second_line(length, lever):
    found = values(run(NOTCH | {"notch.length": length, "bolts.lines": "2", "bolts.gauge": "60 mm"}))
    block = (0.5 * 410 * 9.5 * (100 - 33) / 1.1 + 275 * 9.5 * 173 / 3**0.5) / 1000
    assert found["notch.M_Rd_N"] == pytest.approx(tee_moment(250, block), rel=1e-3)
    assert found["notch.M_Ed_N"] == pytest.approx(250 * lever)


LONG_NOTCH = """{calc: beam-connection, ref: J1, code: EN 1993-1-8, beam: {section: IPE 360, steel: S275}, gap: 10 mm,
support: {section: HE 500 A, steel: S275, member: beam}, plate: {thickness: 10 mm, steel: S275, to_bolts: 50 mm},
weld: 8 mm, shear: %s kN, notch: {depth: %s mm, length: 160 mm},
bolts: {size: M20, grade: 8.8, end_distance: 40 mm, %s}}"""


# In kN, for the IPE 360: the gross tee below a 40 mm notch, and block tearing round three rows of 22 mm holes.
GROSS_TEE = ((320 - 12.7) * 8 + (8 + 2 * 18) * 12.7 / 2) * 275 / 3**0.5 / 1000
BLOCK = (0.5 * 430 * 8 * (100 - 1.5 * 22) / 1.25 + 275 * 8 * (40 + 2 * 70 - 2.5 * 22) / 3**0.5) / 1000


@pytest.mark.parametrize(
    ("joint", "check", "lever", "resistance"),
    [
        ((220, 40, "rows: 4, pitch: 65 mm, edge_distance: 50 mm"), "notch.bending", 0.17, GROSS_TEE),
        (
            (200, 60, "rows: 3, pitch: 70 mm, edge_distance: 40 mm, lines: 2, gauge: 60 mm"),
            "notch.line.bending",
            0.11,
            BLOCK,
        ),
    ],
)
def test_each_section_of_a_long_notch_has_its_own_lever_arm(tmp_path, joint, check, lever, resistance):
    """The lever arm, in metres, runs from the support to the end of the notch or to the second line of bolts."""
    shear, notch, _ = joint
    expected = shear * lever / tee_moment(shear, resistance, depth=360 - notch, b=170, t_w=8, t_f=12.7)
    (path := tmp_path / "joint.yaml").write_text(LONG_NOTCH % joint)
    result = run({}, path)
    found = {one.id: one.utilisation for one in result.checks if one.id.startswith("notch.")}
    assert found[check] == pytest.approx(expected, abs=0.01)
    assert max(found.values()) == pytest.approx(expected, abs=0.01)
    assert library_register_faults(result) == []


@pytest.mark.parametrize(
    ("method", "shear", "tying", "expected"),
    [("LRFD", 57.3, 12, 2 / 3 * 57.3), ("ASD", 30, 12, 30), ("LRFD", 9, 5, 10), ("LRFD", 30, 25, 25)],
)
def test_the_tension_is_at_least_the_minimum_for_structural_integrity(method, shear, tying, expected):
    """AISC 360-22 B3.9(b): two thirds of the shear by LRFD or all of it by ASD, and at least 10 kip."""
    result = run({"method": method, "shear": f"{shear} kip", "tying": f"{tying} kip"}, US)
    tensions = [check.comparison.left_value for check in result.checks if check.id.startswith("tying.")]
    assert tensions == pytest.approx([expected] * 3)


def test_a_plate_that_is_too_thick_is_named_before_the_remedy():
    result = run({"beam.section": "W24x94", "plate.thickness": "0.5 in", "weld": "0.375 in"}, US)
    (check,) = (one for one in result.checks if one.is_broken_limit)
    assert f"{check.title} {shortfall(check)}".replace("\u00a0", " ") == (
        "Lesser thickness of the plate and the beam's web is out of scope: 0.5 > 0.4375 in. "
        "Use a plate thinner than 1/2 in, or larger bolts, so that the holes deform."
    )


@pytest.mark.parametrize(("steel", "ratio"), [("S235", 0.46), ("S275", 0.48)])
def test_the_weld_has_the_throat_that_steel_buildings_in_europe_gives(steel, ratio):
    """A full-strength throat over the plate's thickness is β_w γ_M2 f_y / (√2 f_u), which the guide rounds.

    S235 has β_w = 0.8 and f_u = 360 N/mm², and S275 has 0.85 and 430 N/mm².
    """
    found = values(run({"national_annex": "recommended", "plate.steel": steel}))
    assert found["weld.a_req"] / 10 == pytest.approx(ratio, abs=0.005)


def test_the_plate_tears_in_tension_as_in_design_example_ii_a_17b():
    """AISC Design Examples, II.A-17B, in kips: the plate's rupture and two block shears, and the web's block shear."""
    plate = {"plate.thickness": "0.5 in", "bolts.edge_distance": "2.5 in", "plate.to_bolts": "2.5 in"}
    bolts = {"bolts.size": "0.875 in", "bolts.rows": "5"}
    found = values(run({"beam.section": "W18x50", "gap": "0.75 in", "tying": "60 kip"} | plate | bolts, US))
    ours = [found[f"tying.{symbol}"] for symbol in ("T_p", "T_L_p", "T_U_p", "T_U_w")]
    assert ours == pytest.approx([309, 322, 335, 212], rel=0.005)


def test_a_beam_on_the_other_side_adds_to_the_shear_in_the_web():
    result = run({"other_side.shear": "900 kN", "other_side.plate_length": "220 mm"})
    assert values(result)["support.v_Ed"] == pytest.approx((250 / 0.29 + 900 / 0.22) / 2)
    assert unmet(result) == ["support.shear"]


@pytest.mark.parametrize(
    ("path", "changes", "verdict", "check"),
    [
        (METRIC, {"weld": "6 mm"}, "fail", "weld.strength"),
        (METRIC, {"bolts.rows": "6"}, "fail", "detailing.fit"),
        (METRIC, {"gap": "40 mm"}, "fail", "detailing.edge"),
        (METRIC, {"bolts.pitch": "20 mm"}, "fail", "detailing.pitch"),
        (METRIC, {"tying": "420 kN"}, "fail", "tying.support"),
        (METRIC, NOTCH | {"shear": "400 kN"}, "fail", "web.block"),
        (METRIC, {"bolts.size": "M16", "shear": "90 kN"}, "incomplete", "ductility"),
        (METRIC, NOTCH | {"notch.length": "420 mm", "shear": "90 kN"}, "incomplete", "length"),
        (METRIC, NOTCH | {"beam.steel": "S460"}, "incomplete", "notch"),
        (METRIC, {"support.member": "beam", "support.section": "IPE 600"}, "incomplete", "support-tying"),
        (US, {"weld": "0.125 in"}, "fail", "weld.strength"),
        (US, {"bolts.pitch": "1.9 in"}, "fail", "detailing.pitch"),
        (US, {"plate.to_bolts": "4 in"}, "incomplete", "distance"),
        (US, {"support.face": "web", "tying": "30 kip"}, "incomplete", "support-tying"),
    ],
)
def test_a_joint_beyond_a_limit_does_not_pass(path, changes, verdict, check):
    result = run(changes, path)
    assert result.verdict == verdict
    assert any(check in name for name in unmet(result))
    assert library_register_faults(result) == []


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"bolts.lines": "2"}, "gauge"),
        ({"gap": "50 mm"}, "beyond the first line"),
        ({"beam.section": "RHS 400x200x8"}, "hollow section"),
        ({"support.section": "CFSHS 200x200x6"}, "cold-formed"),
        (NOTCH | {"notch.depth": "400 mm"}, "does not end in the web"),
    ],
)
def test_a_joint_that_cannot_be_checked_is_refused(changes, words):
    with pytest.raises(calcsheets.CalcsheetsError, match=words):
        run(changes)


@pytest.mark.parametrize(("link", "share"), [("from B1", 0.75), ("{from: B1, end: right}", 0.25)])
def test_a_link_brings_the_sections_and_the_design_reaction(tmp_path, link, share):
    result = linked(tmp_path, link)
    point_load, self_weight = 1.35 * 40 + 1.5 * 40, 1.35 * 0.65 * 4
    assert values(result)["shear"] == pytest.approx(share * point_load + self_weight / 2, rel=1e-3)
    assert ("Support", "IPE 400, S355; web of the beam") in result.particulars
    assert result.verdict == "pass"


def test_a_link_to_a_fixed_end_is_incomplete(tmp_path):
    assert linked(tmp_path, "from B1", "left: fixed,").verdict == "incomplete"


def test_a_link_takes_a_composite_beams_reaction_only_by_the_same_method(tmp_path):
    folder = shutil.copytree(ROOT / "examples/us-floor", tmp_path / "floor")
    package, joint = folder / "package.yaml", folder / "joint.yaml"
    package.write_text(package.read_text().replace("- beam.yaml", "- beam.yaml\n  - joint.yaml"))
    text = US.read_text().replace("{section: W16x50, steel: A992}", "from B1").replace("shear: 49.6 kip", "")
    joint.write_text(text)
    job = calcsheets.run(package)
    beam = job.calc("B1").reactions[0]
    factored = 1.2 * beam.total("permanent") + 1.6 * beam.total("imposed")
    assert values(job.calc("J3"))["shear"] == pytest.approx(factored / 4448.22, rel=0.01)
    joint.write_text(text.replace("LRFD", "ASD"))
    with pytest.raises(calcsheets.CalcsheetsError, match="designed by LRFD"):
        calcsheets.run(package)


def test_a_link_takes_a_composite_beams_shear_under_an_axle(tmp_path):
    """Category G has two wheels of 45 kN, 1.8 m apart. One stands at the support, in place of 5 kN/m²."""
    (tmp_path / "beam.yaml").write_text(
        """{calc: composite-beam, ref: B1, code: EN 1994-1-1, section: IPE 400, steel: S355, span: 6 m, spacing: 3 m,
        slab: {depth: 150 mm, concrete: C30/37, self_weight: 3.75 kN/m2},
        studs: {diameter: 19 mm, height: 100 mm, count: 36},
        loads: {finishes: 0.25 kN/m2, imposed: 5 kN/m2, category: G}}"""
    )
    (tmp_path / "joint.yaml").write_text(JOINT % "from B1")
    (tmp_path / "package.yaml").write_text("calcs: [beam.yaml, joint.yaml]")
    expected = 1.35 * (4 * 3 + 0.65) * 3 + 1.5 * 45 * (1 + 4.2 / 6)
    assert values(calcsheets.run(tmp_path / "package.yaml").calc("J1"))["shear"] == pytest.approx(expected, rel=2e-3)


@pytest.mark.parametrize(("path", "shear"), [(METRIC, "150 kN"), (US, "35 kip")])
def test_sizing_finds_the_fewest_bolts(path, shear):
    calc = calcsheets.load(path).changed({"shear": shear})
    assert dict(size_calc(calc, SizeLimits(), 1).candidates[0].changes) == {"bolts.rows": "3"}
    assert run({"shear": shear, "bolts.rows": "2"}, path).verdict == "fail"


K_6 = {
    "beam.section": "W18x35",
    "support": {"section": "HSS6x6x3/8", "steel": "A500 Grade C"},
    "shear": "39 kip",
    "bolts.rows": "3",
    "plate.thickness": "0.3125 in",
    "weld": "0.25 in",
}


@pytest.mark.parametrize(
    ("method", "shear", "printed"), [("LRFD", "39 kip", (117, 235, 42.1)), ("ASD", "26 kip", (78, 156, 28.1))]
)
def test_a_plate_on_an_hss_column_has_the_strengths_of_design_example_k_6(method, shear, printed):
    """AISC Design Examples, K.6, prints the wall's two moments, the bolts' strength and a least wall of 0.199 in."""
    result = run(K_6 | {"method": method, "shear": shear}, US)
    found = values(result)
    assert [found[step] for step in ("wall.M_r_s", "wall.M_c_s", "bolts.R_c_g")] == pytest.approx(printed, rel=0.01)
    assert found["support.t_min"] == pytest.approx(0.199, abs=0.0005)
    assert (result.verdict, library_register_faults(result)) == ("pass", [])


@pytest.mark.parametrize(("face", "left"), [("web", ["wall.scope-slender", "wall.punching"]), ("flange", [])])
def test_only_the_longer_wall_of_design_example_k_7_is_slender(face, left):
    support = {"section": "HSS6x4x1/8", "steel": "A500 Grade C", "face": face}
    assert unmet(run(K_6 | {"support": support, "shear": "19.8 kip"}, US)) == left


@pytest.mark.parametrize(
    ("path", "support"),
    [
        (METRIC, {"section": "RHS 500x300x10", "steel": "S355", "member": "beam"}),
        (US, {"section": "Pipe10STD", "steel": "A53", "face": "flange"}),
        (US, {"section": "HSS16x8x3/8", "steel": "A500 Grade B", "member": "beam"}),
    ],
)
def test_a_hollow_wall_without_a_rule_is_the_only_open_entry(path, support):
    result = run({"support": support, "tying": None}, path)
    assert (unmet(result), library_register_faults(result)) == (["open.support-wall"], [])


def test_tying_on_a_hollow_wall_is_open_on_either_face():
    support = K_6["support"] | {"face": "flange"}
    assert unmet(run(K_6 | {"support": support, "tying": "10 kip"}, US)) == ["open.support-tying"]


def test_a_beam_on_the_opposite_wall_adds_no_shear():
    other = {"other_side": {"shear": "30 kip", "plate_length": "8.5 in"}}
    assert values(run(K_6 | other, US))["support.v_r"] == pytest.approx(39 / 8.5 / 2)


def test_an_hss_support_needs_its_own_grade():
    with pytest.raises(calcsheets.CalcsheetsError, match="is not made to"):
        run({"support": {"section": "HSS6x6x3/8"}}, US)


def on_girder(beam, girder, cope=None):
    support = {"section": girder, "member": "beam"}
    notch = cope and {"depth": "1.5 in", "length": cope}
    return run({"beam.section": beam, "support": support, "notch": notch, "shear": "20 kip"}, US)


@pytest.mark.parametrize(
    ("beam", "girder", "cope", "verdict", "checks"),
    [
        ("W18x35", "W18x35", None, "fail", ["clearance.depth"]),
        ("W21x44", "W18x35", "4 in", "fail", ["clearance.depth"]),
        ("W18x35", "W18x35", "2 in", "fail", ["clearance.notch"]),
        ("W18x35", "W24x62", "2 in", "incomplete", ["clearance.notch"]),
        ("W18x35", "W24x62", "4 in", "pass", []),
    ],
)
def test_a_beam_must_clear_the_flanges_of_its_girder(beam, girder, cope, verdict, checks):
    result = on_girder(beam, girder, cope)
    assert (result.verdict, unmet(result), library_register_faults(result)) == (verdict, checks, [])


def test_an_uncoped_beam_passes_if_it_can_sit_below_the_flange():
    result = on_girder("W16x26", "W18x35")
    (level,) = (str(one) for one in result.assumptions if one.name == "level")
    assert result.verdict == "pass"
    assert "0.425 in below" in " ".join(level.split())


def test_a_beam_that_is_wider_than_the_space_between_the_flanges_of_a_column_is_incomplete():
    assert unmet(run({"support.section": "HE 160 B", "support.face": "web", "tying": None})) == ["clearance.width"]


def ratios(result):
    return {check.id: check.utilisation for check in result.checks}


@pytest.mark.parametrize(
    ("path", "changes", "downwards_only"),
    [
        (METRIC, {}, {"web.bearing"}),
        (METRIC, NOTCH, {"web.bearing", "web.block"}),
        (METRIC, {"plate.to_bolts": "140 mm", "support.section": "SHS 200x200x8"}, {"web.bearing"}),
        (US, K_6 | {"tying": "5 kip"}, {"bolts.group"}),
        (US, {"notch": {"depth": "1.5 in", "length": "5 in"}}, {"bolts.group", "web.block", "notch.bending"}),
    ],
)
def test_an_uplift_loads_every_check_that_has_no_direction_as_a_shear_does(path, changes, downwards_only):
    down = ratios(run(changes | {"shear": "200 kN"}, path))
    result = run(changes | {"shear": "50 kN", "uplift": "200 kN"}, path)
    expected = {name: ratio / 4 if name in downwards_only else ratio for name, ratio in down.items()}
    assert {name: ratios(result)[name] for name in down} == pytest.approx(expected)
    assert library_register_faults(result) == []


@pytest.mark.parametrize("path", [METRIC, US])
@pytest.mark.parametrize(("uplift", "verdict"), [("0 kN", "pass"), ("120 kN", "pass"), ("900 kN", "fail")])
def test_an_uplift_that_exceeds_the_shear_is_checked(path, uplift, verdict):
    result = run({"shear": "60 kN", "uplift": uplift}, path)
    assert (result.verdict, library_register_faults(result)) == (verdict, [])


def test_an_uplift_bears_towards_the_bottom_of_the_beam():
    """The plate is low on the beam, with its last M24 bolt 60.8 mm from the bottom, in a 26 mm hole."""
    bolts = {"bolts.size": "M24", "bolts.rows": "3", "bolts.pitch": "100 mm", "bolts.end_distance": "32 mm"}
    found = values(run(bolts | {"plate.below_top": "120 mm", "gap": "5 mm", "uplift": "100 kN"}))
    assert found["uplift.F_b_ver_up"] == pytest.approx(2.5 * 60.8 / 78 * 410 * 24 * 9.5 / 1250)


def test_no_bolt_tears_out_towards_a_cope_under_uplift():
    """Three 3/4 in bolts bear on the 0.2 in web of a W12x14, which is weaker than the plate and the bolts."""
    cope = {"notch": {"depth": "1.5 in", "length": "4 in"}, "plate.thickness": "0.375 in", "uplift": "20 kip"}
    found = values(run(cope | {"beam.section": "W12x14", "bolts.rows": "3"}, US))
    bearing, tearout = 2.4 * 0.75 * 0.2 * 65, 1.2 * (1.25 - 0.8125 / 2) * 0.2 * 65
    assert (found["bolts.R_n_g"], found["uplift.R_n_up"]) == pytest.approx((2 * bearing + tearout, 3 * bearing))


def test_a_cope_under_uplift_stops_at_the_limit_for_a_tee_with_its_stem_in_tension():
    """AISC 360-22 F9.1 allows 1.6 times the yield moment, which is less than this W16x50's strength downwards."""
    found = values(run({"notch": {"depth": "1.5 in", "length": "4 in"}, "uplift": "20 kip"}, US))
    elastic = tee_moment(0, 1, depth=25.4 * 14.8, b=25.4 * 7.07, t_w=25.4 * 0.38, t_f=25.4 * 0.63) / 275e-6 / 25.4**3
    assert found["uplift.M_n_up"] == pytest.approx(1.6 * 50 * elastic, rel=0.005)


@pytest.mark.parametrize(("wind", "verdict"), [(-30, "pass"), (-45, "pass"), (-90, "fail")])
def test_a_link_brings_an_uplift_to_be_checked(tmp_path, wind, verdict):
    result = linked(tmp_path, "from B1", f"restraints: continuous, line_loads: [{{wind: {wind} kN/m}}],")
    assert result.verdict == verdict
    # At the lighter end, 10 kN of the point load and 1.3 kN of self-weight hold the beam down.
    assert values(result)["uplift"] == pytest.approx(-1.5 * 2 * wind - 0.9 * 11.3, rel=0.01)


def test_a_link_brings_the_uplift_of_the_beam_on_the_other_side(tmp_path):
    link = "from B1, other_side: {from: B1, plate_length: 200 mm}"
    result = linked(tmp_path, link, "restraints: continuous, line_loads: [{wind: -45 kN/m}],")
    uplift = 1.5 * 2 * 45 - 0.9 * 11.3
    assert values(result)["support.v_Ed"] == pytest.approx((uplift / 0.22 + uplift / 0.2) / 2, rel=0.01)
    assert unmet(result) == []


@pytest.mark.parametrize(
    ("changes", "left"),
    [({}, []), ({"plate.to_bolts": "70 mm"}, ["open.beam-restraint"]), (NOTCH, [])],
)
def test_an_unrestrained_beam_needs_a_short_plate(changes, left):
    result = run(changes | {"beam.restrained": "no", "shear": "100 kN"})
    assert (unmet(result), library_register_faults(result)) == (left, [])
    assert not [one for one in result.assumptions if "Lateral restraint to the beam" in str(one)]
    assert any(one.name == "notch-restraint" for one in result.assumptions) == (changes == NOTCH)


LONG_JOINT = JOINT.replace("to_bolts: 50 mm", "to_bolts: 70 mm")
CLOSE_RESTRAINTS = f"restraints: [{', '.join(f'{{at: {n / 2} m}}' for n in range(1, 8))}],"


@pytest.mark.parametrize(
    ("beam", "left"),
    [("", ["open.beam-restraint"]), ("restraints: [{at: 3.5 m}],", ["open.beam-restraint"]), (CLOSE_RESTRAINTS, [])],
)
def test_a_link_says_if_the_beam_can_buckle_laterally(tmp_path, beam, left):
    linked(tmp_path, "from B1", beam)
    (tmp_path / "joint.yaml").write_text(LONG_JOINT % "from B1")
    assert unmet(calcsheets.run(tmp_path / "package.yaml").calc("J1")) == left


def test_an_unrestrained_beam_counts_even_if_another_has_the_higher_reaction(tmp_path):
    linked(tmp_path, "from B1")
    (tmp_path / "other.yaml").write_text((BEAM % "").replace("B1", "B2"))
    (tmp_path / "joint.yaml").write_text(LONG_JOINT % "{from: B1, also: [{from: B2, end: right}]}")
    (tmp_path / "package.yaml").write_text("calcs: [beam.yaml, other.yaml, joint.yaml]")
    assert unmet(calcsheets.run(tmp_path / "package.yaml").calc("J1")) == ["open.beam-restraint"]


def test_a_joint_cannot_say_that_its_unrestrained_beam_is_restrained(tmp_path):
    with pytest.raises(calcsheets.CalcsheetsError, match="B1 is designed as a beam that can buckle"):
        linked(tmp_path, "{from: B1, restrained: yes}", "")


def on_tube(section, **keys):
    return run({"support": {"section": section, "steel": "S355", **keys}, "tying": "75 kN"})


@pytest.mark.parametrize("section", ["SHS 200x200x8", "CHS 219.1x8"])
def test_a_hollow_column_resists_punching_as_a_gusset_plate_does_in_table_7_3(section):
    """EN 1993-1-8 Table 7.3 limits the plate's stress times its thickness to 2 t f_y / √3.

    The guide's limit is t f_u / 1.25. With f_u = 470 N/mm² it is a little lower.
    """
    result = on_tube(section)
    per_length = 6 * 250e3 * 50 / 290**2
    assert ratios(result)["wall.punching"] == pytest.approx(per_length / (8 * 470 / 1.25))
    assert 1 < ratios(result)["wall.punching"] / (per_length / (2 * 8 * 355 / 3**0.5)) < 1.1
    assert (result.verdict, library_register_faults(result)) == ("pass", [])


@pytest.mark.parametrize(("face", "flat"), [("web", 250 - 24), ("flange", 150 - 24)])
def test_a_tying_force_bends_the_wall_that_the_plate_is_on(face, flat):
    """The yield lines are those of a column's web, with a clear width of `flat` and a plate and welds 26 mm wide."""
    moment, side = 470 * 8**2 / 4 / 1.1, (flat - 26) / 2
    expected = 4 * moment * (290 + 1.5 * (2 * side * flat) ** 0.5) / side / 1000
    assert values(on_tube("RHS 250x150x8", face=face))["tying.F_s_u"] == pytest.approx(expected)


def test_a_tying_force_on_a_round_column_has_two_thirds_of_the_resistance_in_table_7_3():
    at_ultimate_strength = 5 * 470 * 8**2 * (1 + 0.25 * 290 / 219.1) / 1100
    assert values(on_tube("CHS 219.1x8"))["tying.F_s_u"] == pytest.approx(0.67 * at_ultimate_strength)


@pytest.mark.parametrize("section", ["SHS 300x300x6.3", "CHS 406.4x6.3"])
def test_a_class_4_wall_is_out_of_scope(section):
    assert "wall.scope-slender" in unmet(on_tube(section))


@pytest.mark.parametrize(("opposite", "left"), [("75 kN", []), ("70 kN", ["open.support-tying"])])
@pytest.mark.parametrize(("path", "girder"), [(METRIC, "IPE 600"), (US, "W30x99")])
def test_a_tie_on_the_other_side_relieves_a_supporting_web(path, girder, opposite, left):
    support = {"support.section": girder, "support.member": "beam", "support.face": "web"}
    other = {"shear": "10 kN", "plate_length": "220 mm", "tying": opposite}
    result = run(support | {"shear": "90 kN", "tying": "75 kN", "other_side": other}, path)
    assert (unmet(result), library_register_faults(result)) == (left, [])


@pytest.mark.parametrize(("weld", "lead"), [("8 mm", "≥"), ("6 mm", "min.")])
def test_page_one_puts_no_false_sign_between_a_value_and_its_limit(weld, lead):
    assert sides_text(run({"weld": weld}).check("weld.strength"))[1].split()[0] == lead
