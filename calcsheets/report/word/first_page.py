"""What comes before the working in Word: a calc's summary, and a package's front pages."""

from collections.abc import Iterator, Sequence

from calcsheets.report.coverage_tables import SORTS, STATES, GatheredClauses, clause_text
from calcsheets.report.front_matter import FRAME_NOTES, front_context
from calcsheets.report.html.prose import label_html
from calcsheets.report.notices import notices
from calcsheets.report.printing import PackagePrinting, Printing
from calcsheets.report.repeats import is_self_contained
from calcsheets.report.span_ratios import span_ratio
from calcsheets.report.summary import (
    check_groups,
    headlines,
    nearer_text,
    outcome,
    ratio_text,
    side_titles,
    sides_text,
    tally,
)
from calcsheets.report.to_provide import MemberProvisions, needs_text
from calcsheets.report.word.markup import (
    KEEP_WITH_NEXT,
    bold,
    heading,
    listing,
    markdown,
    paragraph,
    prose,
    run,
    runs_of,
    stamp,
    table,
)
from calcsheets.sheet.coverage import Coverage
from calcsheets.sheet.package import PackageResult
from calcsheets.sheet.records import Check
from calcsheets.sheet.result import CalcResult

_LINE_BREAK = "<w:r><w:br/></w:r>"


def first_page(calc: CalcResult, printing: Printing, key_blocks: Sequence[str]) -> Iterator[str]:
    """Yield the XML blocks of a calc's summary. `key_blocks` are the figures and tables that belong on it."""
    yield heading("Summary", 2)
    yield from _verdict(calc)
    for notice in notices(calc):
        words = prose(f"{notice.label}\u2002{notice.lead} ", "b") + prose(f"{notice.text} ") + run(notice.quoted)
        yield paragraph(words)
    for warning in calc.warnings:
        yield paragraph(bold("WARNING\u2002") + prose(warning.cause))
    if calc.particulars:
        yield table([[paragraph(prose(name, "b")), paragraph(prose(text))] for name, text in calc.particulars], (1, 5))
    yield from key_blocks
    yield from _points("To be provided for this calc to hold", [one for one in calc.assumptions if one.is_provision])
    for group in check_groups(calc):
        heads = ["Reference", "Check", *side_titles(calc, group), calc.convention.words("Utilisation"), "Verdict"]
        yield heading(group.title or "Checks", 3)
        yield listing(heads, (19, 31, 14, 14, 12, 11), (_check_cells(calc, check) for check in group.checks))
    if not calc.particulars and (not calc.checks or printing.detail == "summary"):
        for step in (step for step in calc.steps if step.key):
            name = runs_of(label_html(step.printed_symbol) + " = ")
            yield paragraph(prose(f"{step.description}\u2003") + name + bold(step.stated))
    yield from _points("Assumptions", [one for one in calc.assumptions if not one.is_provision])
    yield from _points("Not covered by this calc", calc.left_to_others)
    if calc.coverage and printing.detail == "full":
        yield heading("Register of clauses", 3)
        heads = ["Clause", "Subject", "Rule", "State", "Reason"]
        yield listing(heads, (19, 25, 13, 12, 31), map(_coverage_cells, calc.coverage))
    if is_self_contained(printing):
        yield from _points("Codes and references", [f"{standard} {standard.title}" for standard in calc.standards])


def _verdict(calc: CalcResult) -> Iterator[str]:
    if banner := calc.banner:
        yield paragraph(prose(f"{banner.stamp}\u2002{banner.headline}", "b"))
        yield paragraph(prose(banner.text))
        return
    if not calc.checks:
        yield paragraph(bold("This calc gives values and makes no checks."))
        return
    yield paragraph(stamp(calc.verdict) + bold(f"\u2002{tally(calc)}"))
    for words, check in headlines(calc):
        ratio = ratio_text(check.utilisation)
        rated = run(f", {calc.convention.words('utilisation')} ") + bold(ratio) if ratio else ""
        yield paragraph(prose(f"{words}: {calc.title_of(check)}") + rated)


def _check_cells(calc: CalcResult, check: Check) -> list[str]:
    title = prose(check.title)
    if ratio := span_ratio(calc, check):
        title += prose(f" ({ratio})", "small")
    if check.reason:
        title += prose(f" {check.reason}", "small")
    values = map(run, (*sides_text(check), ratio_text(check.utilisation)))
    return [prose(str(check.clause or ""), "small"), title, *values, stamp(check.verdict)]


def _coverage_cells(entry: Coverage) -> list[str]:
    reason = run(entry.reason) if entry.state == "waived" else prose(entry.reason)
    return [run(clause_text(entry)), prose(entry.title), run(SORTS[entry.sort]), run(STATES[entry.state]), reason]


def _clause_cells(row: GatheredClauses) -> list[str]:
    clauses = "".join(bold(f"{source}: ") + prose(f"{subjects} ") for source, subjects in row.clauses)
    if row.quoted:
        clauses += run(f"The engineer's reason: {row.quoted}")
    return [bold(row.state), run(row.refs), clauses]


def _provision_cells(member: MemberProvisions) -> list[str]:
    lines = [prose(member.built, "b")] if member.built else []
    lines += [prose(f"– {text}") for text in member.texts]
    return [bold(member.ref) + run(f" {member.title}"), _LINE_BREAK.join(lines)]


def _points(title: str, texts: Sequence[str]) -> Iterator[str]:
    if texts:
        yield heading(title, 3)
        yield from (paragraph(prose(text), "ListBullet") for text in texts)


def front_pages(package: PackageResult, printing: PackagePrinting) -> Iterator[str]:
    """Yield the XML blocks of a package's front pages. An editable copy has no revision history or signatures."""
    context, job = front_context(package, printing, {}), package.job
    words = package.convention.words
    yield paragraph(run(job.title or "Structural calculations"), "Title")
    particulars = {"Job number": job.number, "Client": job.client, "Made by": context["authors"]}
    rows = [(name, run(text)) for name, text in particulars.items() if text] + [("Result", stamp(package.verdict))]
    if printing.caution:
        rows.append(("Data", bold(printing.caution)))
    yield table([[paragraph(bold(name)), paragraph(value)] for name, value in rows], (1, 5))
    yield heading("Design basis", 1)
    yield markdown(package.basis)
    for title, heads, key in (
        ("Codes and references", ("Code and edition", "Title", "Cited in"), "codes"),
        ("Materials", ("Material", "As specified", "Used in"), "materials"),
        (words("Characteristic loads"), ("Load", "Value", "Used in"), "loads"),
    ):
        if context[key]:
            yield heading(title, 2)
            yield listing(heads, (30, 45, 25), ([prose(cell) for cell in row] for row in context[key]))
    if package.frames:
        yield paragraph(run(FRAME_NOTES["loads"]))
    if context["national_rows"]:
        yield heading("National values", 2)
        yield paragraph(
            bold("Annex: ") + run(f"{context['annex']}. ") + prose(context["national_statement"]), layout=KEEP_WITH_NEXT
        )
        national = ([prose(cell) for cell in row] for row in context["national_rows"])
        yield listing(("Quantity", "Value", "Source", "Clause", "Used in"), (27, 20, 14, 22, 17), national)
    if context["shared_assumptions"]:
        yield heading("Assumptions", 2)
        shared = ([run(refs), prose(" ".join(texts))] for refs, texts in context["shared_assumptions"])
        yield listing(("Calcs", "Assumed"), (20, 80), shared)
    yield heading("Summary of results", 1)
    for ref, fault in context["frame_faults"]:
        yield paragraph(stamp("incomplete") + bold(f" {ref}: {fault}"))
    for part in context["package"].parts:
        if part.title:
            yield paragraph(run(part.title), "Heading2")
        columns = ("Ref.", "Calc", "Section", "Governing check", words("Util."), "Verdict")
        yield listing(columns, (8, 27, 17, 27, 7, 14), map(_result_cells, part.calcs))
    if package.frames:
        yield paragraph(run(FRAME_NOTES["results"]) + bold(f" {context['frame_needs']}"))
    if context["provisions"]:
        yield heading("To be provided", 1)
        yield paragraph(run("The calculations hold only if the builder provides the following."), layout=KEEP_WITH_NEXT)
        yield listing(("Member", "To be provided"), (20, 80), map(_provision_cells, context["provisions"]))
    if context["load_path"]:
        yield heading("Load path", 1)
        path = ([bold(ref), *map(run, others)] for ref, *others in context["load_path"])
        yield listing(("Ref.", "Member", "Support", "Carried by"), (8, 30, 12, 50), path)
    if context["clauses"]:
        yield heading("Clauses covered", 1)
        if package.frames:
            yield paragraph(run(FRAME_NOTES["clauses"]), layout=KEEP_WITH_NEXT)
        yield listing(("State", "Calcs", "Clauses"), (14, 14, 72), map(_clause_cells, context["clauses"]))
    appendices = [f"{letter}\u2002{appendix.title}" for letter, appendix in context["appendices"].items()]
    yield from _points("Appendices (in the PDF only)", appendices)


def _result_cells(calc: CalcResult) -> list[str]:
    ratio = ratio_text(None if calc.verdict == "incomplete" else calc.utilisation)
    verdict = stamp(calc.verdict) if calc.checks else run("No checks")
    member, governing = run(calc.member), prose(outcome(calc))
    if needed := needs_text(calc):
        member += _LINE_BREAK + bold(needed)
    if nearer := nearer_text(calc):
        governing += _LINE_BREAK + prose(nearer, "small")
    return [bold(calc.ref), run(calc.title), member, governing, run(ratio), verdict]
