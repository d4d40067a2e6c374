"""Names for zones, sources and their failures, where a translation file cannot reach."""

from collections.abc import Iterable, Mapping

from ..core.feeds.zones import ZONES
from ..core.wording import Wording
from .prices.settings import SourceName


def zone_labels(language: str) -> dict[str, str]:
    """Return each zone's name and code, by its code."""
    say = Wording(language).say
    return {code: f"{say(f'zone.{code}')} ({code})" for code in ZONES}


def describe_failures(
    sources: Iterable[SourceName], errors: Mapping[SourceName, str], language: str
) -> str:
    """Say of each source why it gives no price."""
    say = Wording(language).say
    return "; ".join(
        say(f"source_failure.{errors.get(name, 'no_price_yet')}", source=say(f"source.{name}"))
        for name in sources
    )
