"""What holds for every command."""

import errno
import subprocess
import sys

import pytest
import typer

from ebbwatt.simulator.cli import COMMANDS, _application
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


def flags_of(command):
    parameters = typer.main.get_command(_application([command])).commands[command].params
    return [each for each in parameters if each.param_type_name == "option" and not each.is_flag]


@pytest.mark.parametrize("command", COMMANDS)
def test_a_flag_that_takes_one_value_refuses_a_second(cli, command):
    for flag in flags_of(command):
        outcome = cli(command, flag.opts[-1], "1", f"{flag.opts[0]}=2", "--help")
        if flag.multiple:
            assert outcome.code == 0, flag.opts
        else:
            assert (outcome.code, outcome.out, outcome.err.count("\n")) == (2, "", 1), flag.opts
            assert f"{flag.opts[0]} takes one value, but got '1' and '2'" in outcome.err


def test_one_column_names_the_settlement_point(cli):
    twice = ("--column", "point=Node", "--column", "point=Hub")
    assert "takes one column" in refusal(cli("convert", "prices.csv", *twice))


def test_one_column_holds_a_settlement_points_price(cli, tmp_path):
    (path := tmp_path / "p.csv").write_text("time,node,price,loss\n2024-01-15 00:00,X,20,1\n")
    twice = ("--column", "price=loss", "--column", "price=price")
    assert "--column price= once" in refusal(cli("convert", path, "--point", "X", *twice))


def test_saying_the_same_twice_is_no_fault(cli, tmp_path):
    once = ("convert", write_home(tmp_path / "home.csv", [100]), "--time-zone", "UTC")
    assert cli(*once, "--time-zone", "UTC") == cli(*once)
    assert cli(*once).code == 0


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
