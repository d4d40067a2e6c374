import pytest

from ebbwatt.core.battery import Battery, Control
from ebbwatt.core.group import with_batteries
from ebbwatt.core.settings import Settings
from tests.simulator.files import SUNNY_DAY_W, answer, flags, refusal

FOLLOW = ("--strategy", "self_consumption")
A_WEEK = ("--from", "2027-06-01", "--to", "2027-06-08")
ONE = Battery(purchase_price=1000)
TWO = Battery(capacity_kwh=4.94, charge_w=1600, purchase_price=2000)
OTHER = Battery(control=Control.SETPOINT, capacity_kwh=5, charge_w=2500, discharge_w=2000)


def savings(result):
    return [
        (*variant["values"].values(), round(each["saving"], 9))
        for variant in result["variants"]
        for each in variant["strategies"].values()
    ]


@pytest.mark.parametrize(
    ("battery", "count", "unlocked", "group"),
    [
        (ONE, 3, False, (7.41, 2400, 800, 3000)),
        (ONE, 3, True, (7.41, 2400, 2400, 3000)),
        (TWO, 3, False, (7.41, 2400, 800, 3000)),
        (TWO, 1, True, (2.47, 800, 800, 1000)),
        (Battery(capacity_kwh=4.94, charge_w=1600, discharge_w=1600), 3, False, (7.41, 2400, 2400)),
        (OTHER, 2, False, (10, 5000, 4000)),
    ],
)
def test_a_homewizard_group_discharges_as_one_unless_unlocked(battery, count, unlocked, group):
    found = with_batteries(Settings(battery=battery), count, unlocked=unlocked).battery
    figures = (found.capacity_kwh, found.charge_w, found.discharge_w, found.purchase_price)
    assert figures[: len(group)] == pytest.approx(group)


def test_the_default_sweep_equals_four_replays(cli):
    variants = answer(cli("sweep", *A_WEEK, *FOLLOW, "--json"))["variants"]
    assert [variant.pop("values") for variant in variants] == [
        {"batteries": n} for n in range(1, 5)
    ]
    for count, variant in enumerate(variants, 1):
        assert variant == answer(cli("replay", *A_WEEK, *FOLLOW, "--json", "--batteries", count))


def test_settings_combine(cli, tmp_path):
    axes = ("--set", "capacity_kwh=0.5:1:0.5", "--set", "tariff.net_metering=false,true")
    result = answer(cli("sweep", *flags(tmp_path), *axes, *FOLLOW, "--json"))
    assert savings(result) == [(0.5, False, 0.1), (0.5, True, 0), (1, False, 0.2), (1, True, 0)]


def test_one_period_and_an_unset_value(cli, tmp_path):
    arguments = flags(tmp_path, more="[[tariff]]\nfrom = 2027-01-01\nmarkup = 0.2")
    for period, saving in ((1, 0.4), (2, 0.6)):
        axis = f"tariff[{period}].export_rate=unset,0"
        result = answer(cli("sweep", *arguments, "--set", axis, *FOLLOW, "--json"))
        assert savings(result) == [(None, 0.4), (0, saving)]


def test_the_strategy_is_the_one_that_the_setting_belongs_to(cli):
    outcome = cli("sweep", *A_WEEK, "--set", "low_percentile=0.1,0.4")
    assert "Strategy  percentile" in outcome.out
    outcome = cli("sweep", "--example", "hydrogen-plant", *A_WEEK, "--set", "price_per_kg=2,9")
    assert "Strategy  break_even" in outcome.out
    assert max(map(len, outcome.out.splitlines())) <= 80


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("--set capacty_kwh=1,2", "Did you mean battery.capacity_kwh?"),
        ("--set capacity_kwh", "KEY=VALUES"),
        ("--set capacity_kwh=,", "at least one value"),
        ("--set capacity_kwh=1,-2", "battery.capacity_kwh: must be from"),
        ("--set capacity_kwh=1:1e9:1", "1 to 200 values"),
        ("--set capacity_kwh=1:5:0", "FIRST:LAST:STEP"),
        ("--set capacity_kwh=1:100 --set charge_w=1:100", "10,000 combinations"),
        ("--set vat=0 --set tariff.vat=1", "given twice"),
        ("--set tariff[9].vat=0", "has no tariff[9]"),
        ("--set price_per_kg=3", "has no hydrogen"),
        ("--set strategy=planner", "use --strategy"),
        ("--set vat=0 --unlocked", "add --batteries"),
        ("--batteries two", "whole numbers"),
        ("--batteries 1-5", "from 1 to 4"),
    ],
)
def test_bad_sweeps_end_with_one_message(cli, arguments, cause):
    assert cause in refusal(cli("sweep", *arguments.split()))


def test_a_larger_battery_does_not_get_the_price_of_the_sites(cli, tmp_path):
    arguments = flags(tmp_path, SUNNY_DAY_W * 365, minutes=60, battery={"purchase_price": 1461})
    asked = ("--set", "capacity_kwh=2,10", "--strategy", "self_consumption", "--json")
    variants = answer(cli("sweep", *arguments, *asked, "--step", 60))["variants"]
    years = [each["strategies"]["self_consumption"]["payback_years"] for each in variants]
    assert years == [pytest.approx(10, rel=1e-3), None]
