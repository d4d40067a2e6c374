import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.core.behaviour.draws import controls, powers_w, seeds
from tests.core.field import field, kwh


@settings(max_examples=30)
@given(controls, powers_w, st.sampled_from([10, 1000, -1, 0.1, 0.001]), st.floats(0.2, 0.6), seeds)
def test_a_wrong_power_is_named_and_neither_booked_nor_learned(
    control, power_w, scale, share, seed
):
    home = field(17, control, power_w, soc=0.9, strategy="self_consumption", seed=seed)
    house_w = share * power_w
    home.run(900 + seed, house_w)
    before, home.flaws.power_scale = home.booked, scale
    # Long enough for the level to move a fifth.
    ticks = home.run(seconds := 1440 / share)
    is_beyond_belief = abs(scale) * house_w > 5.9 * power_w
    assert ticks[-1].fault in ("battery_power_wrong", is_beyond_belief and "battery_impossible")
    assert home.booked <= before + 0.005
    learned_w = [w for w in home.controller.state.history.past_w if w is not None]
    assert learned_w == pytest.approx([house_w] * len(learned_w), rel=0.05)
    assert home.controller.battery == home.settings.battery
    # The safe mode needs no power sensor.
    assert kwh(ticks, lambda tick: tick.battery_w) > 0.7 * house_w * seconds / 3.6e6


@pytest.mark.parametrize("every_s", [60, 300])
@pytest.mark.parametrize("scale", [10, -1, 0.1])
def test_also_on_slow_sensors_and_until_it_is_put_right(every_s, scale):
    home = field(
        17, soc=0.95, strategy="self_consumption", battery_every_s=every_s, power_scale=scale
    )
    home.run(2 * 3600, 600)
    assert (home.faults, home.booked) == ({"battery_power_wrong"}, 0)
    home.flaws.power_scale = 1
    assert home.run(3.5 * 3600)[-1].fault is None


@pytest.mark.parametrize("jump", [-0.15, -0.05, 0.05, 0.15])
def test_a_level_that_recalibrates_does_not_blame_the_power(jump):
    home = field(17, soc=0.7, strategy="self_consumption")
    home.run(1000, 600)
    home.soc += jump
    assert "battery_power_wrong" not in {tick.fault for tick in home.run(7200)}


@pytest.mark.parametrize("scale", [0.6, 1.8])
def test_nor_does_a_capacity_that_is_somewhat_off(scale):
    home = field(17, soc=0.9, strategy="self_consumption", power_scale=scale)
    assert not any(tick.fault for tick in home.run(7200, 600))
