"""A file as people save it reads like the clean one, or is refused with its cause."""

import gzip
import io
import zipfile
from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo

import pandas as pd
import pytest

from ebbwatt.simulator.readers.text import MAX_BYTES

FIRST = datetime(2024, 10, 26, 20, tzinfo=UTC)
MOMENTS = [FIRST + timedelta(minutes=15 * n) for n in range(41)]
LOCAL = [at.astimezone(ZoneInfo("Europe/Amsterdam")).replace(tzinfo=None) for at in MOMENTS]
STARTS = [f"{at:%m-%d %H:%M}" for at in MOMENTS]
TABLES = {
    "meter": (
        ["time", "Import T1 kWh", "Export T1 kWh"],
        [[12000 + n * (n + 1) / 2000, 900.125] for n in range(41)],
        [(STARTS[n], 15, 4 * (n + 1), 0) for n in range(40)],
    ),
    "prices": (
        ["Date", "Price (€/MWh)"],
        [[50.25 * n - 200] for n in range(41)],
        [(STARTS[n], 15, 50.25 * n - 200) for n in range(41)],
    ),
}


def text(table, sep=",", time="%Y-%m-%d %H:%M", number="{:.3f}".format, order=list):
    header, values, _ = table
    stamp = time if callable(time) else lambda at: at.strftime(time)
    rows = [[stamp(at), *map(number, row)] for at, row in zip(LOCAL, values, strict=True)]
    return "".join(sep.join(row) + "\n" for row in [header, *order(rows)])


def binary(table, write):
    frame = pd.DataFrame([[at, *row] for at, row in zip(LOCAL, table[1], strict=True)])
    buffer = io.BytesIO()
    write(frame.set_axis(table[0], axis=1), buffer)
    return buffer.getvalue()


def zoned(frame, buffer):
    frame[frame.columns[0]] = pd.DatetimeIndex(MOMENTS).tz_convert("Asia/Tokyo")
    frame.set_index(frame.columns[0]).to_parquet(buffer)


def two_sheets(frame, buffer):
    with pd.ExcelWriter(buffer) as book:
        pd.DataFrame({"About": ["a home"]}).to_excel(book, sheet_name="Notes", index=False)
        frame.to_excel(book, sheet_name="Data", index=False, startrow=3, startcol=1)


def zipped(content):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        archive.writestr("export/data.csv", content)
    return buffer.getvalue()


def serial(at):
    return f"{(at - datetime.fromisoformat('1899-12-30')) / timedelta(days=1):.5f}"


def continental(value):
    return f"{value:,.3f}".translate(str.maketrans(",.", ".,"))


def in_one_column(table):
    buffer = io.BytesIO()
    pd.Series(text(table).splitlines()).to_excel(buffer, index=False, header=False)
    return buffer.getvalue()


FORMS = {
    "clean": text,
    "bom": lambda t: text(t).encode("utf-8-sig"),
    "utf-16 with tabs": lambda t: text(t, "\t").replace("\n", "\r\n").encode("utf-16"),
    "utf-16 unmarked": lambda t: text(t).encode("utf-16-le"),
    "windows-1252": lambda t: text(t).encode("cp1252"),
    "old mac": lambda t: text(t).replace("\n", "\r"),
    "dutch excel": lambda t: text(t, ";", "%d-%m-%Y %H:%M", continental),
    "quoted commas": lambda t: text(t, number=lambda value: f'"{continental(value)}"'),
    "american": lambda t: text(t, time="%m/%d/%y %I:%M %p", number='"{:,.3f}"'.format),
    "year first": lambda t: text(t, time="%y-%m-%d %H:%M"),
    "month names": lambda t: text(t, time=lambda at: f"za {at:%d} okt. {at:%Y %H:%M}"),
    "day numbers": lambda t: text(t, time=serial),
    "exponents": lambda t: text(t, number="{:.9E}".format),
    "capitals": lambda t: text(t).upper(),
    "spaces": lambda t: text(t, " , "),
    "blank rows": lambda t: text(t).replace("\n", "\n\n,,\n"),
    "title": lambda t: "My export\nName,Someone\nMade on,2024-11-01\n\n" + text(t),
    "separator line": lambda t: "sep=|\n" + text(t, "|"),
    "total": lambda t: text(t) + "Total,123\n",
    "newest first": lambda t: text(t, order=reversed),
    "sorted by excel": lambda t: text(t, order=lambda rows: sorted(rows, key=lambda row: row[0])),
    "pasted twice": lambda t: text(t) * 2,
    "lines in quotes": lambda t: "".join(f'"{line}"\n' for line in text(t).splitlines()),
    "gzip": lambda t: gzip.compress(text(t).encode()),
    "zip": lambda t: zipped(text(t)),
    "xlsx": lambda t: binary(t, two_sheets),
    "xlsx in one column": in_one_column,
    "parquet": lambda t: binary(t, pd.DataFrame.to_parquet),
    "parquet with a zone": lambda t: binary(t, zoned),
    "arrow": lambda t: binary(t, pd.DataFrame.to_feather),
}


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("kind", TABLES)
def test_a_resaved_file_reads_like_the_clean_one(convert, kind, form):
    assert convert(FORMS[form](TABLES[kind])).rows == TABLES[kind][2]


HEAD = "start_utc,import_w,export_w\n2024-01-20T00:00Z,1,0\n"


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "the file is empty"),
        ("start_utc,import_w\n", "has no rows"),
        (HEAD + "\n2024-01-20T01:00Z,#DIV/0!,0\n", "line 4, column 'import_w': '#DIV/0!' is not"),
        (HEAD + "2024-01-20T01:00Z,1e999,0\n", "line 3, column 'import_w': '1e999' is too large"),
        (HEAD + "2024-01-20T01:00Z,2 kW,0\n", "'2 kW' is not a number"),
        (HEAD + "2024-02-30T01:00Z,1,0\n", "line 3, column 'start_utc'"),
        (HEAD + "2024-01-20T01:00Z,1,5,0\n", "line 3: more cells"),
        (HEAD + ",1,0\n2024-01-20T02:00Z,1,0\n", "line 3, column 'start_utc': the time is missing"),
        (HEAD + '2024-01-20T01:00Z,1,"0\n2024-01-20T02:00Z,1,0\n', "line 3: a quote is never"),
        (HEAD + "2024-01-20T00:00Z,2,0\n", "lines 2 and 3"),
        (HEAD + "2024-01-21T00:00Z,2,0\n", "24 hours apart"),
        (HEAD, "one row does not tell"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "not a text file"),
        (b"PK\x03\x04 and no more", "damaged or cut short"),
        (b"PAR1 and no more", "damaged Parquet"),
        (b"\xd0\xcf\x11\xe0 and no more", "not a spreadsheet"),
        ('{"prices": []}', "holds JSON"),
        ("<Publication_MarketDocument><TimeSeries>", "cut off"),
    ],
)
def test_bad_input_names_the_file_and_the_cause(refusal, content, cause):
    message = refusal(content)
    assert "file.csv" in message
    assert cause in message


@pytest.mark.parametrize("remark", ["plain", '"a line\nbreak"'])
def test_a_long_file_is_read_in_pieces(convert, refusal, monkeypatch, remark):
    monkeypatch.setattr("ebbwatt.simulator.readers.splitting._PIECE_BYTES", 20)
    monkeypatch.setattr("ebbwatt.simulator.readers.cells._BLOCK_ROWS", 3)
    rows = [f"2024-01-20T{hour:02}:00Z,{hour**3},{remark}" for hour in range(24)]
    assert convert(["time,grid_w,remark", *rows, ""]).values == [hour**3 for hour in range(24)]
    last_line = 2 + 24 * (1 + remark.count("\n"))
    assert f"line {last_line}," in refusal(["time,grid_w,remark", *rows, "2024-01-21T00:00Z,x,"])


def test_a_missing_file_a_folder_and_a_file_over_the_limit(refusal, tmp_path):
    path = tmp_path / "history.csv"
    assert "no such file" in refusal(path)
    assert "is a folder" in refusal(tmp_path)
    with path.open("wb") as file:
        file.truncate(MAX_BYTES + 1)
    assert "limit of 500 MB" in refusal(path)


def test_a_stray_cell_far_out_in_a_sheet_is_refused(refusal, tmp_path):
    with pd.ExcelWriter(tmp_path / "stray.xlsx", engine="openpyxl") as book:
        pd.DataFrame({"time": [1]}).to_excel(book)
        book.sheets["Sheet1"]["ZZ200000"] = 1
    assert "limit of 100,000,000 cells" in refusal(tmp_path / "stray.xlsx")


def test_names_from_a_file_reach_neither_the_output_nor_the_terminal_raw(convert, refusal):
    lines = ["time,=SUM(A1)\x1b[2J", "2024-01-20 00:00,1", "2024-01-20 01:00,2"]
    assert "\x1b" not in refusal(lines)
    got = convert(lines, "--column", "grid==SUM(A1)\x1b[2J", "--unit", "W")
    assert "SUM" not in got.out
