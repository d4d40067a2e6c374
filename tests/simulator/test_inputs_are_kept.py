"""No command writes over a file that it read, whoever named that file and however."""

from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pyarrow as pa
import pyarrow.parquet as pq
import pytest

from ebbwatt.simulator.errors import InputError
from ebbwatt.simulator.opened import guarding_inputs
from ebbwatt.simulator.output import replacing
from ebbwatt.simulator.readers.text import read_bytes
from tests.simulator.files import flags, refusal, write_home
from tests.simulator.sizing.assets import write_asset
from tests.simulator.tbx.markets import write_wide

ELECTROLYSER = """
[hydrogen]
price_per_kg = 8
[[hydrogen.electrolyser]]
asset = "asset.json"
capacity_mw = 0.002
"""


def _linked(make):
    def spell(path):
        make(link := path.with_name("link"), path)
        return link

    return spell


def _through_a_linked_folder(path):
    (folder := path.with_name("elsewhere")).symlink_to(path.parent)
    return folder / path.name


SPELLINGS = {
    "the same": lambda path: path,
    "relative": lambda path: Path(path.name),
    "up and down": lambda path: path.parent / ".." / path.parent.name / path.name,
    "symbolic link": _linked(Path.symlink_to),
    "hard link": _linked(Path.hardlink_to),
    "linked folder": _through_a_linked_folder,
}


@pytest.fixture(params=SPELLINGS)
def spell(request, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return SPELLINGS[request.param]


def asset_with_series(folder, name="available.csv"):
    if name.endswith(".parquet"):
        pq.write_table(pa.table({"share": [1.0, 0.5, 1.0, 1.0]}), folder / name)
    else:
        (folder / name).write_text("Time_Index,share\n1,1\n2,0.5\n3,1\n4,1\n")
    series = {"timeseries": {"path": name, "header": "share"}}
    return write_asset(folder / "asset.json", {"id": "x", "availability": series})


def assert_kept(cli, path, *arguments):
    before = path.read_bytes()
    message = refusal(cli(*arguments))
    assert f"{arguments[-2]} {arguments[-1]}: that file is one of the inputs" in message
    assert path.read_bytes() == before


@pytest.mark.parametrize(
    ("flag", "name"), [("--steps", "asset.json"), ("--report", "available.csv")]
)
def test_a_replay_keeps_what_its_site_names_and_says_so_before_it_replays(
    cli, tmp_path, monkeypatch, spell, flag, name
):
    monkeypatch.setattr("ebbwatt.simulator.study.compare.run_all", None)
    asset_with_series(tmp_path)
    home = flags(tmp_path, more=ELECTROLYSER)
    assert_kept(cli, tmp_path / name, "replay", *home, flag, spell(tmp_path / name))


@pytest.mark.parametrize("name", ["available.csv", "available.parquet"])
def test_sizing_keeps_the_assets_series(cli, tmp_path, spell, name):
    prices = write_wide(tmp_path / "prices.csv", {"any": [10, 20, 100, 100]})
    command = "size", asset_with_series(tmp_path, name), "--prices", prices, "--demand-mwh", 4
    assert_kept(cli, tmp_path / name, *command, "--steps", spell(tmp_path / name))


def test_convert_keeps_its_file(cli, tmp_path, spell):
    home = write_home(tmp_path / "home.csv", [100] * 24)
    assert_kept(cli, home, "convert", home, "--output", spell(home))


def test_what_one_run_read_the_next_may_write(cli, tmp_path):
    one, other = write_home(tmp_path / "one.csv", [100] * 24), tmp_path / "other.csv"
    assert cli("convert", one, "--output", other).code == 0
    assert cli("convert", other, "--output", one).code == 0


def test_an_output_that_no_command_announced_is_guarded_too(tmp_path):
    (path := tmp_path / "read.txt").write_text("mine")
    with guarding_inputs(), ThreadPoolExecutor() as pool:
        pool.submit(read_bytes, path).result()
        with pytest.raises(InputError, match="one of the inputs"), replacing(path) as draft:
            draft.write_text("lost")
    assert path.read_text() == "mine"
