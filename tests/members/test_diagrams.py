import pytest

from calcsheets.mechanics.beam import Beam, Couple, Force, Spread
from calcsheets.mechanics.envelope import Envelope
from calcsheets.members.diagrams import Limit, diagram_chart, elevation
from calcsheets.sheet.figures import Dimension, Line, Support
from calcsheets.sheet.sheet import Sheet
from tests.support.clauses import given, near

# Reactions of 15 and 5 kN, and a peak of 30 kNm.
SIMPLE = Beam([8]).analyse([Force(2, 20e3)])


def marks(chart):
    return [number for mark in sorted(chart.marks, key=lambda mark: mark.at) for number in mark.at]


def test_every_span_and_inner_support_has_its_peak_marked():
    chart = diagram_chart(Envelope(Beam([5, 5, 5]), [Spread(0, 15, 4e3)]), "moment", "kNm")
    # Three equal spans: 0.080, −0.100 and 0.025 of wL².
    assert marks(chart) == pytest.approx([2, 8, 5, -10, 7.5, 2.5, 10, -10, 13, 8])


def test_a_span_that_never_sags_and_a_support_that_never_hogs_have_no_mark():
    # By three moments: −1/15 and +1/60 of wL² over the supports.
    chart = diagram_chart(Envelope(Beam([5, 5, 5]), [Spread(0, 5, 6e3)]), "moment", "kNm")
    assert [mark.at[1] for mark in chart.marks if mark.at[1] < 1] == near([-10])
    hogged = Envelope(Beam([5, 5, 5]), [Spread(0, 5, 4e3), Spread(10, 15, 4e3)])
    # With both end spans loaded, each inner support hogs by wL²/20.
    w, L = 4, 5
    hogging = w * L**2 / 20
    sagging = (w * L / 2 - hogging / L) ** 2 / (2 * w)
    assert marks(diagram_chart(hogged, "moment", "kNm"))[1::2] == near([sagging, -hogging, -hogging, sagging])
    assert [4 < mark.at[0] < 11 for mark in diagram_chart(hogged, "deflection", "mm").marks].count(True) == 1


def test_the_lesser_hogging_moment_is_marked_too():
    # The first span's load gives −10 and +2.5 kNm over the supports, and the last span's twice that, mirrored.
    chart = diagram_chart(Envelope(Beam([5, 5, 5]), [Spread(0, 5, 6e3), Spread(10, 15, 12e3)]), "moment", "kNm")
    assert marks(chart)[2:6] == near([5, -10 + 2 * 2.5, 10, 2.5 - 2 * 10])


@pytest.mark.parametrize("couple", [8e3, -8e3])
def test_where_a_moment_is_applied_over_a_support_the_side_that_hogs_more_is_marked(couple):
    # The overhang's 30 kNm gives +7.5 kNm at the middle support, the load −12 kNm, and the couple ±4 kNm.
    loads = [Spread(0, 8, 6e3), Force(9, 30e3), Couple(4, couple)]
    chart = diagram_chart(Envelope(Beam([4, 4, 1], right="free"), loads), "moment", "kNm")
    assert [mark.at[1] for mark in chart.marks if mark.at[0] == 4] == near([7.5 - 12 - 4])


def test_two_spans_have_both_sagging_peaks_marked_but_only_the_extremes_of_shear():
    w, L = 6, 4
    x, sagging, hogging, shear = 3 / 8 * L, 9 / 128 * w * L**2, w * L**2 / 8, 5 / 8 * w * L
    envelope = Envelope(Beam([4, 4]), [Spread(0, 8, 6e3)])
    assert marks(diagram_chart(envelope, "moment", "kNm")) == near([x, sagging, L, -hogging, 2 * L - x, sagging])
    assert marks(diagram_chart(envelope, "shear", "kN")) == near([L, -shear, L, shear])


def test_an_envelope_has_an_outline_on_each_side_of_the_axis():
    upper, lower = diagram_chart(Envelope(Beam([4, 4]), [Spread(0, 8, 6e3)]), "moment", "kNm").series
    for series, side in ((upper, max), (lower, min)):
        from_end = [min(x, 8 - x) for x, _ in series.points]
        assert [y for _, y in series.points] == pytest.approx([side(9 * x - 3 * x**2, 0) for x in from_end], abs=1e-6)


def test_a_diagram_is_marked_at_its_peaks_and_sagging_plots_downwards():
    P, a, L = 20, 2, 8
    left = P * (L - a) / L
    moment, shear = (
        diagram_chart(SIMPLE.moment, "moment", "kNm", along="mm"),
        diagram_chart(SIMPLE.shear, "shear", "kN"),
    )
    assert (marks(moment), marks(shear)) == (near([1000 * a, left * a]), near([0, left, a, left - P]))
    assert (moment.downward, shear.downward) == (True, False)


@pytest.mark.parametrize("size", [1e5, -1e5])
@pytest.mark.parametrize(("share", "count"), [(1.05e-6, 2), (0.95e-6, 1)])
def test_a_peak_under_a_millionth_of_the_largest_is_not_marked(size, share, count):
    moment = Beam([8]).analyse([Couple(0, size), Couple(8, size * share)]).moment
    assert len(diagram_chart(moment, "moment", "kNm").marks) == count


def test_a_resistance_is_drawn_across_the_span_unless_it_would_flatten_the_diagram():
    close, both, far = given(Sheet(), M_1="104 kNm", M_2="40 kNm", M_3="106 kNm")
    _, *lines, absent = diagram_chart(
        SIMPLE.moment, "moment", "kNm", [Limit(close), Limit(both, (1, -1)), Limit(far)]
    ).series
    assert [[*each.points[0], *each.points[1]] for each in lines] == [near([0, y, 8, y]) for y in (104, 40, -40)]
    assert (absent.points, absent.name.endswith("off the scale")) == ([], True)


def test_an_elevation_has_its_supports_and_spans():
    *items, first, second = elevation([0, 2, 7], [None, "pin", "roller"], [], "mm").items
    assert items == [Support((2, 0), "pin"), Support((7, 0), "roller"), Line([(0, 0), (7, 0)], "heavy")]
    assert (first, second) == (Dimension((0, 0), (2, 0), "2000\xa0mm"), Dimension((2, 0), (7, 0), "5000\xa0mm"))


def test_a_resistance_is_on_the_scale_if_another_line_reaches_it():
    (far,) = given(Sheet(), M="106 kNm")
    line = diagram_chart(SIMPLE.moment, "moment", "kNm", [Limit(far)], reach=106e3).series[-1]
    assert [*line.points[0], *line.points[1]] == near([0, 106, 8, 106])
