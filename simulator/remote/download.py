"""One request to a price service, within limits of time and size."""

import logging
import time
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from datetime import date
from http import HTTPStatus
from typing import Any

import requests

from ebbwatt.core.feeds.entsoe import TOKEN_HEADER
from ebbwatt.core.feeds.errors import NotPublishedError, OutageError, RejectedError
from ebbwatt.core.feeds.reply import check_size
from ebbwatt.core.feeds.zones import MARKET_TIME, Zone
from ebbwatt.core.localtime import day_bounds

TIMEOUT_S = 60

# Otherwise the client's "retrying in 0 seconds" would be printed above our own message.
logging.getLogger("entsoe").addHandler(logging.NullHandler())


def get(url: str, query: Mapping[str, Any]) -> tuple[bytes, int]:
    """Return a body and a status."""
    with _session() as session:
        response = session.get(url, params=query, timeout=TIMEOUT_S)
        return response.content, response.status_code


def ask_entsoe(url: str, token: str, zone: Zone, first: date, last: date) -> tuple[bytes, int]:
    """Return the body and the status of ENTSO-E's reply for some market days, through entsoe-py."""
    import pandas as pd
    from entsoe import entsoe, exceptions

    start, end = (
        pd.Timestamp(moment, unit="s", tz="UTC")
        for moment in (day_bounds(first, MARKET_TIME)[0], day_bounds(last, MARKET_TIME)[1])
    )
    entsoe.URL = url  # The library has one address for all its clients.
    with _session() as session:
        client = entsoe.EntsoeRawClient(
            "", session, retry_count=1, retry_delay=0, timeout=TIMEOUT_S
        )
        # A key would go in the URL, and so into logs and errors. ENTSO-E takes a header too.
        client.api_key, session.headers[TOKEN_HEADER] = None, token
        try:
            return client.query_day_ahead_prices(zone.eic, start, end).encode(), HTTPStatus.OK
        except requests.HTTPError as error:
            return error.response.content, error.response.status_code
        except exceptions.NoMatchingDataError:
            raise NotPublishedError("no matching data was found") from None
        except (
            exceptions.InvalidBusinessParameterError,
            exceptions.InvalidPSRTypeError,
            exceptions.PaginationError,
            IndexError,  # from the client, when it misreads a refusal about too much data
        ):
            raise RejectedError("the request was rejected") from None


@contextmanager
def _session() -> Iterator[requests.Session]:
    """Yield a session whose failures are `FeedError`s."""
    deadline = time.monotonic() + 2 * TIMEOUT_S

    def receive(response: requests.Response, **_: Any) -> None:
        with response:
            if response.is_redirect:  # Following it would carry the token to another host.
                raise OutageError(f"the service answered HTTP {response.status_code}")
            body = bytearray()
            for chunk in response.iter_content(16_384):
                body += chunk
                check_size(len(body))
                if time.monotonic() > deadline:
                    raise requests.Timeout
        # Requests has no limit on size, nor a public way to hand back what a hook has read.
        response._content, response.encoding = bytes(body), "utf-8"

    try:
        with requests.Session() as session:
            session.hooks["response"].append(receive)
            yield session
    except requests.Timeout:
        raise OutageError("no answer came in time") from None
    except requests.exceptions.SSLError:
        raise OutageError("the secure connection failed") from None
    except requests.RequestException:
        raise OutageError("the service cannot be reached") from None
