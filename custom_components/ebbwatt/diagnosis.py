"""What is wrong at this moment, and what Ebbwatt is doing about the battery."""

from enum import StrEnum
from typing import TYPE_CHECKING

from .core.model import Decision, Observation
from .devices.link import Term
from .sources.words import describe_failures
from .troubles import Placeholders

if TYPE_CHECKING:
    from .coordinator import EbbwattCoordinator

_CURABLE = ("token_refused", "currency", "origin_missing")


class Status(StrEnum):
    """Who is in charge of the battery."""

    STEERING = "steering"
    WATCHING = "watching"
    HOLDING = "holding"
    PAUSED = "paused"
    SAFE_MODE = "safe_mode"
    UNREACHABLE = "unreachable"


def status_of(coordinator: "EbbwattCoordinator") -> Status:
    """Sum the situation up in a word."""
    owner, steering, decision = coordinator.owner, coordinator.steering, coordinator.data.decision
    if not owner.control:
        return Status.WATCHING
    if owner.paused_until is not None:
        return Status.PAUSED
    if steering and steering.device.shown() is None:
        return Status.UNREACHABLE
    if decision.safe_mode:
        return Status.SAFE_MODE
    return Status.HOLDING if owner.hold else Status.STEERING


def diagnose(
    coordinator: "EbbwattCoordinator", decision: Decision, seen: Observation
) -> dict[str, Placeholders]:
    """Return each present trouble, with what its repair should name."""
    site, fault = coordinator.site, decision.fault or ""
    found = _writing_troubles(coordinator)
    if not seen.prices.covers(seen.time, seen.time + 1):
        found |= _price_trouble(coordinator)
    if fault.startswith("meter_"):
        found[fault] = {"entities": _names(site.meter)}
    elif fault:
        found[fault] = {}
    if coordinator.hydrogen:
        found |= coordinator.hydrogen.troubles(decision)
    if seen.estimated:
        found["battery_partial"] = {}
    if seen.excluded_w is None:
        found["excluded_missing"] = {"entities": _names(site.excluded)}
    if files := [shelf.set_aside_as for shelf in coordinator.storage.shelves if shelf.set_aside_as]:
        found["store_set_aside"] = {"files": ", ".join(files)}
    return found


def _price_trouble(coordinator: "EbbwattCoordinator") -> dict[str, Placeholders]:
    """Name what the best source says, since each cause has its own cure."""
    errors, sources = coordinator.feed.status.errors, coordinator.feed_settings.active
    cause = next((errors[source] for source in sources if source in errors), None)
    code = f"no_prices_{cause}" if cause in _CURABLE else "no_prices"
    language = coordinator.hass.config.language
    return {code: {"sources": describe_failures(sources, errors, language)}}


def _writing_troubles(coordinator: "EbbwattCoordinator") -> dict[str, Placeholders]:
    owner, steering = coordinator.owner, coordinator.steering
    if steering is None or not (owner.control or owner.owes_safe_mode):
        return {}
    if steering.device.shown() is None:
        return {steering.device.setup_problem() or "battery_unreachable": {}}
    return {} if steering.keeper.failing_since is None else {"write_failed": {}}


def _names(terms: list[Term]) -> str:
    return ", ".join(link.entity_id or "?" for link, _ in terms)
