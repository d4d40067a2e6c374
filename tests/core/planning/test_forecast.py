from datetime import datetime, timedelta
from math import nan

import pytest

from ebbwatt.core.controller import Controller
from ebbwatt.core.history import HouseHistory
from ebbwatt.core.model import Observation
from ebbwatt.core.planning.horizon import horizon
from ebbwatt.core.settings import Settings
from tests.core.planning.scenes import WEDNESDAY, ZONE, Scene, daily, series

PRICES = daily(0.20, (3, 6, 0.10), (18, 21, 0.50))
DINNER = daily(200, (18, 19, 2000))
DAY = timedelta(days=1)
CLOCK_CHANGES = [datetime(2027, 3, 28, tzinfo=ZONE), datetime(2027, 10, 31, tzinfo=ZONE)]


def expected_w(scene, *hours, **changes):
    return [scene.slot(hour, **changes).house_w for hour in hours]


@pytest.mark.parametrize("days_seen", [0, 0.1, 1, 28])
def test_with_little_or_no_history_it_still_buys_low_and_uses_it_high(days_seen):
    scene = Scene(5, PRICES, daily(400), days_seen=days_seen)
    assert scene.command().buys
    assert scene.slot(19).battery_w == pytest.approx(400 if days_seen else 300)


def test_with_no_history_it_stores_the_surplus_that_it_sees():
    assert Scene(12, PRICES, daily(-900), days_seen=0).slot(12).battery_w < -500


def test_a_sunny_first_hour_is_not_taken_for_a_house_that_never_draws():
    scene = Scene(12, PRICES, daily(-2500), days_seen=0.05, tariff={"export_rate": 0.08})
    assert scene.command().reason.code == "plan_store"


def test_a_gap_is_not_an_idle_house():
    def house(moment):
        return nan if moment.day % 3 or moment.hour == 21 else DINNER(moment)

    scene = Scene(14, PRICES, house, day=WEDNESDAY - DAY)
    assert expected_w(scene, 17, 18, 21) == pytest.approx([200, 2000, 200])


@pytest.mark.parametrize("change", CLOCK_CHANGES)
@pytest.mark.parametrize("days_after", [-1, 0, 3])
def test_dinner_stays_at_six_when_the_clock_changes(change, days_after):
    scene = Scene(14, PRICES, DINNER, day=change + days_after * DAY)
    assert expected_w(scene, 41.75, 42, 42.75, 43) == pytest.approx(
        [200, 2000, 2000, 200], rel=0.01
    )


@pytest.mark.parametrize("change", CLOCK_CHANGES)
@pytest.mark.parametrize("days_after", [-1, 0])
def test_unpublished_prices_keep_their_local_time(change, days_after):
    scene = Scene(12, PRICES, day=change + days_after * DAY)
    first = int(scene.time(12) // 900)
    prices = horizon(scene.situation.market, scene.settings.tariff, first)
    slots = [int(scene.time(hour) // 900) - first for hour in (41.75, 42, 44.75, 45)]
    assert prices.import_price[slots] == pytest.approx([0.20, 0.50, 0.50, 0.20])
    assert not prices.published[slots].any()


def test_a_dull_morning_foretells_a_dull_afternoon():
    def house(moment):
        return daily(300, (8, 16, 200 if moment.day % 2 else -2000))(moment)

    (bright_w,), (dull_w,) = (
        expected_w(Scene(11, PRICES, house, day=day), 12) for day in (WEDNESDAY, WEDNESDAY + DAY)
    )
    assert bright_w < -1600
    assert dull_w > -200


def sun(peak_w):
    return daily(0, (10, 16, peak_w))


def forecast_of(peak_w):
    return series(sun(peak_w), WEDNESDAY, WEDNESDAY + 2 * DAY)


@pytest.mark.parametrize(("peak_w", "noon_w"), [(2000, -1700), (500, -200), (0, 300)])
def test_the_forecast_sun_replaces_the_sun_in_a_history_from_the_recorder(peak_w, noon_w):
    scene = Scene(5, PRICES, lambda moment: 300 - sun(2000)(moment))
    assert expected_w(scene, 8, 12, solar_w=forecast_of(peak_w)) == pytest.approx([300, noon_w])


def lived(forecast_peak_w, real_share):
    """Four weeks of a house that draws 900 W by day, seen beside the forecasts of the time."""
    history, start, now = HouseHistory(), WEDNESDAY - 28 * DAY, WEDNESDAY + timedelta(hours=5)
    forecasts = series(lambda moment: sun(forecast_peak_w(moment))(moment), start, now)
    for begin, end, sun_w in forecasts:
        load_w = daily(300, (10, 16, 900))(datetime.fromtimestamp(begin, ZONE))
        history.add(begin, end, load_w - real_share * sun_w, forecasts)
    return history


def test_with_past_forecasts_the_load_under_the_sun_is_known_too():
    history = lived(lambda moment: 2000, real_share=1)
    noon_w = expected_w(Scene(5, PRICES), 12, history=history, solar_w=forecast_of(500))
    assert noon_w == pytest.approx([400])


def test_a_forecast_that_promises_double_is_halved():
    history = lived(lambda moment: 4000 * (moment.day % 2), real_share=0.5)
    noon_w = expected_w(Scene(5, PRICES), 12, history=history, solar_w=forecast_of(4000))
    assert noon_w == pytest.approx([900 - 2000], abs=50)


def test_a_dull_forecast_makes_it_buy_at_night_and_a_bright_one_does_not():
    scene = Scene(5.75, PRICES, daily(0, (10, 16, -2000), (18, 24, 1000)))
    assert scene.command(solar_w=forecast_of(0)).buys
    assert not scene.command(solar_w=forecast_of(2000)).buys


def test_beyond_the_forecast_the_past_days_keep_their_own_sun():
    scene = Scene(14, PRICES, lambda moment: 300 - sun(2000)(moment))
    today_only = series(sun(0), WEDNESDAY, WEDNESDAY + DAY)
    assert expected_w(scene, 15, 36, solar_w=today_only) == pytest.approx([300, -1700])


@pytest.mark.parametrize(("excluded_w", "learned_w"), [(7000.0, 400), (None, None)])
def test_an_excluded_load_is_not_learned(excluded_w, learned_w):
    controller, now = Controller(Settings()), WEDNESDAY.timestamp()
    readings = {"grid_w": 7400.0, "battery_w": 0.0, "soc": 0.5, "excluded_w": excluded_w}
    controller.decide(Observation(time=now, span_s=900, **readings))
    assert controller.state.history.at(int(now // 900) - 1) == learned_w
