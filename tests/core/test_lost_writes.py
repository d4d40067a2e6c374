"""The tracker against a device that loses writes, and against people, over many timings."""

from dataclasses import dataclass
from itertools import pairwise

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ebbwatt.core.orders import ChangeCause, Evidence, OrderTracker

HOUSE_W = 400
powers = st.integers(800, 10000)
looks = st.sampled_from([3, 5, 10])
# What a battery is on, and what it is told. The power tells each pair apart.
changes = st.one_of(
    st.sampled_from([("zero", "to_full"), ("to_full", "standby"), ("standby", "zero")]),
    st.sampled_from([(0.0, -800.0), (300.0, 700.0), (-600.0, 0.0), ("zero", -500.0)]),
)


@dataclass
class Device:
    """Shows a write at once. A lost one is gone at the next poll, and was never obeyed."""

    obeyed: str | float
    charge_w: float = 2500
    look_s: int = 10
    to_lose: float = 0
    poll_s: int = 30
    power_every_s: int = 1
    echoes: bool = True
    is_idle: bool = False

    def __post_init__(self):
        self.tracker, self.shown, self.time = OrderTracker(), self.obeyed, 0
        self.writes, self.causes, self.failing_s = [], [], 0
        self._falls_back_at, self._report = None, (0, self.power_w)

    @property
    def power_w(self):
        by_mode = {"zero": HOUSE_W, "zero_discharge_only": HOUSE_W, "to_full": -self.charge_w}
        power_w = by_mode.get(self.obeyed, 0) if isinstance(self.obeyed, str) else self.obeyed
        return 0 if self.is_idle else power_w

    @property
    def saw_a_person(self):
        return ChangeCause.OWNER in self.causes

    def set_by_hand(self, order, by_user=False):
        self.shown = self.obeyed = order
        self._look(by_user)

    def run(self, seconds, wanted):
        for _ in range(seconds // self.look_s):
            self.time += self.look_s
            if self._falls_back_at is not None and self.time >= self._falls_back_at:
                self.shown, self._falls_back_at = self.obeyed, None
            self._look()
            if not self.saw_a_person and self.tracker.is_due(self.time, wanted, self.shown):
                self._write(wanted)
            self.failing_s = (self.failing_s + self.look_s) * self.tracker.is_failing

    def _look(self, by_user=False):
        if self.time // self.power_every_s != self._report[0] // self.power_every_s:
            self._report = self.time, self.power_w
        reported_at, power_w = self._report
        age_s = self.time - reported_at
        evidence = Evidence(power_w, HOUSE_W - self.power_w, 0.5, age_s, by_user=by_user)
        self.causes.append(self.tracker.notice(self.time, self.shown, evidence))

    def _write(self, order):
        self.tracker.sent(self.time, order)
        self.writes.append(self.time)
        self.shown = order
        if self.echoes:
            self.tracker.echoed(order)
        if self.to_lose:
            self.to_lose -= 1
            self._falls_back_at = self._falls_back_at or self.time + self.poll_s
        else:
            self.obeyed = order


@settings(max_examples=40)
@given(changes, powers, looks, st.integers(1, 8), st.integers(11, 1500), st.sampled_from([1, 300]))
def test_lost_writes_are_no_person_and_the_order_gets_through(
    change, charge_w, look_s, to_lose, poll_s, power_every_s
):
    device = Device(change[0], charge_w, look_s, to_lose, poll_s, power_every_s)
    device.run(to_lose * (poll_s + 130) + 20, change[1])
    assert not device.saw_a_person
    assert device.obeyed == change[1]
    device.run(2700, change[1])
    assert (len(device.writes), device.failing_s) == (to_lose + 1, 0)


@given(changes, looks, st.integers(2, 900))
def test_a_device_that_loses_every_write_is_tried_calmly_and_counts_as_failing(
    change, look_s, poll_s
):
    device = Device(change[0], look_s=look_s, to_lose=float("inf"), poll_s=poll_s)
    device.run(3600, change[1])
    assert not device.saw_a_person
    assert device.failing_s >= 1200
    assert all(later - earlier >= 120 for earlier, later in pairwise(device.writes[8:]))
    assert len(device.writes) >= 4


@given(looks, st.integers(1, 3), st.integers(2, 600))
def test_a_few_are_forgiven_even_when_the_power_cannot_tell(look_s, to_lose, poll_s):
    device = Device("zero", look_s=look_s, to_lose=to_lose, poll_s=poll_s)
    device.run(2400, "zero_discharge_only")
    assert (device.obeyed, device.saw_a_person) == ("zero_discharge_only", False)


@given(changes, powers, looks, st.integers(20, 2000), st.booleans())
def test_setting_back_an_order_that_was_obeyed_is_a_person_at_once(
    change, charge_w, look_s, after_s, echoes
):
    device = Device(change[0], charge_w, look_s, echoes=echoes)
    device.run(after_s, change[1])
    device.set_by_hand(change[0])
    # A setpoint can lapse to zero by itself.
    assert device.saw_a_person == (change[0] != 0)


@given(looks, st.integers(40, 600), st.booleans())
def test_someone_who_insists_is_left_alone_even_when_the_power_cannot_tell(look_s, every_s, echoes):
    device = Device("zero", look_s=look_s, echoes=echoes)
    for _ in range(4 if echoes else 1):
        device.run(every_s, "zero_discharge_only")
        device.set_by_hand("zero")
    device.run(600, "zero_discharge_only")
    assert (device.obeyed, device.saw_a_person) == ("zero", True)


@pytest.mark.parametrize(
    ("wanted", "after_s", "order", "by_user"),
    [
        ("to_full", 20, "standby", False),
        ("to_full", 20, "zero", True),
        ("to_full", 1900, "zero", False),
        ("zero_discharge_only", 700, "zero", False),
    ],
)
def test_a_third_mode_a_named_user_or_a_change_long_after_is_a_person_at_once(
    wanted, after_s, order, by_user
):
    device = Device("zero", is_idle=wanted == "to_full")
    device.run(after_s, wanted)
    device.set_by_hand(order, by_user)
    assert device.saw_a_person


@pytest.mark.parametrize("order", ["to_full", "zero", -800.0, 500.0])
def test_an_order_that_shows_but_is_not_followed_is_given_again_rarely(order):
    device = Device("standby", is_idle=True)
    device.run(4 * 3600, order)
    waits = [later - earlier for earlier, later in pairwise(device.writes)]
    assert waits == pytest.approx([300, 600, 1200, 2400, 3600, 3600], abs=10)
    assert not device.failing_s


@pytest.mark.parametrize(
    ("order", "evidence"),
    [
        ("to_full", Evidence(0, 300, 0.97)),
        ("to_full", Evidence(-300, 600, 0.2)),
        ("zero", Evidence(0, 300, 0.12)),
        ("zero", Evidence(0, -900, 0.97)),
        ("zero_charge_only", Evidence(0, 300, 0.5)),
        (-2500.0, Evidence(-1000, 1300, 0.5)),
        (800.0, Evidence(0, 800, 0.1)),
        ("to_full", Evidence()),
    ],
)
def test_a_battery_that_is_full_empty_slow_or_silent_is_not_nagged(order, evidence):
    tracker = OrderTracker()
    for now in range(0, 7200, 60):
        tracker.notice(now, order, evidence)
        assert not tracker.is_due(now, order, order)


def test_half_of_an_order_that_is_lost_leaves_a_power_that_is_no_persons():
    """The direction took, and its limit fell back to what it was last night."""
    tracker = OrderTracker()
    tracker.notice(0, 300.0, Evidence(300, 0, 0.5))
    tracker.sent(0, -800.0)
    tracker.notice(10, -800.0, Evidence(-50, 350, 0.5))
    assert tracker.notice(40, -50.0, Evidence(-50, 350, 0.5)) is ChangeCause.LOST_WRITE


@given(st.integers(10, 10**5))
def test_a_call_that_lands_however_late_is_ours_and_is_put_right(late_s):
    tracker = OrderTracker()
    tracker.notice(0, "zero")
    tracker.sent(0, "to_full")
    tracker.stopped_waiting("to_full")
    tracker.sent(9, "standby")
    for now in (10, late_s):
        assert tracker.notice(now, "standby") is None
    tracker.returned_late(late_s, "to_full", was_last=True)
    assert tracker.is_due(late_s, "standby", "standby")
    assert tracker.notice(late_s + 5, "to_full") is ChangeCause.LATE_WRITE
