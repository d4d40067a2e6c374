import io

import numpy as np
import pandas as pd
import pytest

from tests.simulator.tbx.markets import BATTERY, best_in_any_order, best_in_time_order

CHICAGO = "America/Chicago"


def local(path, zone):
    return pd.read_csv(path, index_col=0, parse_dates=True).tz_convert(zone)


def test_ercots_workbook_equals_its_twin_and_a_plain_ranking(tbx, real_data):
    twin = real_data / "markets" / "ercot_day_ahead_2025_utc.csv"
    days = tbx("--day-ahead", real_data / "markets" / "ercot_day_ahead_2025.xlsx", *BATTERY)
    assert days == tbx("--day-ahead", twin, *BATTERY)
    prices = local(twin, CHICAGO)
    ranked = {str(date): np.sort(day, axis=0) for date, day in prices.groupby(prices.index.date)}
    assert len(days) == prices.shape[1] * len(ranked)
    for day in days:
        own = ranked[day["date"]][:, prices.columns.get_loc(day["resource_name"])]
        assert day["revenue_da"] == pytest.approx((own[-2:].sum() - own[:2].sum()) * 85)


def test_ercots_real_time_report_equals_its_twin(tbx, real_data):
    folder, july = real_data / "markets", ("--from", "2025-07-01", "--to", "2025-08-01")
    days = tbx("--real-time", folder / "ercot_real_time_2025-07.csv", *BATTERY)
    twin = tbx("--real-time", folder / "ercot_real_time_2025_summer_utc.csv", *BATTERY, *july)
    assert (days, len(days), {day["status"] for day in days}) == (twin, 4 * 31, {"ok"})


def test_sampled_ercot_days_match_highs(tbx, real_data):
    paths = [
        real_data / "markets" / f"ercot_{name}_utc.csv"
        for name in ("day_ahead_2025", "real_time_2025_summer")
    ]
    days = tbx(
        *("--day-ahead", paths[0], "--real-time", paths[1], *BATTERY, "--achievable"),
        *("--point", "HB_WEST", "--from", "2025-06-01", "--to", "2025-09-01"),
    )
    markets = [local(path, CHICAGO).HB_WEST for path in paths]
    for day in days[::12]:
        hourly, quarters = (market.loc[day["date"]].to_numpy() for market in markets)
        blend = np.maximum(hourly.repeat(4), quarters), np.minimum(hourly.repeat(4), quarters)
        expected = {
            "achievable_da": best_in_time_order(hourly, hourly, 2, 0.85) * 100,
            "achievable_rt": best_in_time_order(quarters, quarters, 8, 0.85) * 25,
            "achievable_blended": best_in_time_order(*blend, 8, 0.85) * 25,
            "revenue_blended": best_in_any_order(*blend, 8) * 25 * 0.85,
        }
        assert {name: day[name] for name in expected} == pytest.approx(expected, abs=0.01)


def test_dutch_imbalance_days_with_negative_prices_match_highs(tbx, real_data):
    path = real_data / "markets" / "imbalance_nl_2024.csv"
    flags = ("--point", "long_eur_mwh", "--from", "2024-03-31", "--to", "2024-05-01")
    prices = local(path, "Europe/Amsterdam").long_eur_mwh
    for day in tbx("--real-time", path, *BATTERY, "--achievable", *flags)[::6]:
        own = prices.loc[day["date"]].to_numpy()
        assert own.min() < 0
        best = best_in_time_order(own, own, 8, 0.85) * 25
        assert day["achievable_rt"] == pytest.approx(best, abs=0.01)


def test_every_price_file_that_convert_reads_is_scored_alike(cli, tbx, real_data):
    expected = pd.read_csv(real_data / "exports" / "expected.csv")
    paths = [real_data / "exports" / name for name in expected.file[expected.kind == "prices"]]
    paths += (real_data / "entsoe").glob("[en][sl]_202[56]*15m*.xml")
    assert len(paths) >= 8
    for path in paths:
        flags = ["--zone", "NL"] if path.name.startswith("smard") else []
        plain = cli("convert", path, *flags).out
        prices = local(io.StringIO(plain), "Europe/Amsterdam")
        days = tbx("--day-ahead", path, *BATTERY, *flags)
        scored = [day for day in days if day["status"] == "ok"]
        covered = prices.minutes.resample("D").sum()
        lengths = (covered.index + pd.DateOffset(days=1) - covered.index).total_seconds() / 60
        whole_days = covered.index[covered == lengths].strftime("%F").tolist()
        assert [day["date"] for day in scored] == whole_days, path.name
        for day in scored[::20]:
            own = prices.loc[day["date"]]
            ranked = np.sort(own.price_per_mwh.repeat(own.minutes))
            spread = ranked[-120:].mean() - ranked[:120].mean()
            assert day["avg_spread"] == pytest.approx(spread, abs=1e-5), path.name
