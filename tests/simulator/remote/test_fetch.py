"""`ebbwatt fetch` against the emulated services on loopback."""

import asyncio
import logging
import socket
from datetime import date

import pytest

from ebbwatt.core.feeds.zones import MARKET_TIME, ZONES
from ebbwatt.core.localtime import midnight
from ebbwatt.core.series import Series
from ebbwatt.simulator.emulators.entsoe import TOKEN, EntsoeEmulator, acknowledgement
from ebbwatt.simulator.emulators.keyless import EnergyChartsEmulator, EnergyZeroEmulator
from ebbwatt.simulator.emulators.price_service import Fault
from ebbwatt.simulator.readers import read_prices
from ebbwatt.simulator.remote import download, prices, services

START, END = midnight(date(2025, 9, 1), MARKET_TIME), midnight(date(2025, 11, 10), MARKET_TIME)
PRICES = Series.regular(START, 900, ((n % 200 - 20) / 1000 for n in range(int(END - START) // 900)))
PERIOD = ("--from", "2025-09-01", "--to", "2025-11-10")

# entsoe-py silences this when it is imported, but pytest resets the filters for each test.
pytestmark = pytest.mark.filterwarnings("ignore::bs4.XMLParsedAsHTMLWarning")


@pytest.fixture
async def servers(socket_enabled, monkeypatch, tmp_path):
    async with (
        EntsoeEmulator(PRICES) as entsoe,
        EnergyChartsEmulator(PRICES) as charts,
        EnergyZeroEmulator(PRICES) as energyzero,
    ):
        for name, value in {
            "EBBWATT_ENTSOE_URL": entsoe.url,
            "EBBWATT_ENERGY_CHARTS_URL": charts.url,
            "EBBWATT_ENERGYZERO_URL": energyzero.url,
            "EBBWATT_ENTSOE_TOKEN": TOKEN,
            "ENTSOE_API_KEY": "",
            "EBBWATT_CACHE": str(tmp_path / "cache"),
            "no_proxy": "127.0.0.1",
        }.items():
            monkeypatch.setenv(name, value)
        monkeypatch.setattr(prices, "RETRY_AFTER_S", (0,))
        yield {"entsoe": entsoe, "energy-charts": charts, "energyzero": energyzero}


@pytest.fixture
def fetch(cli, servers):
    def run(*flags):
        zone = () if "--zone" in flags else ("--zone", "NL")
        return asyncio.to_thread(cli, "fetch", *zone, *flags)

    return run


def assert_all_there(spot):
    assert spot.start.tolist() == PRICES.start.tolist()
    assert spot.value == pytest.approx(PRICES.value)


@pytest.mark.parametrize("source", list(services.ServiceName))
async def test_each_source_fills_the_cache_once(fetch, servers, tmp_path, source):
    outcome = await fetch(*PERIOD, "--source", source, "-o", tmp_path / "prices.csv")
    assert (outcome.code, outcome.out) == (0, "")
    assert_all_there(read_prices([tmp_path / "prices.csv"]).spot)
    assert servers[source].requests
    servers[source].requests.clear()
    assert_all_there((await asyncio.to_thread(prices.cached_prices, "nl", START, END)).spot)
    assert not any(server.requests for server in servers.values())


async def test_without_a_token_the_keyless_source_is_used(fetch, servers, monkeypatch):
    monkeypatch.delenv("EBBWATT_ENTSOE_TOKEN")
    assert (await fetch(*PERIOD)).code == 0
    assert [len(server.requests) for server in servers.values()] == [0, 1, 0]
    assert "EBBWATT_ENTSOE_TOKEN" in (await fetch(*PERIOD, "--zone", "FI")).err


async def test_it_goes_on_where_it_failed(fetch, servers, tmp_path):
    entsoe = servers["entsoe"]
    reply = entsoe.reply
    entsoe.reply = lambda query: reply(query) if len(entsoe.requests) == 1 else (503, b"")
    failed = await fetch(*PERIOD, "-o", tmp_path / "prices.csv")
    assert failed.code == 1
    assert "31 of 70 days are in the cache" in failed.err
    assert not (tmp_path / "prices.csv").exists()

    entsoe.reply, entsoe.requests = reply, []
    assert (await fetch(*PERIOD, "-o", tmp_path / "prices.csv")).code == 0
    assert [each.query["periodStart"] for each in entsoe.requests] == [
        "202510012200",
        "202511012300",
    ]
    assert_all_there(read_prices([tmp_path / "prices.csv"]).spot)


@pytest.mark.parametrize("fault", list(Fault))
async def test_a_failure_is_one_line_without_the_token(
    fetch, servers, caplog, monkeypatch, tmp_path, fault
):
    caplog.set_level(logging.DEBUG)
    monkeypatch.setattr(download, "TIMEOUT_S", 0.2 if fault is Fault.STALL else 30)
    servers["entsoe"].fault = fault
    outcome = await fetch(*PERIOD)
    assert (outcome.code, outcome.err.count("\n")) == (1, 1)
    assert outcome.err.startswith("ebbwatt: ENTSO-E: ")
    assert TOKEN not in outcome.err + caplog.text + str(servers["entsoe"].requests[0].query)
    assert not list(tmp_path.rglob("*.json"))


async def test_the_token_is_neither_repeated_nor_redirected(fetch, servers):
    servers["entsoe"].recorded = acknowledgement(f"No such thing as {TOKEN}")
    assert "No such thing as [token]" in (await fetch(*PERIOD)).err
    servers["entsoe"].redirect_to = servers["energyzero"].url
    assert "HTTP 307" in (await fetch(*PERIOD)).err
    assert not servers["energyzero"].requests


async def test_entsoe_py_sends_the_request_and_the_token_goes_in_a_header(fetch, servers):
    assert (await fetch(*PERIOD)).code == 0
    request = servers["entsoe"].requests[0]
    assert request.headers["User-Agent"].startswith("entsoe-py")
    assert request.headers["SECURITY_TOKEN"] == TOKEN
    assert "securityToken" not in request.query


@pytest.mark.parametrize(
    ("reason", "said"),
    [
        ("No matching data found", "no prices are published"),
        ("Please check you request against dependency tables", "rejected"),
        ("The amount of requested data exceeds allowed limit", "rejected"),
        (
            "requested data to be gathered via the offset parameter exceeds the allowed limit",
            "rejected",
        ),
        (f"Unheard of: {TOKEN}", "Unheard of: [token]"),
    ],
)
async def test_refusals_that_entsoe_py_reads_itself(fetch, servers, reason, said):
    servers["entsoe"].reply = lambda query: (400, acknowledgement(reason))
    outcome = await fetch(*PERIOD)
    assert (outcome.code, outcome.err.count("\n")) == (1, 1)
    assert said in outcome.err


async def test_a_service_that_is_not_there(fetch):
    with socket.socket() as unused:
        unused.bind(("127.0.0.1", 0))
        outcome = await fetch(*PERIOD, "--endpoint", f"http://127.0.0.1:{unused.getsockname()[1]}")
    assert "cannot be reached" in outcome.err


async def test_a_missing_day_is_reported_and_another_source_fills_it(fetch, servers):
    servers["entsoe"].missing_days = {date(2025, 10, 26)}
    assert "missing on 1 of 70 days, first on 2025-10-26" in (await fetch(*PERIOD)).err
    servers["entsoe"].fault = Fault.MAINTENANCE
    offline = await fetch(*PERIOD)
    assert offline.code == 0
    assert "The cache is used as it is" in offline.err
    assert "missing" not in (await fetch(*PERIOD, "--source", "energyzero")).err
    assert [each.query["date"] for each in servers["energyzero"].requests] == ["26-10-2025"]


async def test_refresh_takes_corrections_and_keeps_what_has_gone(fetch, servers):
    days = ("--from", "2025-09-01", "--to", "2025-09-03", "-o", "-")
    before = (await fetch(*days)).out.splitlines()
    servers["entsoe"].prices = PRICES.with_values(PRICES.value + 1)
    servers["entsoe"].missing_days = {date(2025, 9, 2)}
    after = (await fetch(*days, "--refresh")).out.splitlines()
    assert (before[1], after[1]) == ("2025-08-31T22:00:00Z,15,-20", "2025-08-31T22:00:00Z,15,980")
    assert after[97:] == before[97:]


@pytest.mark.parametrize("damage", ['{"version": 1, "da', '{"version": 2, "days": 0}', "[]"])
async def test_a_damaged_month_is_downloaded_again(fetch, tmp_path, damage):
    whole = await fetch(*PERIOD, "-o", "-")
    (tmp_path / "cache" / "prices-v1" / "NL" / "2025-10.json").write_text(damage)
    assert (await fetch(*PERIOD, "-o", "-")).out == whole.out


async def test_a_stand_in_stays_out_of_the_usual_cache(fetch, monkeypatch, tmp_path):
    monkeypatch.delenv("EBBWATT_CACHE")
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path))
    assert "are from 127.0.0.1" in (await fetch(*PERIOD)).err
    assert [path.name for path in (tmp_path / "ebbwatt").iterdir()] == ["hosts"]


async def test_entsoe_py_can_ask_for_every_zone(fetch, servers):
    for zone in ZONES.values():
        await fetch("--from", "2025-09-01", "--to", "2025-09-02", "--zone", zone.code)
        assert servers["entsoe"].requests[-1].query["in_Domain"] == zone.eic


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        (["--zone", "DE", *PERIOD], "Choose from: DE-LU"),
        (["--from", "1 May"], "not a date"),
        (["--from", "2025-09-02", "--to", "2025-09-02"], "--to must be after"),
        (["--from", "2150-01-01", "--to", "2150-01-02"], "can be downloaded for the days from"),
        (["--from", "2020-01-01", "--to", "2020-01-02"], "no prices are published"),
        (["--zone", "BE", "--source", "energyzero", *PERIOD], "no open prices for BE"),
        (["--endpoint", "nonsense", *PERIOD], "not an http or https address"),
    ],
)
async def test_bad_requests(fetch, flags, cause):
    outcome = await fetch(*flags)
    assert outcome.code == 1
    assert cause in outcome.err


async def test_the_output_may_not_be_a_file_of_the_cache(fetch, tmp_path):
    assert (await fetch(*PERIOD)).code == 0
    (month,) = (tmp_path / "cache").rglob("2025-10.json")
    before = month.read_bytes()
    assert "is one of the inputs" in (await fetch(*PERIOD, "--output", month)).err
    assert month.read_bytes() == before
