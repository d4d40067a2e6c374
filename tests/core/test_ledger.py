import pytest
from hypothesis import given
from hypothesis import strategies as st

from ebbwatt.core.battery import Battery
from ebbwatt.core.ledger import Ledger
from ebbwatt.core.market import Price

CHEAP, DEAR = Price(0.0, 0.10, 0.02), Price(0.0, 0.50, 0.30)
BATTERY = {"capacity_kwh": 10, "charge_w": 1000, "discharge_w": 1000}
BATTERY |= {"charge_efficiency": 0.8, "discharge_efficiency": 1.0}


def book(hours, stored_kwh=0.0, **more):
    """Book hours of (price, house, wanted battery power), and work the true saving out beside."""
    battery, ledger, cash = Battery(**BATTERY, **more), Ledger(), 0.0
    for hour, (price, house_w, wanted_w) in enumerate(hours):
        battery_w, stored_kwh = battery.run(stored_kwh, wanted_w, 1)
        grid_w = house_w + battery.standby_w - battery_w
        ledger.book(
            battery, price, hour * 3600, hour * 3600 + 3600, grid_w, battery_w, stored_kwh / 10
        )
        for power_w, sign in ((house_w, 1), (grid_w, -1)):
            rate = price.import_price if power_w > 0 else price.export_price
            cash += sign * power_w / 1000 * rate
    return ledger, cash


def test_charging_is_no_loss_and_the_saving_comes_with_use():
    charge = (CHEAP, 200, -1000)
    assert book([charge])[0].saving_total == 0
    assert book([charge, (DEAR, 400, 400)])[0].saving_total == pytest.approx(0.20 - 0.05)


def test_stored_sunshine_costs_what_its_export_would_have_earned():
    ledger, _ = book([(DEAR, -1000, -1000), (DEAR, 800, 800)])
    assert ledger.saving_total == pytest.approx(0.40 - 0.30)


def test_energy_that_was_there_at_the_start_is_no_gift():
    assert book([(DEAR, 800, 800)], stored_kwh=5)[0].saving_total == pytest.approx(0)


def test_wear_and_standby_draw_count_against_the_saving():
    hours = [(CHEAP, 200, -1000), (DEAR, 1000, 800)]
    ledger, _ = book(hours, wear_per_kwh=0.05, standby_w=10)
    assert ledger.saving_total == pytest.approx(0.40 - 0.10 - 0.8 * 0.05 - 0.01 * (0.10 + 0.50))


def test_an_empty_batterys_own_draw_is_a_cost_at_once():
    ledger = Ledger()
    ledger.book(Battery(**BATTERY), DEAR, 0, 3600, grid_w=308, battery_w=-8, soc=0)
    assert (ledger.saving_total, ledger.stored_value) == (pytest.approx(-0.004), 0)


def test_energy_that_came_unseen_counts_as_bought():
    ledger, _ = book([(CHEAP, 200, 0)])
    ledger.book(Battery(**BATTERY), CHEAP, 36000, 36010, grid_w=200, battery_w=0, soc=0.8)
    assert ledger.stored_value == pytest.approx(8 / 0.8 * 0.10)


WATTS = st.integers(-1500, 1500)


@given(st.lists(st.tuples(st.sampled_from([CHEAP, DEAR, Price(0, -0.1, -0.3)]), WATTS, WATTS)))
def test_the_saving_is_the_difference_in_bills_plus_the_cost_of_what_is_stored(hours):
    ledger, cash = book(hours, standby_w=7)
    assert ledger.saving_total == pytest.approx(cash + ledger.stored_value, abs=1e-9)
