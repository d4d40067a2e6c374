import re
from datetime import date

import numpy as np
import pytest

from ebbwatt.core.replay.case import Case, Origin
from ebbwatt.core.replay.home import Home
from ebbwatt.core.replay.runner import replay
from ebbwatt.core.replay.scores import score
from ebbwatt.core.report.assumptions import assumptions, facts, tariff_terms
from ebbwatt.core.report.cautions import cautions
from ebbwatt.core.report.days import saving_over, steps_by_day, stretches, typical_day
from ebbwatt.core.report.payback import Payback
from ebbwatt.core.report.results import Results
from ebbwatt.core.report.verdict import headlines, payback_time, verdict
from ebbwatt.core.serial import load
from ebbwatt.core.series import HOUR_S, QUARTER_S, Series
from ebbwatt.core.settings import Settings
from ebbwatt.core.wording import Wording
from ebbwatt.core.wording.catalog import CATALOG
from tests.simulator.files import LOSSLESS, START, SUNNY_DAY_W

FOLLOW = "self_consumption"
GAP_DAY_W = [np.nan] * 24


def replayed(hourly_w, **battery):
    """Import costs 0.30 and export earns 0.10, so a sunny day saves 0.40."""
    house_w, start = np.repeat(hourly_w, 4), START.timestamp()
    case = Case(
        home=Home(*(Series.regular(start, QUARTER_S, (s * house_w).clip(0)) for s in (1, -1))),
        prices=Series.regular(start, HOUR_S, [0.1] * len(hourly_w)),
        settings=load(Settings, {"battery": LOSSLESS | battery, "tariff": [{"markup": 0.2}]}),
        origin=Origin(home="home.csv", prices="prices.csv", site="site.toml"),
    )
    runs = {name: replay(case.timeline, case.settings, name) for name in (FOLLOW, "optimum")}
    follow, best = (score(run, case) for run in runs.values())
    return Results(case, {FOLLOW: follow}, best, runs)


@pytest.fixture(scope="module")
def month():
    return replayed(SUNNY_DAY_W * 10 + GAP_DAY_W + SUNNY_DAY_W * 20, purchase_price=1000)


@pytest.fixture(scope="module")
def year():
    return replayed(SUNNY_DAY_W * 366, purchase_price=1000)


def test_the_verdict_is_a_code_with_figures(year):
    found = verdict(year)
    assert found.code == "verdict.pays"
    yearly = found.details["saves"].details["yearly"]
    assert yearly.details["yearly_money"] == pytest.approx(0.40 * 365.25, rel=1e-3)
    assert found.details["payback"].details["years"] == pytest.approx(1000 / 146.1, rel=1e-3)


def test_findings_are_told_in_dutch(month, year):
    tell = Wording("nl", month.case.timeline.zone, "EUR").tell
    assert tell(verdict(year)) == (
        "Met self_consumption bespaart de batterij EUR 146 per jaar. Voor EUR 1.000 verdient ze "
        "zich terug in 6,8 jaar, binnen haar levensduur van 15 jaar."
    )
    assert tell(cautions(month)["missing_readings"]).startswith(
        "Geen meterstand voor 96 stappen (24 uur) in 1 gat, van 2027-01-14 00:00 tot 2027-01-15"
    )
    assert list(map(tell, headlines(month)[0])) == [
        "EUR 12,00",
        "bespaard door self_consumption in 30 dagen",
    ]
    assert tell(facts(month)["battery"]) == "2 kWh, 1 kW in, 1 kW uit, 100% rendement"
    assert "stap van 15 minuten" in " ".join(map(tell, assumptions(month)))
    [(pays, _)] = tariff_terms(month).values()
    assert tell(pays) == "beursprijs + 0,2 opslag + 0 belasting, plus 0% btw"


@pytest.mark.parametrize(("price", "told"), [(14_600, "99.9 years"), (14_620, "over 100 years")])
def test_a_payback_past_a_century_is_not_spelled_out(price, told):
    assert Wording().tell(payback_time(Payback(146.1, 15, price))) == told


def test_only_the_command_lines_own_texts_name_a_flag_or_a_command():
    naming = {code for code, texts in CATALOG.items() if re.search("--|ebbwatt ", str(texts))}
    assert {code.partition(".")[0] for code in naming} == {"command_line_advice"}


def test_a_gap_is_a_stretch_without_a_mode(month):
    steps = steps_by_day(month)[date(2027, 1, 14)]
    assert list(stretches(steps, month.runs[FOLLOW], month.case.timeline)) == [(0, 96, None, None)]


def test_the_typical_day_has_the_median_saving_and_is_no_gap():
    days_w = ([w * part for w in SUNNY_DAY_W] for part in (1, np.nan, np.nan, 0.25, 0.5))
    results = replayed([w for day_w in days_w for w in day_w])
    run, day = results.runs[FOLLOW], date(2027, 1, 8)
    assert typical_day(run, results) == day
    assert saving_over(steps_by_day(results)[day], run, results) == pytest.approx(0.20)
