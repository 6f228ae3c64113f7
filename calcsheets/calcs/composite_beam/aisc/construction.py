"""The bare steel under wet concrete and the construction live load."""

from calcsheets.calcs.composite_beam.aisc.inputs import UsCompositeBeam
from calcsheets.calcs.composite_beam.aisc.member import Member
from calcsheets.calcs.composite_beam.floor_beam import RestraintWords, provide_against_twist
from calcsheets.calcs.composite_beam.shared_figures import draw_construction
from calcsheets.formulas.term import Term
from calcsheets.members.aisc.loads import each_case, governing_cases
from calcsheets.members.span.effects import Effects, design_effects
from calcsheets.members.span.loads import SpanLoad, SpanLoads
from calcsheets.members.steel.buckling import Buckling
from calcsheets.members.steel.cross_section import check_cross_section
from calcsheets.sheet.sheet import Sheet

_BRACES = RestraintWords(
    by_deck="Deck fastened to the top flange before concreting, to brace it.",
    continuous="The perpendicular deck braces the top flange continuously.",
    by_beams="Bracing by the supported beam at each point load that has pre-composite dead load.",
    against_twist="Bracing against twist at the supports and the brace points, during construction.",
    against_twist_at_supports="Bracing against twist at the supports, during construction.",
)


def check_construction(sheet: Sheet, member: Member, loads: SpanLoads[SpanLoad]) -> dict[str, Effects]:
    """Check the bare steel, and return its design effects by the name of each load combination."""
    given, method, found = member.inputs.construction, member.method, dict[str, Effects]()
    braces = member.inputs.held_while_concreting(sheet, given.restraints, _BRACES)
    level = given.load_level or "top flange"
    cases = governing_cases(method, loads, ["self_weight"], ["construction"], member.inputs.point_loads)
    for case, words in each_case(sheet, cases):
        stage = f"Pre-composite{words}"
        effects = design_effects(sheet, case.loading(sheet))
        found[stage if found else "Pre-composite"] = effects
        M_c = check_cross_section(sheet, member.bare, effects, stage)
        if braces:
            buckling = Buckling(sheet, member.bare, effects, load_level=level, moment_factor=given.moment_factor)
            lengths = buckling.check(sheet, braces, stage)
            draw_construction(sheet, effects, braces, M_c, lengths, stage)
    return found


def declared_braces(sheet: Sheet, inputs: UsCompositeBeam) -> list[Term]:
    """Return the positions of the braces that the inputs state, for web sidesway. Assumed braces are left out."""
    if all(load.frames_into_web for load in inputs.point_loads):
        return []
    restraints = inputs.construction.restraints
    braces: list[Term] = [brace.at for brace in restraints if not brace.top_flange_only]
    braces += [load.at for load in inputs.point_loads if load.restrains]
    if braces:
        sheet.use(*braces)
        provide_against_twist(sheet, restraints, [load.at for load in inputs.point_loads if load.holds_beam], _BRACES)
    return braces
