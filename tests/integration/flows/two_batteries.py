"""A home with HomeWizard batteries and one of another make, and ways to change between them."""

import probatio
from homeassistant.helpers.selector import BooleanSelector, SelectSelector

from tests.integration.flows.forms import Walk
from tests.integration.rig import MIDDLE
from tests.integration.stand_ins import MAPPINGS, SENSORS, StandIn

SIZE = {"capacity_kwh": 2.47, "charge_w": 800, "discharge_w": 800}
GRID = {"power": "sensor.grid"}


async def add_both(rig, mapping="signed_with_net_zero", count=1):
    await rig.prepare(MIDDLE)
    rig.plant = await StandIn(rig.hass, mapping).add()
    await rig.add_homewizard(count=count)


async def steer_the_other_make(rig, mapping="signed_with_net_zero", device=None, **options):
    await add_both(rig, mapping)
    device, options = rig.plant.config | (device or {}), {"battery": SIZE} | options
    await rig.add_ebbwatt("self_consumption", device=device, meter=GRID, options=options)
    await rig.run(20)


def answers_for(mapping):
    """Return what to type by step, or under None on any."""
    return {None: SENSORS | SIZE | MAPPINGS[mapping], "meter": GRID | {"power_inverted": False}}


async def finish(walk, answers=None):
    """Fill each form from its schema, agreeing to any question. Return the fields shown."""
    answers, shown = answers or {}, set()
    for _ in range(20):
        if walk.screen["type"] == "menu":
            offered = list(walk.screen["menu_options"])
            await walk.choose("accept" if "accept" in offered else offered[0])
        elif walk.screen["type"] == "form":
            schema = walk.screen["data_schema"].schema
            asked = set(map(str, schema))
            shown |= asked
            typed = answers.get(None, {}) | answers.get(walk.step, {})
            typed = _unanswered(schema, walk.filled) | typed
            await walk.submit(**{key: value for key, value in typed.items() if key in asked})
        else:
            return shown
    raise AssertionError(f"stuck on {walk.step}: {walk.errors}")


async def reconfigure(rig, answers=None):
    return await finish(await (await Walk.config(rig, "reconfigure")).choose("user"), answers)


def _unanswered(schema, filled):
    found = {}
    for marker, field in schema.items():
        if isinstance(marker, probatio.Required) and filled.get(str(marker), "") == "":
            if isinstance(field, BooleanSelector):
                found[str(marker)] = True
            elif isinstance(field, SelectSelector):
                first = field.config["options"][0]
                found[str(marker)] = first["value"] if isinstance(first, dict) else first
    return found
