"""Slabs under concentrated loads, against independent methods. Expected values are calculated here."""

import itertools
import math
import random

import numpy as np
import pycba
import pytest
from structuralcodes.codes import ec2_2004

import calcsheets
from calcsheets.formulas.maths import constant, minimum, sqrt
from calcsheets.mechanics.vectorised import vectorised
from calcsheets.sheet.sheet import Sheet
from tests.random_members.slab_point_loads import member
from tests.support.calcs import example, refusal, value
from tests.support.calculator import untrue_lines
from tests.support.pages import figure_faults
from tests.validation.records import records

# The example's slab, in kN and m.
L, H_C, D_P, FACE, F_CD, F_SD = 3.5, 0.07, 0.106, 0.05, 25e3 / 1.5, 500e3 / 1.15
MESH, BARS = math.pi * 0.004**2 / 0.2, math.pi * 0.003**2 / 0.3
W = 0.925 * 1.35 * (24 * 0.106 + 0.0995 + 1.15 * 78.5 * (2 * MESH + BARS) + 1.4) + 1.5 * 1.5
V_RD = ec2_2004.VRdc(25, 106, 941, 450, 0, 1e5, 25 / 1.5) / 1000


def platform(**changes):
    return example("slab-point-loads", **changes)


def point(x=0.0, y=0.0, load=5, a=0.1, b=0.1, **keys):
    return {"imposed": f"{load} kN", "length": f"{a} m", "width": f"{b} m", "x": f"{x} m", "y": f"{y} m", **keys}


def line(direction, length, x=1.75, **keys):
    return {
        "imposed": "4 kN/m",
        "direction": direction,
        "length": f"{length} m",
        "width": "0.1 m",
        "x": f"{x} m",
        **keys,
    }


def fixed(*points, **changes):
    return platform(**{"placement": "fixed", "spread": "1", "point_loads": list(points), **changes})


def used(result, check_id):
    return result.check(check_id).utilisation


def unchecked(result):
    return {check.id for check in result.checks if check.verdict == "not-checked"}


def bending_resistance(x):
    near = np.minimum(x, L - x)
    bond = 2.25 * 0.7 * 0.3 * 25 ** (2 / 3) / 1.5 * 1000
    bars = np.minimum(BARS * F_SD, math.pi * 0.006 / 0.3 * bond * near)
    sheet = np.minimum(144 * near, 0.941 * 350)
    share, block = sheet / (0.941 * 350), (sheet + bars) / (0.85 * F_CD)
    about_soffit = (sheet + bars) * (0.15 - block / 2) - bars * 0.03 - sheet * (0.031 + 0.013 * share)
    return about_soffit + 6.68 * np.minimum(1, 1.25 * (1 - share))


def brute_force(loads, r, B, gaps, turns):
    """Return each check's worst value for point loads (x, y, Q, a, b), by trying points of the slab one by one."""
    worst = {"bending": 0, "shear": 0, "transverse": 0}
    for turn in range(4):
        if turn in turns:
            x, y, Q, a, b = np.array(loads).T
            for gap, shift in itertools.product(gaps, np.arange(-x.max(), L - x.min(), 0.0125)):
                across = y - (y - b / 2).min() + gap
                on = (x + shift >= 0) & (x + shift <= L)
                if on.any():
                    found = effects_at(
                        *(values[on] for values in (x + shift, across, Q, a, b)), r, B, np.unique(across)
                    )
                    worst = {name: max(worst[name], found[name]) for name in worst}
        loads = [(-y, x, Q, b, a) for x, y, Q, a, b in loads]
    return worst


def effects_at(x, y, Q, a, b, r, B, rows):
    a_m, b_m, gain = a + 2 * H_C, b + 2 * H_C, x * (1 - x / L)
    b_em = b_m + 2 * r * gain

    def ends(widths):
        return np.maximum(y - widths / 2, 0), np.minimum(y + widths / 2, B)

    def per_metre(widths):
        low, high = ends(widths)
        cuts = np.unique(np.round([*low, *high], 7))
        middles = ((cuts[1:] + cuts[:-1]) / 2)[:, None]
        return ((low < middles) & (middles < high)) * Q / (high - low)

    sections = np.concatenate([x, np.linspace(0, L, 176)])
    influence = sections * (1 - x[:, None] / L) - np.maximum(sections - x[:, None], 0)
    moments = per_metre(b_em) @ influence + W * sections * (L - sections) / 2
    shears = []
    for near in (x, L - x):
        clear = np.maximum(near - FACE - a / 2, 0)
        within = np.clip(2 * D_P - clear, 0, a)
        relief = within / a * (1 - np.clip((clear + within / 2) / (2 * D_P), 0.25, 1))
        counted = (1 - relief) * (1 - near / L) * (near >= FACE)
        caps = [math.inf, *(s for s in np.diff(rows) if s >= b_m.min())]
        shears.append(
            min((per_metre(np.minimum(np.minimum(b_m + gain, b_em), np.maximum(s, b_m))) @ counted).max() for s in caps)
        )
    low, high = ends(b_em)
    a_em, side = a_m + (high - low) / 3, np.maximum(y - low, high - y)
    offsets = np.abs(np.arange(max(y.min() - 0.3, 0), min(y.max() + 0.3, B), 0.005)[:, None] - y)
    each = np.maximum(side - offsets, 0) ** 2 / (high - low) - np.maximum(b_m / 2 - offsets, 0) ** 2 / b_m
    # At each end of a length, the others count by how far they reach inside it, in full from a tenth of their own.
    reach = [side * (x + side * a_em / 2 - (x - side * a_em / 2)[:, None]) / a_em for side in (1, -1)]
    covered = np.vstack([np.clip(10 * each, 0, 1) * (each < 1 + 1e-6) for each in reach])
    return {
        "bending": (moments / bending_resistance(sections)).max(),
        "shear": (max(shears) + W * L / 2) / V_RD,
        "transverse": (np.maximum(each, 0) * Q / a_em / 2 @ covered.T).max(),
    }


WHEELS = [(x, y, 5, 0.1, 0.1) for x in (0, 0.6) for y in (0, 1)]
UNEVEN = [(0, 0, 9, 0.2, 0.1), (0.85, 0.45, 4, 0.1, 0.3), (1.9, 0, 6, 0.1, 0.1)]


@pytest.mark.parametrize(
    ("loads", "r", "B", "edge", "turns"),
    [
        (WHEELS, 0.631, 10, 4, (0, 1)),
        (WHEELS, 0.3, 10, 4, (0,)),
        (WHEELS, 1, 2, 0.2, (0, 1)),
        (UNEVEN, 0.8, 10, 0.1, (0, 1, 2, 3)),
    ],
)
def test_the_search_agrees_with_brute_force(loads, r, B, edge, turns):
    result = platform(
        point_loads=[point(*load) for load in loads],
        spread=r,
        slab_width=f"{B} m",
        edge_distance=f"{edge} m",
        turning=len(turns) > 1,
    )
    factored = [(x, y, 1.5 * Q, a, b) for x, y, Q, a, b in loads]
    expected = brute_force(factored, r, B, {edge, max(edge, B / 2 - 1)}, turns)
    ours = {
        "bending": used(result, "bending.moment"),
        "shear": used(result, "shear.vertical"),
        "transverse": value(result, "transverse.m_Ed"),
    }
    # Brute force steps 12.5 mm, so it may fall a little short of a sharp peak, but must never beat the search.
    for name, found in ours.items():
        assert expected[name] * (1 - 1e-4) <= found <= expected[name] * 1.012, name


@pytest.mark.parametrize("changes", [{}, {"turning": False}])
def test_the_optimiser_finds_the_least_spread_although_utilisation_jumps(changes):
    result = platform(**changes)
    r, steel = value(result, "reserve.r_min"), value(result, "reserve.A_t_min")
    narrowest = platform(spread=r, **changes)
    assert result.verdict == narrowest.verdict == "pass"
    assert platform(spread=round(r - 0.001, 3), **changes).verdict == "fail"
    assert value(narrowest, "transverse.A_t_req") == pytest.approx(steel)
    assert value(result, "transverse.A_t_req") > steel
    if changes:
        assert platform(spread=0.5, **changes).check("bending.moment").verdict == "fail"


def wheels(load, **changes):
    return platform(point_loads=[point(load=load, spacing_x="0.6 m", spacing_y="1 m")], **changes)


def test_heavier_loads_raise_the_utilisation_and_the_minimum_steel():
    results = [wheels(load) for load in (1, 3, 5, 6)]
    assert [result.verdict for result in results] == [*["pass"] * 3, "fail"]
    for lighter, heavier in itertools.pairwise(results):
        assert heavier.utilisation > lighter.utilisation + 0.03
        assert value(heavier, "reserve.A_t_min") > value(lighter, "reserve.A_t_min")
    assert f"{value(results[2], 'reserve.A_t_min'):.1f} mm²/m required" in " ".join(
        dict(results[2].particulars)["Mesh"].split()
    )


def ratios_at_every_spread(load, edge, rows=(0,)):
    """Return the utilisations in bending, shear and transverse bending of loads at 1.2 m, for r from 0 to 1."""
    y, force, found = edge + 0.05 + np.array(rows), MESH * F_SD, []
    for r in np.linspace(0, 1, 201):
        worst = effects_at(*np.array([(1.2, at, 1.5 * load, 0.1, 0.1) for at in y]).T, r, 10, y)
        outstand = r * 1.2 * (1 - 1.2 / L)
        cut_off = 0.12 + outstand - y[0]
        d = min(0.037, 0.033 / min(1, 4 * cut_off / outstand) ** 0.5) if cut_off > 0 else 0.037
        found.append((worst["bending"], worst["shear"], worst["transverse"] / (force * (d - force / (1.7 * F_CD)))))
    return np.array(found).T


@pytest.mark.parametrize(("load", "edge"), [(8, 4), (8, 0.5), (11, 0.45), (13, 4), (15, 4)])
def test_the_spread_is_the_one_that_gives_the_least_utilisation(load, edge):
    least = ratios_at_every_spread(load, edge).max(axis=0).min()
    result = fixed(point(1.2, load=load), spread=None, edge_distance=f"{edge} m")
    ours = max(used(result, check) for check in ("bending.moment", "shear.vertical", "transverse.bending"))
    assert ours == pytest.approx(least, abs=0.003)
    assert (ours <= 1) == (least <= 1)


def test_a_check_takes_a_narrower_spread_where_an_overlap_would_make_it_worse():
    result = fixed(point(1.2, load=3, spacing_y="1.2 m"), spread=None)
    bending, shear, across = ratios_at_every_spread(3, 4, rows=(0, 1.2))
    # The widths meet when 0.24 m + 2 r x (1 - x/L) is the spacing.
    touching = (1.2 - 0.24) / (2 * 1.2 * (1 - 1.2 / L))
    assert value(result, "bending.r") <= touching < value(result, "widths.r") == 1
    assert used(result, "bending.moment") == pytest.approx(bending.min(), abs=0.002)
    assert bending[-1] > bending.min() + 0.02
    assert used(result, "shear.vertical") == pytest.approx(shear[-1], rel=1e-4)
    assert used(result, "transverse.bending") == pytest.approx(across[-1], rel=1e-3)
    assert untrue_lines(result) == figure_faults(result) == []


def test_a_given_spread_applies_to_every_check():
    result = fixed(point(1.2, load=3, spacing_y="1.2 m"), spread=1)
    assert used(result, "bending.moment") == pytest.approx(ratios_at_every_spread(3, 4, (0, 1.2))[0, -1], rel=1e-4)


def test_the_mesh_does_not_fail_where_a_wider_spread_would_not_help():
    """The load beside the support fails in shear at any spread above a half, which the mesh can carry."""
    loads = point(0.2, load=14), point(1.75, y=3, load=12)
    found, widest = (fixed(*loads, spread=spread, sheet_anchored=False) for spread in (None, 1))
    assert used(found, "shear.vertical") == pytest.approx(used(widest, "shear.vertical"))
    assert [result.check("transverse.bending").verdict for result in (found, widest)] == ["pass", "fail"]
    assert found.verdict == "fail"


def test_the_transverse_moment_has_no_step_where_two_lengths_begin_to_overlap():
    b_em = 0.24 + 2 * 1.4 * (1 - 1.4 / L) * 0.5
    alone = 7.5 * (b_em - 0.24) / 8
    # The loads stand 0.7 m apart, and longer bearings make their lengths overlap.
    for a_em, added in ((0.7, 0), (0.735, 0.035 / 0.0735), (0.79, 1)):
        bearing = round(a_em - 0.14 - b_em / 3, 3)
        result = fixed(point(1.4, a=bearing, spacing_x="0.7 m"), spread=0.5)
        assert value(result, "transverse.m_Ed") == pytest.approx(alone / a_em * (1 + added), rel=1e-4)
        # Two lengths that stop at the spacing would also carry the loads.
        assert value(result, "transverse.m_Ed") >= alone / 0.7 * (1 - 1e-9)
        assert untrue_lines(result) == []


def test_the_optimiser_agrees_with_trying_every_spread():
    x, y, Q, a, b = np.array([(x + 1.15, y + 4.05, 8.7, a, b) for x, y, _, a, b in WHEELS]).T
    found = (effects_at(x, y, Q, a, b, r / 1000, 10, np.unique(y)) for r in range(1001))
    least = next(r for r, worst in enumerate(found) if max(worst["bending"], worst["shear"]) <= 1)
    result = fixed(point(1.15, load=5.8, spacing_x="0.6 m", spacing_y="1 m"), spread=None)
    assert value(result, "reserve.r_min") == least / 1000


def test_shear_can_set_the_minimum_spread():
    """The search stops when shear reaches 1, while bending still has a clear reserve."""

    def under(spread):
        return fixed(point(0.35, load=7.5), spread=spread, bars__diameter="12 mm", bars__anchored=True)

    result = under(value(under(None), "reserve.r_min"))
    assert used(result, "shear.vertical") == pytest.approx(1, abs=0.002)
    assert (result.verdict, used(result, "bending.moment") < 0.9) == ("pass", True)


def test_a_load_that_no_width_can_carry_fails():
    result, widest = (fixed(point(1.75, load=40), spread=spread) for spread in (None, 1))
    assert result.check("bending.moment").verdict == widest.check("bending.moment").verdict == "fail"
    assert result.utilisation < widest.utilisation


def test_a_light_load_needs_no_spread_and_no_calculated_steel():
    result = platform(point_loads=[point(load=1)])
    assert (result.verdict, value(result, "reserve.r_min"), value(result, "reserve.A_t_min")) == ("pass", 0, 0)


def test_effective_widths_allow_for_screed_continuity_and_free_edges():
    """EN 1994-1-1 9.4.3: b_m = b_p + 2 (h_c + h_f), and each width adds 2, 1.33 or 1 times L_p (1 − L_p/L)."""
    result = fixed(point(1.0, a=0.2), screed="30 mm")
    assert value(result, "design.point-1.a_m_1") == pytest.approx(0.2 + 2 * (0.03 + H_C))
    assert value(result, "bending.b_em_A") == pytest.approx(0.3 + 2 * 2.5 / 3.5)
    assert value(result, "shear.b_ev_A") == pytest.approx(0.3 + 2.5 / 3.5)
    assert value(fixed(point(1.0), continuity="internal"), "bending.b_em_A") == pytest.approx(0.24 + 1.33 * 2.5 / 3.5)
    assert value(fixed(point(1.0), edge_distance="0.2 m"), "bending.b_net_A") == pytest.approx(0.25 + 0.12 + 2.5 / 3.5)
    assert value(fixed(point(1.0), slab_width="0.9 m", edge_distance="0.3 m"), "bending.b_net_A") == pytest.approx(0.9)


@pytest.mark.parametrize(("given", "expected"), [(0.1, 0.1 + 2 * H_C), (1.2, 1.2), (5, 0.1 + 2 * H_C + L / 2)])
def test_a_given_effective_width_is_kept_between_the_loaded_width_and_the_codes_maximum(given, expected):
    result = fixed(point(1.75, effective_width=f"{given} m"), spread=None)
    assert value(result, "bending.b_em_A") == pytest.approx(expected)


def test_fixed_positions_are_from_the_centre_of_a_wide_support():
    result = fixed(point(1.0), support_width="350 mm")
    assert (value(result, "section.L_e"), value(result, "bending.x_A")) == pytest.approx(
        (L - 0.35 + 0.15, 1.0 - (0.35 - 0.15) / 2)
    )


def test_a_line_load_along_the_span_agrees_with_pycba():
    result = fixed(line_loads=[line("along", 2, x=1.3)], sheet_anchored=False)
    b_em, b_ev = (0.24 + factor * 1.3 * (1 - 1.3 / L) for factor in (2, 1))

    def analysed(*parts):
        loads = [[1, 3, 6 / width, start, length] for start, length, width in parts]
        beam = pycba.BeamAnalysis([L], 1, [-1, 0, -1, 0], [[1, 1, W, 0, 0], *loads])
        beam.analyze(npts=2000)
        return beam.beam_results

    diagram = analysed((0.3, 2, b_em)).results
    quarters = [(x - 0.25, 0.5, min(0.24 + x * (1 - x / L), b_ev)) for x in (0.55, 1.05, 1.55, 2.05)]
    assert used(result, "bending.moment") == pytest.approx((diagram.M / bending_resistance(diagram.x)).max(), rel=1e-4)
    assert value(result, "shear.V_Ed") == pytest.approx(analysed(*quarters).R[0])
    assert value(result, "shear.V_Ed") > analysed((0.3, 2, b_ev)).R[0]
    assert value(result, "transverse.m_Ed") == pytest.approx(12 * (b_em - 0.24) / 8 / 2)


def test_a_line_across_the_span_is_a_wide_point_load():
    as_line, as_point = fixed(line_loads=[line("across", 1.5)]), fixed(point(1.75, load=6, b=1.5))
    for check in as_line.checks:
        assert check.utilisation == pytest.approx(used(as_point, check.id))


def test_a_moving_line_counts_only_its_part_on_the_span_and_turns():
    track = {"point_loads": None, "line_loads": [line("along", 5)], "spread": 0.5, "edge_distance": "2.5 m"}
    result = platform(**track, turning=False)
    wall = fixed(line_loads=[line("along", 3.5)], spread=0.5)
    assert value(result, "bending.Q_A") <= 1.5 * 4 * L + 1e-9
    assert used(result, "bending.moment") >= used(wall, "bending.moment")
    across = platform(**{**track, "line_loads": [line("across", 5)]})
    assert used(across, "bending.moment") == pytest.approx(used(platform(**track), "bending.moment"))


def test_permanent_and_imposed_parts_take_their_own_factors():
    assert value(fixed(point(1, permanent="30 kN")), "design.point-1.Q_Ed_1") == pytest.approx(
        1.35 * 30 + 1.5 * 0.7 * 5
    )
    assert value(fixed(point(1, permanent="30 kN"), combination="6.10"), "design.point-1.Q_Ed_1") == pytest.approx(
        1.35 * 30 + 1.5 * 5
    )


def test_only_anchored_steel_earns_the_reduction_near_a_support():
    """EN 1992-1-1 6.2.2(6): β = a_v / 2d, and at least 0.25."""
    Q = 7.5 / (0.24 + 0.2 * (1 - 0.2 / L)) * (1 - 0.2 / L)
    anchored, loose = fixed(point(3.3)), fixed(point(3.3), sheet_anchored=False)
    assert value(anchored, "shear.V_Ed") == pytest.approx(W * L / 2 + 0.15 / (2 * D_P) * Q)
    assert value(fixed(point(0.1)), "shear.beta_A") == 0.25
    crushing = ec2_2004.VEdmax_unreinf(450, 106, 25, 25 / 1.5) / 1000
    assert used(anchored, "shear.crushing.ribs") == pytest.approx((W * L / 2 + Q) / crushing)
    least = ec2_2004.VRdc(25, 106, 0, 450, 0, 1e5, 25 / 1.5) / 1000
    assert used(loose, "shear.vertical") == pytest.approx((W * L / 2 + Q) / least)


def test_a_width_that_stops_at_the_spacing_still_covers_its_bearing():
    result = fixed(point(1, y=0.9, load=12), line_loads=[line("across", 3, x=1, imposed="1 kN/m")], edge_distance="3 m")
    wheel, wall = 18 / (0.24 + 2.5 / 3.5), 4.5 / (3.14 + 2.5 / 3.5)
    assert value(result, "shear.V_Ed") == pytest.approx(W * L / 2 + (wheel + wall) * 2.5 / 3.5)


def test_anchored_bars_count_in_shear_at_their_own_depth():
    result = fixed(point(1), sheet_anchored=False, bars={"diameter": "12 mm", "height": "70 mm", "anchored": True})
    expected = ec2_2004.VRdc(25, 80, 36 * math.pi / 0.3, 450, 0, 1e5, 25 / 1.5) / 1000
    assert value(result, "resistance.V_v_Rd") == pytest.approx(expected)


@pytest.mark.parametrize("sheet_anchored", [True, False])
def test_anchoring_high_bars_takes_nothing_from_the_ribs(sheet_anchored):
    bars = {"diameter": "6 mm", "height": "70 mm", "anchored": True}
    expected = ec2_2004.VRdc(25, 106, 941 * sheet_anchored, 450, 0, 1e5, 25 / 1.5) / 1000
    result = fixed(point(1), sheet_anchored=sheet_anchored, bars=bars)
    assert value(result, "resistance.V_v_Rd") == pytest.approx(expected)


def test_a_default_mesh_strength_is_listed_among_the_assumptions():
    assert "mesh strength" in str(fixed(point(1)).assumptions)
    assert "mesh strength" not in str(fixed(point(1), slab__mesh_strength="500 N/mm2").assumptions)


def test_a_wall_in_a_moving_set_is_an_open_entry():
    wall = line("along", 1, y="-0.5 m", imposed="0 kN/m", permanent="3 kN/m")
    assert (
        "If it is a wall"
        in platform(point_loads=[point()], line_loads=[wall], spread=1).check("open.load-patterns").reason
    )


def test_a_wall_typed_as_two_halves_has_the_result_of_the_whole():
    def wall(*sizes):
        lines = [line("along", 1, imposed="0 kN/m", permanent=f"{size} kN/m") for size in sizes]
        return platform(point_loads=None, line_loads=lines, spread=1)

    whole, halves = wall(3), wall(1.5, 1.5)
    assert halves.verdict == whole.verdict == "pass"
    assert halves.utilisation == pytest.approx(whole.utilisation)


def test_lightweight_concrete_crushes_sooner():
    result = fixed(point(1), slab__concrete="LC25/28", slab__dry_density="1800 kg/m3")
    assert value(result, "resistance.nu") == pytest.approx(0.5 * (1 - 25 / 250))


@pytest.mark.parametrize("edge", [4, 0.1])
def test_the_transverse_moment_agrees_with_a_sum_of_the_pressures(edge):
    y = edge + 0.05
    low, high = max(y - 0.995, 0), y + 0.995
    s = (np.arange(19900) + 0.5) * 0.995 / 19900
    pressure = 7.5 / (high - low) - (s < 0.12) * 7.5 / 0.24
    expected = (pressure * s).sum() * 0.995 / 19900 / (0.24 + (high - low) / 3)
    result = fixed(point(1.75), edge_distance=f"{edge} m")
    assert value(result, "transverse.m_A") == pytest.approx(expected, rel=0.06 if edge < 1 else 1e-4)
    assert value(result, "transverse.m_Ed") >= expected * (1 - 1e-4)
    force, d = MESH * F_SD, 0.033 if edge < 1 else 0.037
    assert value(result, "transverse.m_Rd") == pytest.approx(force * (d - force / (1.7 * F_CD)))
    needed = value(result, "transverse.A_t_req") * 1e-6 * F_SD
    assert needed * (d - needed / (1.7 * F_CD)) == pytest.approx(value(result, "transverse.m_Ed"))


def test_mesh_that_cannot_yield_is_not_all_counted():
    result = fixed(point(1.75, load=60), slab__mesh="10 mm at 50 mm")
    block = 0.8 * 0.04 * 3.5 / (3.5 + F_SD / 200e3)
    assert value(result, "transverse.m_Rd") == pytest.approx(0.85 * F_CD * block * (0.04 - block / 2))
    assert result.check("transverse.bending").verdict == "fail"
    assert "transverse.A_t_req" not in {step.id for step in result.steps}


def test_punching_is_checked_for_one_load_a_group_and_a_load_at_an_edge():
    per_metre = 0.035 * 2**1.5 * 5 * 1000 * H_C

    def perimeter(a, b, screed=0.0):
        return 2 * math.pi * H_C + 2 * (b + 2 * screed) + 2 * (a + 2 * screed + 2 * (D_P - H_C))

    alone = fixed(point(1.75, a=0.2), screed="30 mm")
    assert used(alone, "punching.perimeter") == pytest.approx(7.5 / (per_metre * perimeter(0.2, 0.1, 0.03)))
    assert used(alone, "punching.face.crushing") == pytest.approx(7.5 / (0.6 * H_C) / (0.4 * 0.54 * F_CD))
    group = fixed(point(1.5, spacing_x="0.2 m", spacing_y="0.3 m"))
    assert used(group, "punching.perimeter") == pytest.approx(30 / (per_metre * perimeter(0.3, 0.4)))
    edge = fixed(point(1.75, b=0.15), edge_distance="50 mm")
    opened = math.pi * H_C + 2 * 0.2 + 0.1 + 2 * (D_P - H_C)
    assert used(edge, "punching.perimeter") == pytest.approx(1.4 * 7.5 / (per_metre * opened))
    assert value(edge, "punching.face.u_0") == pytest.approx(100 + 3 * 70)


@pytest.mark.parametrize("changes", [{}, {"edge_distance": "50 mm"}, {"edge_distance": "0.1 m", "slab_width": "0.3 m"}])
def test_the_perimeter_is_drawn_to_its_length(changes):
    result = fixed(point(1.75, a=0.2), screed="30 mm", **changes)
    (sketch,) = next(entry.panels for entry in result.entries if entry.id == "punching.plan")
    dashed = [item for item in sketch.items if getattr(item, "stroke", "") == "dashed"]
    paths = [[*item.points, item.points[0]] if hasattr(item, "fill") else item.points for item in dashed]
    drawn = sum(math.dist(*pair) for path in paths for pair in itertools.pairwise(path))
    assert 1000 * drawn == pytest.approx(value(result, "punching.c_p_edge" if changes else "punching.c_p"), rel=0.002)


def test_the_face_of_the_most_highly_stressed_load_is_checked():
    result = fixed(point(0.8, a=0.05, b=0.5, load=5), point(2.5, a=0.2, b=0.2, load=5))
    assert value(result, "punching.face.u_0") == pytest.approx(4 * 200)


def test_the_validation_record_quotes_the_spread_that_the_optimiser_finds():
    figures = {figure["name"]: figure for figure in records("published")["slab-point-loads"]["figure"]}
    assert float(figures["Optimised width at 1.15 m"]["changes"]["spread"]) == value(platform(), "reserve.r_min")


@pytest.mark.parametrize("seed", range(6))
def test_no_rectangle_of_loads_punches_worse_than_the_one_found(seed):
    rng = random.Random(seed)
    spots = rng.sample(list(itertools.product(range(6), repeat=2)), 6)
    loads = [(1.2 + 0.2 * i, 0.2 * j, rng.randint(1, 9)) for i, j in spots]
    ratios = []
    for count in range(1, 7):
        for group in itertools.combinations(loads, count):
            x, y, Q = np.array(group).T
            ratios.append(1.5 * Q.sum() / (2 * math.pi * H_C + 2 * (np.ptp(x) + np.ptp(y) + 0.2) + 4 * (D_P - H_C)))
    result = fixed(*(point(*load) for load in loads))
    assert value(result, "punching.V_Ed") / value(result, "punching.c_p") * 1000 == pytest.approx(max(ratios))


@pytest.mark.parametrize(
    ("changes", "missing"),
    [
        ({"deck__bond_strength": None}, "bending.moment"),
        ({"deck__moment_resistance": None}, "bending.moment"),
        ({"bars__diameter": "32 mm"}, "bending.moment"),
        ({"bars__diameter": "25 mm", "bars__anchored": True}, "bending.moment"),
        ({"slab__mesh": None}, "transverse.bending"),
        ({"slab__mesh_strength": "250 N/mm2"}, "transverse.bending"),
        ({"deck__trough_width": None}, "shear.vertical"),
        (dict.fromkeys(("deck__area", "deck__centroid")), "bending.moment"),
        ({"slab__mesh_cover": "60 mm"}, "transverse.bending"),
        ({"slab__depth": "130 mm"}, "punching.perimeter"),
    ],
)
def test_missing_data_or_a_slab_outside_the_method_never_passes(changes, missing):
    result = fixed(point(1.75, load=2), spread=None, **changes)
    assert result.verdict == "incomplete"
    assert missing in unchecked(result)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"point_loads": None}, "no concentrated load"),
        ({"point_loads": [point(load=0)]}, "no size"),
        ({"point_loads": [point(spacing_x="50 mm")]}, "would overlap"),
        ({"point_loads": [point(y=0.2 * i) for i in range(17)]}, "17 loads, and the limit is 16"),
        ({"line_loads": [line("along", 0.05)]}, "shorter than it is wide"),
        ({"placement": "fixed"}, "between the supports"),
        ({"placement": "fixed", "point_loads": [point(3, spacing_x="1 m")]}, "between the supports"),
        ({"placement": "fixed", "point_loads": None, "line_loads": [line("along", 3, x=1)]}, "between the supports"),
        ({"placement": "fixed", "point_loads": [point(1)], "turning": True}, "but the loads are fixed"),
        ({"slab_width": "1 m"}, "wider than the slab"),
        ({"edge_distance": "9.5 m"}, "other edge"),
        ({"spread": 1.1}, "too large"),
        ({"spread": 1, "point_loads": [point(effective_width="1 m")]}, "width of its own"),
        ({"deck__area": None, "deck__trough_width": None}, "missing"),
        ({"sheet_spans": 2}, "own composite-slab calc"),
    ],
)
def test_impossible_input_is_refused(changes, words):
    assert words in refusal(platform, **changes)


def test_the_sheet_says_when_a_set_of_loads_is_too_long_to_turn():
    result = platform(point_loads=[point(spacing_x="2 m")], slab_width="1.5 m", edge_distance="0.5 m", spread=1)
    assert any("cannot turn" in text for text in result.assumptions)


def test_a_deck_may_be_described_by_its_shape():
    result = fixed(
        point(1),
        deck__embossment_factor=1,
        deck__area=None,
        deck__centroid=None,
        deck__plastic_axis=None,
        deck__moment_resistance=None,
    )
    area = 0.86 * (120 + 150 + 2 * math.hypot(80, 15)) / 0.3
    assert value(result, "resistance.N_pa") == pytest.approx(area * 0.35)
    # Its crests are 174 times as wide as they are thick. The maker's resistance is 6.68 kNm/m.
    assert value(result, "resistance.M_pa_d") < 6.68 < value(result, "section.M_el")
    assert result.verdict == "pass"


def test_the_calc_accepts_the_input_blocks_of_a_composite_slab():
    slab = calcsheets.load(calcsheets.job.reading.kinds.find_kind("composite-slab").starter).raw
    blocks = {key: slab[key] for key in ("slab", "deck", "loads")}
    assert fixed(point(1), **blocks).check("shear.vertical").verdict == "pass"


@pytest.mark.parametrize("seed", range(100, 104))
def test_a_spread_that_is_found_passes_when_calculated_on_the_sheet(seed):
    result = calcsheets.run(calcsheets.load({**member(random.Random(seed)), "spread": None}))
    assert untrue_lines(result) == figure_faults(result) == []
    assert [step.label for step in result.steps if step.label.endswith(")")] == []
    if least := next((step for step in result.steps if step.id == "reserve.r_min"), None):
        narrowest = calcsheets.run(calcsheets.load({**member(random.Random(seed)), "spread": least.value}))
        along = ("bending.", "bond.", "shear.", "service.", "fire.bending")
        assert [check.id for check in narrowest.checks if check.id.startswith(along) and check.verdict == "fail"] == []
        assert narrowest.verdict != "pass" or result.verdict == "pass"


def test_a_clause_replayed_over_arrays_gives_what_the_sheet_gives():
    side = Sheet().given("b", 300, "mm")

    def clause(sheet, a):
        diagonal = sheet.let("c", sqrt(a**2 + side**2), "mm")
        return [diagonal, sheet.let("d", minimum(abs(a - diagonal), constant(0.15, "m")) / 2, "cm")]

    diagonal, rest = vectorised(clause, (1, "m"))(np.array([0.4, 0.125]))
    assert (list(diagonal), list(rest)) == (
        pytest.approx([math.hypot(0.4, 0.3), math.hypot(0.125, 0.3)]),
        pytest.approx([(0.5 - 0.4) / 2, 0.15 / 2]),
    )
    with pytest.raises(ValueError, match="name of its own"):
        vectorised(lambda sheet, a: [*clause(sheet, a), *clause(sheet, 2 * a)], (1, "m"))
