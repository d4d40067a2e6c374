import json
from datetime import date

import pytest

from ebbwatt.core.feeds import energy_charts, energyzero
from ebbwatt.core.feeds.errors import (
    BannedError,
    MalformedError,
    NotPublishedError,
    OutageError,
    RejectedError,
)
from ebbwatt.core.feeds.zones import ZONES
from tests.core.feeds.documents import at

NOON = at("2026-01-15T12:00Z")


def charts(starts, prices, unit="EUR / MWh"):
    return json.dumps({"unix_seconds": starts, "price": prices, "unit": unit}).encode()


def row(start, end, value):
    day = "2026-01-15T"
    return {"start": f"{day}{start}:00Z", "end": f"{day}{end}:00Z", "price": {"value": value}}


def test_energyzero_gives_the_bare_list_and_keeps_holes():
    base = [row("12:30", "12:45", "-0.01"), row("12:15", "12:30", None), row("12:00", "12:15", "0")]
    body = json.dumps({"base": base, "all_in": [row("12:00", "12:15", "0.3")]}).encode()
    series, currency = energyzero.parse(body)
    assert list(series) == [(NOON, NOON + 900, 0), (NOON + 1800, NOON + 2700, -0.01)]
    assert currency == "EUR"


def test_energy_charts_does_not_stretch_a_price_over_a_hole():
    body = charts([NOON, NOON + 900, NOON + 3600], [80, None, -5])
    assert list(energy_charts.parse(body).series) == [
        (NOON, NOON + 900, 0.08),
        (NOON + 3600, NOON + 4500, -0.005),
    ]


def test_energy_charts_follows_the_change_from_hours_to_quarters():
    switch = at("2025-09-30T22:00Z")
    series, _ = energy_charts.parse(charts([switch + s for s in (-7200, -3600, 0, 900)], [1] * 4))
    assert list(series.end - series.start) == [3600, 3600, 900, 900]


@pytest.mark.parametrize("service", [energyzero, energy_charts])
@pytest.mark.parametrize(
    ("status", "body", "error"),
    [
        (404, b"", NotPublishedError),
        (400, b"", RejectedError),
        (429, b"", BannedError),
        (401, b"", OutageError),
        (503, b"", OutageError),
        (200, b"<html>", OutageError),
        (200, b'{"base": [{"start": "2026', MalformedError),
        (200, b"[]", MalformedError),
        (200, b"[" * 200_000, MalformedError),
        (200, b'{"base": [3], "unix_seconds": [1], "price": []}', MalformedError),
        (200, b'{"base":[], "unix_seconds":[], "price":[], "unit":"EUR/MWh"}', NotPublishedError),
    ],
    ids=lambda value: "" if isinstance(value, bytes) else None,
)
def test_failures_are_told_apart(service, status, body, error):
    with pytest.raises(error):
        service.parse(body, status)


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        (charts([NOON], [1], "ct/kWh"), "unit"),
        (charts([NOON * 1000], [1]), "not a time"),
        (charts([NOON], [True]), "not a price"),
        (charts([NOON], [float("inf")]), "not a price"),
    ],
)
def test_energy_charts_refuses_what_it_would_misread(body, cause):
    with pytest.raises(MalformedError, match=cause):
        energy_charts.parse(body)


def test_queries():
    first, last = date(2026, 12, 1), date(2026, 12, 2)
    assert energyzero.parameters(first)["date"] == "01-12-2026"
    query = energy_charts.parameters(ZONES["IT-NORD"], first, last)
    assert query == {"bzn": "IT-North", "start": "2026-12-01", "end": "2026-12-02"}
    with pytest.raises(RejectedError, match="FI"):
        energy_charts.parameters(ZONES["FI"], first, last)
