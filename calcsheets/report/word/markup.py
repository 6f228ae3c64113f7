"""Runs, paragraphs and tables as WordprocessingML. Lengths are in points."""

import re
from collections.abc import Iterable, Sequence
from html import escape, unescape
from html.parser import HTMLParser

from calcsheets.report import page
from calcsheets.report.html.prose import markdown_html, with_symbols

_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_COLOURS = {"pass": "1B6B34", "fail": "B3261E", "not-checked": "8A5A00", "incomplete": "8A5A00"}
_COLOURS |= {"waived": "8A5A00", "advisory": "8A5A00"}
# In the order that the format asks for.
_LOOKS = {
    '<w:rFonts w:ascii="Courier New" w:hAnsi="Courier New"/>': {"code"},
    "<w:b/>": {"b", "strong"},
    "<w:i/>": {"var", "em"},
    '<w:sz w:val="14"/>': {"small"},
    '<w:vertAlign w:val="subscript"/>': {"sub"},
}
_LIST_INDENT = 14
KEEP_WITH_NEXT = "<w:keepNext/>"


def legal(text: str) -> str:
    """Return the text with a replacement mark for each character that XML cannot hold."""
    return _NOT_XML.sub("\ufffd", text)


def twips(points: float) -> int:
    """Convert points to Word's unit, a twentieth of a point."""
    return round(20 * points)


def run(text: str, looks: str = "") -> str:
    """Return the XML of a run of text. `looks` is the XML of its formatting."""
    words = escape(legal(text).replace("\n", " "))
    return f'<w:r><w:rPr>{looks}</w:rPr><w:t xml:space="preserve">{words}</w:t></w:r>' if text else ""


def bold(text: str) -> str:
    return run(text, "<w:b/>")


def stamp(verdict: str) -> str:
    """Return a verdict in bold, coloured capitals."""
    return run(verdict.replace("-", " ").upper(), f'<w:b/><w:color w:val="{_COLOURS[verdict]}"/>')


def field(instruction: str) -> str:
    """Return a field, such as PAGE, that Word keeps up to date."""
    return f'<w:fldSimple w:instr="{instruction}">{run("1")}</w:fldSimple>'


def with_alternative_text(picture: str, caption: str) -> str:
    """Return the run of a picture with words for a screen reader. `caption` may hold inline symbols."""
    words = unescape(re.sub("<[^>]*>", "", prose(caption)))
    return picture.replace("<wp:docPr ", f'<wp:docPr descr="{escape(words)}" ', 1)


def paragraph(content: str = "", style: str = "", layout: str = "") -> str:
    """Return the XML of a paragraph of runs. `layout` is the XML of its other properties."""
    named = f'<w:pStyle w:val="{style}"/>' if style else ""
    return f"<w:p><w:pPr>{named}{layout}</w:pPr>{content}</w:p>"


def heading(text: str, level: int) -> str:
    return paragraph(prose(text), f"Heading{level}")


def table(rows: Sequence[Sequence[str]], widths: Sequence[float], *, ruled: bool = True, has_head: bool = False) -> str:
    """Return a table whose cells hold paragraphs. `widths` are relative, and a short row's last cell spans the rest."""
    columns = [twips(page.FRAME * width / sum(widths)) for width in widths]
    edges = ("top", "left", "bottom", "right", "insideH", "insideV") if ruled else ("insideV",)
    borders = "".join(f'<w:{edge} w:val="single" w:sz="4" w:color="B4B9C0"/>' for edge in edges)
    margins = '<w:left w:w="70" w:type="dxa"/><w:right w:w="70" w:type="dxa"/>'
    parts = [
        f'<w:tbl><w:tblPr><w:tblW w:w="{sum(columns)}" w:type="dxa"/><w:jc w:val="center"/>',
        f'<w:tblBorders>{borders}</w:tblBorders><w:tblLayout w:type="fixed"/>',
        f"<w:tblCellMar>{margins}</w:tblCellMar></w:tblPr><w:tblGrid>",
        *(f'<w:gridCol w:w="{width}"/>' for width in columns),
        "</w:tblGrid>",
    ]
    for index, cells in enumerate(rows):
        is_head = has_head and not index
        # Word cuts off a row that may not split and is taller than a page.
        is_short = all(len(re.sub("<[^>]*>", "", cell)) < 1200 and cell.count("<w:p>") < 12 for cell in cells)
        properties = "<w:cantSplit/>" if is_short else ""
        if is_head:
            properties += "<w:tblHeader/>"
        parts.append(f"<w:tr><w:trPr>{properties}</w:trPr>")
        for at, cell in enumerate(cells, 1):
            spanned = columns[at - 1 : None if at == len(cells) else at]
            size = f'<w:tcW w:w="{sum(spanned)}" w:type="dxa"/><w:gridSpan w:val="{len(spanned)}"/>'
            shade = '<w:shd w:val="clear" w:color="auto" w:fill="EEF2F7"/>' if is_head else ""
            parts.append(f"<w:tc><w:tcPr>{size}{shade}</w:tcPr>{cell or paragraph()}</w:tc>")
        parts.append("</w:tr>")
    # Word joins two tables that have no paragraph between them.
    return "".join(parts) + "</w:tbl>" + paragraph(layout='<w:spacing w:after="0" w:line="80" w:lineRule="exact"/>')


def listing(heads: Sequence[str], widths: Sequence[float], rows: Iterable[Sequence[str]]) -> str:
    """Return a ruled table with a heading row. Its cells hold runs."""
    head = [paragraph(bold(words), layout=KEEP_WITH_NEXT) for words in heads]
    return table([head, *([paragraph(cell) for cell in row] for row in rows)], widths, has_head=True)


def prose(text: str, *tags: str) -> str:
    """Return the runs of a text with inline symbols, formatted as if within these HTML tags."""
    return runs_of(with_symbols(text), *tags)


def runs_of(html: str, *tags: str) -> str:
    """Return the runs of a piece of inline HTML, formatted as if within these tags."""
    return _Reader(html, tags).runs


def markdown(text: str) -> str:
    """Return Markdown as Word paragraphs."""
    return "".join(_Reader(markdown_html(text), ()).paragraphs)


class _Reader(HTMLParser):
    """Reads the HTML that `html/prose.py` writes, so that both formats take the same things for markup."""

    def __init__(self, html: str, tags: Sequence[str]) -> None:
        super().__init__()
        self.runs, self.paragraphs = "", list[str]()
        self._tags, self._marker = list(tags), ""
        self._next_items: list[int | None] = []
        self.feed(legal(str(html)))
        self.close()

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag == "br":
            self.runs += "<w:r><w:br/></w:r>"
            return
        self._tags.append(tag)
        if tag in ("ul", "ol"):
            self._end_paragraph()
            self._next_items.append(int(dict(attrs).get("start") or 1) if tag == "ol" else None)
        elif tag == "li":
            number = self._next_items[-1]
            self._marker = run("•" if number is None else f"{number}.") + "<w:r><w:tab/></w:r>"
            self._next_items[-1] = None if number is None else number + 1

    def handle_endtag(self, tag: str) -> None:
        if tag in ("p", "li"):
            self._end_paragraph()
        elif tag in ("ul", "ol"):
            self._next_items.pop()
        if tag != "br":
            self._tags.pop()

    def handle_data(self, data: str) -> None:
        if not self.runs or self.runs.endswith("<w:br/></w:r>"):
            data = data.lstrip("\n")
        looks = "".join(look for look, tags in _LOOKS.items() if tags.intersection(self._tags))
        if "u" in self._tags:
            data += "\u0304"  # A bar over the last letter.
        self.runs += run(data, looks)

    def _end_paragraph(self) -> None:
        if self.runs or self._marker:
            left = twips(_LIST_INDENT * len(self._next_items))
            hanging = twips(_LIST_INDENT) if self._marker else 0
            indent = f'<w:ind w:left="{left}" w:hanging="{hanging}"/>'
            self.paragraphs.append(paragraph(self._marker + self.runs, layout=indent))
        self.runs = self._marker = ""
