"""Users' and calcs' text as HTML. Only inline symbols, and Markdown where it is asked for, are markup."""

import base64
import re
from functools import cache
from typing import Any

from markupsafe import Markup, escape

from calcsheets.formulas.symbols import label_pieces, split_symbols
from calcsheets.inputs.images import printable
from calcsheets.sheet.citation import SECTION_GEOMETRY, TEST_RECORD, Clause
from calcsheets.typesetting.fonts import Face, text_width
from calcsheets.typesetting.formula import symbol_html

# A longer mark may break, since it might not fit its column.
_MARK = re.compile(r"(?<!\S)[A-Z]{1,3}\d{1,3}[/–-][A-Z]{1,3}\d{1,3}[a-z]?(?: \([12]\))?[*,;]{0,2}(?!\S)")


def with_symbols(text: str) -> Markup:
    """Return text as escaped HTML, with each inline `$symbol$` typeset."""
    pieces = split_symbols(text)
    return Markup("".join(escape(piece) if isinstance(piece, str) else symbol_html(piece) for piece in pieces))


def with_marks_whole(text: str) -> Markup:
    """Return text as `with_symbols` does, but a line cannot break inside a mark or a range, such as A1/S2 or J1–J5."""

    def whole(words: str) -> str:
        return _MARK.sub(r'<span class="whole">\g<0></span>', str(escape(words)))

    pieces = split_symbols(text)
    return Markup("".join(whole(piece) if isinstance(piece, str) else symbol_html(piece) for piece in pieces))


def label_html(label: str) -> Markup:
    """Return the HTML of a printed symbol, in any of the forms that `label_pieces` reads."""
    pieces = label_pieces(label)
    return Markup("".join(escape(piece) if isinstance(piece, str) else symbol_html(piece) for piece in pieces))


def with_units_whole(text: str) -> Markup:
    """Return text as HTML in which a line cannot break inside a unit such as N/mm²."""
    return Markup(re.sub(r"[^\W\d]+/[\w/²³⁴]+", r'<span class="whole">\g<0></span>', str(escape(text))))


def looked_up(clause: Clause | None) -> str:
    """Return the output column's words, such as "from table", for a value that was looked up."""
    if clause and clause.standard:
        return "from table" if "Table" in clause.number else "as cited"
    if clause == SECTION_GEOMETRY:
        return "computed"
    return "measured" if clause == TEST_RECORD else "from table"


def prose_width(text: str, size: float, face: Face = "sans-regular") -> float:
    """Return the approximate width in points of text that may hold inline symbols."""
    pieces = (piece if isinstance(piece, str) else piece.base + piece.subscript for piece in split_symbols(text))
    return text_width("".join(pieces), face, size)


def markdown_html(text: str) -> Markup:
    """Return Markdown as HTML, with paragraphs, lists, bold, italic and code. Tags, links and images stay as typed."""
    return Markup(_markdown().render(text))


def data_uri(media_type: str, content: bytes) -> str:
    """Return a `data:` address that embeds a picture or a font in a page."""
    return f"data:{media_type};base64,{base64.b64encode(printable(content)).decode()}"


@cache
def _markdown() -> Any:
    from markdown_it import MarkdownIt

    def literal_star(state: Any, silent: bool) -> bool:
        """Keep the stars of 2*a*b, which Markdown would take for emphasis."""
        around = state.src[max(state.pos - 1, 0) : state.pos + 2]
        if len(around) < 3 or around[1] != "*" or not (around[0].isalnum() or around[0] in ")]"):
            return False
        if not (around[2].isalnum() or around[2] in "(["):
            return False
        if not silent:
            state.pending += "*"
        state.pos += 1
        return True

    def numbered_from(_: Any, tokens: Any, index: int, *rest: Any) -> str:
        start = int(tokens[index].attrs.get("start", 1))
        return f'<ol start="{start}" style="counter-reset:list-item {start - 1}">'

    parser = MarkdownIt("zero").enable(["list", "emphasis", "backticks", "newline", "escape"])
    parser.inline.ruler.before("emphasis", "literal_star", literal_star)
    parser.add_render_rule("text", lambda _, tokens, index, *rest: str(with_symbols(tokens[index].content)))
    parser.add_render_rule("ordered_list_open", numbered_from)
    return parser
