import re

import pytest

from ebbwatt.simulator import cli as command_line
from tests.simulator.files import refusal


@pytest.mark.parametrize("command", command_line.COMMANDS)
def test_the_advice_names_only_flags_that_the_command_has(cli, monkeypatch, command):
    def run_out(names):
        raise MemoryError

    flags = re.compile(r"--[a-z-]+")
    offered = flags.findall(cli(command, "--help").out)
    monkeypatch.setattr(command_line, "_application", run_out)
    advice = refusal(cli(command))
    assert "not enough memory" in advice
    assert set(flags.findall(advice)) <= set(offered)
