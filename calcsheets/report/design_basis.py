"""Collects the materials, loads, national values and assumptions that a package's design basis lists."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from calcsheets.catalogue.annex import RECOMMENDED
from calcsheets.report.frames.refs import RefGroups
from calcsheets.report.national_values import is_unconfirmed, is_unused, national_entries, source_of
from calcsheets.report.printing import AnnexComparison, InDesignBasis, PackagePrinting
from calcsheets.sheet.package import PackageResult
from calcsheets.sheet.records import Fact, Step
from calcsheets.sheet.result import CalcResult, Statement

ANNEX_STATEMENT = "national-annex"
_MATERIALS = {
    "slab.concrete": "Concrete",
    "slab.dry_density": "Dry density of the concrete",
    "steel": "Structural steel",
    "plate.steel": "Steel of plates",
    "foundation.concrete": "Concrete under base plates",
    "slab.mesh": "Mesh",
    "bars.yield_strength": "Yield strength of bars",
    "deck.name": "Deck",
    "deck.yield_strength": "Yield strength of the deck",
    "studs.diameter": "Diameter of studs",
    "studs.strength": "Tensile strength of studs",
}
_LINE_LOAD = re.compile(r"(line_loads\.\d+)\.")
_LINE_LOAD_UNITS = ("kN/m", "kip/ft", "lb/ft", "plf", "klf")


class BasisRow(NamedTuple):
    """A value in a table of the design basis, with the calcs that use it."""

    name: str
    value: str
    refs: str


class NationalRow(NamedTuple):
    """A national value with its clause, who supplied it, and the calcs that use it."""

    name: str
    value: str
    source: str
    clause: str
    refs: str


def refs_text(some: Sequence[CalcResult], groups: RefGroups) -> str:
    """Return the refs of some of a package's calcs, or for most of them "All" or "All but L1"."""
    refs = list(dict.fromkeys(calc.ref for calc in some))
    if len(refs) == groups.count > 1:
        return "All"
    others = [calc.ref for calc in groups.outside if calc.ref not in refs]
    if len(refs) + len(others) == groups.count and len(refs) > 3 * len(others) > 0:
        return f"All but {', '.join(others)}"
    return groups.exactly(refs)


def _rows(found: Iterable[tuple[str, str, CalcResult]], groups: RefGroups) -> list[BasisRow]:
    users: dict[str, dict[str, list[CalcResult]]] = {}
    for name, value, calc in found:
        users.setdefault(name, {}).setdefault(value, []).append(calc)
    return [
        BasisRow(name, value, refs_text(some, groups))
        for name, values in users.items()
        for value, some in values.items()
    ]


def _with_symbol(entry: Step | Fact) -> str:
    return f"${entry.printed_symbol}$ = {entry.stated}" if isinstance(entry, Step) else entry.text


def _with_origin(entry: Step | Fact) -> str:
    """Return a number with its symbol and its origin, since the calc that uses it may not list it again."""
    if isinstance(entry, Fact):
        return entry.text
    if entry.origin == "default":
        return f"{_with_symbol(entry)} (default)"
    if entry.source and entry.source.ref != "defaults" and entry.id not in _MATERIALS:
        return f"{_with_symbol(entry)}, from {entry.source.ref}"
    return _with_symbol(entry)


def _material_entries(calc: CalcResult) -> list[Step | Fact]:
    return [entry for entry in calc.values if entry.id in _MATERIALS]


def _load_entries(calc: CalcResult) -> list[Step | Fact]:
    return [entry for entry in calc.values if entry.id.startswith("loads.") and not is_unused(entry)]


def materials(calcs: Sequence[CalcResult], groups: RefGroups) -> list[BasisRow]:
    """Return each material that the calcs specify."""
    found = ((_MATERIALS[one.id], _with_origin(one), calc) for calc in calcs for one in _material_entries(calc))
    return _rows(found, groups)


def loads(calcs: Sequence[CalcResult], groups: RefGroups) -> list[BasisRow]:
    """Return the calcs' floor loads, and then the line loads, such as cladding, that no other member passes on."""
    on_floors = [(one.description, _with_origin(one), calc) for calc in calcs for one in _load_entries(calc)]
    return _rows([*on_floors, *((*line, calc) for calc in calcs for line in _line_loads(calc))], groups)


def _line_loads(calc: CalcResult) -> Iterator[tuple[str, str]]:
    lines = defaultdict[str, list[Step | Fact]](list)
    for entry in calc.values:
        if found := _LINE_LOAD.match(entry.id):
            lines[found[1]].append(entry)
    for key, entries in lines.items():
        name = next((entry.stated for entry in entries if entry.id == f"{key}.name"), "")
        sizes = [
            f"{entry.stated} {entry.description[0].lower()}{entry.description[1:]}"
            for entry in entries
            if isinstance(entry, Step) and entry.unit.text in _LINE_LOAD_UNITS and entry.value
        ]
        if sizes:
            yield f"Line load: {name}" if name else "Line load", "; ".join(sizes)


def frame_line_loads(package: PackageResult) -> list[BasisRow]:
    """Return the cladding and the walls on the frames' floors, with the levels that carry each."""
    levels: dict[tuple[str, str], dict[str, None]] = {}
    convention = package.convention
    for level in (level for frame in package.frames for level in frame.levels):
        for name, placed in (("cladding", level.floor.cladding), ("wall", level.floor.walls)):
            for load in placed:
                sizes = [
                    f"{convention.text(size / 1000, 'kN/m')} {convention.words(nature)}"
                    for nature, size in load.loads.items()
                    if size
                ]
                if sizes:
                    levels.setdefault((f"Line load: {name}", "; ".join(sizes)), {})[level.name] = None
    return [BasisRow(name, sizes, ", ".join(names)) for (name, sizes), names in levels.items()]


def annex_names(calcs: Sequence[CalcResult], groups: RefGroups) -> str:
    """Return the name of the national annex, or of each with its calcs. It is empty if no calc is to a Eurocode."""
    users = defaultdict[str, list[CalcResult]](list)
    for calc in calcs:
        if calc.national_annex:
            users[calc.national_annex].append(calc)
    named = (name if len(users) == 1 else f"{name} ({refs_text(some, groups)})" for name, some in users.items())
    return "; ".join(named).replace(str(RECOMMENDED), "none, so the recommended values are used")


def national_rows(
    calcs: Sequence[CalcResult], groups: RefGroups, comparison: AnnexComparison | None
) -> list[NationalRow]:
    """Return each national value that the calcs use. A value that differs between calcs names them exactly."""
    users: dict[str, dict[tuple[str, str], list[tuple[CalcResult, Step | Fact]]]] = {}
    for calc in calcs:
        for entry in national_entries(calc):
            source = f"{source_of(entry)}*" if is_unconfirmed(entry, comparison) else source_of(entry)
            variant = _with_symbol(entry), source
            users.setdefault(entry.id, {}).setdefault(variant, []).append((calc, entry))
    rows = []
    for variants in users.values():
        for (value, source), uses in variants.items():
            some = [calc for calc, _ in uses]
            refs = refs_text(some, groups)
            if len(variants) == 1 and not refs.startswith("All"):
                refs = groups.by_role([calc.ref for calc in some])
            clauses = dict.fromkeys(_clause(entry) for _, entry in uses if entry.clause)
            rows.append(NationalRow(uses[0][1].description, value, source, "; ".join(clauses), refs))
    return rows


def _clause(entry: Step | Fact) -> str:
    assert entry.clause
    standard = entry.clause.standard
    return f"{standard.name} {entry.clause.number}".strip() if standard else str(entry.clause)


def _own_assumptions(calc: CalcResult) -> list[Statement]:
    return [one for one in calc.assumptions if not one.is_provision and one.name != ANNEX_STATEMENT]


def shared_assumptions(calcs: Sequence[CalcResult]) -> dict[str, list[CalcResult]]:
    """Return each assumption that every calc of a kind makes, with those calcs, if there are several."""
    of_kind = Counter(calc.kind for calc in calcs)
    makers = defaultdict[str, list[CalcResult]](list)
    for calc in calcs:
        for text in dict.fromkeys(map(str, _own_assumptions(calc))):
            makers[text].append(calc)
    shared = {}
    for text, some in makers.items():
        making = Counter(calc.kind for calc in some)
        whole_kinds = [calc for calc in some if making[calc.kind] == of_kind[calc.kind]]
        if len(whole_kinds) > 1:
            shared[text] = whole_kinds
    return shared


def assumption_rows(calcs: Sequence[CalcResult], groups: RefGroups) -> list[tuple[str, list[str]]]:
    """Return the shared assumptions under the calcs that make them, the most widely shared first."""
    rows = defaultdict[str, list[str]](list)
    for text, some in sorted(shared_assumptions(calcs).items(), key=lambda pair: -len(pair[1])):
        rows[refs_text(some, groups)].append(text)
    return list(rows.items())


def prints_design_basis(package: PackageResult) -> bool:
    """Return False if a firm's own template, such as a copy from an earlier release, would leave part of it out."""
    own = dict(package.job.templates or ())
    basis = own.get("design-basis.html")
    if basis is not None and not all(name in basis for name in ("national_rows", "shared_assumptions", "materials")):
        return False
    return "design-basis.html" in own.get("package.html", "design-basis.html")


def with_design_basis(package: PackageResult, printing: PackagePrinting) -> PackagePrinting:
    """Return `printing` with what each calc may leave to the design basis, if the document has one."""
    if not printing.has_front or not prints_design_basis(package):
        return printing
    groups, own = RefGroups(package), dict(printing.calcs)
    assumptions = defaultdict[str, list[str]](list)
    for text, some in shared_assumptions(package.calcs).items():
        for calc in some:
            assumptions[calc.ref].append(text)
    for calc in package.calcs:
        listed = [*national_entries(calc), *_material_entries(calc)]
        if calc.ref not in groups.roles:
            listed += _load_entries(calc)
        in_basis = InDesignBasis(tuple(entry.id for entry in listed), tuple(assumptions[calc.ref]))
        own[calc.ref] = replace(own[calc.ref], in_basis=in_basis)
    return replace(printing, calcs=own)
