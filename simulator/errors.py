"""The one error that users are meant to see. The replay in `core` raises it too."""

from ebbwatt.core.errors import InputError

__all__ = ["InputError"]
