"""What an owner would have done: keep a history, add Ebbwatt, and put it on a dashboard."""

from collections.abc import Mapping
from datetime import UTC, datetime
from typing import Any

import numpy as np

from ebbwatt.core.series import DAY_S, HOUR_S

from .api import Api
from .process import DemoError
from .world import World, house_w

_HISTORY_DAYS = 28
_FLOWS = "/api/config/config_entries/flow"
_MOST_FORMS = 20


async def meter_sensor(api: Api, world: World) -> str:
    """Find the entity with the grid's power."""
    meter = world.homewizard.meter
    (sensor,) = await api.entities(
        "homewizard", f"{meter.product_type}_{meter.serial}_active_power_w"
    )
    return sensor


async def import_history(api: Api, world: World) -> None:
    """Give the meter some weeks of the synthetic house, from before it had a battery."""
    last = world.now() // HOUR_S * HOUR_S
    edges = np.arange(last - _HISTORY_DAYS * DAY_S, last + 1, HOUR_S)
    means = house_w(edges[0], last).means(edges)
    await api.command(
        "recorder/import_statistics",
        metadata={
            "statistic_id": await meter_sensor(api, world),
            "source": "recorder",
            "name": None,
            "mean_type": 1,
            "has_sum": False,
            "unit_class": "power",
            "unit_of_measurement": "W",
        },
        stats=[
            {"start": datetime.fromtimestamp(start, UTC).isoformat()}
            | dict.fromkeys(("mean", "min", "max"), mean)
            for start, mean in zip(edges[:-1].tolist(), means.tolist(), strict=True)
        ],
    )


async def has_history(api: Api) -> bool:
    """Tell whether the recorder has written what was imported."""
    return not (await api.command("recorder/info"))["backlog"]


async def add_ebbwatt(api: Api, world: World) -> None:
    """Go through the real set-up, taking what each form suggests."""
    step = await api.rest(_FLOWS, {"handler": "ebbwatt"})
    for _ in range(_MOST_FORMS):
        if step["type"] != "form" or step.get("errors"):
            break
        answers = _answers(step["data_schema"], {"token": world.entsoe.token})
        step = await api.rest(f"{_FLOWS}/{step['flow_id']}", answers)
    if step["type"] != "create_entry":
        problem = step.get("errors") or step.get("reason") or step["type"]
        raise DemoError(f"setting Ebbwatt up stopped at {step.get('step_id')}: {problem}")


async def add_dashboard(api: Api) -> None:
    """Show the card beside the emulated devices' own readings."""
    readings = await api.entities(
        "homewizard", "_battery_group_mode", "_active_power_w", "_state_of_charge_pct"
    )
    cards = [
        {"type": "custom:ebbwatt-card"},
        {"type": "entities", "title": "Emulated HomeWizard devices", "entities": readings},
    ]
    path = "ebbwatt-demo"
    await api.command(
        "lovelace/dashboards/create", url_path=path, title="Ebbwatt demo", icon="mdi:home-battery"
    )
    views = [{"title": "Synthetic home", "cards": cards}]
    await api.command("lovelace/config/save", url_path=path, config={"views": views})
    await api.command("frontend/set_system_data", key="core", value={"default_panel": path})


def _answers(fields: list[dict[str, Any]], own: Mapping[str, Any]) -> dict[str, Any]:
    answers: dict[str, Any] = {}
    for field in fields:
        name = field["name"]
        suggested = (field.get("description") or {}).get("suggested_value", field.get("default"))
        if field.get("type") == "expandable":
            answers[name] = _answers(field["schema"], own)
        elif (answer := own.get(name, suggested)) is not None:
            answers[name] = answer
    return answers
