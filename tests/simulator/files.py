"""Small homes, prices and sites on disk, with figures that are easy to work out by hand."""

import json
from datetime import datetime, timedelta

# Midnight in Amsterdam.
START = datetime.fromisoformat("2027-01-03T23:00:00Z")
LOSSLESS = {
    "capacity_kwh": 2,
    "charge_w": 1000,
    "discharge_w": 1000,
    "charge_efficiency": 1,
    "discharge_efficiency": 1,
}
# Two hours of surplus and two of use, in a day that is otherwise idle.
SUNNY_DAY_W = [0] * 10 + [-1000] * 2 + [0] * 6 + [1000] * 2 + [0] * 4


def _rows(values, start, minutes):
    for index, value in enumerate(values):
        if value is not None:
            yield f"{start + timedelta(minutes=index * minutes):%Y-%m-%dT%H:%M:%SZ}", value


def write_home(path, hourly_w, start=START, minutes=15):
    powers = [w for w in hourly_w for _ in range(60 // minutes)]
    rows = (f"{t},{minutes},{max(w, 0)},{max(-w, 0)}\n" for t, w in _rows(powers, start, minutes))
    path.write_text("start_utc,minutes,import_w,export_w\n" + "".join(rows))
    return path


def write_prices(path, hourly_per_mwh, start=START):
    rows = (f"{time},60,{price}\n" for time, price in _rows(hourly_per_mwh, start, 60))
    path.write_text("start_utc,minutes,price_per_mwh\n" + "".join(rows))
    return path


def write_site(path, battery=None, tariff=None, top="", more=""):
    def lines(table):
        return "".join(f"{key} = {json.dumps(value)}\n" for key, value in table.items())

    battery, tariff = LOSSLESS | (battery or {}), {"markup": 0.2} | (tariff or {})
    path.write_text(f"{top}\n[battery]\n{lines(battery)}[[tariff]]\n{lines(tariff)}{more}")
    return path


def flags(folder, house_w=SUNNY_DAY_W, prices=None, minutes=15, **site):
    """Import costs 0.30 and export earns 0.10, unless the prices say otherwise."""
    prices = prices or [100] * len(house_w)
    return [
        *("--home", write_home(folder / "home.csv", house_w, minutes=minutes)),
        *("--prices", write_prices(folder / "prices.csv", prices)),
        *("--site", write_site(folder / "site.toml", **site)),
    ]


def answer(outcome):
    assert outcome.code == 0, outcome.err
    return json.loads(outcome.out)


def refusal(outcome):
    assert (outcome.code, outcome.out) == (1, "")
    assert outcome.err.count("\n") == 1
    return outcome.err
