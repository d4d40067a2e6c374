"""What is wrong at this moment with the prices, the readings and the stores."""

from ..core.behaviour.summary import DeviceFaults
from ..core.model import Decision, Observation
from ..core.wording import Wording
from ..devices.link import PowerTerm
from ..sources.prices import PriceFeed
from ..sources.words import describe_failures
from .repairs import Troubles
from .site import Site
from .storage import Storage

_RESTING_W = 15
_CURABLE = ("token_refused", "currency", "origin_missing")


def price_troubles(feed: PriceFeed, seen: Observation, language: str) -> Troubles:
    """Without a price for now, name what the best source says: each cause has its own cure."""
    if seen.prices.covers(seen.time, seen.time + 1):
        return {}
    errors, sources = feed.status.errors, feed.settings.active
    cause = next((errors[source] for source in sources if source in errors), None)
    code = f"no_prices_{cause}" if cause in _CURABLE else "no_prices"
    return {code: {"sources": describe_failures(sources, errors, language)}}


def reading_troubles(site: Site, decision: Decision, seen: Observation) -> Troubles:
    """Name the controller's fault, and the sensors that are silent."""
    found: Troubles = {}
    if fault := decision.fault:
        found[fault] = {"entities": _names(site.meter)} if fault.startswith("meter_") else {}
    if fault in ("battery_stale", "battery_impossible", "battery_frozen") and site.battery:
        found[fault] = {"entities": _names(site.battery.power)}
    if site.battery and (level := site.battery.misread_level()):
        found.pop("battery_missing", None)
        found["level_not_percent"] = {"entity": level.entity_id or "?", "unit": level.unit or "?"}
    if seen.estimated:
        found["battery_partial"] = {}
    if seen.excluded_w is None:
        found["excluded_missing"] = {"entities": _names(site.excluded)}
    if silent := [term for term in site.other_batteries if term.link.watts() is None]:
        found["other_battery_missing"] = {"entities": _names(silent)}
    return found


def device_troubles(site: Site, faults: DeviceFaults, language: str) -> Troubles:
    """Say what the battery was ordered and what was measured, where the two disagree."""
    wording, found = Wording(language), dict[str, dict[str, str]]()

    def doing(power_w: float) -> str:
        way = "rest" if abs(power_w) < _RESTING_W else "charge" if power_w < 0 else "discharge"
        return wording.say(f"battery_power.{way}", power_w=round(abs(power_w), -1))

    for code, shortfall in faults.shortfalls.items():
        found[code] = {
            "ordered": doing(shortfall.ordered_w),
            "measured": doing(shortfall.measured_w),
            "level": wording.write(shortfall.soc, "soc"),
        }
    if (wrong := faults.contradiction) and site.battery:
        found["battery_power_wrong"] = {
            "entities": _names(site.battery.power),
            "by_power": wording.write(100 * wrong.by_power, "+.0f"),
            "by_level": wording.write(100 * wrong.by_level, "+.0f"),
        }
    return found


def store_troubles(storage: Storage) -> Troubles:
    """Name the files that could not be read."""
    names = [file.set_aside_as for file in storage.files if file.set_aside_as]
    return {"store_set_aside": {"files": ", ".join(names)}} if names else {}


def _names(terms: list[PowerTerm]) -> str:
    return ", ".join(link.entity_id or "?" for link, _ in terms)
