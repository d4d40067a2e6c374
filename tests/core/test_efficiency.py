import pytest

from ebbwatt.core.battery import Battery
from ebbwatt.core.efficiency import Counters, EfficiencyLearner


def learned(round_trip, cycles=20, reset_at=None, **settings):
    battery, learner = Battery(**settings), EfficiencyLearner()
    charged_kwh = discharged_kwh = 100.0
    for cycle in range(cycles):
        if cycle == reset_at:
            charged_kwh = discharged_kwh = 0.0
        learner.sample(battery, Counters(cycle * 86400, charged_kwh, discharged_kwh, 0.0))
        charged_kwh += 2.47 / round_trip**0.5
        learner.sample(battery, Counters(cycle * 86400 + 43200, charged_kwh, discharged_kwh, 1.0))
        discharged_kwh += 2.47 * round_trip**0.5
    return learner.corrected(battery).round_trip_efficiency


@pytest.mark.parametrize("reset_at", [None, 10])
@pytest.mark.parametrize("true", [0.70, 0.90])
def test_it_finds_the_true_round_trip_also_across_a_reset(true, reset_at):
    assert learned(true, reset_at=reset_at) == pytest.approx(true, abs=0.005)


@pytest.mark.parametrize(("measured", "bound"), [(0.45, 0.60), (1.05, 0.97)])
def test_it_stays_within_plausible_bounds(measured, bound):
    assert learned(measured) == pytest.approx(bound)


def test_a_few_cycles_or_the_owners_word_leave_the_setting_alone():
    assert learned(0.9, cycles=3) == learned(0.9, learn_efficiency=False) == 0.88**2
