"""What the card is sent, and how it gets to a browser."""

import re
from datetime import timedelta
from unittest.mock import patch

import pytest
from homeassistant.components.frontend import DATA_EXTRA_MODULE_URL
from homeassistant.setup import async_setup_component

from custom_components.ebbwatt.control.runner import ControllerRunner
from tests.integration.rig import CHEAP, DAY, DEAR


@pytest.fixture
def connect(hass, hass_ws_client, hass_read_only_user):
    """Connect as a user without rights, whose token is made at the rig's time."""

    async def connect():
        refresh = await hass.auth.async_create_refresh_token(hass_read_only_user, "http://card/")
        return Card(await hass_ws_client(hass, hass.auth.async_create_access_token(refresh)))

    return connect


class Card:
    def __init__(self, client):
        self.client, self.view = client, {}

    async def subscribe(self, **request):
        await self.client.send_json_auto_id({"type": "ebbwatt/subscribe", **request})
        assert (await self.client.receive_json())["success"]
        return await self.catch_up()

    async def catch_up(self):
        """Return all that was sent since the last call."""
        await self.client.send_json_auto_id({"type": "ping"})
        changes = {}
        while (message := await self.client.receive_json())["type"] != "pong":
            changes |= message["event"]
        self.view |= changes
        return changes


async def test_the_overview_comes_whole_and_then_only_what_changes(rig, connect):
    await rig.start(CHEAP)
    card = await connect()
    view = await card.subscribe()

    assert (view["loaded"], view["status"], view["troubles"]) == (True, "steering", [])
    assert view["control_entity_id"] == rig.entity_id("control")
    assert view["battery"]["mode"] == rig.battery.mode == view["plan"][0]["mode"] == "to_full"
    assert "hydrogen" not in view
    assert len(view["prices"]) == 96
    assert view["prices"][18 * 4]["import"] == pytest.approx((0.40 + 0.02 + 0.09) * 1.21)
    assert view["plan"][-1]["end"] == view["prices"][-1]["end"] == "2027-02-10T23:00:00+00:00"

    await rig.run(20)
    assert (await card.catch_up()).keys() <= {"battery"}
    assert card.view["battery"]["power_w"] == -800
    await rig.call("switch", "turn_off", "control")
    changes = await card.catch_up()
    assert (changes["status"], changes["control"]) == ("watching", False)
    assert "prices" not in changes


@pytest.mark.parametrize(
    ("zone", "peak_hour"),
    [("Europe/London", 16), ("Europe/Amsterdam", 17), ("Mars/Olympus", 17), ("../x", 17), ("", 17)],
)
async def test_sentences_follow_the_user(rig, connect, zone, peak_hour):
    await rig.start(CHEAP, "planner")
    card = await connect()
    await card.subscribe(language="nl", time_zone=zone)
    await rig.hass.async_block_till_done()
    await card.catch_up()
    sentences = " ".join(slot["explanation"] for slot in card.view["plan"])
    assert f"€0,617 om {peak_hour}:00" in sentences


async def test_a_subscription_outlives_the_entry(rig, connect):
    await rig.start(DEAR)
    card = await connect()
    await card.subscribe()
    await rig.hass.config_entries.async_unload(rig.entry.entry_id)
    await card.catch_up()
    assert {key: part for key, part in card.view.items() if part is not None} == {"loaded": False}

    await rig.hass.config_entries.async_setup(rig.entry.entry_id)
    await rig.run(10)
    await card.catch_up()
    assert card.view["loaded"]
    assert card.view["plan"][-1]["end"] == "2027-02-11T23:00:00+00:00"


async def test_a_failed_controller_leaves_the_switch_and_the_trouble(rig, connect):
    await rig.start(DAY + timedelta(hours=3))
    card = await connect()
    with patch.object(ControllerRunner, "async_decide", side_effect=ZeroDivisionError):
        await rig.run(10)
        view = await card.subscribe()
    assert view == {
        "loaded": False,
        "control": True,
        "may_steer": False,
        "control_entity_id": rig.entity_id("control"),
        "troubles": [{"code": "strategy_failed", "placeholders": {}}],
    }


async def test_the_card_and_its_modules_are_served(rig, hass, hass_client_no_auth):
    assert await async_setup_component(hass, "frontend", {})
    assert await async_setup_component(hass, "ebbwatt", {})
    client = await hass_client_no_auth()
    (address,) = hass.data[DATA_EXTRA_MODULE_URL].urls
    folder, _, first = address.rpartition("/")

    names = [first]
    for name in names:
        response = await client.get(f"{folder}/{name}")
        assert (response.status, response.content_type) == (200, "text/javascript")
        imported = re.findall(r'(?:from |import\()"([^"]+)"', await response.text())
        assert all(path.startswith("./") for path in imported)
        names += {path[2:] for path in imported} - set(names)
    assert {"card.js", "catalog.js", "chart.js", "words.js"} <= set(names)
