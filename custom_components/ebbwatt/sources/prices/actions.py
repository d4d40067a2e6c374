"""Prices from the actions of Home Assistant's Nord Pool, EnergyZero, easyEnergy and Tibber."""

import asyncio
from collections.abc import Awaitable, Callable
from datetime import UTC, date, datetime
from typing import Any, NamedTuple

from homeassistant.core import HomeAssistant

from ...core.feeds.errors import MalformedError, NotPublishedError, OutageError, RejectedError
from ...core.feeds.reply import KWH_PER_MWH
from ...core.feeds.zones import MARKET_TIME, Zone
from ...core.localtime import day_bounds
from .rows import read_rows
from .settings import PriceKind
from .source import TIMEOUT_S, OriginMissingError, Quote

_NORD_POOL_CURRENCIES = ("DKK", "EUR", "NOK", "PLN", "RON", "SEK")
UNNAMED_HOME = "None"
"""Stands for a Tibber home without a nickname, in config entries too."""


class PriceQuery(NamedTuple):
    """What to ask a config entry for."""

    entry_id: str
    home: str
    zone: Zone
    currency: str
    first: date
    last: date


class PriceAction(NamedTuple):
    """How to get prices out of an integration."""

    ask: Callable[[HomeAssistant, PriceQuery], Awaitable[Quote]]
    serves: Callable[[Zone], bool]
    kind: PriceKind = PriceKind.BARE
    one_day_at_a_time: bool = True


async def async_tibber_homes(hass: HomeAssistant) -> list[str]:
    """List the homes of the Tibber account."""
    return list(await _tibber_prices(hass, {}))


async def _tibber_prices(hass: HomeAssistant, data: dict[str, Any]) -> dict[str, Any]:
    homes = _part(await _call(hass, "tibber", "get_prices", data), "prices", dict)
    return {UNNAMED_HOME if name is None else name: prices for name, prices in homes.items()}


async def _nord_pool(hass: HomeAssistant, query: PriceQuery) -> Quote:
    area = str(query.zone.nord_pool)
    currency = query.currency if query.currency in _NORD_POOL_CURRENCIES else "EUR"
    data = {
        "config_entry": query.entry_id,
        "date": query.first.isoformat(),
        "areas": [area],
        "currency": currency,
    }
    answer = await _call(hass, "nordpool", "get_prices_for_date", data)
    return Quote(read_rows(_part(answer, area, list), "price", KWH_PER_MWH), currency)


async def _energyzero(hass: HomeAssistant, query: PriceQuery) -> Quote:
    data = _dutch_market_day(query) | {"interval": "quarter"}
    answer = await _call(hass, "energyzero", "get_energy_prices", data)
    return Quote(read_rows(_part(answer, "prices", list), "price"), "EUR")


async def _easyenergy(hass: HomeAssistant, query: PriceQuery) -> Quote:
    data = _dutch_market_day(query) | {"granularity": "quarter"}
    answer = await _call(hass, "easyenergy", "get_energy_usage_prices", data)
    return Quote(read_rows(_part(answer, "prices", list), "price"), "EUR")


async def _tibber(hass: HomeAssistant, query: PriceQuery) -> Quote:
    start, end = (
        day_bounds(query.first, MARKET_TIME)[0],
        day_bounds(query.last, MARKET_TIME)[1],
    )
    data = {
        "start": datetime.fromtimestamp(start, UTC).isoformat(),
        "end": datetime.fromtimestamp(end, UTC).isoformat(),
    }
    homes = await _tibber_prices(hass, data)
    if len(homes) == 1 and not query.home:
        (home,) = homes
    elif (home := query.home) not in homes:
        raise OriginMissingError("the homes of the Tibber account have changed: choose one again")
    return Quote(read_rows(_part(homes, home, list), "price"), None, PriceKind.ALL_IN)


ACTIONS = {
    "nordpool": PriceAction(_nord_pool, lambda zone: zone.nord_pool is not None),
    "energyzero": PriceAction(_energyzero, lambda zone: zone.code == "NL"),
    "easyenergy": PriceAction(_easyenergy, lambda zone: zone.code == "NL"),
    "tibber": PriceAction(_tibber, lambda _: True, PriceKind.ALL_IN, one_day_at_a_time=False),
}


async def async_ask(hass: HomeAssistant, domain: str, query: PriceQuery) -> Quote:
    """Call an integration's action."""
    if not ACTIONS[domain].serves(query.zone):
        raise RejectedError(f"{domain} has no prices for {query.zone.code}")
    return await ACTIONS[domain].ask(hass, query)


def _dutch_market_day(query: PriceQuery) -> dict[str, Any]:
    return {
        "config_entry": query.entry_id,
        "start": query.first.isoformat(),
        "end": query.first.isoformat(),
        "incl_vat": False,
        "price_type": "market",
    }


async def _call(hass: HomeAssistant, domain: str, action: str, data: dict[str, Any]) -> Any:
    if not hass.services.has_service(domain, action):
        raise OriginMissingError(f"there is no action {domain}.{action}")
    try:
        async with asyncio.timeout(TIMEOUT_S):
            return await hass.services.async_call(
                domain, action, data, blocking=True, return_response=True
            )
    # Integrations let their libraries' errors through, and those may quote their own secrets.
    except Exception as error:
        if type(error.__cause__).__name__.endswith("NoDataError"):
            raise NotPublishedError(f"{domain} has no prices for this day") from None
        raise OutageError(f"{domain}.{action} failed ({type(error).__name__})") from None


def _part(answer: Any, key: str, kind: type) -> Any:
    if not (isinstance(answer, dict) and isinstance(answer.get(key), kind)):
        raise MalformedError("the action's answer has no list of prices")
    return answer[key]
