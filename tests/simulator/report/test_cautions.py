import pytest

from tests.simulator.files import SUNNY_DAY_W, answer, flags

FOLLOW = ("--strategy", "self_consumption")
SEASON_W, YEAR_W = SUNNY_DAY_W * 84, SUNNY_DAY_W * 365
HOURLY = ("--step", 60)
# Each day saves 0.40, with one cycle.
YEARLY_SAVING = 0.40 * 365.25


def warnings_of(cli, *arguments):
    return answer(cli("replay", *arguments, *FOLLOW, "--json"))["warnings"]


@pytest.mark.parametrize(
    ("case", "codes"),
    [
        ({}, []),
        ({"tariff": {"net_metering": True}}, []),
        ({"house_w": [-500] * 24}, []),
        ({"house_w": [-500] * 24, "tariff": {"net_metering": True}}, ["net_metering_surplus"]),
        ({"battery": {"initial_soc": 0.5}}, ["initial_energy"]),
        ({"battery": {"initial_soc": 0.2, "min_soc": 0.2}}, []),
        ({"tariff": {"from": "2027-02-01"}}, ["before_tariff"]),
        ({"tariff": {"vat": 0.21}, "more": "[[tariff]]\nfrom = 2027-01-01"}, ["untaxed_period"]),
        ({"top": 'currency = "SEK"'}, ["currency"]),
        ({"tariff": {"energy_tax": 9.16}}, ["tariff_unit"]),
        ({"tariff": {"export_rate": 5}}, ["tariff_unit"]),
        ({"tariff": {"markup": 1.2}, "top": 'currency = "SEK"'}, ["currency"]),
        ({"battery": {"capacity_kwh": 2470}}, ["battery_unit"]),
        ({"battery": {"capacity_kwh": 100}}, []),
        ({"minutes": 60}, ["coarse_data"]),
        ({"house_w": [12_000] * 6 + [500] * 18}, ["heavy_load"]),
        ({"house_w": SEASON_W}, ["part_year"]),
        (
            {"house_w": SEASON_W, "tariff": {"net_metering": True}},
            ["net_metering_ends", "part_year"],
        ),
    ],
)
def test_each_caution_appears_only_where_it_applies(cli, tmp_path, case, codes):
    assert list(warnings_of(cli, *flags(tmp_path, **case))) == codes


def test_defaults_are_named_when_they_are_assumed(cli, tmp_path):
    arguments = flags(tmp_path)
    assert list(warnings_of(cli, *arguments[:4])) == ["default_tariff", "default_battery"]
    arguments[-1].write_text("[battery]\ncapacity_kwh = 5")
    assert list(warnings_of(cli, *arguments)) == ["default_tariff"]


def test_the_command_line_adds_its_own_advice(cli, tmp_path):
    said = warnings_of(cli, *flags(tmp_path)[:4], "--batteries", "2")
    assert said["default_tariff"].endswith(
        "until 2027. For your own, write a site file with ebbwatt init, and pass it with --site."
    )
    assert "can be lifted: add --unlocked to --batteries" in said["locked_group"]


def test_a_period_that_the_history_does_not_fill(cli, tmp_path):
    assert "short_history" in warnings_of(cli, *flags(tmp_path), "--to", "2027-01-06")
    assert not warnings_of(cli, *flags(tmp_path), "--from", "2027-01-04", "--to", "2027-01-05")


@pytest.mark.parametrize(
    ("battery", "within_life", "words"),
    [
        ({"purchase_price": 1000}, True, "pays for itself in 6.8 years"),
        ({"purchase_price": 1000, "wear_per_kwh": 0.1}, True, "146 a year before wear"),
        ({"purchase_price": 3000}, False, "does not pay for itself: in its life of 15 years"),
        ({"purchase_price": 1000, "life_cycles": 730.5}, False, "its life of 2 years"),
        ({}, None, "it may cost EUR 2,19"),
    ],
)
def test_payback_is_set_against_the_life_of_the_battery(cli, tmp_path, battery, within_life, words):
    arguments = ["replay", *flags(tmp_path, YEAR_W, minutes=60, battery=battery), *FOLLOW, *HOURLY]
    follow = answer(cli(*arguments, "--json"))["strategies"]["self_consumption"]
    price = battery.get("purchase_price")
    assert follow["payback_years"] == (price and pytest.approx(price / YEARLY_SAVING, rel=1e-3))
    assert follow["pays_back_within_life"] is within_life
    assert words in " ".join(cli(*arguments).out.split())


def test_a_battery_that_loses_money_never_pays_back(cli, tmp_path):
    battery = {"standby_w": 10, "purchase_price": 500}
    arguments = [*flags(tmp_path, [100] * 24 * 365, minutes=60, battery=battery), *HOURLY]
    assert "never pays for itself" in cli("replay", *arguments, *FOLLOW).out


@pytest.mark.parametrize(("table", "warns"), [("", True), ("[microgrid]\npv_area_m2 = 9", False)])
def test_irradiance_without_a_panel_area_is_pointed_out(cli, tmp_path, table, warns):
    arguments = flags(tmp_path, more=table)
    header, *rows = arguments[1].read_text().splitlines()
    arguments[1].write_text("\n".join([f"{header},irradiance_w_m2", *(f"{r},500" for r in rows)]))
    assert ("irradiance_unused" in warnings_of(cli, *arguments)) == warns
