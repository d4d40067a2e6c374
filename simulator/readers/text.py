"""Read a file's bytes and text, however it was saved."""

import codecs
from pathlib import Path

from ..errors import InputError
from ..opened import will_read

MAX_BYTES = 500_000_000

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def check_size(name: object, size: int, limit: int = MAX_BYTES) -> None:
    """Refuse what is over the limit."""
    if size > limit:
        raise InputError(
            f"{name}: larger than the limit of {limit / 1e6:g} MB. Split it or export less."
        )


def read_bytes(path: Path, limit: int = MAX_BYTES) -> bytes:
    """Read a file or a pipe, without opening a file that is over the limit."""
    will_read(path)
    try:
        if path.is_dir():
            raise InputError(f"{path}: is a folder, not a file")
        check_size(path, path.stat().st_size, limit)
        with path.open("rb") as file:
            data = file.read() if path.is_file() else file.read(limit + 1)
    except FileNotFoundError:
        raise InputError(f"{path}: no such file") from None
    except OSError as error:
        raise InputError(f"{path}: cannot be read: {error.strerror or error}") from None
    check_size(path, len(data), limit)
    return data


def decode(data: bytes, name: object) -> str:
    """Decode UTF-8, UTF-16, UTF-32 or Windows-1252, and end every line with a line feed."""
    encoding = _wide_encoding(data)
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        if encoding:
            raise InputError(f"{name}: broken {encoding} text at byte {error.start}") from None
        text = data.removeprefix(codecs.BOM_UTF8).decode("cp1252", errors="replace")
    text = text.rstrip("\0\x1a").replace("\ufeff", "")
    if "\0" in text:
        raise InputError(f"{name}: not a text file")
    if "\r" in text:
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    return text


def as_utf8(data: bytes, name: object) -> bytes:
    """Return what `decode` gives as UTF-8, without a copy for a file that is that already."""
    is_plain = data.isascii() and not any(byte in data for byte in b"\0\r\x1a")
    return data if is_plain else decode(data, name).encode()


def read_text(path: Path, limit: int = MAX_BYTES) -> str:
    """Read a text file of at most `limit` bytes."""
    return decode(read_bytes(path, limit), path)


def _wide_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows as a zero in every other byte.
    even, odd = data[0:400:2], data[1:400:2]
    if odd.count(0) > len(odd) * 0.7 and not even.count(0):
        return "utf-16-le"
    if even.count(0) > len(even) * 0.7 and not odd.count(0):
        return "utf-16-be"
    return None
