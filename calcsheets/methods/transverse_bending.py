"""Bending across the ribs of a slab that spreads a concentrated load.

No standard gives the moment. The length that carries it is inferred from the sample output of SCI's
program for concentrated loads, whose advisory notes were not seen; the moment follows by statics.
"""

from dataclasses import dataclass

from calcsheets.codes.en1992_1_1.bending import deepest_block
from calcsheets.codes.en1992_1_1.materials import Concrete, require_bars_in_scope
from calcsheets.codes.en1994_1_1.concentrated_loads import TRANSVERSE_STEEL, Span
from calcsheets.formulas.maths import constant, maximum, minimum, sqrt
from calcsheets.formulas.term import Term
from calcsheets.sheet.citation import OWN_RULE
from calcsheets.sheet.sheet import Sheet

_NO_LENGTH = constant(0, "m")
# A load adds in full to its neighbour once this part of its length overlaps, and in proportion before that. This is
# on the safe side of shortening the lengths until they no longer overlap.
FULL_OVERLAP = 0.1
# The whole moment is taken to hog once an edge cuts off this part of the spread on one side. By statics it is a half.
_FULL_CUT = 0.25


@dataclass(frozen=True)
class TransverseSection:
    """The concrete above the deck, with its steel at depth `d`. A block deeper than `x_max` stops it yielding."""

    d: Term
    f_cd: Term
    f_sd: Term
    x_max: Term


def effective_length(sheet: Sheet, name: str, a_m: Term, width: Term, span: Span) -> Term:
    """Return a_em, the length along the ribs that resists the transverse moment from a load."""
    length = minimum(a_m + width / 3, span.L)
    return sheet.let(f"a_em_{name}", length, "m", f"Effective length, {name}", OWN_RULE)


def length_under_long_bearing(sheet: Sheet, name: str, a_em: Term, a_p: Term, short: Term) -> Term:
    """Return a_t, the effective length under a bearing of length `a_p` that is longer than `short`.

    The rule for `a_em` comes from wheel loads. Under a long bearing, little of the moment spreads past its ends.
    """
    length = minimum(maximum(a_p, a_em - a_p + short), a_em)
    return sheet.let(f"a_t_{name}", length, "m", f"Length for long bearing {name}", OWN_RULE)


def moment_under_load(sheet: Sheet, name: str, Q: Term, b_m: Term, b_em: Term, a_em: Term) -> Term:
    """Return the transverse moment per metre under a load `Q` that acts on `b_m` and is resisted over `b_em`."""
    return sheet.let(f"m_{name}", Q * (b_em - b_m) / (8 * a_em), "kNm/m", f"Moment under {name}", OWN_RULE)


def widest_strip(sheet: Sheet, Q: Term, b_m: Term, m_Rd: Term) -> Term | None:
    """Return the width at which the moment under a square bearing `b_m` reaches `m_Rd`, or None if it never does."""
    if not (3 * Q > 8 * m_Rd).holds:
        return None
    width = 3 * b_m * (Q + 8 * m_Rd) / (3 * Q - 8 * m_Rd)
    return sheet.let("b_max", width, "m", "Widest strip over which the mesh can spread the load", OWN_RULE)


def overhang(sheet: Sheet, name: str, b_em: Term, y: Term, span: Span) -> Term:
    """Return the longer side of the effective width `b_em` of a load at `y`, where an edge may cut that width."""
    is_whole = not sheet.draft and (b_em <= span.B).holds
    if is_whole:
        outstand = b_em / 2
    else:
        outstand = minimum(b_em / 2, maximum(y, span.B - y))
    return sheet.let(
        f"c_{name}",
        outstand,
        "m",
        f"Longer outstand, {name}",
    )


def moment_beside_load(
    sheet: Sheet, name: str, *, Q: Term, b_m: Term, width: Term, side: Term, a_em: Term, offset: Term | None
) -> Term:
    """Return the transverse moment per metre at `offset` from a load's centre, or at the centre for None.

    The load is resisted over a `width` that reaches `side` from its centre.
    """
    away = offset or _NO_LENGTH
    up = sheet.let(f"l_e_{name}", maximum(side - away, _NO_LENGTH), "m", "Width beyond the section")
    down = sheet.let(f"l_m_{name}", maximum(b_m / 2 - away, _NO_LENGTH), "m", "Bearing beyond the section")
    if offset:
        lever = up**2 / (2 * width) - down**2 / (2 * b_m)
    else:
        lever = side**2 / (2 * width) - b_m / 8
    moment = Q / a_em * maximum(lever, _NO_LENGTH)
    return sheet.let(f"m_{name}", moment, "kNm/m", f"Moment from {name}", OWN_RULE)


def mesh_depth(sheet: Sheet, cover: Term, diameter: Term) -> Term:
    """Return d_t, the effective depth of the mesh in sagging."""
    return sheet.let("d_t", cover + 1.5 * diameter, "mm", "Effective depth")


def depth_near_edge(sheet: Sheet, d: Term, h_c: Term, cut_off: float, summed: float = 0) -> Term:
    """Return d_t,min, the depth that serves for sagging and for hogging, where an edge cuts an effective width.

    `cut_off` is the part of the spread on that side which lies beyond the edge. The load is then eccentric, and up to
    twice that part of its moment can hog. A resistance grows at most with the square of the depth.

    `summed` is the sum of those parts over all the rows of loads. Their hogging moments add in full, although their
    sagging moments peak at different sections.
    """
    sheet.note("A free edge cuts an effective width, so the mesh is checked for sagging and hogging.", OWN_RULE)
    in_hogging, k_hog, rule = h_c - d, cut_off / _FULL_CUT, "4 × the part of the spread that is cut off"
    if 2 * summed > k_hog:
        k_hog, rule = 2 * summed, "2 × the sum of the parts cut off each row's spread"
    if k_hog < 1:
        description = f"Part of the moment that can hog: {rule}"
        in_hogging = in_hogging / sqrt(sheet.analysis("k_hog", k_hog, "", description, OWN_RULE))
    return sheet.let("d_t_min", minimum(d, in_hogging), "mm", "Minimum effective depth")


def transverse_section(
    sheet: Sheet, d: Term, f_cd: Term, f_sk: Term, gamma_S: Term, concrete: Concrete
) -> TransverseSection:
    """Return the section across the ribs, with the mesh's design strength and the limiting stress block."""
    require_bars_in_scope(sheet, f_sk)
    f_sd = sheet.let("f_sd", f_sk / gamma_S, "N/mm2", "Mesh design strength")
    return TransverseSection(d, f_cd, f_sd, deepest_block(sheet, d, f_sk, gamma_S, concrete))


def resistance(sheet: Sheet, section: TransverseSection, area: Term) -> Term:
    """Return m_Rd, the transverse moment resistance per metre. Steel beyond the area that can yield is neglected."""
    stress = 0.85 * section.f_cd
    F_s = sheet.let("F_s", area * section.f_sd, "kN/m", "Force in the mesh")
    x = sheet.let("x_t", minimum(F_s / stress, section.x_max), "mm", "Stress block depth")
    moment = stress * x * (section.d - x / 2)
    return sheet.let("m_Rd", moment, "kNm/m", "Moment resistance", TRANSVERSE_STEEL)


def required_steel(sheet: Sheet, section: TransverseSection, m_Ed: Term) -> Term | None:
    """Return A_t,req, the steel for the transverse moment `m_Ed`, or None if the concrete would crush first."""
    stress, d = 0.85 * section.f_cd, section.d
    most = stress * section.x_max * (d - section.x_max / 2)
    if not sheet.branch(
        m_Ed <= sheet.let("m_max", most, "kNm/m", "Limiting moment"),
        "Section is under-reinforced",
        "Concrete crushes first: more steel at this depth will not help",
    ):
        return None
    x = sheet.let("x_req", d - sqrt(d**2 - 2 * m_Ed / stress), "mm", "Stress block required")
    area = stress * x / section.f_sd
    return sheet.let("A_t_req", area, "mm2/m", "Steel required", TRANSVERSE_STEEL, key=True)
