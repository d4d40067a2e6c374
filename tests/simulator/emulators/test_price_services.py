import asyncio
import json
from datetime import date

import aiohttp
import pytest
from energyzero import EnergyPrices, PriceType

from ebbwatt.core.feeds import energy_charts, energyzero, entsoe
from ebbwatt.core.feeds.errors import (
    BannedError,
    MalformedError,
    NotPublishedError,
    OutageError,
    TokenRefusedError,
)
from ebbwatt.core.feeds.zones import ZONES
from ebbwatt.core.series import DAY_S, Series
from ebbwatt.simulator.emulators.entsoe import TOKEN, EntsoeEmulator
from ebbwatt.simulator.emulators.keyless import EnergyChartsEmulator, EnergyZeroEmulator
from ebbwatt.simulator.emulators.price_service import Fault
from tests.core.feeds.documents import at

TODAY, TOMORROW = date(2026, 1, 15), date(2026, 1, 16)
MIDNIGHT = at("2026-01-15T00:00+01:00")
PRICES = Series.regular(MIDNIGHT, 900, [(n // 3 - 9) / 1000 for n in range(3 * 96)])
CLIENTS = {
    EntsoeEmulator: (entsoe, entsoe.parameters(ZONES["NL"], MIDNIGHT, MIDNIGHT + 2 * DAY_S)),
    EnergyZeroEmulator: (energyzero, energyzero.parameters(TODAY)),
    EnergyChartsEmulator: (energy_charts, energy_charts.parameters(ZONES["NL"], TODAY, TOMORROW)),
}


@pytest.fixture(params=CLIENTS)
async def service(request):
    async with request.param(PRICES, clock=lambda: at("2026-01-15T13:00+01:00")) as service:
        yield service


async def get(service, token=TOKEN):
    query = CLIENTS[type(service)][1]
    async with (
        aiohttp.ClientSession(headers={"SECURITY_TOKEN": token}) as session,
        session.get(service.url, params=query) as response,
    ):
        return await response.read(), response.status


async def prices(service, token=TOKEN):
    return CLIENTS[type(service)][0].parse(*await get(service, token)).series


async def test_tomorrow_appears_at_one(service):
    assert await prices(service) == PRICES.between(MIDNIGHT, MIDNIGHT + 2 * DAY_S)
    service.clock = lambda: at("2026-01-15T12:59+01:00")
    assert await prices(service) == PRICES.between(MIDNIGHT, MIDNIGHT + DAY_S)
    assert [request.time for request in service.requests] == [service.clock() + 60, service.clock()]


async def test_missing_days_and_holes_are_absent(service):
    service.prices = Series.of(slot for n, slot in enumerate(PRICES) if n not in (7, 8))
    service.missing_days = {TOMORROW}
    assert await prices(service) == service.prices.between(MIDNIGHT, MIDNIGHT + DAY_S)
    service.missing_days.add(TODAY)
    with pytest.raises(NotPublishedError):
        await prices(service)


@pytest.mark.parametrize(
    ("fault", "error"),
    [
        (Fault.BANNED, BannedError),
        (Fault.MAINTENANCE, OutageError),
        (Fault.TRUNCATED, MalformedError),
        (Fault.OVERSIZED, MalformedError),
        (Fault.HANG_UP, aiohttp.ClientError),
        (Fault.STALL, TimeoutError),
    ],
)
async def test_faults(service, fault, error):
    service.fault = fault
    with pytest.raises(error):
        await asyncio.wait_for(prices(service), 0.1 if fault is Fault.STALL else 30)


async def test_a_recorded_reply_is_sent_verbatim(service):
    service.recorded = b"as recorded"
    assert await get(service) == (b"as recorded", 200)


async def test_entsoe_checks_the_token_and_leaves_out_repeated_prices():
    async with EntsoeEmulator(PRICES, clock=lambda: MIDNIGHT) as service:
        assert (await get(service))[0].count(b"<Point>") == 32
        with pytest.raises(TokenRefusedError):
            await prices(service, "wrong")


@pytest.mark.filterwarnings("ignore:.*HTML parser")
async def test_entsoe_py_reads_the_emulator():
    from entsoe.parsers import parse_prices

    async with EntsoeEmulator(PRICES, clock=lambda: MIDNIGHT) as service:
        theirs = parse_prices((await get(service))[0].decode())["15min"]
    assert list(theirs / 1000) == list(PRICES.value[:96])


async def test_the_energyzero_library_reads_the_emulator():
    async with EnergyZeroEmulator(PRICES, clock=lambda: MIDNIGHT) as service:
        theirs = EnergyPrices.from_rest_dict(json.loads((await get(service))[0]), PriceType.MARKET)
    assert list(theirs.prices.values()) == list(PRICES.value[:96])
