"""Plant on a frame's roof acts with snow, and the roof's own imposed load does not. Expected values are by statics."""

import pytest

import calcsheets
from tests.frame.test_packages import GIVEN_SIZES, frame, write
from tests.support.calcs import value

ROOF = {"imposed": "0.6 kN/m2", "snow": "0.8 kN/m2", "category": "H"}
PLANT = {"point_loads": [{"x": "3 m", "y": "3 m", "imposed": "20 kN"}]}
STEEL = {"beams": {"code": "EN 1993-1-1", "section": "IPE 300"}, "columns": {"section": "HE 200 B"}}


def run(folder, floor, defaults="{steel: S355}", **keys):
    """Return a function that gives the calc of a mark, in one bay with one secondary beam at its centre."""
    keys = frame({"overhang": "0 m"} | floor, **keys)
    if "deck" in floor:
        del keys["floors"]["office"]["slab"]
    result = calcsheets.run(write(folder, keys, defaults))
    refs = {member.mark: member.calc for member in result.frames[0].members}
    return lambda mark: result.calc(refs[mark])


def test_a_eurocode_roof_with_plant_has_snow_in_place_of_its_imposed_load(tmp_path):
    calc = run(tmp_path, PLANT | {"deck": {"weight": "0.3 kN/m2", "restrains": "yes"}, "loads": ROOF}, members=STEEL)
    beam, column = 42.2 * 9.81e-3, 61.3 * 9.81e-3
    line = 1.35 * (0.3 * 3 + beam) + 1.5 * 0.8 * 3
    assert value(calc("L1-A1/S1"), "actions.M_Ed") == pytest.approx(line * 6**2 / 8 + 1.5 * 20 * 6 / 4, rel=1e-3)
    assert not [check for check in calc("L1-A1/S1").checks if check.id == "service.frequency"]
    permanent = 0.3 * 9 + beam * 7.5 + column * 4
    assert value(calc("L1-A1"), "actions.N_Ed") == pytest.approx(1.35 * permanent + 1.5 * (0.8 * 9 + 5), rel=1e-3)


def test_plant_adds_its_whole_moment_to_a_composite_roof_beam_under_snow(tmp_path):
    roof = {"loads": ROOF | {"finishes": "2 kN/m2"}}
    bare, loaded = (run(tmp_path, roof | plant, members=GIVEN_SIZES) for plant in ({}, PLANT))
    for mark, load in (("L1-A1/S1", 20), ("L1-A1-B1", 10)):
        step = "composite.M_Ed" if bare(mark).kind == "composite-beam" else "actions.M_Ed"
        assert value(loaded(mark), step) - value(bare(mark), step) == pytest.approx(1.5 * load * 6 / 4, rel=1e-3)


@pytest.mark.parametrize(
    ("plant", "moment"),
    [
        ({"point_loads": [{"x": "10 ft", "y": "10 ft", "imposed": "2 kip"}]}, 2 * 20 / 4),
        ({"walls": [{"x": "10 ft", "y": ["0 ft", "20 ft"], "imposed": "200 plf"}]}, 0.2 * 20**2 / 8),
    ],
)
def test_a_us_roof_with_plant_takes_only_the_plant_as_floor_live_load(tmp_path, plant, moment):
    """1.2D + S + L governs, and the 20 psf of roof live load is not in it."""
    floor = plant | {
        "deck": {"weight": "10 psf", "restrains": "yes"},
        "secondaries": {"along": "y", "spacing": "10 ft"},
        "loads": {"imposed": "20 psf", "snow": "40 psf", "category": "H"},
    }
    grid = {"x": {"A": "0 ft", "B": "20 ft"}, "y": {"1": "0 ft", "2": "20 ft"}}
    members = {"beams": {"section": "W12x26"}, "columns": {"section": "W8x31"}}
    calc = run(tmp_path, floor, "{code: AISC 360-22, method: LRFD, steel: A992}", grid=grid, members=members)
    expected = (1.2 * (0.1 + 0.026) + 0.4) * 20**2 / 8 + moment
    assert value(calc("L1-A1/S1"), "actions.M_u") == pytest.approx(expected, rel=1e-3)
