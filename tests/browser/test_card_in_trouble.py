"""A troubled home in the real Home Assistant, and what the card says of it in Chromium."""

from itertools import count
from math import inf

import pytest
from homeassistant.auth.const import GROUP_ID_READ_ONLY, GROUP_ID_USER
from homeassistant.core import Context
from homeassistant.exceptions import Unauthorized
from homeassistant.util import dt as dt_util

from ebbwatt.core.series import Series
from tests.browser.stage import mount
from tests.browser.visitor import expect
from tests.faults.conftest import home, rig
from tests.integration.frontend.test_websocket import Card
from tests.integration.rig import DAY, DEAR

__all__ = ["home", "rig"]


@pytest.fixture
def look(page, hass, hass_ws_client, request):
    """Show the card what a new user is sent at this moment, and return that user."""
    looks = count(1)

    async def look(language="en-GB", group=GROUP_ID_USER):
        user = await hass.auth.async_create_user("Guest", group_ids=[group])
        refresh = await hass.auth.async_create_refresh_token(user, "http://card/")
        client = await hass_ws_client(hass, hass.auth.async_create_access_token(refresh))
        view = await Card(client).subscribe(language=language)
        await client.close()
        await mount(page, view, dt_util.utcnow(), admin=False, language=language)
        await expect(page.locator(".chart svg")).to_be_attached()
        if folder := request.config.getoption("--gallery", None):
            await page.screenshot(path=folder / f"{request.node.name}-{next(looks)}.png")
        return user

    return look


async def headline(page):
    lines = await page.locator(".headline p, .present .warning").all_inner_texts()
    return [" ".join(line.split()) for line in lines]


@pytest.fixture
async def covering(rig):
    """The battery is in net zero, under a house of 300 W."""
    await rig.start(DEAR, "self_consumption", soc=0.8)
    await rig.run(30, exact=True)
    return rig


async def test_failing_writes(page, covering, look):
    covering.battery.meter.writes_to_fail = inf
    await covering.call("ebbwatt", "hold", mode="to_full", duration={"hours": 1})
    await covering.run(60, exact=True)
    await look()
    assert await headline(page) == [
        "Discharging at 300 W",
        "Asked: Charge to full · Held until 19:00 · The battery is on Net zero",
        "The battery has not taken this order. Ebbwatt keeps trying.",
    ]
    await expect(page.locator(".captions")).to_contain_text("Not being carried out")
    await look("nl")
    assert await headline(page) == [
        "Ontlaadt met 300 W",
        "Gevraagd: Volladen · Vastgezet tot 19:00 · De batterij staat op Nul op de meter",
        "De batterij heeft deze opdracht niet overgenomen. Ebbwatt blijft het proberen.",
    ]

    covering.battery.meter.writes_to_fail = 0
    await covering.run(300, exact=True)
    await look()
    assert await headline(page) == ["Charging at 800 W", "Asked: Charge to full · Held until 19:00"]
    await expect(page.locator(".captions")).not_to_contain_text("Not being carried out")
    await expect(page.locator(".levels .edge")).to_be_attached()


async def test_a_battery_that_shows_its_order_but_does_not_follow_it(page, home, look):
    await home.start(18, strategy="self_consumption", soc=0.8, forced_w=0)
    await home.run(600, 1000, step_s=30)
    await look()
    doing, asked, warning = await headline(page)
    assert (doing, warning) == ("At rest", "The battery shows this order, but does not follow it.")
    assert asked.startswith("Asked: Net zero")
    await expect(page.locator(".captions")).to_contain_text("Not being carried out")

    home.forced_w = None
    await home.run(60, step_s=30)
    await look()
    assert await headline(page) == ["Discharging at 1.0 kW", asked]


async def test_an_unreachable_battery(page, covering, look):
    hass = covering.hass
    await hass.config_entries.async_unload(covering.home.entries[1].entry_id)
    await hass.config_entries.async_unload(covering.home.entries[0].entry_id)
    await covering.run(20)
    await look()
    assert await headline(page) == ["Battery unreachable", ""]
    await expect(page.locator(".captions")).to_contain_text("Not being carried out")

    await covering.call("switch", "turn_off", "control")
    await look()
    assert await headline(page) == ["Battery unreachable", "Watching only"]


async def test_control_off_while_the_battery_goes_on_charging(page, covering, look):
    await covering.call("ebbwatt", "hold", mode="to_full", duration={"hours": 1})
    await covering.run(30, exact=True)
    covering.battery.meter.writes_to_fail = inf
    await covering.call("switch", "turn_off", "control")
    await covering.run(60, exact=True)
    await look()
    assert await headline(page) == [
        "Charging at 800 W",
        "The battery is on Charge to full · Watching only",
        "The battery has not taken its safe mode. Ebbwatt keeps trying.",
    ]

    covering.battery.meter.writes_to_fail = 0
    await covering.run(300, exact=True)
    await look("nl")
    assert await headline(page) == [
        "Ontlaadt met 300 W",
        "De batterij staat op Nul op de meter · Kijkt alleen mee",
    ]


async def test_a_pause(page, covering, look):
    covering.battery.meter.set_from_app("to_full")
    await covering.run(30, exact=True)
    await look()
    doing, detail = await headline(page)
    assert doing == "Charging at 800 W"
    assert detail.startswith("The battery is on Charge to full · Paused after a change by hand · U")
    await expect(page.locator(".legend li")).to_have_text(["Net zero", "Paused"])
    await expect(page.locator(".readout")).to_contain_text("Next: Net zero")
    await expect(page.locator(".captions")).not_to_contain_text("Not being carried out")


async def test_controls_are_offered_to_those_whom_the_actions_allow(page, covering, look):
    async def resume_as(user):
        context = Context(user_id=user.id)
        await covering.hass.services.async_call("ebbwatt", "resume", blocking=True, context=context)

    controls = page.locator("button:visible, select:visible")
    await covering.call("ebbwatt", "hold", mode="standby", duration={"hours": 1})
    onlooker = await look(group=GROUP_ID_READ_ONLY)
    assert await controls.count() == 0
    with pytest.raises(Unauthorized):
        await resume_as(onlooker)

    housemate = await look()
    assert await controls.count() == 5
    await resume_as(housemate)
    assert covering.state("status") == "steering"


async def test_the_planners_wait_is_not_called_a_hold(page, rig, look):
    # The evening is dear enough to keep energy for, and not to buy more for.
    prices = Series.regular(DAY.timestamp(), 900, ([0.10] * 68 + [0.15] * 28) * 2)
    await rig.start(DEAR.replace(hour=15), "planner", prices=prices, soc=0.3)
    await look()
    chart = page.get_by_role("slider")
    await chart.focus()
    sentence = await page.locator(".sentence").inner_text()
    assert sentence.startswith("Waiting: stored energy is worth")
    assert "hold" not in (await chart.get_attribute("aria-valuetext")).lower()
