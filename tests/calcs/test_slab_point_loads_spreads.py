"""The spread that is found keeps within the deck's tests, and the mesh resists hogging. Figures are model-computed."""

import numpy as np
import pytest
from scipy.optimize import brentq

from tests.calcs.test_slab_point_loads import H_C, L, W, fixed, point, unchecked, used
from tests.support.calcs import value
from tests.support.calculator import untrue_lines

B_M = 0.1 + 2 * H_C
M_K = {"deck__m": "250 N/mm2", "deck__k": "0.05 N/mm2"}


def central(load, spread=None, **changes):
    return fixed(point(L / 2, load=load), spread=spread, **changes)


def spread_for_shear_span(load, L_s):
    """Return the spread at which a load at midspan gives this ratio of maximum moment to end shear."""

    def excess(r):
        Q = 1.5 * load / (B_M + r * L / 2)
        return (W * L**2 / 8 + Q * L / 4) / (W * L / 2 + Q / 2) - L_s

    return brentq(excess, 0, 1)


def test_the_spread_widens_until_the_shear_span_is_within_the_tests():
    needed, result = spread_for_shear_span(8, 1.08), central(8, deck__tested_shear_span_max="1080 mm")
    assert value(central(8), "widths.r") < needed - 0.1
    assert result.verdict == "pass"
    assert needed <= value(result, "widths.r") == value(result, "reserve.r_min") <= needed + 0.001


def test_a_check_takes_a_narrower_spread_to_reach_the_shortest_shear_span_tested():
    widest, result = spread_for_shear_span(5, 1.05), central(5, deck__tested_shear_span_min="1050 mm", **M_K)
    assert result.verdict == "pass"
    assert widest - 0.001 <= value(result, "bond.r") <= widest < value(result, "widths.r")
    assert "tests" in result.step("bond.r").description
    assert untrue_lines(result) == []


@pytest.mark.parametrize("limits", [{}, {"total": "none"}])
def test_the_spread_widens_until_the_deck_does_not_slip(limits):
    changes = {"deck__tested_slip_stress_long": "0.105 N/mm2", "deflection_limits": limits}
    result = central(8, **changes)
    least = value(result, "reserve.r_min")
    assert result.verdict == central(8, least, **changes).verdict == "pass"
    assert unchecked(central(8, round(least - 0.001, 3), **changes)) == {"service.end-slip"}


def test_a_slab_that_slips_at_any_spread_is_incomplete_and_its_mesh_does_not_fail():
    result = central(12, deck__tested_slip_stress_long="0.105 N/mm2")
    assert (result.verdict, unchecked(result)) == ("incomplete", {"service.end-slip"})


def test_the_spread_does_not_widen_for_a_check_that_would_not_use_it():
    pair = point(L / 2, load=9, spacing_y="1 m")
    free, limited = (
        fixed(pair, spread=None, **changes) for changes in ({}, {"deck__tested_slip_stress_long": "0.02 N/mm2"})
    )
    assert unchecked(limited) == {"service.end-slip"}
    assert used(limited, "transverse.bending") == used(free, "transverse.bending") < 0.95
    assert value(limited, "widths.r") < 1


def test_each_check_that_shares_a_reduced_spread_says_so():
    result = fixed(point(1.2, load=3, spacing_y="1.2 m"), spread=None, **M_K)
    notes = [entry.text for entry in result.entries if entry.id.startswith("bond.note")]
    assert any(f"spread factor, {value(result, 'bending.r'):g}." in text for text in notes)


def test_other_loads_spread_as_far_as_they_can_while_a_load_with_its_own_width_governs_the_mesh():
    loads = point(0.5, load=12, effective_width="1 m"), point(2.5, y=3, load=4)
    found, unspread = (fixed(*loads, spread=spread, slab__mesh="A142") for spread in (None, 0))
    assert used(found, "transverse.bending") == pytest.approx(used(unspread, "transverse.bending"))
    # The lighter load's moment, Q (b_em - b_m) / 8 a_em, is the smaller even at the code's width.
    b_em = B_M + 2 * 2.5 * (1 - 2.5 / L)
    assert 6 * (b_em - B_M) / (8 * (B_M + b_em / 3)) < value(unspread, "transverse.m_Ed")
    assert value(found, "widths.r") == 1


def test_the_hogging_moments_of_several_rows_add():
    """An edge cuts a tenth off each of three spreads, whose sagging moments peak at different sections."""
    outstands, forces = np.array([0.05, 0.35, 0.85]), np.array([12, 3, 2])
    y, widths = B_M / 2 + 0.9 * outstands, B_M + 2 * outstands
    loads = [
        point(L / 2, at, load=force, effective_width=f"{width} m")
        for at, force, width in zip(y, forces, widths, strict=True)
    ]
    result = fixed(*loads, spread=None, edge_distance=f"{y[0] - 0.05} m")
    net = y + widths / 2
    hogging = np.sum(1.5 * forces * (net / 2 - y) / (B_M + net / 3))
    assert 4 * 0.1 < hogging / value(result, "transverse.m_Ed") <= value(result, "transverse.k_hog")
