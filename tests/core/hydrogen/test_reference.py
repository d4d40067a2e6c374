import csv
from math import inf, nan

import pytest

from ebbwatt.core.battery import Battery, Control
from ebbwatt.core.controller import Controller
from ebbwatt.core.equipment.machines import Electrolyser, ElectrolyserKind
from ebbwatt.core.equipment.settings import Hydrogen, HydrogenStrategy, ReferenceSettings
from ebbwatt.core.hydrogen.reference import Reference, ReferenceState
from ebbwatt.core.model import HydrogenReadings, Observation
from ebbwatt.core.series import Series
from ebbwatt.core.settings import Settings

MW = 1e6
NOON = 1_800_014_400.0
STRATEGIES = {"hybrid": HydrogenStrategy.REFERENCE_HYBRID, "soec_only": HydrogenStrategy.SOEC_ONLY}


def plant(strategy="hybrid", soec_mw=11.52, pem_mw=5.35, price_per_kg=9.6, **constants):
    units = tuple(
        Electrolyser(name=kind, kind=kind, rated_w=mw * MW, min_load=0)
        for kind, mw in ((ElectrolyserKind.SOEC, soec_mw), (ElectrolyserKind.PEM, pem_mw))
        if mw
    )
    return Hydrogen(
        strategy=STRATEGIES[strategy],
        price_per_kg=price_per_kg,
        electrolysers=units,
        reference=ReferenceSettings(**constants),
    )


def flowchart(state=None, **site):
    return Reference(plant(**site), state or ReferenceState(), {})


def rows_of(path):
    with path.open(newline="") as file:
        return [
            {key: float(text) if text[-1:].isdigit() and key[:4] not in ("case", "diff") else text
             for key, text in row.items()}
            for row in csv.DictReader(file)
        ]  # fmt: skip


@pytest.mark.parametrize(("name", "count"), [("single_steps.csv", 452), ("sequences.csv", 1320)])
def test_every_reference_row(real_data, name, count):
    rows, corrected = rows_of(real_data / "hydrogen" / name), 0
    for row in rows:
        state = ReferenceState(force_sell=bool(row["force_sell_in"]))
        strategy = flowchart(
            state,
            strategy=row["strategy"],
            soec_mw=row["soec_capacity_mw"],
            pem_mw=row["pem_max_mw"],
            price_per_kg=row["h2_eur_kg"],
            ppa_price=row["ppa_eur_mwh"] / 1000,
            kwh_per_kg=row["soec_kwh_kg"],
        )
        offer, previous = row["p_offer_mw"], row["p_soec_prev_mw"]
        future_w, price = row["p_future_offer_mw"] * MW, row["price_eur_mwh"] / 1000
        inputs = (NOON + row["minute"] * 60, offer * MW, future_w, price, previous * MW)
        if offer < 0 or previous > row["soec_capacity_mw"]:
            with pytest.raises(ValueError, match=r"must be 0 W or more|its capacity is"):
                strategy.split(*inputs)
            continue
        expected = [row["doc_p_soec_mw"], row["doc_p_pem_mw"], row["doc_p_sold_mw"]]
        if row["doc_p_sold_mw"] < 0:
            expected, corrected = [offer, 0, 0], corrected + 1
        assert [w / MW for w in strategy.split(*inputs)] == pytest.approx(expected, abs=1e-8), row
        assert state.force_sell == bool(row["doc_force_sell_out"]), row
    assert len(rows) == count
    assert corrected


def test_the_controller_follows_a_whole_sequence_from_its_meter(real_data):
    rows = rows_of(real_data / "hydrogen" / "sequences.csv")
    rows = [row for row in rows if (row["case"], row["strategy"]) == ("blocks", "hybrid")]
    prices = Series.regular(NOON, 60, (row["price_eur_mwh"] / 1000 for row in rows))
    wind = Series.regular(NOON, 60, (row["p_offer_mw"] * MW for row in rows))
    controller = Controller(Settings(battery=Battery(control=Control.NONE), hydrogen=plant()))
    drawn = {"soec": 0.0, "pem": 0.0}
    for row in rows:
        decision = controller.decide(
            Observation(
                time=NOON + row["minute"] * 60,
                span_s=60,
                grid_w=sum(drawn.values()) - row["p_offer_mw"] * MW,
                prices=prices,
                solar_w=wind,
                hydrogen=HydrogenReadings(power_w=drawn),
            )
        )
        drawn = {name: one.power_w for name, one in decision.hydrogen.setpoints.items()}
        soec_mw = min(row["doc_p_soec_mw"], row["p_offer_mw"])
        assert drawn == pytest.approx({"soec": soec_mw * MW, "pem": row["doc_p_pem_mw"] * MW}), row


@pytest.mark.parametrize(("price", "expected"), [(0.306, (11.52, 3.48, 0)), (0.30601, (5, 0, 10))])
def test_selling_needs_a_price_strictly_above_306(price, expected):
    split = flowchart().split(NOON, 15 * MW, 15 * MW, price, 5 * MW)
    assert [w / MW for w in split] == pytest.approx(expected)


def test_the_soec_never_takes_more_than_is_offered():
    strategy = flowchart(ReferenceState(force_sell=True))
    assert strategy.split(NOON + 1200, 3 * MW, 3 * MW, 0.4, 10 * MW) == (3 * MW, 0, 0)


@pytest.mark.parametrize(
    ("last_minute", "minute", "selling"),
    [(-1, 0, True), (-2, 3, True), (-50, 10, True), (0, 0.2, False), (1, 30, False)],
)
def test_the_hour_check_fires_once_when_its_minute_is_crossed(last_minute, minute, selling):
    state = ReferenceState(checked_at=NOON + last_minute * 60)
    flowchart(state).split(NOON + minute * 60, 15 * MW, 15 * MW, 0.9, 5 * MW)
    assert state.force_sell == selling


@pytest.mark.parametrize(
    ("last_minute", "minute", "selling"),
    [(44, 45, False), (40, 50, False), (45, 46, True), (30, 44, True), (0, 60, True)],
)
def test_the_ramp_check_likewise_and_in_order_of_time(last_minute, minute, selling):
    state = ReferenceState(force_sell=True, checked_at=NOON + last_minute * 60)
    flowchart(state).split(NOON + minute * 60, 15 * MW, 4 * MW, 0.9, 5 * MW)
    assert state.force_sell == selling


def test_every_constant_is_a_setting():
    constants = {"ppa_price": 0.0, "kwh_per_kg": 40, "sell_minute": 10, "ramp_minute": 20}
    strategy = flowchart(price_per_kg=4, **constants)
    assert strategy.split(NOON + 600, 8 * MW, 2 * MW, 0.101, 5 * MW) == (5 * MW, 0, 3 * MW)
    assert strategy.split(NOON + 1200, 8 * MW, 2 * MW, 0.101, 5 * MW) == (2 * MW, 0, 6 * MW)


@pytest.mark.parametrize(
    ("inputs", "message"),
    [
        ((-1, 0, 0.1, 0), "the offer must be 0 W or more, not -1 W"),
        ((0, inf, 0.1, 0), "the future offer must be"),
        ((0, 0, nan, 0), "the price must be a finite number"),
        ((0, 0, 0.1, 13 * MW), "its capacity is"),
        ((0, 0, 0.1, -1), "cannot have run at -1 W"),
    ],
)
def test_impossible_inputs_are_refused(inputs, message):
    with pytest.raises(ValueError, match=message):
        flowchart().split(NOON, *inputs)
