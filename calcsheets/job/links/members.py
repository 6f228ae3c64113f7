"""Links a joint to a member that meets it. The link brings the section, the steel and the design reaction."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from fnmatch import fnmatch
from typing import Any

from calcsheets.errors import Refusal
from calcsheets.inputs.model import keyed_fields
from calcsheets.inputs.raw import Key, Text, find_key, fold, key_text, value_at, value_of, with_value
from calcsheets.inputs.schema import block_models
from calcsheets.job.calc import Calc
from calcsheets.job.links.balance import missing_load
from calcsheets.job.links.finding import Calculated, Link, Unreached, as_typed, exported_by, is_less, own_keys, size_of
from calcsheets.job.links.reactions import at_end
from calcsheets.sheet.loads import Reaction
from calcsheets.sheet.records import Source, Step
from calcsheets.sheet.result import CalcResult

# A column states these on its sheet, and not in its reaction, because the column below takes them in another way.
_MOMENTS_AT_FOOT, _UPLIFTS_AT_FOOT = ("design_forces.*.bottom", "*.M_?_bot"), ("*.U_Ed", "*.U_r")
# A composite beam is simply supported and states no design reaction. Its maximum shear is that of its heavier end.
# These steps give it at each stage, in each combination that governs, and under the floor's concentrated load.
_END_SHEAR = re.compile(r"(construction|composite)(\.other\w*)?\.V_(Ed|u|a)|concentrated\.V_max")


def member_model(calc: Calc, link: Link) -> Any:
    """Return the model of the block that a link fills, if that takes a member or its reaction, or else None."""
    if link.name or len(link.key) != 1:
        return None
    models = block_models(calc.kind.inputs, str(link.key[0]))
    return next((model for model in models if hasattr(model, "force_key") or hasattr(model, "reaction_key")), None)


def is_further_member(link: Link) -> bool:
    """Return whether a link is an item of `also`, which lists further members that one calc serves."""
    return len(link.key) == 3 and fold(str(link.key[1])) == "also" and not link.name


def has_further_members(calc: Calc, link: Link) -> bool:
    """Return whether a link leads to a member, and its block has the key `also`."""
    return len(link.key) == 1 and bool(find_key(own_keys(calc.raw, link), "also") and member_model(calc, link))


def with_governing_member(
    calc: Calc, raw: Mapping[str, Any], links: Sequence[Link], first: Link, upstream: Callable[[str], Calculated]
) -> tuple[Mapping[str, Any], list[Link], list[str]]:
    """Of the identical members that a block lists, keep the one with the highest design reaction.

    Returns:
        The keys and the links without the other members, and a sentence for each of their actions that is left out.
    """
    model, own = member_model(calc, first), own_keys(raw, first)
    further = [link for link in links if is_further_member(link) and link.key[0] == first.key[0]]
    listed = value_of(own, "also")
    if not isinstance(listed, list) or len(listed) != len(further):
        raise Refusal("'also' is not a list of links.", "Write it like [{from: B2, end: left}].")
    forces, left = [], []
    for link in (first, *further):
        source = upstream(link.ref)
        if source.result.is_cut_short:
            raise Unreached(link.ref)
        if link is not first and any(fold(key) != "end" for key in own_keys(raw, link)):
            cause = f"The item for {link.ref} under 'also' has keys other than 'from' and 'end'."
            raise Refusal(cause, "Give the other keys once, beside 'also'.")
        if _description(model, first, source) != _description(model, first, upstream(first.ref)):
            cause = f"{link.ref} and {first.ref} differ in their kind, section, steel or dimensions."
            raise Refusal(cause, "Give each its own calc.")
        if getattr(model, "force_key", "") or hasattr(model, "reaction_key"):
            force, actions = _reaction(raw, link, source)
            forces.append((size_of(force)[0], link))
            left += [*actions, *_unreliable(force, source.result)]
    governing = max(forces, key=lambda pair: pair[0], default=(0, first))[1]
    block = {key: value for key, value in own.items() if fold(key) not in ("also", "end")}
    end = value_of(own_keys(raw, governing), "end")
    block["from"] = governing.text
    if end:
        block["end"] = end
    raw = with_value(raw, first.key, block)
    kept = [governing._replace(key=first.key) if link is first else link for link in links if link not in further]
    return raw, kept, left


def _description(model: Any, link: Link, source: Calculated) -> object:
    """Return what must agree between the members that one calc serves, or None if the block takes only a reaction."""
    if not hasattr(model, "linked_values"):
        return None
    result = source.result
    kind = result.kind if model.linked_kind else "column" in result.kind
    sizes = {key: round(size_of(text)[0], 6) for key, text in exported_by(model.linked_values, link, result).items()}
    texts = (value_of(source.calc.raw, key) for key in ("section", "steel") if key in keyed_fields(model))
    return kind, sizes, [text.casefold().replace(" ", "") if isinstance(text, str) else text for text in texts]


def _unreliable(force: Text, result: CalcResult) -> Iterator[str]:
    """Yield a sentence if a design reaction is unreliable, since it may then be the highest without seeming so."""
    assert force.source
    if result.step(force.source.step_id).doubt or force.source.step_id in result.varying:
        yield f"The design reaction of {result.ref} cannot be relied on, so it is not known which member governs."


def _reaction(raw: Mapping[str, Any], link: Link, source: Calculated) -> tuple[Text, list[str]]:
    """Return the design reaction that a link brings, and a sentence for each action that it leaves behind."""
    _require_one_method(raw, link, source)
    result = source.result
    supports = at_end(result, link.support or value_of(own_keys(raw, link), "end"))
    return _design_reaction(supports, link, result), [*missing_load(result), *_moments(supports, result)]


def _with_force(raw: Mapping[str, Any], key: Key, force: Text, left: list[str]) -> tuple[Mapping[str, Any], list[str]]:
    """Put a linked force at its key, unless the engineer has typed one."""
    assert force.source
    typed = value_at(raw, key)
    if not isinstance(typed, str):
        return with_value(raw, key, force), left
    if is_less(typed, force):
        return raw, [*left, f"'{key_text(key)}' is less than the design reaction of {force.source.ref}. Delete it."]
    return raw, left


def with_member(
    raw: Mapping[str, Any], link: Link, model: Any, source: Calculated
) -> tuple[Mapping[str, Any], list[str]]:
    """Return the keys with the link filled in, and a sentence for each action that the joint does not receive."""
    result, own = source.result, own_keys(raw, link)
    if hasattr(model, "reaction_key"):
        force, left = _reaction(raw, link, source)
        raw = with_value(raw, link.key, {key: value for key, value in own.items() if fold(key) != "end"})
        return _with_force(raw, (*link.key, model.reaction_key), force, left)
    if model.linked_kind and result.kind != model.linked_kind:
        raise Refusal(f"{link.ref} is a {result.kind} calc.", f"Link to a {model.linked_kind}, or type the values.")
    keys: dict[str, Any] = dict(exported_by(model.linked_values, link, result))
    names = ("section", "steel") if "steel" in keyed_fields(model) else ("section",)
    for key in names:
        value = value_of(source.calc.raw, key)
        if isinstance(value, str):
            stated = key if any(entry.id == key for entry in result.values) else ""
            keys[key] = Text.at(value, link.place, Source(link.ref, stated))
        elif value:
            keys[key] = value
    if "section" not in keys:
        raise Refusal(f"{link.ref} has no steel section to give.", "Link to a beam or a column.")
    is_column = "column" in result.kind
    if "member" in keyed_fields(model):
        member = "column" if is_column else "beam"
        keys["member"] = Text.at(member, link.place, Source(link.ref, ""))
    keys = {key: value for key, value in keys.items() if find_key(own, key) is None} | own
    filled = with_value(raw, link.key, {key: value for key, value in keys.items() if fold(key) != "end"})
    if not model.force_key:
        return filled, []
    if is_column != (fold(str(link.key[0])) == "column"):
        raise Refusal(f"{link.ref} is a {result.kind} calc.", f"Link '{link.key[0]}' to a {link.key[0]}.")
    return _with_force(filled, (model.force_key,), *_reaction(raw, link, source))


def _require_one_method(raw: Mapping[str, Any], link: Link, source: Calculated) -> None:
    """Raise Refusal if one calc uses ASD and the other LRFD. An ASD reaction is about two thirds of the LRFD one."""
    here, there = (str(value_of(keys, "method") or "LRFD").upper() for keys in (raw, source.calc.raw))
    if {fold(here), fold(there)} == {"lrfd", "asd"}:
        raise Refusal(f"{link.ref} is designed by {there}, and this calc by {here}.", f"Give 'method: {there}'.")


def _design_reaction(supports: Sequence[Reaction], link: Link, result: CalcResult) -> Text:
    designs = [one.design for one in supports if one.design]
    lines = [step for step in result.steps if any(step.id == design.step for design in designs)]
    if not designs and result.kind == "composite-beam" and not result.is_cut_short:
        lines = [step for step in result.steps if _END_SHEAR.fullmatch(step.id)]
    if not lines:
        if result.is_cut_short:
            raise Unreached(link.ref)
        raise Refusal(f"{link.ref} states no design reaction.", "Type the section and the force.")
    return _greatest(lines, link)


def _greatest(lines: Sequence[Step], link: Link) -> Text:
    line = max(lines, key=lambda step: step.value * step.unit.scale)
    return Text.at(as_typed(line), link.place, Source(link.ref, line.id))


def _at_column_foot(result: CalcResult, patterns: Sequence[str]) -> list[Step]:
    if "column" not in result.kind:
        return []
    return [step for step in result.steps if step.value and any(fnmatch(step.id, one) for one in patterns)]


def _moments(supports: Sequence[Reaction], result: CalcResult) -> Iterator[str]:
    for one in supports:
        if one.moment:
            yield f"{result.ref} also has a moment at support {one.support}, which is not covered."
    if _at_column_foot(result, _MOMENTS_AT_FOOT):
        yield f"{result.ref} also has a moment at its foot, which is not covered."


def with_uplift(
    calc: Calc, raw: Mapping[str, Any], links: Sequence[Link], upstream: Callable[[str], Calculated]
) -> tuple[Mapping[str, Any], list[str]]:
    """Give a joint the greatest uplift of its members. Uplift is a load case of its own, so it affects no other check.

    Args:
        calc: The joint, with its links as they were typed.
        raw: Its keys, with the links filled in.
        links: All of its links, with those under `also`.
        upstream: Returns the calc that has a ref.

    Returns:
        The keys, and a sentence for each uplift that the joint does not receive.
    """
    received: dict[Key, list[Text]] = {}
    left: list[str] = []
    for link in links:
        block_link = link._replace(key=link.key[:1]) if is_further_member(link) else link
        model = member_model(calc, block_link)
        if not (getattr(model, "force_key", "") or hasattr(model, "reaction_key")):
            continue
        result = upstream(link.ref).result
        supports = at_end(result, link.support or value_of(own_keys(calc.raw, link), "end"))
        if result.kind == "composite-beam":
            # It has no combination with wind, so the factors are the least favourable of any basis.
            lifted = (one for one in supports if 0.9 * one.total("permanent") + 1.5 * one.total("wind") < 0)
            left += [f"Wind may lift {link.ref} at support {one.support}. Check that separately." for one in lifted]
        if not (lines := _uplifts(supports, result)):
            continue
        uplift = _greatest(lines, link)
        key = getattr(model, "uplift_key", "")
        if not key:
            left.append(f"{link.ref} also has an uplift of {lines[0].stated}, which is not covered.")
        elif hasattr(model, "reaction_key"):
            received.setdefault((*block_link.key, key), []).append(uplift)
        else:
            received.setdefault((key,), []).append(uplift)
    for place, uplifts in received.items():
        raw, left = _with_force(raw, place, max(uplifts, key=lambda text: size_of(text)[0]), left)
    return raw, left


def with_restraint(calc: Calc, raw: Mapping[str, Any], link: Link, source: Calculated) -> Mapping[str, Any]:
    """Tell a joint if the beam that a link leads to is not restrained along its length.

    Args:
        calc: The joint, with its links as they were typed.
        raw: Its keys, with the links filled in.
        link: Any of its links, which may be one under `also`.
        source: The calc that the link leads to.

    Returns:
        The keys.

    Raises:
        Refusal: If the joint says that the beam is restrained, and the beam's calc does not.
    """
    block_link = link._replace(key=link.key[:1]) if is_further_member(link) else link
    if not member_model(calc, block_link):
        return raw
    model = block_models(calc.kind.inputs, str(link.key[0]), raw)[0]
    name = getattr(model, "restraint_key", "")
    if not name or _is_restrained(source):
        return raw
    key, typed = (*block_link.key, name), value_of(own_keys(calc.raw, block_link), name)
    if not isinstance(typed, str):
        raw = with_value(raw, key, Text.at("no", link.place, Source(link.ref, "")))
    elif fold(typed) not in ("no", "n", "false"):
        cause = f"'{key_text(key)}' is {typed}, but {link.ref} is designed as a beam that can buckle laterally."
        raise Refusal(cause, f"Delete it, or restrain the beam in {link.ref}.")
    return raw


def _is_restrained(source: Calculated) -> bool:
    """Return whether a slab or a deck holds a beam, or restraints so close that buckling does not weaken it."""
    if source.result.kind != "steel-beam":
        return True
    beam: Any = source.inputs()
    factors = [step.value for step in source.result.steps if step.symbol.startswith("chi_LT")]
    return bool(beam.is_top_held or (beam.restraint_positions and min(factors, default=0) >= 1))


def _uplifts(supports: Sequence[Reaction], result: CalcResult) -> list[Step]:
    """Return the steps that state a design uplift, greatest first. That from wind is not in `Reaction.uplift`."""
    ids = {f"reactions.U_wind_{one.support}" for one in supports} | {one.uplift.step for one in supports if one.uplift}
    steps = [step for step in result.steps if step.id in ids and step.value > 0]
    return sorted([*steps, *_at_column_foot(result, _UPLIFTS_AT_FOOT)], key=lambda step: -step.value * step.unit.scale)
