"""A wrong clock, of any size and in any order, erases nothing that was learned."""

from copy import deepcopy
from dataclasses import replace

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from ebbwatt.core.battery import Battery
from ebbwatt.core.clock_jumps import MOST_STINTS
from ebbwatt.core.controller import Controller, State
from ebbwatt.core.efficiency import Counters, EfficiencyLearner
from ebbwatt.core.history import HouseHistory
from ebbwatt.core.model import Observation
from ebbwatt.core.serial import dump, load
from ebbwatt.core.series import Series
from ebbwatt.core.settings import Settings
from tests.core.bench import MIDNIGHT

HOUR, DAY, KEPT = 3600, 86400, 28 * 96
NOON = MIDNIGHT + 12 * HOUR
WRONG_W = 9999.0
SIZES = st.one_of(
    st.integers(HOUR, 12 * HOUR), st.integers(12 * HOUR, 40 * DAY), st.integers(40 * DAY, 10**9)
)
ERRORS = st.one_of(
    SIZES, SIZES.map(lambda s: -s), st.integers(-HOUR, -60), st.just(-int(NOON) + 60)
)
"""How far a clock is off, in seconds. The last is a boot in 1970."""
SPELLS = st.lists(st.tuples(ERRORS, st.integers(60, 6 * HOUR)), min_size=1, max_size=4)
few = settings(max_examples=25)


def true_w(quarter):
    return 100.0 + quarter % 1009


def sun(start, end):
    quarters = range(int(start // 900), int(end // 900) + 1)
    return Series.regular(quarters[0] * 900, 900, [true_w(q) / 2 for q in quarters])


def live(history, start, end, house_w=None):
    """Record a stretch: the true house and sun, or else one wrong figure for both."""
    solar_w = sun(start, end) if house_w is None else Series.regular(start - 900, 1e6, [house_w])
    history.follow(start)
    while start < end:
        until = min(end, (start // 900 + 1) * 900)
        history.add(start, until, house_w or true_w(start // 900), solar_w)
        start = until
    return history


def restarted(value):
    return load(type(value), dump(value))


def assert_true(history, start, end):
    last = int(end // 900)
    first = min(max(int(-(-start // 900)), history.quarter - KEPT), last)
    expected = [true_w(quarter) for quarter in range(first, last)]
    assert history.quarters(first, last) == pytest.approx(expected)
    assert (2 * history.sun_between(first, last)).tolist() == pytest.approx(expected)


WEEKS = {days: live(HouseHistory(), NOON - days * DAY, NOON) for days in (1, 10, 28)}


@few
@example(1, [(3600, 900), (-3600, 60), (-3661, 451)], 0, False)
@example(1, [(3600, 60), (4927, 3994), (-6793, 60)], 19, False)
@given(st.sampled_from(list(WEEKS)), SPELLS, st.integers(0, 1800), st.booleans())
def test_the_weeks_come_through_wrong_clocks(days, spells, off_s, fills):
    history, now = deepcopy(WEEKS[days]), NOON
    for error_s, lasts_s in spells:
        if fills:
            start = now + error_s - 28 * DAY
            history.fill(Series.regular(start, DAY, [WRONG_W] * 28), now + error_s)
        live(history, now + error_s, now + error_s + lasts_s, WRONG_W)
        now += lasts_s + off_s
    history = live(restarted(history), now, now + 2 * HOUR)
    assert_true(history, NOON - days * DAY, NOON)
    assert_true(history, now + HOUR, now + 2 * HOUR)
    assert len(history.past_w) <= KEPT


@few
@given(st.lists(st.tuples(ERRORS, st.integers(60, HOUR)), min_size=2, max_size=4))
def test_the_right_hours_between_wrong_clocks_are_kept_too(spells):
    history, now, right = deepcopy(WEEKS[10]), NOON, [(NOON - 10 * DAY, NOON)]
    for error_s, lasts_s in spells:
        live(history, now + error_s, now + error_s + lasts_s, WRONG_W)
        now += lasts_s
        live(history, now, now + 8 * HOUR)
        right.append((now + HOUR, now + 8 * HOUR))
        now += 8 * HOUR
    for stretch in right:
        assert_true(history, *stretch)


@few
@given(st.integers(HOUR, 60 * DAY), st.integers(2 * HOUR, 2 * DAY), ERRORS, st.integers(60, HOUR))
def test_a_real_outage_leaves_a_gap_and_a_later_wrong_clock_does_no_harm(
    outage_s, back_s, error_s, lasts_s
):
    history, back = deepcopy(WEEKS[10]), NOON + outage_s
    live(history, back, now := back + back_s)
    gap = history.quarters(int(NOON // 900), int(back // 900))
    assert gap == [None] * len(gap)
    live(history, now + error_s, now + error_s + lasts_s, WRONG_W)
    live(history, now + lasts_s, now + lasts_s + HOUR)
    assert_true(history, NOON - 10 * DAY, NOON)
    assert_true(history, back, now - 900)


@pytest.mark.parametrize("ahead_s", [3 * HOUR, 400 * DAY])
def test_a_clock_that_was_ahead_from_the_first_start_does_not_stop_the_learning(ahead_s):
    history = live(HouseHistory(), NOON + ahead_s, NOON + ahead_s + HOUR, WRONG_W)
    assert_true(live(history, NOON + HOUR, NOON + DAY), NOON + HOUR, NOON + DAY)


def test_what_is_set_aside_is_bounded_and_goes_after_four_weeks():
    history, now = deepcopy(WEEKS[28]), NOON
    for boot in range(1, 3 * MOST_STINTS):
        wrong = now + (-1) ** boot * boot * 11 * DAY
        live(history, wrong, wrong + 1800, WRONG_W + boot)
        now += 1800
    assert len(history.stints) <= MOST_STINTS
    assert sum(len(stint.house_w) for stint in history.stints) <= 1.1 * KEPT
    assert_true(live(history, now, now + HOUR), NOON - 28 * DAY, NOON)
    assert live(history, now + HOUR, now + 29 * DAY).stints == []


SETTINGS = load(Settings, {"tariff": [{"export_rate": 0.0}]})
PRICES = Series.regular(MIDNIGHT - 3 * DAY, HOUR, [0.2, 0.3, 0.5] * 56)


def run(controller, start, seconds, *, steady=False):
    """Show a battery that covers the house, and return what was decided."""
    seen = Observation(time=start, battery_w=100, soc=0.5, prices=PRICES)
    return [
        controller.decide(replace(seen, time=start + s, grid_w=200 + (0 if steady else s % 7)))
        for s in range(0, seconds, 60)
    ]


@few
@example([HOUR, -781], False, False)
@given(st.lists(ERRORS, min_size=1, max_size=3), st.booleans(), st.booleans())
def test_a_controller_keeps_its_savings_and_decides_as_a_restarted_one(errors, steady, restarts):
    controller = Controller(SETTINGS, State(history=deepcopy(WEEKS[10])))
    run(controller, NOON, 600)
    ledger = controller.state.ledger
    ledger.saving_total, ledger.saving_today, ledger.stored_value = 100.0, 2.0, 0.0
    controller.state.ledger_before_repeat, now = None, NOON + 600
    for error_s in errors:
        if restarts:
            controller = Controller(SETTINGS, restarted(controller.state))
        # A meter that reads the same across a jump seems to have been frozen for all that time.
        run(controller, now + error_s, 180, steady=steady)
        now += 180
    run(controller, now, 180, steady=steady)

    again = Controller(SETTINGS, restarted(controller.state))
    assert run(controller, now + 180, 1200) == run(again, now + 180, 1200)
    assert controller.outlook() == again.outlook()
    assert controller.state.ledger.saving_total == pytest.approx(100, abs=0.05)
    assert controller.state.ledger.saving_today == pytest.approx(2, abs=0.05)
    assert_true(controller.state.history, NOON - 10 * DAY, NOON)


def test_a_day_that_really_ends_begins_the_next_at_zero():
    ledger = State().ledger
    for day in range(100):
        ledger.roll_over(NOON + day * DAY, SETTINGS.zone)
        assert ledger.saving_today == 0
        ledger.saving_today = 1.0
    assert len(ledger.days_left) <= 32


@given(st.lists(st.one_of(st.just(0), ERRORS), min_size=40, max_size=40))
@settings(max_examples=20)
def test_the_efficiency_is_learned_whatever_the_clock_says(errors):
    battery, learner, charged_kwh, discharged_kwh = Battery(), EfficiencyLearner(), 0.0, 0.0
    for half_day, error_s in enumerate([0] * 20 + errors):
        soc = half_day % 2
        charged_kwh += soc * 2.47 / 0.95
        discharged_kwh += (1 - soc) * 2.47 * 0.95
        time = NOON + half_day * DAY / 2 + error_s
        learner.sample(battery, Counters(time, charged_kwh, discharged_kwh, soc))
    assert learner.corrected(battery).round_trip_efficiency == pytest.approx(0.95**2, abs=0.005)
