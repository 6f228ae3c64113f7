"""Bending across the ribs, and the steel that it needs."""

from collections.abc import Sequence

import numpy as np

from calcsheets.calcs.slab_point_loads import effects
from calcsheets.calcs.slab_point_loads.build_up import LoadedSlab
from calcsheets.calcs.slab_point_loads.cases import (
    Spread,
    from_nearer_end,
    state_case,
    state_load,
    state_y,
    times,
    twins_of,
)
from calcsheets.calcs.slab_point_loads.fields import TransverseField
from calcsheets.calcs.slab_point_loads.inputs import SLACK, SlabPointLoads
from calcsheets.calcs.slab_point_loads.search import Worst, worst_case
from calcsheets.catalogue.mesh import MeshSteel
from calcsheets.codes.en1994_1_1.concentrated_loads import TRANSVERSE_STEEL
from calcsheets.codes.en1994_1_1.slab_detailing import DetailingRules
from calcsheets.formulas.maths import constant, total
from calcsheets.formulas.term import Term
from calcsheets.methods import transverse_bending
from calcsheets.methods.slab_rules import mesh_fits
from calcsheets.methods.transverse_bending import TransverseSection
from calcsheets.sheet.citation import OWN_RULE
from calcsheets.sheet.sheet import Sheet

_TITLE = "Transverse bending"


def check_transverse(
    sheet: Sheet, inputs: SlabPointLoads, slab: LoadedSlab, fields: Sequence[TransverseField], spread: Spread
) -> Term | None:
    """Check bending across the ribs, and return the area of steel required, or None if it cannot be found."""
    m_Ed = _design_moment(sheet, worst_case(fields, spread.r.si), spread)
    mesh = _usable_mesh(inputs, slab)
    if not mesh:
        reason = "The mesh does not fit above the deck." if slab.mesh else "No mesh is given."
        sheet.not_checked("bending", _TITLE, reason, TRANSVERSE_STEEL)
        return None
    sheet.provide(
        f"{inputs.slab.mesh} mesh at {inputs.slab.mesh_cover.text} top cover, lower bars across the ribs, "
        "with full tension laps and anchorage.",
        name="mesh-anchored-across-ribs",
    )
    section = _mesh_section(sheet, inputs, slab, mesh, _parts_cut_off(fields, spread.r.si))
    sheet.check("bending", m_Ed <= transverse_bending.resistance(sheet, section, mesh.area), _TITLE, TRANSVERSE_STEEL)
    required = transverse_bending.required_steel(sheet, section, m_Ed)
    DetailingRules().check_mesh(sheet, mesh, inputs.slab.depth)
    return required


def mesh_utilisation(
    inputs: SlabPointLoads, slab: LoadedSlab, fields: Sequence[TransverseField], spread: float
) -> float:
    """Return the utilisation in transverse bending at a spread factor, or zero if there is no mesh to check."""
    if not (mesh := _usable_mesh(inputs, slab)):
        return 0
    draft = Sheet(draft=True)
    section = _mesh_section(draft, inputs, slab, mesh, _parts_cut_off(fields, spread))
    return worst_case(fields, spread).value / transverse_bending.resistance(draft, section, mesh.area).si


def _design_moment(sheet: Sheet, worst: Worst, spread: Spread) -> Term:
    description = "Design moment"
    if not worst.counted:
        sheet.note("No load is spread beyond its stiff bearing, so there is no transverse moment.", OWN_RULE)
        return sheet.let("m_Ed", constant(0, "kNm/m"), "kNm/m", description)
    sheet.note("Each load acts over $b_m$ and is supported uniformly over $b_em$, on a length $a_em$.", OWN_RULE)
    if any(load.part < 1 for load in worst.counted):
        sheet.note("A load adds in full once a tenth of its length overlaps, and in proportion before that.", OWN_RULE)
    twins = twins_of(
        worst, lambda load: (from_nearer_end(worst, load), round(abs(load.placed.y - load.station), 8), load.part)
    )
    state_case(sheet, worst, twins)
    at = sheet.analysis("y", worst.station, "m", "Slab edge to critical section")
    stations, moments = {worst.station: at}, {}
    for footprint in worst.counted:
        if footprint.station not in stations:
            fixed = "Critical section of the fixed loads"
            stations[footprint.station] = sheet.analysis("y_fix", footprint.station, "m", fixed)
        load = state_load(sheet, worst, footprint, spread)
        name = footprint.placed.name
        offset = None
        if abs(footprint.placed.y - footprint.station) > SLACK:
            y = load.y or state_y(sheet, footprint)
            offset = sheet.let(f"s_{name}", abs(stations[footprint.station] - y), "m", f"Offset of {name}")
        moments[name] = effects.transverse_moment(sheet, worst.field.slab.span, load, offset)[0]
        if footprint.part < 1:
            k = sheet.analysis(f"k_{name}", footprint.part, "", f"Overlap of {name} / a tenth of its length", OWN_RULE)
            moments[name] = k * moments[name]
    parts = (times(len(group), moments[group[0].placed.name]) for group in twins)
    return sheet.let("m_Ed", total(parts), "kNm/m", description, OWN_RULE)


def _usable_mesh(inputs: SlabPointLoads, slab: LoadedSlab) -> MeshSteel | None:
    """Return the slab's mesh, or None if there is none or it does not fit above the deck."""
    mesh = slab.mesh
    return mesh if mesh and mesh_fits(mesh, inputs.slab.mesh_cover, slab.span.h_c).holds else None


def _parts_cut_off(fields: Sequence[TransverseField], spread: float) -> tuple[float, float]:
    """Return the greatest part of a load's spread on one side of its stiff bearing that an edge cuts off.

    Also return the greatest sum of those parts over the rows of a layout. A row is the loads at one value of y.
    """
    greatest = summed = 0.0
    for field in fields:
        # A moving load is widest at midspan.
        trials = field.trials(field.L / 2 - field.offsets if field.layout.is_moving else np.zeros(1), spread)
        beyond = trials.widths / 2 - np.minimum(field.y, field.slab.span.B.si - field.y)
        outstands = (trials.widths - [load.b_m.si for load in field.layout.loads]) / 2
        is_cut = trials.on_span & (beyond > SLACK)
        parts = np.where(is_cut, beyond / np.maximum(outstands, SLACK), 0)
        rows = [float(parts[:, field.y == y].max()) for y in np.unique(field.y)]
        greatest, summed = max(greatest, *rows), max(summed, sum(rows))
    return greatest, summed


def _mesh_section(
    sheet: Sheet, inputs: SlabPointLoads, slab: LoadedSlab, mesh: MeshSteel, cut_off: tuple[float, float]
) -> TransverseSection:
    """Write and return the section that resists bending across the ribs."""
    d = transverse_bending.mesh_depth(sheet, inputs.slab.mesh_cover, mesh.diameter)
    if any(cut_off):
        d = transverse_bending.depth_near_edge(sheet, d, slab.span.h_c, *cut_off)
    f_sk, gamma_S = inputs.slab.mesh_strength, inputs.factors.gamma_S
    return transverse_bending.transverse_section(sheet, d, slab.f_cd, f_sk, gamma_S, slab.concrete)
