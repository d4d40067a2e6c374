"""The sheets of an xlsx, xls or ods file, as text."""

import io
import re
import zipfile
import zlib
from dataclasses import replace
from datetime import datetime, timedelta

from ..errors import InputError
from .cells import listed, quoted
from .splitting import RawTable, check_cells, from_rows

_FILLED_CELL = re.compile(rb'<(?:\w+:)?c r="([A-Z]{1,3})(\d{1,9})"[^>]{0,200}(?<!/)>')


def from_workbook(data: bytes, name: str, sheet: str | None) -> list[RawTable]:
    """Split each sheet that has cells, or the one asked for."""
    from python_calamine import CalamineError, CalamineWorkbook

    sheets = []
    try:
        _check_extent(data, name)
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        wanted = [each for each in book.sheet_names if not sheet or each.lower() == sheet.lower()]
        if not wanted:
            raise InputError(
                f"{name}: no sheet {quoted(sheet or '')}; there is {listed(book.sheet_names)}"
            )
        for title in wanted:
            cells = book.get_sheet_by_name(title).to_python(skip_empty_area=False)
            texts = enumerate(([_cell_text(cell) for cell in row] for row in cells), 1)
            if rows := [(line, row) for line, row in texts if any(row)]:
                sheets.append(replace(from_rows(rows, name), sheet=title))
    except (CalamineError, RuntimeError, zipfile.BadZipFile, zlib.error) as error:
        raise InputError(f"{name}: not a spreadsheet that can be read ({error})") from None
    if not sheets:
        raise InputError(f"{name}: the file is empty")
    return sheets


def _check_extent(data: bytes, name: str) -> None:
    """Look for a stray cell far out, since all the cells up to it would be held in memory."""
    if data.startswith(b"PK"):
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            for member in archive.namelist():
                if "worksheets/" in member and (
                    cells := _FILLED_CELL.findall(archive.read(member))
                ):
                    width = max(map(_column_number, {letters for letters, _ in cells}))
                    check_cells(name, width * max(int(row) for _, row in cells))


def _column_number(letters: bytes) -> int:
    return sum((letter - ord("@")) * 26**place for place, letter in enumerate(reversed(letters)))


def _cell_text(cell: object) -> str:
    if isinstance(cell, float):
        text = f"{cell:.15g}"
        # A fourth decimal keeps a stored 1.234 from looking like a thousands mark.
        return f"{text}0" if text[-4:-3] == "." and "e" not in text else text
    if isinstance(cell, datetime):
        return (cell + timedelta(seconds=0.5)).isoformat(" ", "seconds")
    if isinstance(cell, timedelta):
        minutes, seconds = divmod(round(cell.total_seconds()), 60)
        return f"{minutes // 60:02}:{minutes % 60:02}:{seconds:02}"
    return str(cell).strip()
