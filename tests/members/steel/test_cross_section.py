"""The search for the worst section in high shear, against a fine scan of the statics."""

import numpy as np
import pytest

from tests.support.calcs import value
from tests.support.steel import entry, point, says, steel_beam

# An IPE 330 in S235, in kN and m: the whole section, and what its web adds.
V_PL, M_PL, M_WEB = 30.81e-4 * 235e3 / 3**0.5, 804.3e-6 * 235e3, 0.307**2 * 0.0075 / 4 * 235e3


def worst(M, V):
    return np.max(np.where(V > V_PL / 2, M / (M_PL - M_WEB * np.minimum(2 * V / V_PL - 1, 1) ** 2), 0))


@pytest.mark.parametrize("at", [0.43, 2.57])
def test_high_shear_governs_under_a_load_near_a_support(at):
    result = steel_beam(span="3 m", point_loads=[point(at, 250)])
    R = 375 * 2.57 / 3 + 1.35 * 1.5
    M, V = R * 0.43 - 1.35 * 0.43**2 / 2, R - 1.35 * 0.43
    assert value(result, "resistance.high-shear.x") == pytest.approx(at)
    assert result.check("resistance.high-shear.bending").utilisation == pytest.approx(worst(M, V), rel=1e-3)
    assert (result.verdict, says(result, "Load case")) == ("pass", False)


def test_a_uniform_load_is_checked_where_its_shear_ceases_to_be_high():
    result, x = steel_beam(span="1.7 m", line_loads=[{"imposed": "299.1 kN/m"}]), np.linspace(0, 1.7, 1701)
    expected = worst(450 * x * (1.7 - x) / 2, 450 * abs(0.85 - x))
    assert result.check("resistance.high-shear.bending").utilisation == pytest.approx(expected, rel=1e-3)


def test_less_moment_with_more_shear_can_govern():
    result = steel_beam(span="2.4 m", point_loads=[point(0.4, 100), point(0.45, 230)])
    R = (150 * 2 + 345 * 1.95) / 2.4 + 1.35 * 1.2
    assert value(result, "resistance.high-shear.x") == pytest.approx(0.4)
    assert result.check("resistance.high-shear.bending").utilisation == pytest.approx(
        worst(R * 0.4, R - 0.54), rel=2e-3
    )


def test_the_most_moment_governs_where_the_shear_is_nearly_the_same():
    result = steel_beam(span="3 m", point_loads=[point(0.62, 200)])
    assert value(result, "resistance.high-shear.x") == pytest.approx(0.62)


def test_high_shear_only_at_a_pinned_end_needs_no_check():
    result = steel_beam(span="2 m", line_loads=[{"imposed": "145 kN/m"}])
    assert says(result, "High shear occurs only at the supports")
    assert not entry(result, "resistance.high-shear.bending")


def test_low_shear_needs_no_search():
    result = steel_beam(span="2 m", line_loads=[{"imposed": "137 kN/m"}])
    assert not (says(result, "High shear") or entry(result, "resistance.high-shear.bending"))
    assert result.check("resistance.shear").verdict == "pass"


def test_the_support_between_two_spans_names_its_case():
    result = steel_beam(spans=["2 m", "2 m"], line_loads=[{"imposed": "159.1 kN/m"}])
    assert result.check("resistance.high-shear.bending").utilisation == pytest.approx(worst(120, 300), rel=1e-3)
    assert any(each.id.startswith("resistance.high-shear.note") for each in result.entries)


def test_one_span_under_6_10a_and_6_10b_names_its_governing_case():
    result = steel_beam(span="3 m", point_loads=[point(0.43, 250)], combination="6.10a/b", category="B")
    assert entry(result, "resistance.high-shear.note-load-case-6-10b")


@pytest.mark.parametrize("ends", [("fixed", "free"), ("free", "fixed")])
def test_high_shear_is_checked_at_the_root_of_a_cantilever(ends):
    result = steel_beam(span="1 m", left=ends[0], right=ends[1], line_loads=[{"imposed": "199.1 kN/m"}])
    assert result.check("resistance.high-shear.bending").utilisation == pytest.approx(worst(150, 300), rel=1e-3)


def test_a_web_that_buckles_has_a_check_of_its_own():
    keys = {"section": "UB 406x140x39", "steel": "S460", "bearings": "100 mm"}
    result = steel_beam(span="2 m", point_loads=[point(1, 10)], **keys)
    assert result.check("resistance.shear-buckling").verdict == "pass"
    assert says(result, "checked in bearing without them")


@pytest.mark.parametrize("extent", [{"start": "0 m", "end": "1.2 m"}, {"start": "0.6 m", "end": "1.8 m"}])
def test_high_shear_of_either_sign_is_checked_where_it_ceases_to_be_high(extent):
    result = steel_beam(span="1.8 m", line_loads=[{"imposed": "340 kN/m", **extent}])
    x, w = np.linspace(0, 1.2, 12001), 1.5 * 340 + 1.35
    R = 1.5 * 340 * 1.2 * 1.2 / 1.8 + 1.35 * 0.9
    expected = worst(R * x - w * x**2 / 2, abs(R - w * x))
    assert result.check("resistance.high-shear.bending").utilisation == pytest.approx(expected, rel=1e-3)
