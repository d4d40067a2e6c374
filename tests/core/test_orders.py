import pytest

from ebbwatt.core.orders import ChangeCause, Evidence, OrderTracker


def tracker_that_sent(order, shown):
    tracker = OrderTracker()
    tracker.notice(0, shown, Evidence(soc=0.5))
    assert tracker.is_due(0, order, shown)
    tracker.sent(0, order)
    return tracker


@pytest.mark.parametrize("next_look_s", [1, 3600])
def test_our_own_write_is_never_the_owners_however_late_it_is_noticed(next_look_s):
    tracker = tracker_that_sent("standby", shown="zero")
    assert not tracker.is_due(0, "standby", "standby")
    assert tracker.notice(next_look_s, "standby", Evidence(0, 300, 0.5)) is None
    assert tracker.notice(next_look_s + 1, "zero", Evidence(soc=0.5)) is ChangeCause.OWNER


def test_a_write_that_lands_after_it_was_withdrawn_is_put_right():
    tracker = tracker_that_sent("to_full", shown="zero")
    assert not tracker.is_due(5, "zero", "zero")
    assert tracker.notice(20, "to_full", Evidence(soc=0.5)) is None
    assert tracker.is_due(20, "zero", "to_full")


@pytest.mark.parametrize(
    ("shown", "soc", "change"),
    [
        ("zero", 0.99, ChangeCause.CHARGE_ENDED),
        ("zero", 0.6, ChangeCause.OWNER),
        ("predictive", 0.99, ChangeCause.OWNER),
    ],
)
def test_who_ended_a_charge(shown, soc, change):
    tracker = tracker_that_sent("to_full", shown="zero")
    tracker.notice(5, "to_full", Evidence(-800, 1100, soc))
    assert tracker.notice(10, shown, Evidence(soc=soc)) is change


def test_a_device_that_returns_in_another_mode_has_restarted():
    tracker = tracker_that_sent("standby", shown="zero")
    changes = [
        tracker.notice(n, shown, Evidence(soc=0.5))
        for n, shown in enumerate(["standby", None, "zero"])
    ]
    assert changes == [None] * 3
