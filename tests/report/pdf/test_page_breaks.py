"""A heading stays on the page of what it introduces, and long contents leave no page nearly empty."""

from dataclasses import replace

import pytest

from calcsheets.report.front_matter import front_context
from calcsheets.report.html.templating import render
from calcsheets.report.pdf.engine import html_to_pdf
from calcsheets.report.printing import PackagePrinting, Printing
from calcsheets.sheet.package import PackageResult, Part
from tests.support.calcs import custom, example
from tests.support.pages import page_texts, pdf_of


def front_pages(calcs, style=""):
    package = replace(PackageResult.of_one(calcs[0]), parts=(Part("", tuple(calcs)),))
    printing = PackagePrinting({calc.ref: Printing() for calc in calcs})
    html = render("package.html", package.job, standalone=False, sheets=[], **front_context(package, printing, {}))
    return page_texts(html_to_pdf(html.replace("</style>", f"{style}</style>", 1)))


def test_a_heading_and_its_sentence_follow_a_table_that_moves_to_the_next_page():
    beam = example("beam-secondary", national_annex="UK")
    # Each table's first row is made so tall that it needs a new page.
    pages = front_pages([beam, replace(beam, ref="B2")], "thead + tbody tr:first-child td { height: 560pt; }")
    for heading, head in (
        ("National values Annex:", "Quantity Value"),
        ("Assumptions Each calc states", "Calcs Assumed"),
        ("The calculations hold only if", "Member To be provided"),
    ):
        assert head in next(page for page in pages if heading in page).partition(heading)[2]


@pytest.mark.parametrize(("count", "runs_on"), [(3, False), (44, True)])
def test_the_design_basis_follows_straight_on_from_contents_that_spill(count, runs_on):
    calc = custom("given: a = 1", title="Purlin")
    pages = front_pages([replace(calc, ref=f"P{number}") for number in range(1, count + 1)])
    assert (f"P{count} Purlin" in pages[2], "Design basis" in pages[2]) == (runs_on, True)


def test_a_heading_and_its_note_stay_with_the_first_line_of_their_working():
    tall = "1 / (1 + " * 6 + "1" + ")" * 6
    steps = []
    for n in range(14):
        steps += [
            {"heading": f"Part {n}"},
            {"text": f"Remark {n}."},
            {"let": f"a_{n} = {tall}", "describe": f"Sum {n}."},
        ]
    pages = page_texts(pdf_of(custom(*steps)))
    assert len(pages) > 2
    assert [n for n in range(14) for page in pages if f"Remark {n}." in page and f"Sum {n}." not in page] == []


def test_a_summary_that_is_longer_than_a_page_starts_under_its_heading():
    calc = custom("given: a = 1", title="Purlin")
    others = [replace(calc, ref=f"P{number}") for number in range(3)]
    pages = front_pages([example("beam-secondary", national_annex="UK"), *others], ".results td { height: 250pt; }")
    assert any("Summary of results Ref. Calc" in page for page in pages)
