"""Whether a worst case has a shear span within the range of the deck's tests, which depends on the spread.

The search for a spread keeps within this range where it can, since the calc is otherwise incomplete.
"""

from calcsheets.calcs.slab_point_loads.fields import shear_spans
from calcsheets.calcs.slab_point_loads.inputs import SlabPointLoads
from calcsheets.calcs.slab_point_loads.search import Worst, moment_diagrams
from calcsheets.calcs.slab_point_loads.spreads import IsTested
from calcsheets.catalogue.deck import Deck
from calcsheets.formulas.maths import constant
from calcsheets.members.floor.tested_range import require_tested_shear_span
from calcsheets.sheet.sheet import Sheet


def in_bending(inputs: SlabPointLoads) -> IsTested | None:
    """Return the test of the shear span in the partial connection method, or None if it has no limit."""
    if not (inputs.by_partial_connection and inputs.deck.tested_shear_span_max):
        return None
    return _in_range(inputs.deck, on_line=False, at_both_ends=False)


def in_bond(inputs: SlabPointLoads) -> IsTested | None:
    """Return the test of the shear span in the m-k method, or None if it has no limit."""
    deck = inputs.deck
    if not (deck.tested_shear_span_min or deck.tested_shear_span_max):
        return None
    return _in_range(deck, on_line=True, at_both_ends=bool(deck.k and deck.k.si < 0))


def _in_range(deck: Deck, *, on_line: bool, at_both_ends: bool) -> IsTested:
    def is_tested(worst: Worst, spread: float) -> bool:
        draft, spans = Sheet(draft=True), shear_spans(moment_diagrams(worst, spread)[1])
        for L_s in spans if at_both_ends else spans[:1]:
            require_tested_shear_span(draft, deck, constant(L_s, "m"), on_line)
        return not draft.cannot_pass

    return is_tested
