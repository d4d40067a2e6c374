import csv
from itertools import permutations

import pytest
from hypothesis import given
from hypothesis import strategies as st

from ebbwatt.core.feeds import entsoe
from ebbwatt.core.feeds.errors import (
    BannedError,
    FeedError,
    MalformedError,
    NotPublishedError,
    OutageError,
    RejectedError,
    TokenRefusedError,
)
from ebbwatt.core.feeds.zones import ZONES
from tests.core.feeds.documents import (
    DAY,
    DE,
    NEXT_DAY,
    acknowledgement,
    at,
    auction,
    document,
    period,
)

HOURS = list(range(1, 25))
GOOD = document(auction(period(HOURS)))


def per_mwh(body):
    return [round(price * 1000, 6) for price in entsoe.parse(body).series.value]


def test_every_recorded_reply_gives_its_expected_series(real_data):
    replies = sorted((real_data / "entsoe").glob("*.xml"))
    assert len(replies) == 17
    for reply in replies:
        with reply.with_suffix(".expected.csv").open() as file:
            expected = [
                (at(start), at(start) + 60 * int(minutes), float(price) / 1000)
                for start, minutes, price in list(csv.reader(file))[1:]
            ]
        if expected:
            series, currency = entsoe.parse(reply.read_bytes())
            assert (list(series), currency) == (expected, "EUR"), reply.name
        else:
            with pytest.raises(TokenRefusedError if "401" in reply.name else NotPublishedError):
                entsoe.parse(reply.read_bytes())


def assert_entsoe_py_agrees(body):
    from entsoe.parsers import parse_prices

    theirs = {
        moment.timestamp(): price / 1000
        for series in parse_prices(body.decode()).values()
        if series is not None
        for moment, price in series.items()
    }
    assert {start: price for start, _, price in entsoe.parse(body).series} == theirs


@pytest.mark.filterwarnings("ignore:.*HTML parser")
def test_entsoe_py_agrees_on_recorded_replies_with_one_auction(real_data):
    replies = [
        reply
        for reply in (real_data / "entsoe").glob("*.xml")
        if not reply.name.startswith(("ack", "de-lu", "es_2025-09-29"))
    ]
    assert len(replies) == 10
    for reply in replies:
        assert_entsoe_py_agrees(reply.read_bytes())


@pytest.mark.filterwarnings("ignore:.*HTML parser")
def test_entsoe_py_agrees_on_a_sparse_curve():
    assert_entsoe_py_agrees(document(auction(period({1: 5, 9: -3.25, 90: 0}, DAY, "PT15M"))))


@pytest.mark.parametrize(
    ("curve", "points", "expected"),
    [
        ("A03", {1: 5, 3: -1}, [5, 5] + [-1] * 22),
        ("A03", {23: 7}, [7, 7]),
        ("A01", {1: 5, 3: 0}, [5, 0]),
    ],
)
def test_only_a03_fills_forward(curve, points, expected):
    assert per_mwh(document(auction(period(points), curve=curve))) == expected


@pytest.mark.parametrize(
    ("resolution", "minutes"), [("PT15M", 15), ("PT30M", 30), ("PT60M", 60), ("PT1H", 60)]
)
def test_resolutions(resolution, minutes):
    series, _ = entsoe.parse(document(auction(period({1: 5}, DAY, resolution))))
    assert set(series.end - series.start) == {60 * minutes}
    assert (series.start[0], series.end[-1]) == (at(DAY[0]), at(DAY[1]))


def test_only_the_coupled_auction_counts_in_any_order():
    auctions = [
        auction(period({1: 10}), sequence=1),
        auction(period({1: 20}), sequence=2),
        auction(period({1: 30}), sequence=1, contract="A07"),
        auction(period({1: 40}, NEXT_DAY)),
    ]
    for order in permutations(auctions):
        assert per_mwh(document(*order)) == [10] * 24 + [40] * 24


def test_an_untagged_quarter_series_does_not_fill_a_hole_in_the_hourly_one():
    body = document(
        auction(period({1: 99}, DAY, "PT15M"), period({1: 8}, NEXT_DAY, "PT15M")),
        auction(period({1: 1, 3: 3}), curve="A01"),
    )
    assert per_mwh(body) == [1, 3] + [8] * 96


def test_equal_copies_merge_and_copies_that_differ_leave_a_hole():
    assert per_mwh(document(*[auction(period(HOURS))] * 2)) == HOURS
    assert per_mwh(document(auction(period(HOURS)), auction(period([0, *HOURS[1:]])))) == HOURS[1:]


def test_the_currency_is_read():
    assert entsoe.parse(document(auction(period(HOURS), currency="UAH"))).currency == "UAH"


def test_a_reply_cut_off_anywhere_is_an_error():
    for length in range(len(GOOD)):
        with pytest.raises(MalformedError, match="cut off"):
            entsoe.parse(GOOD[:length])


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        (document(auction(period({25: 1}))), "outside its period"),
        (document(auction(period({0: 1}))), "outside its period"),
        (document(auction(period({1: "NaN"}))), "not a price"),
        (document(auction(period({1: "1,5"}))), "not a price"),
        (document(auction(period({1: ""}))), "no price.amount"),
        (document(auction(period({1: 1, "01": 2}))), "two prices"),
        (document(auction(period({1: 1}, DAY, "P1D"))), "resolution"),
        (document(auction(period({1: 1}), curve="A02")), "curve type"),
        (document(auction(period({1: 1}, DAY[::-1]))), "whole number"),
        (document(auction(period({1: 1}, ("2026-01-14T23:00", DAY[1])))), "offset"),
        (document(auction(period({1: 1}, (DAY[0], "2199-01-01T00:00Z")))), "spans more"),
        (document(auction(period({1: 1})), auction(period({1: 1}), eic=DE)), "mixes"),
        (GOOD.replace(b"MWH", b"KWH"), "not per MWH"),
        (GOOD.replace(b"A44", b"A25"), "not an ENTSO-E price document"),
        (GOOD.replace(b"UTF-8", b"no-such"), "encoding"),
        (b"<rss/>", "not an ENTSO-E price document"),
        (GOOD + b" " * 10_000_000, "larger than 10 MB"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_malformed_replies_name_their_cause(body, cause):
    with pytest.raises(MalformedError, match=cause):
        entsoe.parse(body)


def test_prices_of_another_zone_are_refused():
    with pytest.raises(MalformedError, match="not those of BE"):
        entsoe.parse(GOOD, zone=ZONES["BE"])


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "iso-8859-1"]
)
def test_entity_declarations_are_refused_in_any_encoding(encoding):
    text = GOOD.decode().partition("\n")[2].replace(">1</price", ">&one;</price")
    with pytest.raises(MalformedError, match="entity declarations"):
        entsoe.parse(f'<!DOCTYPE x [<!ENTITY one "1">]>{text}'.encode(encoding))


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-32"])
def test_a_reply_saved_by_an_editor_reads_the_same(encoding):
    assert per_mwh(f"\r\n{GOOD.decode()}\r\n".encode(encoding)) == HOURS


@pytest.mark.parametrize(
    ("status", "body", "error"),
    [
        (200, acknowledgement("No matching data found for Data item"), NotPublishedError),
        (400, acknowledgement("No matching data found for Data item"), NotPublishedError),
        (200, document(auction(period(HOURS), sequence=2)), NotPublishedError),
        (200, document(auction(period({}))), NotPublishedError),
        (400, acknowledgement("The range is too long."), RejectedError),
        (400, b"Bad request", RejectedError),
        (401, acknowledgement("Authentication failed."), TokenRefusedError),
        (403, b"<html>Blocked</html>", OutageError),
        (429, b"<html>Slow down</html>", BannedError),
        (503, b"<!DOCTYPE html><p>Authentication failed", OutageError),
        (200, b"<!DOCTYPE html><p>Maintenance", OutageError),
    ],
)
def test_failures_are_told_apart(status, body, error):
    with pytest.raises(error):
        entsoe.parse(body, status)


@given(st.integers(0, len(GOOD) - 1), st.binary(max_size=4))
def test_damage_raises_nothing_but_feed_errors(place, junk):
    try:
        series, _ = entsoe.parse(GOOD[:place] + junk + GOOD[place + 1 :])
    except FeedError:
        return
    assert len(series)


def test_the_query_is_in_utc_and_asks_for_day_ahead():
    start, end = at("2026-07-01T00:00+02:00"), at("2026-07-03T00:00+02:00")
    assert entsoe.parameters(ZONES["DE-LU"], start, end) == {
        "documentType": "A44",
        "contract_MarketAgreement.type": "A01",
        "in_Domain": DE,
        "out_Domain": DE,
        "periodStart": "202606302200",
        "periodEnd": "202607022200",
    }
