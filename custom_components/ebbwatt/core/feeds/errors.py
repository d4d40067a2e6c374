"""The ways in which a price service can fail. No message repeats a request, so none has a token."""

from typing import ClassVar


class FeedError(ValueError):
    """There are no prices. `code` names the kind of failure, for translations."""

    code: ClassVar[str]


class NotPublishedError(FeedError):
    """The service works, but has no day-ahead prices for these days."""

    code = "not_published"


class TokenRefusedError(FeedError):
    """The service wants another token."""

    code = "token_refused"


class BannedError(FeedError):
    """The service has had too many requests, and must be left alone for a while."""

    code = "banned"

    def __init__(self, message: str, retry_after_s: float = 0.0) -> None:
        super().__init__(message)
        self.retry_after_s = retry_after_s


class OutageError(FeedError):
    """The service is down or out of reach."""

    code = "outage"


class RejectedError(FeedError):
    """The service will not answer this request, however often it is sent."""

    code = "rejected"


class MalformedError(FeedError):
    """The reply cannot be trusted: cut off, too large, or not what the service documents."""

    code = "malformed"


class CurrencyError(FeedError):
    """The prices are in a currency for which there is no exchange rate."""

    code = "currency"
