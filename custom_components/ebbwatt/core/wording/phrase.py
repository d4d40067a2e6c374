"""One reason in each language."""

from typing import NamedTuple


class Phrase(NamedTuple):
    """A short label, then a sentence with the reason's numbers by name; English, then Dutch."""

    label_en: str
    en: str
    label_nl: str
    nl: str
