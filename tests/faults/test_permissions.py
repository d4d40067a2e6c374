"""Who may look, and who may steer, through every action, entity and WebSocket command."""

from dataclasses import replace

import pytest
from homeassistant.auth.const import GROUP_ID_READ_ONLY, GROUP_ID_USER
from homeassistant.core import Context
from homeassistant.exceptions import Unauthorized, UnknownUser

from tests.faults.field_home import at

PAUSED = {"owner": {"paused_until": at(19).timestamp()}}
STEERING = [
    ("ebbwatt", "hold", None, {"mode": "to_full", "duration": {"days": 7}}),
    ("ebbwatt", "resume", None, {}),
    ("switch", "turn_off", "control", {}),
    ("select", "select_option", "strategy", {"option": "percentile"}),
]


async def user_of(hass, group):
    await hass.auth.async_create_user("The first user is the owner")
    return await hass.auth.async_create_user("Someone", group_ids=[group])


async def call(home, user_id, domain, action, key, data):
    target = {"entity_id": home.entity_ids()[key]} if key else {}
    context = Context(user_id=user_id)
    await home.hass.services.async_call(domain, action, target | data, True, context)


async def test_a_user_who_may_only_look_changes_nothing(home, hass, hass_ws_client):
    await home.start(18, stores=PAUSED)
    user, owner = await user_of(hass, GROUP_ID_READ_ONLY), home.entry.runtime_data.owner
    refresh = await hass.auth.async_create_refresh_token(user, "http://card/")
    client = await hass_ws_client(hass, hass.auth.async_create_access_token(refresh))
    before = replace(owner)

    async def ask(**message):
        await client.send_json_auto_id(message)
        while (reply := await client.receive_json())["type"] != "result":
            pass
        return reply["success"]

    for domain, action, key, data in STEERING:
        with pytest.raises(Unauthorized):
            await call(home, user.id, domain, action, key, data)
        target = {"entity_id": home.entity_ids()[key]} if key else {}
        request = {"domain": domain, "service": action, "service_data": data | target}
        assert not await ask(type="call_service", **request)
    assert await ask(
        type="call_service", domain="ebbwatt", service="get_plan", return_response=True
    )
    commands = {name for name in hass.data["websocket_api"] if name.startswith("ebbwatt")}
    for command in commands:
        assert await ask(type=command)
    assert (owner, home.writes) == (before, [])
    # A new action or command needs its place in this test.
    assert set(hass.services.async_services_for_domain("ebbwatt")) == {"hold", "resume", "get_plan"}
    assert commands == {"ebbwatt/subscribe", "ebbwatt/settings"}


@pytest.mark.parametrize("who", ["household", "automation"])
async def test_the_household_and_automations_may_steer(home, hass, who):
    await home.start(18, stores=PAUSED)
    user_id = (await user_of(hass, GROUP_ID_USER)).id if who == "household" else None
    for request in STEERING:
        before = replace(home.entry.runtime_data.owner)
        await call(home, user_id, *request)
        assert home.entry.runtime_data.owner != before


async def test_a_user_who_no_longer_exists_may_not(home):
    await home.start(18)
    with pytest.raises(UnknownUser):
        await call(home, "gone", *STEERING[0])
