"""Small frames that ask for their connections, base plates and footfall checks."""

import pytest
import yaml

import calcsheets
from calcsheets.errors import CalcsheetsError
from calcsheets.job.loading import load_path
from calcsheets.job.package import OpenPackage
from calcsheets.job.sizing.proposal import propose
from calcsheets.report.frames.sheets import FrameSheets
from calcsheets.sheet.fingerprint import fingerprint
from tests.frame.test_packages import frame, keys_of, size, write

FOUNDATION = {"foundation": {"length": "1 m", "width": "1 m", "depth": "0.5 m", "concrete": "C30/37"}}
FOOTFALL = {"occupancy": "office", "floor": {"fit_out": "0.5 kN/m2", "contents": "0.5 kN/m2"}}
LIGHT = {"slab": "", "deck": {"weight": "0.5 kN/m2", "restrains": "yes"}, "overhang": "0 m"}
SECTIONS = {
    "beams": {"code": "EN 1993-1-1", "section": "UB 457x191x67"},
    "secondaries": {"section": "UB 305x165x40"},
    "columns": {"section": "UC 254x254x73"},
}
TWO_BAYS = {"x": {"A": "0 m", "B": "6 m"}, "y": {"1": "0 m", "2": "7 m", "3": "10 m"}}


def light(members=(), **keys):
    made = frame(LIGHT, members=SECTIONS | dict(members), **keys)
    del made["floors"]["office"]["slab"]
    return made


def entry(result, mark, name):
    ref = next(member.calc for member in result.frames[0].members if member.mark == mark)
    return next(one for one in result.calc(ref).coverage if one.id == name)


def details(result):
    return {detail.mark: detail for detail in result.frames[0].details}


def block_of(sizes, mark):
    return next(block for block in sizes.values() if mark in block["members"])


def test_asking_for_details_changes_no_member_and_the_frame_is_incomplete_until_they_are_sized(tmp_path):
    before = calcsheets.run(write(tmp_path, light()))
    write(tmp_path, light({"connections": "yes", "base_plates": FOUNDATION}))
    waiting = calcsheets.run(tmp_path)
    assert (before.verdict, waiting.verdict) == ("pass", "incomplete")
    assert "not sized yet" in waiting.frames[0].faults[0]
    assert entry(waiting, "L1-A1", "base").reason == "Not settled by BP1. BP1 is INCOMPLETE."
    size(tmp_path)
    after = calcsheets.run(tmp_path)
    assert (after.verdict, entry(after, "L1-A1", "base").reason) == ("pass", "Checked in BP1.")
    assert [fingerprint(after.calc(calc.ref)) for calc in before.calcs] == list(map(fingerprint, before.calcs))


def test_sizing_takes_the_fewest_bolts_and_keeps_an_edit_that_then_fails(tmp_path):
    keys = light(
        {"connections": "yes", "marks": {mark: {"section": "UB 406x178x54"} for mark in ("L1-A1/S1", "L1-*1-*2")}},
        grid=TWO_BAYS,
    )
    keys["floors"]["office"]["loads"]["imposed"] = "6 kN/m2"
    sizes = size(write(tmp_path, keys))
    result = calcsheets.run(tmp_path)
    heavy, slight = (details(result)[mark] for mark in ("L1-A1/S1/end2", "L1-A2/S1/end1"))
    assert (heavy.bolts, slight.bolts, result.calc(heavy.calc).verdict) == (3, 2, "pass")
    pitch, end_distance = 70, 40  # of the standard fin plate; the other side has two bolts
    assert result.calc(heavy.calc).step("other_side.plate_length").value == pitch + 2 * end_distance
    sizes[heavy.calc]["bolts"]["rows"] = 2
    (tmp_path / "frame-sizes.yaml").write_text(yaml.safe_dump(sizes))
    assert block_of(size(tmp_path), heavy.mark)["bolts"] == {"rows": 2}
    result = calcsheets.run(tmp_path)
    found = entry(result, "L1-A1/S1", "connections")
    assert (result.verdict, found.state) == ("fail", "not-covered")
    assert f"{heavy.calc} FAILS." in found.reason


def test_a_connection_that_cannot_be_designed_is_listed_with_its_reason(tmp_path):
    marks = {"L1-A1": {"section": "SHS 200x200x8"}, "L1-A1/S1": {"section": "UB 533x210x82"}}
    asked = {"connections": "yes", "footfall": FOOTFALL, "marks": marks}
    size(write(tmp_path, light(asked, bearing_walls=[{"between": ["A2", "B2"]}])))
    result = calcsheets.run(tmp_path)
    reasons = {mark: detail.reason for mark, detail in details(result).items() if not detail.calc}
    assert reasons == {
        "L1-A1/S1/end1": "The beam is deeper than the beam that supports it.",
        **dict.fromkeys(("L1-A1-A2/end2", "L1-B1-B2/end2", "L1-A1/S1/end2"), "The beam bears on a wall."),
        "L1-A1/footfall": "The floor is a light deck, with no slab.",
    }
    on_tube = result.calc(details(result)["L1-A1-B1/end1"].calc)
    assert (on_tube.verdict, on_tube.check("wall.punching").verdict) == ("pass", "pass")
    found = entry(result, "L1-A1-A2", "connections")
    assert found.state == "not-covered"
    assert found.reason.endswith("A connection is not designed for L1-A1-A2, L1-B1-B2.")
    sheets = FrameSheets(result.frames[0], {calc.ref: calc for calc in result.calcs}, ()).result("FRAME", result.job)
    assert any(text.startswith("4 of the 8 connections.") for text in sheets.exclusions)
    (table,) = (one for one in sheets.entries if one.id == "not-designed")
    assert {row[2] for row in table.rows} == set(reasons.values())


def test_a_plate_is_lengthened_where_the_beam_would_hit_a_flange_whatever_gap_is_given(tmp_path):
    members = {
        "secondaries": {"section": "UB 457x191x67"},
        "columns": {"section": "UC 203x203x46"},
        "connections": {"gap": "15 mm"},
        "marks": {"L1-*": {"steel": "S275"}, "L1-A1/S1/end1": {"weld": "10 mm"}},
    }
    keys = keys_of(write(tmp_path, light(members)))
    # Half of a flange beyond the web is 90.7 mm for the beam, and 98.2 mm for the column. 10 mm is left clear.
    found = [(keys[mark]["gap"], keys[mark]["plate"]["to_bolts"]) for mark in ("L1-A1/S1/end1", "L1-A1-A2/end1")]
    assert found == [("105 mm", "140 mm"), ("115 mm", "150 mm")]
    assert keys["L1-A1-B1/end1"]["gap"] == "15 mm"
    assert [keys[f"L1-A1/S1/end{end}"]["weld"] for end in (1, 2)] == ["10 mm", "8 mm"]
    assert not any("notch" in raw for raw in keys.values())


def test_a_plate_that_was_sized_for_a_smaller_column_waits_to_be_sized_again(tmp_path):
    size(write(tmp_path, light({"base_plates": FOUNDATION, "columns": {"section": "UC 152x152x37"}})))
    write(tmp_path, light({"base_plates": FOUNDATION, "columns": {"section": "UC 356x368x129"}}))
    assert "not sized yet" in calcsheets.run(tmp_path).frames[0].faults[0]


def test_a_bill_and_the_workbench_see_the_details_that_sizing_adds(tmp_path):
    bill = "calc: custom\nsteps: [{given: n = from FRAME.bolts}, {given: N = from L1-A1/base.axial}]"
    package = load_path(write(tmp_path, light({"connections": "yes", "base_plates": FOUNDATION}), bill=bill))
    proposal = propose(package, OpenPackage(package).frames, [], lambda *_: None)
    assert {change.part for change in proposal.changes} == {"Connections", "Base plates"}
    size(tmp_path)
    assert proposal.sizes["frame-sizes.yaml"] == (tmp_path / "frame-sizes.yaml").read_text()
    result = calcsheets.run(tmp_path)
    found = details(result)
    expected = [sum(one.bolts for one in found.values()), found["L1-A1/base"].force / 1000]
    assert [step.value for step in result.calc("bill").steps] == pytest.approx(expected)


@pytest.mark.parametrize(
    ("members", "words"),
    [
        ({"base_plates": "yes"}, r"frame.yaml:\d+: .*foundation"),
        ({"connections": "perhaps"}, r"frame.yaml:\d+: .*yes"),
        ({"connections": {"gap": "10 kN"}}, r"frame.yaml:\d+: .*kN"),
        ({"connections": {"bolts": {"rows": "2"}, "wled": "8 mm"}}, r"frame.yaml:\d+: .*'weld'"),
        ({"connections": "yes", "marks": {"L1-A1/S7/end1": {"weld": "9 mm"}}}, "No member has the mark"),
        ({"marks": {"L1-A1/base": {"uplift": "9 kN"}}}, "Ask for connections"),
    ],
)
def test_a_fault_in_the_keys_of_a_detail_is_reported_at_its_line(tmp_path, members, words):
    with pytest.raises(CalcsheetsError, match=words):
        calcsheets.run(write(tmp_path, light(members)))


@pytest.mark.parametrize(("cladding", "reason"), [({}, "free edge"), ({"cladding": "3 kN/m"}, "")])
def test_a_bay_at_an_edge_is_checked_for_footfall_only_if_that_edge_is_clad(tmp_path, cladding, reason):
    studs = {"diameter": "19 mm", "height": "100 mm", "count": "28"}
    members = SECTIONS | {"beams": SECTIONS["beams"] | {"code": "EN 1994-1-1", "studs": studs}, "footfall": FOOTFALL}
    folder = write(tmp_path, frame(cladding, grid=TWO_BAYS, members=members))
    bay = details_of_plan(folder)["L1-A1/footfall"]
    assert reason in bay.reason
    assert bool(bay.calc) == (not reason)
    if bay.calc:
        keys = keys_of(folder)[bay.mark]
        assert (keys["floor"]["width"], keys["floor"]["length"], keys["beam"]["adjacent_span"]) == (
            "6 m",
            "10 m",
            "3 m",
        )
        assert bay.members == ("L1-A1/slab", "L1-A1/S1", "L1-A2-B2")


def details_of_plan(folder):
    return {one.mark: one for one in OpenPackage(load_path(folder)).frames[0].result({}).details}


def test_plant_on_a_us_roof_acts_with_snow_and_no_roof_beam_takes_the_reduction_for_floors(tmp_path):
    keys = light({"beams": {"code": "AISC 360-22", "live_load_reduction": "yes"}, "secondaries": {}, "columns": {}})
    keys["floors"]["office"]["loads"] = {"imposed": "20 psf", "snow": "25 psf", "category": "H"}
    keys["floors"]["office"]["point_loads"] = [{"x": "3 m", "y": "2 m", "imposed": "2 kip"}]
    found = keys_of(write(tmp_path, keys, "{steel: A992}"))
    assert (found["L1-A1-A2"]["roof"], found["L1-A1-A2"]["live_load_reduction"]) == ("yes", "no")
    assert found["L1-A1/S1"]["point_loads"][0]["roof_imposed"] == "0 kip"


def test_a_us_roof_on_hollow_columns_has_its_connections_checked_for_wind_uplift(tmp_path):
    shapes = {"beams": {"code": "AISC 360-22", "section": "W18x50"}, "secondaries": {"section": "W12x26"}}
    keys = light(shapes | {"columns": {"section": "HSS8x8x3/8", "steel": "A500 Grade C"}, "connections": "yes"})
    keys["floors"]["office"]["loads"] = {"imposed": "20 psf", "category": "H"}
    size(write(tmp_path, keys, "{steel: A992}"))
    result = calcsheets.run(tmp_path)
    assert (result.verdict, entry(result, "L1-A1-A2", "connections").state) == ("pass", "checked")
    keys["floors"]["office"]["loads"]["wind"] = "-40 psf"
    result = calcsheets.run(write(tmp_path, keys, "{steel: A992}"))
    assert result.calc(details(result)["L1-A1/S1/end1"].calc).check("uplift.bolts").verdict == "pass"
    keys["floors"]["office"]["loads"]["wind"] = "-80 psf"
    result = calcsheets.run(write(tmp_path, keys, "{steel: A992}"))
    joint = result.calc(details(result)["L1-A1/S1/end1"].calc)
    assert joint.step("uplift").value > joint.step("shear").value
    assert (joint.verdict, entry(result, "L1-A1/S1", "connections").state) == ("pass", "checked")


def test_a_long_plate_is_incomplete_if_the_deck_does_not_restrain_its_beam(tmp_path):
    keys = light({"connections": {"plate": {"to_bolts": "70 mm", "thickness": "10 mm"}}})
    size(write(tmp_path, keys))
    result = calcsheets.run(tmp_path)
    assert result.calc(details(result)["L1-A1/S1/end1"].calc).verdict == "pass"
    keys["floors"]["office"]["deck"] = LIGHT["deck"] | {"restrains": "no"}
    result = calcsheets.run(write(tmp_path, keys))
    joint = result.calc(details(result)["L1-A1/S1/end1"].calc)
    assert [check.id for check in joint.checks if check.prevents_pass] == ["open.beam-restraint"]
    del keys["members"]["connections"]["plate"]["thickness"]
    result = calcsheets.run(write(tmp_path, keys))
    joint = result.calc(details(result)["L1-A1/S1/end1"].calc)
    assert (joint.verdict, joint.step("plate.thickness").value) == ("pass", 15)


def test_sizing_ends_with_status_one_if_a_connection_cannot_pass(tmp_path, cli):
    status, printed, _ = cli("size", write(tmp_path, light({"connections": {"weld": "4 mm"}})), "--write")
    assert status == 1
    assert "J1: no design passes" in printed
    assert "members.connections" in printed
    assert calcsheets.run(tmp_path).calc("J1").verdict == "fail"


@pytest.mark.parametrize(("names", "count"), [(("G_k", "Q_k"), 1), (("G_k", "Q_k", "S_k"), 0), (("G_k",), 0)])
def test_a_worksheet_that_omits_a_load_of_its_column_gets_a_warning(tmp_path, names, count):
    keys = light()
    keys["floors"]["office"]["loads"] = {"imposed": "2.5 kN/m2", "category": "B", "snow": "0.5 kN/m2"}
    package = write(tmp_path, keys) / "package.yaml"
    steps = [{"given": f"{name} = from L1-A1.{name}"} for name in names]
    (tmp_path / "pad.yaml").write_text(yaml.safe_dump({"calc": "custom", "ref": "F1", "steps": steps}))
    listed = yaml.safe_load(package.read_text())
    package.write_text(yaml.safe_dump(listed | {"calcs": [*listed["calcs"], "pad.yaml"]}))
    warnings = calcsheets.run(tmp_path).calc("F1").warnings
    assert sum("but not S_k" in str(one) for one in warnings) == count
