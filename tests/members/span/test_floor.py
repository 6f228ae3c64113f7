"""The floor that a beam carries, compared with its linked slab. Expected values are from statics."""

import pytest

from tests.support.calcs import value
from tests.support.linked import example, open_entries, run_package

SLAB = example("building/slab") | {"span": "3 m", "support_width": "100 mm"}
SLAB["loads"] = {"imposed": "2.5 kN/m2", "partitions": "0.8 kN/m2", "snow": "0.6 kN/m2", "category": "B"}
BEAM = {"calc": "steel-beam", "code": "EN 1993-1-1", "span": "6 m", "section": "UB 457x191x67", "steel": "S355"}
BEAM |= {"restraints": "continuous", "loaded_width": "3 m", "loads": "from S1"}


def beam(folder, **changes):
    return run_package(folder, S1=SLAB, B1=BEAM | changes).calc("B1")


def test_partitions_count_as_imposed_load_and_snow_is_compared_on_its_own(tmp_path):
    whole = beam(tmp_path)
    assert (open_entries(whole), value(whole, "reactions.R_A_imp")) == ({}, pytest.approx(3.3 * 3 * 6 / 2))
    reason = open_entries(beam(tmp_path, loads={"from": "S1", "snow": "0.5 kN/m2"}))["slab-load"]
    assert "here, 0.5 kN/m², is less than the 0.6 kN/m²" in " ".join(reason.split())


@pytest.mark.parametrize(("width", "entries"), [(3.75, set()), (3.8, {"slab-span"})])
def test_a_loaded_width_may_reach_that_of_the_inner_support_of_two_spans(tmp_path, width, entries):
    # That support takes 10/8 of a span's load, which is 3.75 m of floor.
    assert set(open_entries(beam(tmp_path, loaded_width=f"{width} m"))) == entries
