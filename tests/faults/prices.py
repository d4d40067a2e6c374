"""What the price scenarios share."""

from datetime import timedelta

from custom_components.ebbwatt.frontend.overview import plan_rows
from ebbwatt.core.series import Series
from ebbwatt.simulator.emulators.entsoe import document
from tests.integration.rig import DAY, daily_prices

HOUR = 3600
TODAY, TOMORROW = DAY.date(), DAY.date() + timedelta(days=1)


def one_day(offset):
    return daily_prices(DAY + timedelta(days=offset), days=1)


def without(prices, start, seconds):
    return Series.of(slot for slot in prices if not start <= slot[0] < start + seconds)


async def start_with_reply(rig, at, zone, *auctions):
    await rig.prepare(at, zone=zone)
    rig.entsoe.recorded = document(auctions)
    await rig.add_homewizard()
    await rig.add_ebbwatt()
    await rig.run(10)


def known(rig):
    return list(rig.control_loop.feed.prices)


def spot(rig):
    """The present spot price as the owner sees it: under the rig's tariff, export earns spot."""
    state = rig.state("export_price")
    return None if state in ("unknown", "unavailable") else float(state)


def plan(rig):
    return plan_rows(rig.coordinator.data, "en")


def asks_for_token(rig):
    return any(rig.entry.async_get_active_flows(rig.hass, {"reauth"}))
