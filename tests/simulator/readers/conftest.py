from datetime import datetime
from types import SimpleNamespace

import pytest


@pytest.fixture
def save(tmp_path):
    """Write lines, text or bytes to a file."""

    def write(content, name="file.csv"):
        if isinstance(content, list):
            content = "\n".join(content) + "\n"
        path = tmp_path / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return write


@pytest.fixture
def convert(cli, save):
    """Convert content that must be accepted. Rows are (start as MM-DD HH:MM, minutes, values)."""

    def run(content, *flags):
        path = content if hasattr(content, "stem") else save(content)
        outcome = cli("convert", path, *flags)
        assert outcome.code == 0, outcome.err
        header, *lines = (line.split(",") for line in outcome.out.splitlines())
        rows = [
            (
                f"{datetime.fromisoformat(start):%m-%d %H:%M}",
                *(float(c) if c else None for c in rest),
            )
            for start, *rest in lines
        ]
        return SimpleNamespace(
            header=header,
            rows=rows,
            starts=[row[0] for row in rows],
            values=[row[2] for row in rows],
            out=outcome.out,
            notes=outcome.err,
        )

    return run


@pytest.fixture
def refusal(cli, save):
    """Convert content that must be refused, and return the message."""

    def run(content, *flags):
        path = content if hasattr(content, "stem") else save(content)
        outcome = cli("convert", path, *flags)
        assert (outcome.code, outcome.out) == (1, "")
        assert outcome.err.count("\n") == 1
        return outcome.err

    return run
