"""What holds for every command."""

import errno
import subprocess
import sys

import pytest

from tests.simulator.files import answer, flags, refusal, write_home


def test_with_no_command_it_lists_them(cli):
    outcome = cli()
    assert (outcome.code, outcome.err) == (0, "")
    assert "convert" in outcome.out


def test_the_version(cli):
    assert cli("--version").out.startswith("ebbwatt 0.")


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["replya"], "replya"),
        (["replay", "--step", "x"], "--step"),
        (["replay", "--prizes", "x"], "--prizes"),
        (["convert"], "ebbwatt convert --help"),
        (["convert", "a.csv", "--decimal", "dash"], "comma"),
    ],
)
def test_a_wrong_word_is_one_plain_line(cli, words, cause):
    outcome = cli(*words)
    assert (outcome.code, outcome.out, outcome.err.count("\n")) == (2, "", 1)
    assert cause in outcome.err


def test_homes_need_no_flag_so_that_a_wildcard_works(cli, tmp_path):
    _, home, *rest = flags(tmp_path)
    asked = (*rest, "--strategy", "percentile", "--json")
    assert answer(cli("replay", home, *asked)) == answer(cli("replay", "--home", home, *asked))
    assert "--prices, once for each file" in refusal(cli("replay", home, rest[1], *asked))


def test_a_time_zone_in_any_letter_case(cli, tmp_path):
    path = tmp_path / "home.csv"
    path.write_text("time,minutes,grid_w\n2027-01-15 12:00,15,1\n")
    assert "2027-01-15T10:00:00Z" in cli("convert", path, "--time-zone", "europe/riga").out


def test_a_reader_that_stops_early_causes_no_traceback(tmp_path):
    path = write_home(tmp_path / "home.csv", [100] * 2000)
    command = [sys.executable, "-c", "from ebbwatt.simulator.cli import main; main()"]
    with subprocess.Popen(
        [*command, "convert", path], stdout=subprocess.PIPE, stderr=subprocess.PIPE
    ) as process:
        assert process.stdout.readline().startswith(b"start_utc")
        process.stdout.close()
        assert b"Error" not in process.stderr.read()


def test_a_full_disk_is_one_plain_line(cli, tmp_path, monkeypatch):
    def full(lines):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(sys.stdout, "writelines", full)
    assert "No space left" in refusal(cli("convert", write_home(tmp_path / "home.csv", [100])))
