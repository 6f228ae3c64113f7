"""Finds where a utilisation jumps as one load of a member grows.

Two loads that differ by 1 % seldom lie on both sides of a step, so the search starts from a wide range and halves it
towards the half that looks less smooth.
"""

import re
from typing import NamedTuple

from tests.support.false_passes import calculated, plain_id, scaled

# A change of 1 % in a load may change a utilisation by this much. An interaction formula is steeper than its load.
SMOOTH = 0.05
# Beyond this a member has failed anyway, and some formulas tend to infinity.
_FAR_BEYOND = 1.3


class Jump(NamedTuple):
    """A check's utilisation `before` and `after` the load is multiplied by 1.01, from `factor` times its value."""

    check: str
    before: float | None
    after: float | None
    factor: float


class _State(NamedTuple):
    factor: float
    ratios: dict[str, float]
    unchecked: frozenset[str]
    passes: bool
    is_at_limit: bool
    combinations: dict[str, str]
    offset_ratio: float | None


def _is_at_limit(result, ratios):
    """Return whether a utilisation is about to pass 1. A concentrated load that is only assumed has it in a note."""
    notes = [line.text for line in result.entries if line.id == "concentrated.note-trial"] if result else []
    noted = [float(re.search(r"utilisation of (\d+\.\d+)", text)[1]) for text in notes]
    under_load = [ratio for check, ratio in ratios.items() if check.startswith("concentrated.")]
    return max([*noted, *under_load], default=0) >= 1 - SMOOTH


def _offset_ratio(result):
    """Return a column's buckling ratio if its braces act on a flange. Above 1, it is given by an open entry."""
    for line in result.entries if result else ():
        if line.id == "open.bracing-offset":
            return float(re.search(r"ratio is (\d+\.\d+)", line.reason)[1])
        if line.id.rpartition(".")[2] == "u_a":
            return line.value
    return None


def _combinations(result):
    """Return the name of each load combination of a composite beam, by the start of the ids of its checks."""
    names = {}
    for line in result.entries if result else ():
        section, _, name = line.id.rpartition(".")
        if section in ("construction", "composite") and name == "combination":
            names[section] = line.text.removeprefix("I: ")
        elif name == "shear" and plain_id(line.id) != line.id and plain_id(line.id).count(".") == 1:
            names[section] = re.fullmatch(r"[\w-]+, (.+): vertical shear", line.title)[1]
    return names


def _state(keys, loads, factor):
    result = calculated(scaled(keys, loads, factor))
    checks = [check for check in result.checks if check.role != "advisory"] if result else []
    ratios = {check.id: check.utilisation for check in checks if check.utilisation is not None}
    unchecked = frozenset(check.id for check in checks if check.prevents_pass and check.utilisation is None)
    passes, is_at_limit = bool(result) and result.verdict == "pass", _is_at_limit(result, ratios)
    return _State(factor, ratios, unchecked, passes, is_at_limit, _combinations(result), _offset_ratio(result))


def _in_order_of(low, high):
    """Return the state `high`, with the checks of each combination under the ids that it has in the state `low`.

    A composite beam's ids say where a combination is printed, and that with the maximum moment comes first.
    """
    sections = {}
    for stage in ("construction", "composite"):
        before = {name: section for section, name in low.combinations.items() if section.startswith(stage)}
        after = {name: section for section, name in high.combinations.items() if section.startswith(stage)}
        if before.keys() & after.keys():
            added = (name for name in after if name not in before)
            free = [section for section in after.values() if section not in before.values()]
            sections |= {after[name]: before[name] for name in after if name in before}
            # If one combination only takes the place of another, the two are compared.
            free += [section for name, section in before.items() if name not in after]
            sections |= {after[name]: section for name, section in zip(added, free, strict=False)}

    def moved(check):
        section = max((each for each in sections if check.startswith(f"{each}.")), key=len, default="")
        return sections.get(section, "") + check.removeprefix(section)

    ratios = {moved(check): ratio for check, ratio in high.ratios.items()}
    return high._replace(ratios=ratios, unchecked=frozenset(map(moved, high.unchecked)))


def _changes(low, high):
    """Yield each check with its utilisation in both states.

    A check that is made only where it may govern is compared with the greatest utilisation of the other state. One
    that has no utilisation counts only if it alone changes the verdict.
    """
    high = _in_order_of(low, high)
    for check in sorted(low.ratios.keys() | high.ratios.keys()):
        before, after = low.ratios.get(check), high.ratios.get(check)
        if check in low.unchecked | high.unchecked:
            continue
        if before is None:
            before = min(after, max(low.ratios.values(), default=after))
        if after is None:
            after = min(before, max(high.ratios.values(), default=before))
        if min(before, after) < _FAR_BEYOND:
            yield check, before, after


def _becomes_unchecked(low, high):
    stopped = high if low.passes else low
    return low.passes != high.passes and max(stopped.ratios.values(), default=0) <= 1


def _roughness(low, high, expected):
    """Return how far the change from `low` to `high` is from the `expected` change of each check."""
    if _becomes_unchecked(low, high):
        return 10
    changes = (abs(after - before) - expected.get(check, 0) for check, before, after in _changes(low, high))
    is_another_method = low.ratios.keys() != high.ratios.keys() and (low.passes or high.passes)
    return max(changes, default=0) + (0.1 if is_another_method else 0)


def jumps(keys, loads, least=0.25, most=4.0):
    """Return the jumps at the least smooth point, as the keys `loads` go from `least` to `most` times their values."""
    low, high = _state(keys, loads, least), _state(keys, loads, most)
    while high.factor / low.factor > 1.01:
        middle = _state(keys, loads, (low.factor + high.factor) / 2)
        first, second = (
            {check: abs(b - a) for check, a, b in _changes(*pair)} for pair in ((low, middle), (middle, high))
        )
        if _roughness(low, middle, second) >= _roughness(middle, high, first):
            high = middle
        else:
            low = middle
    if _becomes_unchecked(low, high):
        checks = low.unchecked ^ high.unchecked
        if (low if low.passes else high).is_at_limit:
            # Its utilisation rose smoothly to 1, where an assumed load or a simplified method stops short of a failure.
            checks -= {"open.concentrated-load", "concentrated.load"}
        if low.offset_ratio and high.offset_ratio and abs(high.offset_ratio - low.offset_ratio) <= SMOOTH:
            # So did the ratio for braces whose offset is not given (EN 1993-1-1 6.3.1.4, AISC 360-22 E4).
            checks -= {"open.bracing-offset"}
        return [Jump(check, None, None, low.factor) for check in sorted(checks)[:1]]
    return [Jump(*change, low.factor) for change in _changes(low, high) if abs(change[2] - change[1]) > SMOOTH]
