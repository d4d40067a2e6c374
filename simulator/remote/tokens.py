"""Tokens come from the environment, so that they stay out of a shell's history."""

import os
from collections.abc import Sequence

from ..errors import InputError


def token_from(variables: Sequence[str]) -> str:
    """Return the first of these variables that is set, or an empty text."""
    for variable in variables:
        if token := os.environ.get(variable, "").strip().strip("\"'"):
            if not (token.isascii() and token.isprintable()):
                raise InputError(f"{variable} holds characters that no token has")
            return token
    return ""


def redacted(token: str, message: str) -> str:
    """Take a token out of a message, in case a server repeated it."""
    return message.replace(token, "[token]") if token else message
