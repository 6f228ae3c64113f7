"""Bending across the ribs, by summing the pressures and by equilibrium. Forces are in kN and lengths in m."""

import numpy as np
import pytest

from calcsheets.codes.en1992_1_1.materials import Concrete
from calcsheets.codes.en1994_1_1.concentrated_loads import Span
from calcsheets.methods import transverse_bending as bending
from calcsheets.sheet.sheet import Sheet
from tests.support.clauses import given, near

STRESS, F_SD, D = 0.85 * 20e3, 500e3 / 1.15, 0.04
X_MAX = 0.8 * D * 0.0035 / (0.0035 + F_SD / 200e6)


def span_on(sheet):
    return Span(*given(sheet, L="3 m", B="2 m", h_c="70 mm", h_f="0 mm"))


def section_on(sheet):
    terms = given(sheet, d=f"{D} m", f_cd="20 N/mm2", f_sk="500 N/mm2", gamma_S=1.15)
    return bending.transverse_section(sheet, *terms, Concrete(*given(sheet, f_ck="30 N/mm2", E_cm="33 kN/mm2")))


def summed(width, side, offset):
    """Per metre of a 0.8 m length, from 12 kN that presses on 0.3 m."""
    y = offset + (np.arange(2000) + 0.5) / 1000
    pressure = 12 / width * (y < side) - 12 / 0.3 * (y < 0.15)
    return max(pressure @ (y - offset) / 1000, 0) / 0.8


@pytest.mark.parametrize(("a_m", "length"), [(0.3, 0.3 + 1.5 / 3), (2.7, 3)])
def test_the_effective_length_gains_a_third_of_the_width_within_the_span(a_m, length):
    sheet = Sheet()
    found = bending.effective_length(sheet, "A", *given(sheet, a_m=f"{a_m} m", b="1.5 m"), span_on(sheet))
    assert found.to("m") == near(length)


@pytest.mark.parametrize(("a_p", "length"), [(0.2, 1.4), (0.5, 1.2), (1.1, 1.1)])
def test_a_long_bearing_counts_only_its_short_length_or_else_itself(a_p, length):
    # Our own rule: a_em less the bearing's excess over its short length, but from a_p to a_em.
    sheet = Sheet()
    terms = given(sheet, a_em="1.4 m", a_p=f"{a_p} m", short="0.3 m")
    assert bending.length_under_long_bearing(sheet, "A", *terms).to("m") == near(length)


def test_the_moment_under_a_load():
    sheet = Sheet()
    terms = given(sheet, Q="12 kN", b_m="0.3 m", b_em="1.5 m", a_em="0.8 m")
    assert bending.moment_under_load(sheet, "A", *terms).to("kNm/m") == near(summed(1.5, 0.75, 0))


@pytest.mark.parametrize("offset", [0, 0.06, 0.4, 0.9])
def test_the_moment_beside_a_load_whose_width_is_cut(offset):
    sheet = Sheet()
    Q, b_m, width, side, a_em, y = given(
        sheet, Q="12 kN", b_m="0.3 m", b="1.1 m", c="0.75 m", a="0.8 m", y=f"{offset} m"
    )
    found = bending.moment_beside_load(
        sheet, "A", Q=Q, b_m=b_m, width=width, side=side, a_em=a_em, offset=y if offset else None
    )
    assert found.to("kNm/m") == near(summed(1.1, 0.75, offset))


@pytest.mark.parametrize("draft", [False, True])
@pytest.mark.parametrize(("b_em", "y", "longer"), [(1.5, 0.2, 0.75), (2.4, 0.2, 1.2), (3, 0.8, 1.2), (3, 1.3, 1.3)])
def test_the_longer_outstand_stops_at_an_edge(draft, b_em, y, longer):
    # Half of b_em, but at most the distance to the further edge of a slab that is 2 m wide.
    sheet = Sheet(draft=draft)
    found = bending.overhang(sheet, "A", *given(sheet, b_em=f"{b_em} m", y=f"{y} m"), span_on(sheet))
    assert found.to("m") == near(longer)


@pytest.mark.parametrize(("h_c", "cut_off", "depth"), [(70, 1e-6, 42), (70, 0.25, 28), (70, 3, 28), (100, 1, 42)])
def test_the_lower_bars_act_and_at_an_edge_from_the_worse_face(h_c, cut_off, depth):
    # The cover plus 1.5 diameters, or at an edge the rest of h_c if that is less.
    sheet = Sheet()
    cover, diameter, above_deck = given(sheet, c="30 mm", phi="8 mm", h_c=f"{h_c} mm")
    d = bending.mesh_depth(sheet, cover, diameter)
    assert (d.to("mm"), bending.depth_near_edge(sheet, d, above_deck, cut_off).to("mm")) == (near(42), near(depth))


@pytest.mark.parametrize("cut_off", [0.01, 0.05, 0.15, 0.24])
@pytest.mark.parametrize("h_c", [48, 55, 70])
@pytest.mark.parametrize("b_m", [0.2, 1.5])
def test_a_width_that_is_slightly_cut_leaves_enough_resistance_to_hogging(cut_off, h_c, b_m):
    """The moment that can hog is the load times its distance from the centre of the width that remains."""
    sheet = Sheet()
    d, above_deck = given(sheet, d="42 mm", h_c=f"{h_c} mm")
    outstand = 0.5
    side, width = b_m / 2 + outstand, b_m + (2 - cut_off) * outstand
    sagging, hogging = side**2 / (2 * width) - b_m / 8, side - width / 2

    def resistance(depth):
        block = min(12, 0.49 * depth)
        return block * (depth - block / 2)

    allowed = resistance(bending.depth_near_edge(sheet, d, above_deck, cut_off).to("mm"))
    assert allowed * hogging / sagging <= resistance(h_c - 42)


@pytest.mark.parametrize("area", [252, 2000])
def test_resistance_counts_only_steel_that_yields(area):
    sheet, force = Sheet(), min(area * 1e-6 * F_SD, STRESS * X_MAX)
    found = bending.resistance(sheet, section_on(sheet), *given(sheet, A=f"{area} mm2/m"))
    assert found.to("kNm/m") == near(force * (D - force / STRESS / 2))


@pytest.mark.parametrize("share", [0.3, 0.99, 1.01])
def test_the_steel_required_resists_the_moment_unless_the_concrete_crushes_first(share):
    sheet, force = Sheet(), share * STRESS * X_MAX
    moment = given(sheet, m_Ed=f"{force * (D - force / STRESS / 2)} kNm/m")
    found = bending.required_steel(sheet, section_on(sheet), *moment)
    assert (found and found.to("m2/m")) == (near(force / F_SD) if share < 1 else None)
