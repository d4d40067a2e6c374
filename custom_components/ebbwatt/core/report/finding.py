"""Something that a replay found, before it is put into words."""

from collections.abc import Mapping
from datetime import date
from typing import NamedTuple, TypeAlias

Detail: TypeAlias = "float | str | date | Finding | tuple[Detail, ...]"
"""A `str` is a name or the user's own text, and is never translated."""


class Finding(NamedTuple):
    """The code of a text in words/report.yaml, with what goes into it."""

    code: str
    details: Mapping[str, Detail]


def finding(code: str, /, **details: Detail) -> Finding:
    """Make a finding. A number's name ends in its unit."""
    return Finding(code, details)
