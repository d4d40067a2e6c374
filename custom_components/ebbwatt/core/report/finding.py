"""Something that a replay found, before it is put into words."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date
from typing import TypeAlias

Detail: TypeAlias = "float | str | date | Finding | tuple[Detail, ...]"
"""A `str` is a name or the user's own text, and is never translated."""


@dataclass(frozen=True, slots=True)
class Finding:
    """The code of a text in words/report.yaml, with what goes into it."""

    code: str
    details: Mapping[str, Detail] = field(default_factory=dict)


def finding(code: str, /, **details: Detail) -> Finding:
    """Make a finding. A number's name ends in its unit."""
    return Finding(code, details)
