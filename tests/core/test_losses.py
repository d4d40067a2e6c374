import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from ebbwatt.core.losses import Losses

LOSSES = Losses(charge_efficiency=0.8, discharge_efficiency=0.5)


def test_each_way_has_its_own_loss_for_numbers_and_arrays_alike():
    powers_w, drains_w = [-1000.0, 0.0, 1000.0], [-800, 0, 2000]
    assert list(map(LOSSES.drain_w, powers_w)) == pytest.approx(drains_w)
    assert LOSSES.drain_w(np.array(powers_w)) == pytest.approx(drains_w)


@given(st.floats(-1e7, 1e7))
def test_a_power_follows_from_its_drain(power_w):
    assert LOSSES.power_w(LOSSES.drain_w(power_w)) == pytest.approx(power_w)
