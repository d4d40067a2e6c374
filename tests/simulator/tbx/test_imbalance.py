"""A long and a short price are one place."""

import numpy as np
import pandas as pd
import pytest

from tests.simulator.files import refusal
from tests.simulator.tbx.markets import (
    BATTERY,
    EXAMPLE,
    UTC_DAYS,
    best_in_any_order,
    best_in_time_order,
    write_wide,
)

SHORT = [price + 10 for price in EXAMPLE]


@pytest.fixture
def market(tmp_path):
    def write(long=EXAMPLE, short=SHORT, names=("long_eur_mwh", "short_eur_mwh"), **others):
        columns = dict(zip(names, (long, short), strict=True)) | others
        return "--real-time", write_wide(tmp_path / "rt.csv", columns), *UTC_DAYS

    return write


def revenues(rows):
    return {row["resource_name"]: row["revenue_rt"] for row in rows}


@pytest.mark.parametrize(
    ("names", "place"),
    [
        (("long_eur_mwh", "short_eur_mwh"), "imbalance"),
        (("Long", "Short"), "imbalance"),
        (("Price Surplus", "Price Shortage"), "imbalance"),
        (("NL long", "NL short"), "NL imbalance"),
    ],
)
def test_it_buys_short_and_sells_long(cli, tbx, market, names, place):
    assert revenues(tbx(*market(names=names), *BATTERY)) == {place: (95 + 88 - 28 - 29) * 85}
    assert f"buys at {names[1]!r}" in cli("tbx", *market(names=names), *BATTERY).err


def test_other_points_stay_as_they_are(tbx, market):
    rows = tbx(*market(names=("Long", "Short"), X=EXAMPLE), *BATTERY)
    assert revenues(rows) == {"imbalance": 10_710, "X": 12_410}
    names = "Long Island", "Short Hills"
    assert revenues(tbx(*market(names=names), *BATTERY)) == dict.fromkeys(names, 12_410)


def test_a_column_can_be_chosen_by_name(cli, tbx, market):
    rows = tbx(*market(), *BATTERY, "--point", "short_eur_mwh", "--point", "Imbalance")
    assert revenues(rows) == {"short_eur_mwh": 12_410, "Imbalance": 10_710}
    (row,) = tbx(*market(), *BATTERY, "--column", "price=long_eur_mwh")
    assert row["revenue_rt"] == 12_410
    assert "did you mean" in refusal(cli("tbx", *market(), *BATTERY, "--point", "lnog_eur_mwh"))


def test_a_day_that_would_lose_is_idle_and_a_gap_on_either_side_is_flagged(tbx, market):
    long, short = [*EXAMPLE * 2, "", *EXAMPLE[1:]], [*[200] * 24, "", *SHORT[1:], *SHORT]
    idle, *gaps = tbx(*market(long, short), *BATTERY, "--achievable")
    assert (idle["revenue_rt"], idle["achievable_rt"], idle["charge_hours"]) == (0, 0, [])
    assert [(each["status"], each["revenue_rt"]) for each in gaps] == [
        ("missing_real_time", None)
    ] * 2


@pytest.mark.parametrize("hours", [1, 2.5])
def test_random_days_match_highs_and_never_buy_and_sell_at_once(tbx, market, tmp_path, hours):
    long, short, ahead = np.random.default_rng(hours > 1).normal(40, 60, (3, 4, 24)).round(2)
    long[:, 5], short[:, 5] = 300, -300
    day_ahead = write_wide(tmp_path / "da.csv", {"price_eur_mwh": ahead.ravel()})
    flags = ("--day-ahead", day_ahead, "--power-mw", 1, "--hours", hours, "--achievable")
    rows = tbx(*market(long.ravel(), short.ravel()), *flags)
    for row, sell, buy, da in zip(rows, long, short, ahead, strict=True):
        blend = np.maximum(sell, da), np.minimum(buy, da)
        expected = {
            "revenue_rt": best_in_any_order(sell, buy, hours) * 0.85,
            "revenue_blended": best_in_any_order(*blend, hours) * 0.85,
            "achievable_rt": best_in_time_order(sell, buy, hours, 0.85),
        }
        assert {name: row[name] for name in expected} == pytest.approx(expected, abs=0.01)
        assert not dict(row["charge_hours"]).keys() & dict(row["discharge_hours"])


def test_tennets_days_match_highs(tbx, real_data):
    path = real_data / "markets" / "imbalance_nl_2024.csv"
    prices = pd.read_csv(path, index_col=0, parse_dates=True).tz_convert("Europe/Amsterdam")
    days = tbx("--real-time", path, *BATTERY)
    assert len(days) == 366
    for day in days[::45]:
        own = prices.loc[day["date"]]
        best = best_in_any_order(own.long_eur_mwh, own.short_eur_mwh, 8) * 25 * 0.85
        assert day["revenue_rt"] == pytest.approx(best, abs=0.01)
