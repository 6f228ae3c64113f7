"""Fills the Jinja templates: the packaged ones, or a firm's own in their place."""

import traceback
from dataclasses import replace
from functools import lru_cache
from typing import Any

import jinja2
from jinja2.sandbox import ImmutableSandboxedEnvironment
from markupsafe import Markup, escape

from calcsheets.assets import FONTS, TEMPLATES
from calcsheets.errors import CalcsheetsError, Problem
from calcsheets.formulas.numbers import decimal_mark, spelled, utilisation_text, with_mark
from calcsheets.formulas.symbols import without_markup
from calcsheets.inputs.dates import date_text
from calcsheets.report import page
from calcsheets.report.coverage_tables import SORTS, STATES, clause_text
from calcsheets.report.decimal_commas import as_printed
from calcsheets.report.front_matter import front_context
from calcsheets.report.html.artist import Artist
from calcsheets.report.html.layout import sheet_context
from calcsheets.report.html.prose import (
    data_uri,
    label_html,
    looked_up,
    markdown_html,
    with_marks_whole,
    with_symbols,
    with_units_whole,
)
from calcsheets.report.html.row import anchor
from calcsheets.report.notices import notices
from calcsheets.report.printing import PACKAGE_UNSIGNED, PackagePrinting, Printing
from calcsheets.report.repeats import without_repeats
from calcsheets.report.span_ratios import span_ratio
from calcsheets.report.summary import NEARER, nearer_text, outcome, tally
from calcsheets.report.to_provide import needs_text
from calcsheets.sheet.fingerprint import fingerprint, short_fingerprint
from calcsheets.sheet.package import PackageResult
from calcsheets.sheet.result import CalcResult, JobDetails
from calcsheets.typesetting.fonts import FACES
from calcsheets.version import VERSION

FONT_SCHEME = "calcsheets-font:"
# WeasyPrint drops a link to an id that is not in the same document, so one to another calc is a URL.
LINK_SCHEME = "calcsheets-link:"


class _Sandbox(ImmutableSandboxedEnvironment):
    """Jinja's sandbox, which judges each attribute of a class once. A sheet reads thousands of them."""

    def __init__(self, **options: Any) -> None:
        super().__init__(**options)
        self._judged: dict[tuple[type, str], bool] = {}

    def is_safe_attribute(self, obj: Any, attr: str, value: Any) -> bool:
        # Jinja decides this from the object's class and the attribute's name alone.
        key = (obj.__class__, attr)
        if key not in self._judged:
            self._judged[key] = super().is_safe_attribute(obj, attr, value)
        return self._judged[key]


@lru_cache(maxsize=4)
def _environment(overrides: tuple[tuple[str, str], ...]) -> jinja2.Environment:
    own = dict(overrides)
    # Every page includes firm.css, a firm's copy of an earlier release's too, so newer styles come in with that.
    own["firm.css"] = '{% include "layout.css" %}' + own.get("firm.css", "")
    environment = _Sandbox(
        loader=jinja2.ChoiceLoader([jinja2.DictLoader(own), jinja2.FileSystemLoader(TEMPLATES)]),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        optimized=False,
    )
    environment.filters.update(
        symbols=with_symbols,
        label=label_html,
        looked_up=looked_up,
        whole=with_units_whole,
        marks=with_marks_whole,
        plain=without_markup,
        markdown=markdown_html,
        date=date_text,
        utilisation=utilisation_text,
        marked=with_mark,
    )
    environment.globals.update(
        page=page, version=VERSION, spelled=spelled, data_uri=data_uri, anchor=anchor, outcome=outcome
    )
    environment.globals.update(tally=tally, clause_text=clause_text, states=STATES, sorts=SORTS)
    environment.globals.update(package_unsigned=PACKAGE_UNSIGNED, nearer_words=NEARER)
    environment.globals.update(nearer_text=nearer_text, needs_text=needs_text, span_ratio=span_ratio)
    return environment


def render(template: str, job: JobDetails, standalone: bool, **context: Any) -> str:
    """Return a filled template. A `standalone` page embeds its fonts and is for a browser; any other is for the PDF."""
    context |= {"job": job, "standalone": standalone, "away": "#" if standalone else LINK_SCHEME}
    if template == "package.html":
        context |= _for_earlier_templates(dict(job.templates or ()), context)
    try:
        with decimal_mark(job.decimal_mark):
            return _environment(job.templates or ()).get_template(template).render(context, fonts=_fonts(standalone))
    except Exception as error:
        if not job.templates:
            raise
        lines = [frame.lineno for frame in traceback.extract_tb(error.__traceback__) if frame.filename == "<template>"]
        name = getattr(error, "name", None) or " or ".join(name for name, _ in job.templates)
        line = getattr(error, "lineno", None) or (lines[-1] if lines else None)
        raise CalcsheetsError(
            Problem(f"The firm's template fails: {error}.", "Fix or remove it.", name, line)
        ) from None


def _for_earlier_templates(own: dict[str, str], context: dict[str, Any]) -> dict[str, Any]:
    """Return values that carry the fingerprint and the caution into a firm's templates that do not print them."""
    values: dict[str, Any] = {}
    if "fingerprint" not in own.get("package.html", "fingerprint"):
        values["version"] = f"{VERSION} · fingerprint of the package {context['fingerprint']}"
    package, caution = context["package"], context["printing"].caution
    if caution and "printing.caution" not in own.get("cover.html", "printing.caution"):
        values["package"] = replace(package, basis=f"**{caution}**\n\n{package.basis}")
    return values


@lru_cache(maxsize=2)
def _fonts(embedded: bool) -> dict[str, str]:
    if embedded:
        return {face: data_uri("font/ttf", (FONTS / f"{face}.ttf").read_bytes()) for face in FACES}
    return {face: FONT_SCHEME + face for face in FACES}


def calc_html(
    calc: CalcResult,
    printing: Printing,
    standalone: bool = True,
    template: str = "calc.html",
    artist: Artist | None = None,
) -> str:
    """Return the sheet of one calc as HTML."""
    printed = as_printed(without_repeats(calc, printing))
    with decimal_mark(calc.job.decimal_mark):
        if "notices" not in dict(calc.job.templates or ()).get("summary.html", "notices"):
            # A firm's copy of an earlier first page must not hide a waiver.
            added = (Problem(f"{notice.label.capitalize()}: {notice}") for notice in notices(printed))
            printed = replace(printed, warnings=(*added, *printed.warnings))
        context = sheet_context(printed, printing, artist or Artist())
    return render(
        template,
        calc.job,
        standalone,
        calc=printed,
        printing=printing,
        fingerprint=short_fingerprint(printing.fingerprint or fingerprint(calc)),
        check_copy=printing.check_copy,
        **context,
    )


def package_html(package: PackageResult, printing: PackagePrinting) -> str:
    """Return the front pages and every calc as one page for a browser. Appendices are listed but not included."""
    printed = printing.sheets_of(package)
    sheets = [Markup(calc_html(calc, printing.calcs[calc.ref], template="sheet.html")) for calc in printed]
    return render("package.html", package.job, standalone=True, sheets=sheets, **front_context(package, printing, {}))


def front_html(package: PackageResult, printing: PackagePrinting) -> str:
    """Return only the front pages of a package, as a page for a browser."""
    return render("package.html", package.job, standalone=True, sheets=[], **front_context(package, printing, {}))


def with_fonts_linked(html: str, address: str) -> str:
    """Return the page with its embedded fonts replaced by links to the folder `address`, which is far smaller."""
    for face, source in _fonts(embedded=True).items():
        html = html.replace(source, f"{address}{face}.ttf")
    return html


def notebook_html(calc: CalcResult) -> str:
    """Return a sheet inside an iframe, so that its styles and the notebook's do not affect each other."""
    frame = Markup('<iframe srcdoc="{}" sandbox style="width:100%;height:48em;border:0"></iframe>')
    # On its own, a link in a framed page would load the notebook's address.
    return frame.format(escape(calc_html(calc, Printing()).replace("<head>", '<head><base href="about:srcdoc">', 1)))
