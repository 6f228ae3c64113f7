"""What a frame's schedules say of its joints, and a member that is printed alone."""

import pytest

import calcsheets
from calcsheets.job.loading import load_path
from calcsheets.job.package import OpenPackage
from calcsheets.report.frames.sheets import FrameSheets
from calcsheets.report.html.prose import with_marks_whole
from calcsheets.sheet.fingerprint import fingerprint
from tests.frame.test_details import FOUNDATION, details, light
from tests.frame.test_packages import GIVEN_SIZES, frame, write


def schedule(result, name):
    """Return a schedule's caption, and its cells by ref and then by the title of their column."""
    sheets = FrameSheets(result.frames[0], {calc.ref: calc for calc in result.calcs}, ()).result("FRAME", result.job)
    table = next(entry for entry in sheets.entries if entry.id == name)
    return table.caption, {row[0]: dict(zip(dict(table.columns), row, strict=True)) for row in table.rows}


def roof(folder, marks=(), **loads):
    plate = {"plate": {"length": "400 mm", "width": "400 mm", "thickness": "20 mm"}}
    keys = light({"connections": {"bolts": {"rows": 2}}, "base_plates": FOUNDATION | plate, "marks": dict(marks)})
    keys["floors"]["office"]["loads"] = {"imposed": "0.6 kN/m2", "category": "H", **loads}
    return calcsheets.run(write(folder, keys))


def test_the_schedules_give_the_uplift_on_connections_and_bases(tmp_path):
    result = roof(tmp_path, wind="-2 kN/m2")
    caption, rows = schedule(result, "connection-schedule")
    # Half of a 6 m beam of 40.3 kg/m, under 3 m of deck that weighs 0.5 kN/m². Set A has 0.9 on favourable weight.
    uplift = 3 * (1.5 * 2 * 3 - 0.9 * (0.5 * 3 + 0.403 * 0.981))
    assert rows[details(result)["L1-A1/S1/end1"].calc]["Uplift"] == pytest.approx(uplift, abs=0.06)
    assert "Forces are design values. Plates are S275. Bolts are M20" in caption
    base = schedule(result, "base-plate-schedule")[1][details(result)["L1-A1/base"].calc]
    steel = 9.81e-3 * (40.3 * 6 * 3 / 4 + 67.1 * 3 + 73.1 * 4)
    assert (base["Uplift"], base["Steel"]) == (pytest.approx(9 * 1.5 * 2 - 0.9 * (9 * 0.5 + steel), abs=0.06), "S275")


def test_a_schedule_has_a_column_for_grades_that_differ_and_none_for_an_uplift_that_is_absent(tmp_path):
    result = roof(tmp_path, {"L1-A1/S1/end1": {"plate": {"steel": "S355"}}})
    caption, rows = schedule(result, "connection-schedule")
    first, second = (rows[details(result)[f"L1-A1/S1/end{end}"].calc] for end in (1, 2))
    assert (first["Steel"], second["Steel"], "Uplift" in first, "Plates are" in caption) == (
        "S355",
        "S275",
        False,
        False,
    )


def test_a_beam_beside_an_opening_has_the_same_warnings_and_fingerprint_alone_as_in_its_package(tmp_path):
    opening = {"openings": [{"x": ["3.4 m", "5.6 m"], "y": ["2 m", "4 m"]}]}
    members = GIVEN_SIZES | {"trimmers": {"section": "UB 254x102x22"}}
    grid = {"x": {"A": "0 m", "B": "9 m"}, "y": {"1": "0 m", "2": "6 m"}}
    opened = OpenPackage(load_path(write(tmp_path, frame(opening, members=members, grid=grid))))
    ref = opened.marks["L1-A1/S1"]
    alone = calcsheets.run(opened.calc_alone(ref))
    assert (alone.step("other_spacing").value, alone.warnings) == (pytest.approx(0.8), ())
    assert fingerprint(alone) == fingerprint(calcsheets.run(tmp_path).calc(ref))


def test_a_mark_cannot_break_across_lines_and_other_text_stays_text():
    assert with_marks_whole("L1: A1/S2 (1), J1–J5 <b>kN/m") == (
        'L1: <span class="whole">A1/S2 (1),</span> <span class="whole">J1–J5</span> &lt;b&gt;kN/m'
    )
