"""Checks a member for the concentrated imposed load, by calculating it again with no other imposed load."""

from collections.abc import Iterable

from calcsheets.formulas.term import Term
from calcsheets.inputs.measures import Input
from calcsheets.sheet.citation import Reference
from calcsheets.sheet.records import Check, Step
from calcsheets.sheet.sheet import Sheet

ENTRY = "concentrated-load"


def trial_input(sheet: Sheet, symbol: str, size: Term, unit: str) -> Input:
    """Return an input that no file gave, for a trial on the draft `sheet`."""
    value = sheet.convention.value(size.to(unit), unit)
    step = Step(f"trial.{symbol}", symbol, value, sheet.convention.unit(unit), origin="input")
    sheet.declare("Trial", step, made := Input(step))
    return made


def highest_utilisation(checks: Iterable[Check]) -> float:
    """Return the highest utilisation among the checks of strength and stability."""
    return max((check.utilisation or 0 for check in checks if check.role == "strength"), default=0)


def settle_by_trials(sheet: Sheet, trials: Iterable[Sheet], load: str, clause: Reference, remedy: str) -> None:
    """Record the result of the `trials` on the sheet. Call it after the member's other checks.

    A trial that fails makes the calc incomplete and does not fail it, because its calculation is not printed.

    Args:
        sheet: The sheet of the member.
        trials: A draft of the whole calc for each position of the load.
        load: The size of the load, as text.
        clause: Where the standard asks for it.
        remedy: A sentence that says how to give the load as an input.
    """
    checks = [check for trial in trials for check in trial.checks if not check.id.startswith("open.")]
    utilisation, own = highest_utilisation(checks), highest_utilisation(sheet.checks)
    words = f"In place of the imposed load, {load} gives a utilisation of {utilisation:.2f}."
    known = {check.id for check in sheet.checks if check.verdict != "pass"}
    if utilisation > max(own, 1):
        sheet.leave_open(ENTRY, f"{words} {remedy}")
    elif unchecked := [check for check in checks if check.verdict == "not-checked" and check.id not in known]:
        sheet.leave_open(ENTRY, f"{unchecked[0].title} cannot be checked under a concentrated load of {load}. {remedy}")
    elif utilisation <= own:
        sheet.not_applicable(ENTRY, f"{words} It does not govern.")
    else:
        with sheet.section("Concentrated load", "concentrated", tag="Q"):
            description = f"Highest utilisation, calculated again with {load} as the only imposed load"
            U = sheet.analysis("U_Q", utilisation, "", description, clause)
            sheet.check("load", U <= 1, "Concentrated load", clause)
