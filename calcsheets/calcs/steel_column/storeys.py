"""Which floor each imposed load on a column comes from."""

from collections.abc import Iterable
from dataclasses import replace

from calcsheets.calcs.steel_column.load_inputs import ColumnAbove, Reaction
from calcsheets.sheet.loads import Load
from calcsheets.sheet.sheet import Sheet


def imposed_of_beam(sheet: Sheet, beam: Reaction, category: str | None) -> list[Load]:
    """Return a beam's imposed reaction by category and floor. `category` is used for a load that has no category."""
    if not beam.imposed:
        return []
    loads = sheet.received(beam.imposed) or (sheet.load(beam.imposed, "imposed"),)
    # A category that is typed beside a link holds for the whole reaction.
    is_typed = beam.category and all(load.category != beam.category for load in loads)
    psi_0 = sheet.stated(beam.psi_0).value if beam.psi_0 else None
    # The linked ψ0 of a reaction from a roof and from plant or storage is not that of the roof's part.
    is_linked = bool(beam.psi_0 and beam.psi_0.step.source) and not is_typed
    keeps_roof_apart = is_linked and any(load.size and load.category != "H" for load in loads)
    return [
        replace(
            load,
            nature="imposed",
            category=beam.category if is_typed else load.category or category,
            psi_0=None if keeps_roof_apart and load.category == "H" else psi_0,
        )
        for load in loads
    ]


def imposed_from_above(sheet: Sheet, above: ColumnAbove, category: str | None) -> tuple[list[Load], list[Load]]:
    """Return the loads that make up the `imposed` and the `other_imposed` of the column above."""
    floors, other = list(sheet.received(above.imposed)), list(sheet.received(above.other_imposed))
    if above.imposed and (not floors or (above.storeys and not above.storeys.step.source)):
        whole = sheet.load(above.imposed, "imposed", category=above.category or category)
        count = round(sheet.stated(above.storeys).value) if above.storeys else 0
        floors = [replace(whole.times(1 / count), storey=f"{n} above", level=n) for n in range(1, count + 1)] or [whole]
    if above.other_imposed and not other:
        # It may be storage, so it always acts in full.
        other = [sheet.load(above.other_imposed, "imposed", level=1, psi_0=1.0, reducible=False)]
    return floors, other


def carried_down(loads: Iterable[Load], storey: str) -> list[Load]:
    """Return loads at the foot of a length of column. `storey` names the floor at its top, or is empty."""
    return [replace(load, storey=load.storey if load.level else storey, level=load.level + 1) for load in loads]
