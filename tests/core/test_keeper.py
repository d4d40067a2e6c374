import pytest

from ebbwatt.core.keeper import Change, Keeper


def keeper_that_sent(order, shown):
    keeper = Keeper()
    keeper.notice(0, shown, 0.5)
    assert keeper.is_due(0, order, shown)
    keeper.sent(0, order)
    return keeper


@pytest.mark.parametrize("next_look_s", [1, 3600])
def test_our_own_write_is_never_the_owners_however_late_it_is_noticed(next_look_s):
    keeper = keeper_that_sent("standby", shown="zero")
    assert not keeper.is_due(0, "standby", "standby")
    assert keeper.notice(next_look_s, "standby", 0.5) is None
    assert keeper.notice(next_look_s + 1, "zero", 0.5) is Change.OWNER


def test_a_write_that_lands_after_it_was_withdrawn_is_put_right():
    keeper = keeper_that_sent("to_full", shown="zero")
    assert not keeper.is_due(5, "zero", "zero")
    assert keeper.notice(20, "to_full", 0.5) is None
    assert keeper.is_due(20, "zero", "to_full")


@pytest.mark.parametrize(
    ("shown", "soc", "change"),
    [
        ("zero", 0.99, Change.CHARGE_ENDED),
        ("zero", 0.6, Change.OWNER),
        ("predictive", 0.99, Change.OWNER),
    ],
)
def test_who_ended_a_charge(shown, soc, change):
    keeper = keeper_that_sent("to_full", shown="zero")
    keeper.notice(5, "to_full", soc)
    assert keeper.notice(10, shown, soc) is change


def test_a_device_that_returns_in_another_mode_has_restarted():
    keeper = keeper_that_sent("standby", shown="zero")
    changes = [keeper.notice(n, shown, 0.5) for n, shown in enumerate(["standby", None, "zero"])]
    assert changes == [None] * 3
