"""Tariff periods in October 2026, with the Dutch preset's change of law ahead."""

import pytest

from ebbwatt.core.serial import dump
from ebbwatt.core.tariff import DUTCH_TARIFF
from tests.integration.flows.forms import Walk
from tests.integration.rig import CHEAP, daily_prices

NOW = CHEAP.replace(year=2026, month=10, day=14)
PRESET = dump(DUTCH_TARIFF)


@pytest.fixture
async def edit(rig):
    await rig.start(NOW, prices=daily_prices(NOW.replace(day=12)), options={"tariff": PRESET})

    async def edit(period, day=None, **typed):
        walk = await (await Walk.options(rig, "tariff")).submit(period=period)
        return await walk.submit(**typed, **({"from": day} if day else {}))

    return edit


def column(rig, key):
    return [period[key] for period in rig.entry.options["tariff"]]


async def test_an_untouched_new_period_changes_no_price(rig, edit):
    await edit("new")
    today = PRESET[2] | {"from": "2026-10-14"}
    assert rig.entry.options["tariff"] == [*PRESET[:3], today, PRESET[3]]


@pytest.mark.parametrize(("day", "like"), [("2027-03-01", 3), ("2025-06-01", 1), ("2020-01-01", 0)])
async def test_a_new_period_starts_from_the_terms_of_its_own_day(rig, edit, day, like):
    walk = await edit("new", day, export_fee=0.01)
    assert walk.errors == {"from": "other_terms"}
    assert walk.filled["energy_tax"] == PRESET[like]["energy_tax"]
    await walk.submit()
    assert PRESET[like] | {"from": day, "export_fee": 0.01} in rig.entry.options["tariff"]
    assert column(rig, "export_fee")[-1] == (0 if day < "2024" else 0.01)


async def test_the_suppliers_terms_outlast_the_laws_date(rig, edit):
    terms = {"markup": 0.03, "billing": "hour", "export_fee": 0.02}
    await edit("2026-01-01", vat=9, **terms)
    changed = [PRESET[2] | terms | {"vat": 0.09}, PRESET[3] | terms]
    assert rig.entry.options["tariff"] == [*PRESET[:2], *changed]


async def test_a_later_period_keeps_its_own_value(rig, edit):
    await edit("2026-01-01", markup=0.03)
    await edit("2027-01-01", markup=0.0165)
    await edit("2025-01-01", markup=0.01, export_fee=0.02)
    assert column(rig, "markup") == [0.0165, 0.01, 0.03, 0.0165]
    assert column(rig, "export_fee") == [0, 0.02, 0.02, 0.02]


async def test_deleting_a_new_contract_takes_it_back(rig, edit):
    await edit("new", markup=0.03)
    assert column(rig, "markup")[2:] == [0.0165, 0.03, 0.03]
    await edit("2026-10-14", delete=True)
    assert rig.entry.options["tariff"] == PRESET


async def test_deleting_the_past_changes_no_price_today(rig, edit):
    await edit("2025-01-01", markup=0.03)
    await edit("2025-01-01", delete=True)
    assert column(rig, "markup") == [0.0165, 0.03, 0.03]


async def test_a_contract_that_moves_past_the_laws_date_takes_the_new_law(rig, edit):
    await edit("new", markup=0.03)
    await (await edit("2026-10-14", "2027-02-01")).submit()
    moved = PRESET[3] | {"from": "2027-02-01", "markup": 0.03}
    assert rig.entry.options["tariff"] == [*PRESET, moved]


async def test_a_corrected_tax_outlasts_a_suppliers_date(rig, edit):
    await edit("new", markup=0.03)
    await edit("2026-01-01", energy_tax=0.095)
    assert column(rig, "energy_tax")[2:] == [0.095, 0.095, 0.088]


async def test_an_export_rate_goes_around_net_metering(rig, edit):
    await edit("2025-01-01", net_metering=False, export_rate=0.05)
    assert column(rig, "export_rate") == [None, 0.05, None, 0.05]
    await edit("2025-01-01", net_metering=True, export_rate=None)
    assert column(rig, "export_rate") == [None, None, None, 0.05]
