import os
import time
from dataclasses import dataclass
from pathlib import Path

import pytest

from ebbwatt.simulator.errors import InputError
from ebbwatt.simulator.study import parallel
from ebbwatt.simulator.study.parallel import run_all
from tests.simulator.files import answer


@dataclass
class Meeting:
    """The longest job waits until another process has begun one of the rest."""

    door: Path
    effort_s: float
    trouble: str | None = None
    steps = 10

    def __call__(self, progress):
        if self.effort_s == 9:
            deadline = time.monotonic() + 60
            while not self.door.exists() and time.monotonic() < deadline:
                time.sleep(0.01)
        else:
            self.door.touch()
        if self.trouble == "killed":
            os._exit(1)
        if self.trouble:
            raise InputError(self.trouble)
        progress(10)
        return self.effort_s, os.getpid()


def test_work_is_shared_and_comes_back_in_order(tmp_path):
    steps = []
    results = run_all([Meeting(tmp_path / "door", s) for s in (1, 9, 2)], steps.append, 2)
    assert [effort for effort, _ in results] == [1, 9, 2]
    assert results[1][1] == os.getpid() != results[2][1]
    assert sum(steps) == 30


@pytest.mark.parametrize(("effort_s", "most"), [(0.01, 2), (5, 1)])
def test_short_work_and_a_limit_of_one_stay_in_this_process(tmp_path, effort_s, most):
    results = run_all([Meeting(tmp_path / "door", effort_s)] * 3, lambda steps: None, most)
    assert {process for _, process in results} == {os.getpid()}


@pytest.mark.parametrize(("trouble", "cause"), [("bad data", "bad data"), ("killed", "--jobs 1")])
def test_trouble_in_a_worker_becomes_a_plain_message(tmp_path, trouble, cause):
    jobs = [Meeting(tmp_path / "door", 9), Meeting(tmp_path / "door", 1, trouble)]
    with pytest.raises(InputError, match=cause):
        run_all(jobs, lambda steps: None, 2)


def test_two_processes_give_the_answer_of_one(cli, tmp_path, monkeypatch):
    monkeypatch.setattr(parallel, "_WORTH_A_PROCESS_S", 1e-9)
    answers, steps = [], [tmp_path / "one.csv", tmp_path / "two.csv"]
    for jobs, path in enumerate(steps, 1):
        arguments = ("--to", "2027-01-08", "--jobs", jobs, "--steps", path, "--json")
        answers.append(answer(cli("replay", *arguments)))
    assert answers[0] == answers[1]
    assert steps[0].read_bytes() == steps[1].read_bytes()
