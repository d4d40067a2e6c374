"""Synthetic downloads of over a year, with what short samples lack.

Each is written from a known series in UTC by pandas, and must read back to that series.
"""

import numpy as np
import pandas as pd
import pytest

from ebbwatt.core.feeds.reply import MAX_REPLY_BYTES
from ebbwatt.core.feeds.zones import ZONES
from ebbwatt.core.series import Series
from ebbwatt.simulator.emulators.entsoe import document, time_series
from ebbwatt.simulator.readers import ReadOptions, read_home, read_prices

QUARTER, HOUR = pd.Timedelta(minutes=15), pd.Timedelta(hours=1)
# Three clock changes, a new year, and the market's move from hours to quarters.
FIRST, MOVE, END = (
    pd.Timestamp(day, tz="CET") for day in ("2024-10-20", "2025-10-01", "2025-11-02")
)
QUARTERS = pd.date_range(FIRST, END, freq=QUARTER, inclusive="left")
MARKET = QUARTERS[(QUARTERS.minute == 0) | (QUARTERS >= MOVE)]
MARKET_ENDS = MARKET[1:].append(pd.DatetimeIndex([END]))
RANDOM = np.random.default_rng(6)
TAKEN_WH, GIVEN_WH = RANDOM.integers(0, 1500, (2, len(QUARTERS)))
PER_MWH = RANDOM.integers(-50_000, 200_000, len(MARKET)) / 100
BY_DAY = np.asarray((QUARTERS.hour >= 7) & (QUARTERS.hour < 22) & (QUARTERS.weekday < 5))


def seconds(times):
    return times.as_unit("s").asi8


def written(times, form):
    """Many times quicker than strftime on zoned times."""
    return [f"{time:{form}}" for time in times.tz_localize(None).to_pydatetime()]


def with_comma(values, digits):
    return [f"{value:,.{digits}f}".translate(str.maketrans(",.", ".,")) for value in values]


def table(columns, separator=","):
    return pd.DataFrame(columns).to_csv(index=False, sep=separator)


def assert_home(home, kept=slice(None)):
    assert np.array_equal(home.import_w.start, seconds(QUARTERS)[kept])
    assert np.all(home.import_w.end - home.import_w.start == 900)
    np.testing.assert_allclose(home.import_w.value, TAKEN_WH[kept] * 4, atol=0.01)
    np.testing.assert_allclose(home.export_w.value, GIVEN_WH[kept] * 4, atol=0.01)


def assert_prices(prices, kept=slice(None)):
    assert np.array_equal(prices.spot.start, seconds(MARKET)[kept])
    assert np.array_equal(prices.spot.end, seconds(MARKET_ENDS)[kept])
    np.testing.assert_allclose(prices.spot.value * 1000, PER_MWH[kept], atol=1e-6)


def test_homewizard_before_it_was_plugged_in_offline_and_on_a_new_meter(save):
    blank = np.zeros(len(QUARTERS), bool)
    blank[:500] = blank[9000:9300] = blank[-50:] = True
    columns = {"time": written(QUARTERS, "%Y-%m-%d %H:%M")}
    for name, used in (("Import", TAKEN_WH), ("Export", GIVEN_WH)):
        for tariff, active in (("T1", ~BY_DAY), ("T2", BY_DAY)):
            counter = 9_000_000 + np.cumsum(used * active) - used * active
            counter[20_000:] -= counter[20_000]
            columns[f"{name} {tariff} kWh"] = np.where(blank, np.nan, counter / 1000)
    columns["L1 max W"] = np.where(blank, np.nan, -1200)
    home = read_home([save(table(columns))])
    kept = ~(blank | np.roll(blank, -1))
    kept[19_999] = False
    assert_home(home, kept)
    assert any("is reset" in note for note in home.notes)
    assert any("missing for over 6 hours" in note for note in home.notes)


def test_fluvius_changes_register_by_the_hour_and_has_days_without_data(save):
    absent = np.asarray(QUARTERS.dayofyear == 40)
    columns = {}
    for side, times in (("Van", QUARTERS), ("Tot", QUARTERS + QUARTER)):
        columns[f"{side} (datum)"] = written(times, "%d-%m-%Y")
        columns[f"{side} (tijdstip)"] = written(times, "%H:%M:%S")
    rows = pd.concat(
        pd.DataFrame(
            columns
            | {
                "Register": np.where(BY_DAY, f"{name} Dag", f"{name} Nacht"),
                "Volume": np.where(absent | (used == 0), "", with_comma(used / 1000, 3)),
                "Eenheid": "kWh",
                "Validatiestatus": np.select(
                    [absent, used == 0], ["Geen gegevens", "Geen verbruik"], "Uitgelezen"
                ),
                "wall": QUARTERS.tz_localize(None),
            }
        )
        for name, used in (("Afname", TAKEN_WH), ("Injectie", GIVEN_WH))
    )
    rows = rows.sort_index(kind="stable").sort_values("wall", kind="stable").drop(columns="wall")
    assert_home(read_home([save(table(rows, ";"))]), ~absent)


def test_the_energy_dashboard_with_a_column_for_every_hour(save):
    hours = QUARTERS[: 4 * 2500 : 4]
    lines = [
        ",".join(["entity_id,type,unit", *written(hours.tz_convert("UTC"), "%FT%T.000Z")]),
        *(
            ",".join([about, *map(str, used[:2500] / 1000)])
            for about, used in (
                ("sensor.in,grid_consumption,kWh", TAKEN_WH),
                ("sensor.out,grid_return,kWh", GIVEN_WH),
                (",calculated_consumed_grid,kWh", TAKEN_WH),
            )
        ),
    ]
    meter = read_home([save(lines)]).meter_w
    assert np.array_equal(meter.start, seconds(hours))
    np.testing.assert_allclose(meter.value, (TAKEN_WH - GIVEN_WH)[:2500], atol=0.01)


def test_entsoe_with_a_second_auction_and_days_still_to_come(save):
    def marked(times):
        near = (
            (times.hour < 4) & (times.weekday == 6) & times.month.isin((3, 10)) & (times.day > 24)
        )
        texts = written(times, "%d/%m/%Y %H:%M:%S")
        return [f"{t} ({times[n]:%Z})" if near[n] else t for n, t in enumerate(texts)]

    published = np.arange(len(MARKET)) < len(MARKET) - 192
    auctions = [
        pd.DataFrame(
            {
                "MTU (CET/CEST)": map(" - ".join, zip(marked(start), marked(end), strict=True)),
                "Area": "BZN|DE-LU",
                "Sequence": f"Sequence Sequence {number}",
                "Day-ahead Price (EUR/MWh)": prices,
                "Intraday Period (CET/CEST)": "",
                "Intraday Price (EUR/MWh)": "",
            },
            index=start,
        )
        for number, start, end, prices in (
            (2, QUARTERS, QUARTERS + QUARTER, 1.0),
            (1, MARKET, MARKET_ENDS, np.where(published, PER_MWH, np.nan)),
        )
    ]
    assert_prices(read_prices([save(table(pd.concat(auctions).sort_index()))]), published)


def test_entsoes_xml_may_be_larger_than_a_live_reply(save):
    spot = Series(seconds(MARKET), seconds(MARKET_ENDS), PER_MWH / 1000)
    indented = document([time_series(spot, ZONES["NL"].eic)]).replace(
        b"<Point>", b" " * 1000 + b"<Point>"
    )
    assert len(indented) > MAX_REPLY_BYTES
    assert_prices(read_prices([save(indented, "year.xml")]))


def test_smard_in_local_time_with_thousands_marks(save):
    columns = {
        "Datum von": written(MARKET, "%d.%m.%Y %H:%M"),
        "Datum bis": written(MARKET_ENDS, "%d.%m.%Y %H:%M"),
        "Deutschland/Luxemburg [€/MWh] Originalauflösungen": "-",
        "Deutschland/Luxemburg/Österreich [€/MWh] Originalauflösungen": "-",
        "Österreich [€/MWh] Originalauflösungen": with_comma(PER_MWH, 2),
    }
    assert_prices(read_prices([save(table(columns, ";"))], ReadOptions(zone="AT")))


def test_hourly_prices_among_the_quarters_of_other_columns(save):
    prices = pd.Series(PER_MWH, MARKET).reindex(QUARTERS)
    holes = len(MARKET) - np.array([97, 98, 99])
    prices[MARKET[holes]] = np.nan
    stamps = [time.isoformat(timespec="minutes") for time in QUARTERS.to_pydatetime()]
    columns = {"Date (GMT+1)": stamps, "Solar": 1.5, "Day Ahead Auction (NL)": prices.to_numpy()}
    assert_prices(read_prices([save(table(columns))]), np.delete(np.arange(len(MARKET)), holes))


@pytest.mark.parametrize("newest_first", [False, True])
def test_jeroen_in_a_file_for_each_year(save, newest_first):
    rows = pd.DataFrame(
        {
            "datum": written(MARKET, "%Y-%m-%d %H:%M:%S"),
            "prijs_excl_belastingen": with_comma(PER_MWH / 1000, 6),
        }
    )
    order = slice(None, None, -1 if newest_first else 1)
    years = [
        save(table(part[order], ";"), f"{year}.csv") for year, part in rows.groupby(MARKET.year)
    ]
    assert_prices(read_prices(years[order]))
