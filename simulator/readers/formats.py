"""Tell a file's format by its content, and open the tables and documents in it."""

import gzip
import io
import re
import zipfile
import zlib
from pathlib import Path
from typing import NamedTuple

from ..errors import InputError
from ..opened import will_read
from .batches import BatchedTable
from .cells import quoted
from .columnar import COLUMNAR_MARKS, open_columnar
from .options import DEFAULT_OPTIONS, ReadOptions
from .splitting import from_csv
from .table import Table, tidy
from .text import MAX_BYTES, as_utf8, check_size, read_bytes
from .workbook import from_workbook

_WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")


class XmlDocument(NamedTuple):
    """A saved reply of a price service."""

    name: str
    data: bytes


def open_file(path: Path, options: ReadOptions) -> list[BatchedTable | XmlDocument]:
    """Return what a file holds: one thing, or one for each sheet or each file in an archive."""
    if (opening := _peek(path)).startswith(COLUMNAR_MARKS):
        will_read(path)
        return [open_columnar(path, opening, str(path), options)]
    found: list[BatchedTable | XmlDocument] = []
    for name, data in _unpack(path):
        opening = data[:400].translate(None, b"\0\xef\xbb\xbf\xff\xfe").lstrip()
        if data.startswith(COLUMNAR_MARKS):
            found.append(open_columnar(data, data[:6], name, options))
        elif opening.startswith((b"{", b"[{")):
            raise InputError(f"{name}: holds JSON. Give a CSV, spreadsheet, Parquet or XML file.")
        elif opening.startswith(b"<"):
            found.append(XmlDocument(name, data))
        else:
            found += map(BatchedTable.of, _text_tables(data, name, options))
    return found


def load_table(path: Path, options: ReadOptions = DEFAULT_OPTIONS) -> Table:
    """Load a file's table; from a workbook, the sheet asked for or else the longest."""
    tables = [each for each in open_file(path, options) if isinstance(each, BatchedTable)]
    if not tables:
        raise InputError(f"{path}: holds XML, not a table")
    return max(tables, key=lambda table: table.rows).whole()


def _peek(path: Path) -> bytes:
    """Look into a regular file. `read_bytes` reads pipes, and reports what cannot be read."""
    try:
        if not path.is_file():
            return b""
        with path.open("rb") as file:
            return file.read(6)
    except OSError:
        return b""


def _unpack(path: Path) -> list[tuple[str, bytes]]:
    """Return the name and content of a file, or of each file in a zip or gzip archive."""
    name, data = str(path), read_bytes(path)
    try:
        if data.startswith(b"\x1f\x8b"):
            data = gzip.GzipFile(fileobj=io.BytesIO(data)).read(MAX_BYTES + 1)
            check_size(name, len(data))
        if not data.startswith(_WORKBOOKS[0]):
            return [(name, data)]
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            check_size(name, sum(member.file_size for member in archive.infolist()))
            members = archive.namelist()
            if {"[Content_Types].xml", "mimetype", "xl/workbook.xml"} & set(members):
                return [(name, data)]
            wanted = r"(?!__MACOSX).*\.(csv|tsv|txt|xml|xlsx?|parquet)"
            members = sorted(each for each in members if re.fullmatch(wanted, each, re.IGNORECASE))
            if not members:
                raise InputError(f"{name}: the archive holds no table")
            return [(f"{name} ({quoted(each)})", archive.read(each)) for each in members]
    except (OSError, EOFError, RuntimeError, zipfile.BadZipFile, zlib.error) as error:
        raise InputError(f"{name}: damaged or cut short ({error})") from None


def _text_tables(data: bytes, name: str, options: ReadOptions) -> list[Table]:
    if data.startswith(_WORKBOOKS):
        sheets = from_workbook(data, name, options.sheet)
    else:
        sheets = [from_csv(as_utf8(data, name), name)]
    return [
        tidy(each, f"{name} (sheet {quoted(each.sheet)})" if len(sheets) > 1 else name, options)
        for each in sheets
    ]
