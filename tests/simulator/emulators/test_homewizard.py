"""The emulator, as the real client library sees it."""

from contextlib import AsyncExitStack

import aiohttp
import pytest
from homewizard_energy import HomeWizardEnergyV2
from homewizard_energy.errors import (
    DisabledError,
    RequestError,
    UnauthorizedError,
    UnsupportedError,
)
from homewizard_energy.models import Batteries

from ebbwatt.core.battery import Battery
from ebbwatt.core.modes import FIVE_MODES
from ebbwatt.core.replay.battery import Flow, SimulatedBattery
from ebbwatt.simulator.emulators.homewizard import HomeWizardEmulator, WhenFull

BOTH = ["charge_allowed", "discharge_allowed"]


@pytest.fixture
async def start(monkeypatch):
    """Return the emulator, then a paired client for each device."""
    async with AsyncExitStack() as stack:

        async def start(*arguments, **options):
            home = await stack.enter_async_context(HomeWizardEmulator(*arguments, **options))
            monkeypatch.setattr("homewizard_energy.v2.CACERT", home.ca_pem)
            clients = [
                HomeWizardEnergyV2(one.address, one.certificate_name, one.pair("local/test"))
                for one in home.devices
            ]
            return home, *[await stack.enter_async_context(client) for client in clients]

        yield start


async def put(meter, body):
    headers = {"Authorization": f"Bearer {meter.users['local/test']}"}
    url = f"https://{meter.address}/api/batteries"
    async with (
        aiohttp.ClientSession() as session,
        session.put(url, json=body, headers=headers, ssl=False) as response,
    ):
        return response.status, await response.json()


async def test_pairing_needs_the_button_and_revokes_the_names_old_token(start):
    now = [0.0]
    home, old, _ = await start(clock=lambda: now[0])
    async with HomeWizardEnergyV2(home.meter.address) as new:
        home.meter.press_button()
        now[0] = 31
        with pytest.raises(DisabledError):
            await new.get_token("test")
        home.meter.press_button()
        assert len(await new.get_token("test")) == 32
        assert (await new.device()).product_type == "HWE-P1"
    with pytest.raises(UnauthorizedError):
        await old.measurement()


@pytest.mark.parametrize(("version", "count"), [("2.1.0", 3), ("2.2.0", 5), ("2.3.0", 6)])
async def test_every_mode_of_a_version_reads_back(start, version, count):
    home, meter, _ = await start(api_version=version)
    modes = (await meter.device()).supported_battery_modes()
    assert len(modes) == count
    for mode in modes:
        await meter.batteries(mode)
        assert (await meter.batteries()).mode == mode
    assert home.modes_received == modes


async def test_old_firmware_knows_nothing_of_permissions(start):
    home, meter, _ = await start(api_version="2.1.0")
    group = await meter.batteries(Batteries.Mode.ZERO_CHARGE_ONLY)
    assert (group.mode, group.permissions, group.battery_count) == ("zero", None, None)
    with pytest.raises(RequestError, match="parameter-invalid-type:mode"):
        await meter.batteries(Batteries.Mode.PREDICTIVE)
    assert await put(home.meter, {"permissions": []}) == (
        400,
        {"error": "json:no-parameters-recognized"},
    )


@pytest.mark.parametrize(
    ("before", "body", "status", "after"),
    [
        (["zero"], {"mode": "zero", "permissions": []}, 200, "standby"),
        (["standby"], {"permissions": ["charge_allowed"]}, 200, "zero_charge_only"),
        (["zero"], {"mode": "to_full", "permissions": BOTH}, 400, "zero"),
        (["to_full"], {"permissions": BOTH}, 400, "to_full"),
        (["zero"], {"permissions": ["sell_allowed"]}, 400, "zero"),
        (["standby"], {"charge_to_full": True}, 200, "to_full"),
        (["standby", "to_full"], {"charge_to_full": False}, 200, "standby"),
    ],
)
async def test_writes_that_the_library_never_sends(start, before, body, status, after):
    home, *_ = await start(api_version="2.3.0")
    for mode in before:
        home.meter.set_from_app(mode)
    assert (await put(home.meter, body))[0] == status
    assert home.mode == after


@pytest.mark.parametrize("count", [1, 2, 3, 4])
async def test_the_devices_report_what_the_plant_does(start, count):
    battery = Battery(capacity_kwh=2.47 * count, charge_w=800 * count, standby_w=7, initial_soc=0.1)
    plant = SimulatedBattery(battery)
    home, meter, *batteries = await start(battery, count=count)
    for mode in FIVE_MODES:
        for house_w in (2500, -300, 150, -4000):
            await meter.batteries(Batteries.Mode(mode))
            home.advance(900, house_w)
            flow = plant.step(mode, house_w, 900)
            readings = [await one.measurement() for one in batteries]
            assert (await meter.measurement()).power_w == pytest.approx(flow.grid_w, abs=1e-6)
            assert sum(one.power_w for one in readings) == pytest.approx(-flow.battery_w)
            assert readings[-1].state_of_charge_pct == pytest.approx(100 * plant.soc)
    assert sum(one.energy_import_kwh - 100 for one in readings) == pytest.approx(plant.charged_kwh)


@pytest.mark.parametrize(
    ("options", "after"),
    [
        ({"api_version": "2.2.0"}, "zero"),
        ({"api_version": "2.3.0"}, "zero_discharge_only"),
        ({"when_full": WhenFull.STANDBY}, "standby"),
    ],
)
async def test_the_meter_leaves_to_full_by_itself(start, options, after):
    home, meter, _ = await start(**options)
    await meter.batteries(Batteries.Mode.ZERO_DISCHARGE_ONLY)
    await meter.batteries(Batteries.Mode.TO_FULL)
    home.advance(3 * 3600, 0)
    assert home.mode == "to_full"
    home.advance(3600, 0)
    assert (await meter.batteries()).mode == after


async def test_a_battery_has_no_group_endpoint(start):
    _, _, battery = await start()
    with pytest.raises(UnsupportedError):
        await battery.batteries()


async def test_lost_members_idle_and_the_limits_drop(start):
    home, meter, *_ = await start(count=4)
    home.soc = 0.5
    for battery in home.batteries[1:]:
        battery.in_group = False
    home.meter.discharge_limit_w = 600
    home.advance(60, 3000)
    group = await meter.batteries()
    assert (group.battery_count, group.max_consumption_w, group.max_production_w) == (1, 800, 600)
    assert [one.power_w for one in home.batteries] == [600, 0, 0, 0]


async def test_a_full_member_leaves_the_surplus_to_the_others(start):
    home, *_ = await start(count=2)
    home.batteries[1].plant.stored_kwh = 2.47
    assert home.advance(60, -700) == Flow(0, -700)


async def test_wrong_and_frozen_readings(start):
    home, meter, battery = await start(house_w=111)
    home.soc = 0.6
    home.meter.frozen = True
    home.meter.misreport_group = {"power_w": 0}
    home.batteries[0].misreport = {"state_of_charge_pct": 0, "energy_export_kwh": None}
    home.advance(60, 2000)
    reading = await battery.measurement()
    assert (reading.state_of_charge_pct, reading.energy_export_kwh) == (0, None)
    assert (reading.power_w, (await meter.batteries()).power_w) == (-800, 0)
    assert (await meter.measurement()).power_w == 111
    home.meter.frozen = False
    assert (await meter.measurement()).power_w == 1200


async def test_a_calibrating_battery_charges_unseen(start):
    home, meter, battery = await start()
    home.batteries[0].calibrating = True
    home.advance(900, 100)
    reading = await battery.measurement()
    assert (reading.state_of_charge_pct, reading.power_w) == (0, 0)
    assert (await meter.measurement()).power_w == 900


async def test_writes_that_do_not_take(start):
    home, meter, _ = await start()
    home.meter.writes_to_fail = home.meter.writes_to_ignore = 1
    with pytest.raises(RequestError):
        await meter.batteries(Batteries.Mode.STANDBY)
    assert (await meter.batteries(Batteries.Mode.STANDBY)).mode == "zero"
    assert (await meter.batteries(Batteries.Mode.STANDBY)).mode == "standby"
    assert [write.taken for write in home.meter.writes] == [False, False, True]


async def test_a_second_client_finds_no_slot(start):
    home, meter, _ = await start()
    home.meter.slots = 1
    await meter.measurement()
    with pytest.raises(aiohttp.ClientError):
        await put(home.meter, {"mode": "standby"})
    assert (await meter.batteries()).mode == "zero"
    assert home.meter.refused_connections
