"""The positions that are tried for a concentrated load, against the influence line of a simple span."""

import pytest

from calcsheets.mechanics.beam import Beam
from calcsheets.members.span.concentrated import _influence


def test_an_axle_has_one_wheel_at_each_station_and_the_other_wherever_it_is_still_on_the_beam():
    L, track, beam = 4.0, 1.7, Beam([4.0])

    def moment(x, wheel):
        return max(min(x, wheel) * (L - max(x, wheel)) / L, 0)

    stations, _, effects = _influence((L,), beam.left, beam.right, (), track)
    expected = [moment(x, x) + max(moment(x, x - track), moment(x, x + track)) for x in stations]
    # At a support, the load stands 2 mm inside the span.
    assert list(effects[:, : len(stations)].max(axis=0)) == pytest.approx(expected, abs=0.002)
