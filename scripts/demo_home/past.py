"""A week with Ebbwatt before the demo starts, so that there is a saving to show."""

import json
from pathlib import Path
from typing import NamedTuple

from ebbwatt.core.battery import Battery
from ebbwatt.core.controller import Controller
from ebbwatt.core.ledger import Ledger
from ebbwatt.core.replay.battery_plant import BatteryPlant
from ebbwatt.core.replay.loop import steer
from ebbwatt.core.serial import dump
from ebbwatt.core.series import DAY_S, QUARTER_S, Timestamp
from ebbwatt.core.settings import Settings
from ebbwatt.simulator.examples.synthetic import household_w, metered, solar_w, spot_prices
from ebbwatt.simulator.timeline import lay_out

from .api import Api

_PAST_S = 7 * DAY_S


class Past(NamedTuple):
    """What the week left behind."""

    ledger: Ledger
    soc: float


def replayed(battery: Battery, now: Timestamp) -> Past:
    """Run the synthetic house's last week through the controller."""
    end = now // QUARTER_S * QUARTER_S
    start = end - _PAST_S
    home = metered(household_w(start, end), solar_w(start, end))
    prices = spot_prices(start - DAY_S, end + 2 * DAY_S)
    controller = Controller(Settings(battery=battery))
    timeline = lay_out(home, prices, controller.settings)
    run = steer(timeline, controller, BatteryPlant(timeline, controller.settings.battery))
    return Past(controller.state.ledger, float(run.soc[-1]))


async def hand_over(past: Past, api: Api, folder: Path) -> None:
    """Put the ledger in the entry's store, while the entry is not running."""
    (entry,) = await api.command("config_entries/get", domain="ebbwatt")
    await api.command("config_entries/disable", entry_id=entry["entry_id"], disabled_by="user")
    _store(folder / f".storage/ebbwatt.{entry['entry_id']}.memory", past.ledger)
    await api.command("config_entries/disable", entry_id=entry["entry_id"], disabled_by=None)


def _store(path: Path, ledger: Ledger) -> None:
    stored = json.loads(path.read_text())
    stored["data"] = {"controller": {"ledger": dump(ledger)}}
    path.write_text(json.dumps(stored))
