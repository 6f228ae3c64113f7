"""A load that changes by 1 % makes no utilisation jump, except at a listed step of a standard.

The member itself stays the same, so a slab keeps the top bars that were chosen for it.
CALCSHEETS_MEMBERS sets how many ordinary members are tried, and adds as many random ones.
"""

import os
import random
from contextlib import contextmanager
from typing import NamedTuple
from unittest import mock

import pytest

import calcsheets
from calcsheets.calcs.composite_slab.continuous import selection
from calcsheets.inputs.raw import parse_key
from tests.gates.jumps import jumps
from tests.gates.ordinary import ORDINARY, ordinary
from tests.support.calcs import EXAMPLES
from tests.support.calculator import untrue_lines
from tests.support.false_passes import (
    MEMBERS,
    calculated,
    load_keys,
    matches,
    scaled,
    without_nones,
)
from tests.support.registers import library_register_faults

COUNT = int(os.environ.get("CALCSHEETS_MEMBERS", "0"))


class Step(NamedTuple):
    """The `checks` that may jump, but only where one of the lines `markers` appears or goes, or `by_value` changes.

    If `is_used`, the check must also be calculated from that line.
    """

    source: str
    checks: tuple[str, ...]
    markers: tuple[str, ...]
    by_value: bool = False
    is_used: bool = False


STEPS = {
    "ponding": Step("EN 1994-1-1 9.3.2(2)", ("*",), ("*.h_pond",), is_used=True),
    "class of a web": Step(
        "EN 1993-1-1 Table 5.2",
        ("resistance.*", "buckling.*", "lateral.*", "interaction.*", "open.bracing-offset", "scope-*"),
        ("class",),
        by_value=True,
    ),
    "light axial force": Step(
        "AISC 360-22 H1.1", ("interaction.*",), ("interaction.branch-equation-h1-1a*",), by_value=True
    ),
    "heavy live load": Step("ASCE 7-22 4.7.3", ("*",), ("actions.R_LL",), is_used=True),
    "slip": Step("EN 1994-1-1 7.3.1(4)", ("service.*-deflection",), ("service.delta_c_*",), is_used=True),
    "yielding flanges": Step(
        "AISC 360-22 J10.4", ("*sidesway.buckling",), ("*sidesway.C_r",), by_value=True, is_used=True
    ),
    "transverse bending": Step(
        "Corus Slimdek manual, App. B: above 0.3 of a plate's capacity", ("*",), ("*.k_f", "*.k_w"), is_used=True
    ),
    "whole studs": Step(
        "EN 1994-1-1 6.6.1.2(1): η = n/n_f, where n counts the studs up to the maximum moment",
        ("composite.connection", "composite.other*.connection"),
        ("composite.n", "composite.other*.n", "composite.*n_M_0"),
        by_value=True,
        is_used=True,
    ),
}
# These rise steeply but smoothly. Most are divided by 1 - n, 1 - ρ or 1 - P/P_e, which tends to zero. A sheet's bearing
# falls to 10 mm as β_V goes from 0.2 to 0.3.
STEEP = {
    "EN 1993-1-1 6.2.9.1": ("resistance.major", "resistance.minor", "resistance.biaxial"),
    "EN 1993-1-1 6.2.8, for the tee at a notch": ("notch.bending",),
    "EN 1993-1-3 6.1.7.3(4)": ("construction.*web-crippling", "construction.*bending-crippling"),
    "AISC 360-22 (A-8-3)": ("major.flexure", "minor.flexure"),
}


def _outcome(line):
    """Return the value of a step, the text of a fact, or the words of the branch that was taken."""
    found = next((getattr(line, name) for name in ("value", "text", "description") if hasattr(line, name)), None)
    # Both classes have the plastic resistance, so there is no step between them.
    return "Class 2" if found == "Class 1" else found


def _lines(result, step):
    found = [line for line in result.entries if matches(line.id or "", step.markers)]
    return {line.id: _outcome(line) if step.by_value else None for line in found}


def _may_use(result, check, lines):
    """Return whether a check is calculated from any of the `lines`, or from an analysis that lists no inputs."""
    uses, seen, waiting = result.uses, set(), [check]
    while waiting:
        seen.add(line := waiting.pop())
        waiting += [used for used in uses.get(line, ()) if used not in seen]
    untraced = {step.id for step in result.steps if step.origin == "analysis" and not step.arguments}
    return check not in uses or bool(seen & (lines | untraced))


def _explains(step, check, before, after):
    """Return whether a listed step lies between two results, and can be the cause of a jump in this check."""
    first, second = _lines(before, step), _lines(after, step)
    changed = {line for line, _ in first.items() ^ second.items()}
    if not (changed and matches(check, step.checks)):
        return False
    return not step.is_used or any(_may_use(result, check, changed) for result in (before, after))


def _is_only_steep(jump, keys, loads):
    """Return whether a check is listed as steep, and each half of the change of load gives about half of its rise."""
    if jump.before is None or not any(matches(jump.check, checks) for checks in STEEP.values()):
        return False
    results = (calculated(scaled(keys, loads, jump.factor * more)) for more in (1, 1.005, 1.01))
    low, middle, high = ({one.id: one.utilisation for one in result.checks}.get(jump.check) for result in results)
    return None not in (low, middle, high) and high > low and 0.4 < (middle - low) / (high - low) < 0.6


@contextmanager
def _keeping_top_bars(keys):
    """Give a slab the bars that are chosen for these `keys`, under any load. No key sets each support's spacing."""
    choose, chosen = selection.choose_bars, []

    def first_choice(*arguments):
        if not chosen:
            chosen.append(choose(*arguments))
        return chosen[0]

    with mock.patch.object(selection, "choose_bars", first_choice):
        if "top_steel" in keys:
            calculated(keys)
        yield


def steps_found(keys, loads, *limits):
    """Return the name of each listed step that the search meets, and each jump that none of them explains."""
    found = []
    with _keeping_top_bars(keys):
        for jump in jumps(keys, loads, *limits):
            if _is_only_steep(jump, keys, loads):
                continue
            before, after = (calculated(scaled(keys, loads, jump.factor * more)) for more in (1, 1.01))
            names = (name for name, step in STEPS.items() if _explains(step, jump.check, before, after))
            found.append(next(names, jump))
    return list(dict.fromkeys(found))


def _unexplained(keys, members, seed):
    loads = load_keys(members, keys)
    chosen = [random.Random(seed).choice(loads)] if seed % 2 else loads
    return [one for one in steps_found(keys, chosen) if one not in STEPS]


def _members(name):
    kind, *_, code = name.split(", ")
    return MEMBERS[kind.replace("-", "_") + ("_aisc" if code.startswith("AISC") else "")]


@pytest.mark.parametrize("seed", range(COUNT or 2))
@pytest.mark.parametrize("name", [name for name in ORDINARY if _members(name).load_keys])
def test_an_ordinary_member_jumps_only_at_a_listed_step(name, seed):
    if name.startswith("slab-point-loads") and seed == 0 and not COUNT:
        pytest.skip("Its moving loads make this search slow, so it is left to `make test-long`.")
    assert _unexplained(ordinary(name, seed), _members(name), seed) == []


if COUNT:

    @pytest.mark.parametrize("seed", range(COUNT))
    @pytest.mark.parametrize("name", [name for name, members in MEMBERS.items() if members.loads and name != "custom"])
    def test_a_random_member_jumps_only_at_a_listed_step(name, seed):
        assert _unexplained(without_nones(MEMBERS[name].sound(random.Random(seed))), MEMBERS[name], seed) == []


_US_BEAM = {
    "span": "30 ft",
    "section": "W16x26",
    "precamber": "1 in",
    "slab": {"depth": "6 in", "concrete": "4 ksi", "self_weight": "57 psf"},
    "studs.count": "12",
    "loads.imposed": "60 psf",
    "point_loads": [{"at": "10 ft", "finishes": "1 kip"}],
}
_REDUCED = {"live_load_reduction": True, "loads.imposed": "82 psf"}
_SHEET = {"span": "3.3 m", "sheet_spans": "1", "slab.self_weight": "2 kN/m2", "fire": None}
_STRUT = {"section": "IPE 400", "steel": "S355", "length": "2 m", "design_forces.major.top": "200 kNm"}
_LANDING = {
    "national_annex": "UK",
    "section": "HE 200 B",
    "above": {"permanent": "200 kN", "imposed": "900 kN", "storeys": "3"},
    "beams": [{"face": "centre", "permanent": "10 kN", "imposed": "50 kN"}],
    "foot_beams": None,
}
_POST = {
    "category": "G",
    "above": None,
    "beams": [{"face": "flange 1", "permanent": "10 kN", "imposed": "60 kN"}],
    "foot_beams": None,
}
_GIRDER = {
    "span": "9 m",
    "loaded_width": "0 m",
    "propped": True,
    "section": "UB 533x210x92",
    "studs.count": "80",
    "self_weight": "1 kN/m",
    "loads": {"imposed": "1 kN/m2", "category": "B"},
}
_MOVING_PEAK = _GIRDER | {"point_loads": [{"at": "4.5 m", "imposed": "60 kN"}, {"at": "1 m", "snow": "200 kN"}]}
_FEW_STUDS = {
    "span": "7 m",
    "section": "IPE 360",
    "studs.count": "24",
    "factors": {"least_connection": "0.2", "least_connection_source": "Tests"},
}
_PAIR = {
    "placement": "fixed",
    "slab.mesh": "A193",
    "point_loads": [{"imposed": "10 kN", "length": "100 mm", "width": "100 mm", "x": "1.3 m", "spacing_x": "0.55 m"}],
}


@pytest.mark.parametrize(
    ("step", "example", "changes", "load"),
    [
        ("ponding", "slab-en1994", _SHEET, "slab.self_weight"),
        ("class of a web", "steel-column", _STRUT, "design_forces.axial"),
        ("heavy live load", "beam-aisc", _REDUCED, "loads.imposed"),
        ("whole studs", "beam-primary", _MOVING_PEAK, "point_loads.2.snow"),
        ("slip", "beam-secondary", _FEW_STUDS, "loads.imposed"),
    ],
)
def test_the_search_finds_a_known_step(step, example, changes, load):
    keys = calcsheets.load(EXAMPLES / f"{example}.yaml").changed(changes).raw
    assert steps_found(keys, [parse_key(load)], 0.5, 2) == [step]


@pytest.mark.parametrize(
    ("example", "changes", "load"),
    [
        ("beam-aisc", _US_BEAM, "point_loads.1.finishes"),
        ("steel-column-take-down", _LANDING, "beams.1.imposed"),
        ("steel-column-take-down", _POST, "beams.1.imposed"),
        ("slim-floor-asb", {"loads.concentrated": "150 kN"}, "loads.imposed"),
        ("slab-point-loads", _PAIR, "point_loads.1.imposed"),
    ],
)
def test_our_own_methods_have_no_step(example, changes, load):
    keys = calcsheets.load(EXAMPLES / f"{example}.yaml").changed(changes).raw
    assert jumps(keys, [parse_key(load)], 0.25, 4) == []


_NARROW = {"slab_width": "1.2 m", "edge_distance": "0.15 m", "slab.mesh": "A142"}


def _foot(load, x, y=0, **keys):
    return {"imposed": f"{load} kN", "length": "100 mm", "width": "100 mm", "x": f"{x} m", "y": f"{y} m", **keys}


@pytest.mark.parametrize(
    ("feet", "changes", "load"),
    [
        ([_foot(10, 1.75)], {"edge_distance": "0.4 m", "slab.mesh_cover": "35 mm"}, "loads.imposed"),
        ([_foot(6, 1.75), _foot(6, 1.2, 0.55)], {"edge_distance": "0 m"}, "point_loads.2.imposed"),
        ([_foot(6, 1.75, width="300 mm"), _foot(3, 2.4, 0.55)], _NARROW, "point_loads.1.imposed"),
    ],
    ids=["reaches an edge", "stands at an edge", "fills the slab"],
)
def test_no_ratio_jumps_as_the_search_for_effective_widths_follows_a_load(feet, changes, load):
    keys = _example("slab-point-loads", {"placement": "fixed", "point_loads": feet, **changes})
    assert jumps(keys, [parse_key(load)], 0.25, 6) == []


# The imposed load gives 40 kN at the first support, as Q_k does. Q_k governs the overhang, so its checks are printed.
_OVERHANG = {
    "calc": "steel-beam",
    "code": "EN 1993-1-1",
    "spans": ["6 m", "3 m"],
    "right": "free",
    "section": "IPE 300",
    "steel": "S275",
    "self_weight": "1 kN/m",
    "concentrated": "40 kN",
    "restraints": "continuous",
    "bearings": {"length": "100 mm"},
    "line_loads": [{"permanent": "4 kN/m"}, {"start": "0 m", "end": "2 m", "imposed": "24 kN/m"}],
}


@pytest.mark.parametrize("factor", [0.99, 1.01])
def test_the_concentrated_load_stands_at_a_bearing_whether_or_not_it_governs_there(factor):
    result = calculated(scaled(_OVERHANG, [parse_key("line_loads.2.imposed")], factor))
    reaction = 1.35 * 5 * 9 * 1.5 / 6 + 1.5 * 40
    assert result.check("concentrated.web.support-A.bearing").comparison.left_value == pytest.approx(reaction, rel=1e-3)


def _example(name, changes):
    return calcsheets.load(EXAMPLES / f"{name}.yaml").changed(changes).raw


def _us_girder(*point_loads):
    return _example("beam-aisc", {"loads.imposed": "1 psf", "point_loads": list(point_loads)})


_DEAD_AND_LIVE = ({"at": "12 ft", "finishes": "30 kip"}, {"at": "35 ft", "imposed": "14.8 kip"})
_LIVE_AT_END = ({"at": "20 ft", "finishes": "20 kip"}, {"at": "2 ft", "imposed": "47.8 kip"})
_SNOW_AT_END = _GIRDER | {"point_loads": [{"at": "4.5 m", "imposed": "60 kN"}, {"at": "0.5 m", "snow": "322 kN"}]}


@pytest.mark.parametrize(
    ("member", "load"),
    [
        (lambda: _us_girder(*_DEAD_AND_LIVE), "point_loads.2.imposed"),
        (lambda: _us_girder(*_LIVE_AT_END), "point_loads.2.imposed"),
        (lambda: _example("beam-primary", _SNOW_AT_END), "point_loads.2.snow"),
    ],
    ids=["studs for deflection", "shear", "snow"],
)
def test_nothing_jumps_when_another_combination_gives_the_maximum_moment(member, load):
    keys, loads = member(), [parse_key(load)]
    results = [calculated(scaled(keys, loads, factor)) for factor in (1, 1.01)]
    assert results[0].check("composite.shear").title == results[1].check("composite.other.shear").title
    before, after = (
        {one.title: one.utilisation for one in each.checks if one.role not in ("advisory", "rule")} for each in results
    )
    assert after == pytest.approx(before, abs=0.02)
    assert jumps(keys, loads, 1, 1.01) == []


def test_deflection_takes_the_studs_of_the_combination_with_live_load():
    result = calcsheets.run(_us_girder(*_DEAD_AND_LIVE))
    assert result.check("composite.shear").title == "Composite, 1.4D: shear"
    assert result.step("composite.stiffness.x_M").value == pytest.approx(result.step("composite.other.x_M").value)
    assert result.step("service.A_eq").value == pytest.approx(result.step("composite.other.C").value / 50)
    assert untrue_lines(result) == library_register_faults(result) == []


def test_the_entry_for_offset_braces_opens_as_their_ratio_rises_smoothly_past_one():
    braced = {"section": "IPE 400", "length": "6 m", "buckling_lengths": {"minor": "3 m"}}
    keys, loads = (
        _example("steel-column", braced | {"design_forces": {"axial": "1000 kN"}}),
        [("design_forces", "axial")],
    )
    factor = 1 / next(step.value for step in calculated(keys).steps if step.symbol == "u_a")
    verdicts = [calculated(scaled(keys, loads, factor * more)).verdict for more in (0.996, 1.004)]
    assert verdicts == ["pass", "incomplete"]
    assert jumps(keys, loads, 0.996 * factor, 1.004 * factor) == []


def test_a_step_explains_only_the_checks_that_are_calculated_from_it():
    keys = _example("beam-aisc", _REDUCED)
    results = [calculated(scaled(keys, [parse_key("loads.imposed")], factor)) for factor in (1.215, 1.225)]
    assert _explains(STEPS["heavy live load"], "composite.bending", *results)
    assert not _explains(STEPS["heavy live load"], "construction.bending", *results)
