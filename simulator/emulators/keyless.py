"""The price services that need no key."""

import json
from collections.abc import Mapping
from datetime import UTC, date, datetime, timedelta

from ebbwatt.core.series import Timestamp

from .price_service import PriceService

_VAT = 1.21
_ENERGY_TAX = 0.09161


class EnergyZeroEmulator(PriceService):
    """Answers with the day that is asked for and the days on either side."""

    path = "/public/v1/prices"

    def reply(self, query: Mapping[str, str]) -> tuple[int, bytes]:
        """Return the four lists, of which only `base` is bare."""
        day = date.fromisoformat("-".join(reversed(query["date"].split("-"))))
        if query["energyType"] != "ENERGY_TYPE_ELECTRICITY":
            raise ValueError(query["energyType"])
        if not self.published(day, day):
            return 404, b'{"message": "no prices found"}'
        days = self.published(day - timedelta(days=1), day + timedelta(days=1))
        lists = {
            name: [
                {
                    "start": _time(start),
                    "end": _time(end),
                    "price": {"value": f"{round((price + tax) * vat, 9):.12g}"},
                }
                for prices in days
                for start, end, price in prices
            ]
            for name, tax, vat in (
                ("base", 0, 1),
                ("base_with_vat", 0, _VAT),
                ("all_in", _ENERGY_TAX, 1),
                ("all_in_with_vat", _ENERGY_TAX, _VAT),
            )
        }
        return 200, json.dumps(lists).encode()


class EnergyChartsEmulator(PriceService):
    """Answers with parallel lists of starts and prices."""

    path = "/price"

    def reply(self, query: Mapping[str, str]) -> tuple[int, bytes]:
        """Return the days from `start` to `end`, both included."""
        if query["bzn"] != self.zone.energy_charts:
            raise ValueError(query["bzn"])
        days = self.published(date.fromisoformat(query["start"]), date.fromisoformat(query["end"]))
        if not days:
            return 404, b'"no content available"'
        slots = [slot for prices in days for slot in prices]
        body = {
            "unix_seconds": [round(start) for start, _, _ in slots],
            "price": [round(price * 1000, 6) for _, _, price in slots],
            "unit": "EUR / MWh",
        }
        return 200, json.dumps(body).encode()


def _time(moment: Timestamp) -> str:
    return f"{datetime.fromtimestamp(moment, UTC):%Y-%m-%dT%H:%M:%SZ}"
