from datetime import UTC, date, datetime
from string import Formatter
from zoneinfo import ZoneInfo

import pytest

from ebbwatt.core.model import Reason
from ebbwatt.core.wording import LANGUAGES, Wording, describe
from ebbwatt.core.wording.catalog import CATALOG

AMSTERDAM = ZoneInfo("Europe/Amsterdam")
EVENING = datetime(2027, 7, 1, 16, 30, tzinfo=UTC).timestamp()


@pytest.mark.parametrize(
    ("value", "notation", "english", "dutch"),
    [
        (2400, "w", "2.4 kW", "2,4 kW"),
        (1_250_000, "rating", "1.25 MW", "1,25 MW"),
        (1250.4, "kwh", "1,250 kWh", "1.250 kWh"),
        (-0.2154, "price", "-€0.215", "-€0,215"),
        (1195, "money", "EUR 1,195", "EUR 1.195"),
        (1234.5, "cents", "1,234.50", "1.234,50"),
        (-0.001, "cents", "0.00", "0,00"),
        (0.8, "soc", "80%", "80%"),
        (EVENING, "moment", "2027-07-01 18:30", "2027-07-01 18:30"),
        (1.02, "days", "1 day", "1 dag"),
        (2.5, "days", "2.5 days", "2,5 dagen"),
        (2700, "s", "45 minutes", "45 minuten"),
        (86_400, "s", "24 hours", "24 uur"),
        (None, "percent", "-", "-"),
    ],
)
def test_a_number_is_written_as_each_language_does(value, notation, english, dutch):
    written = [Wording(tag, AMSTERDAM, "EUR").write(value, notation) for tag in ("de", "nl-BE")]
    assert written == [english, dutch]


def test_dutch_marks_stay_out_of_names_and_currencies():
    dutch = Wording("nl", currency="kr.")
    assert dutch.say("fact.machine", name="PEM 2.0, dak", rated_w=2500) == "PEM 2.0, dak van 2,5 kW"
    said = describe(Reason("rule_3_1", {"profit_price": 0.05}), UTC, "nl", "kr.")
    assert said == "Regel 3.1: laden en ontladen levert vandaag maar 0,050 kr. per kWh op."


def test_dates_and_lists_go_into_a_sentence():
    details = {"start": date(2027, 1, 1), "keys": ("a", "b")}
    assert "2027-01-01 has no a and no b." in Wording().say("caution.untaxed_period", **details)
    assert "heeft geen a en geen b." in Wording("nl").say("caution.untaxed_period", **details)


@pytest.mark.parametrize("column", range(len(LANGUAGES)))
def test_every_text_can_be_filled_in(column):
    for code, texts in CATALOG.items():
        fields = [(name, how) for _, name, how, _ in Formatter().parse(texts[column]) if name]
        details = {name: ("a", "b") if how.endswith(" ") else 2 for name, how in fields}
        assert "{" not in Wording(LANGUAGES[column]).say(code, **details)
