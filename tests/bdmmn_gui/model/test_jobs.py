import operator
import os
import signal
import sys
import time

import numpy as np
import pytest

from bdmmn_gui.model import pool, shared_memory, tasks
from bdmmn_gui.model.jobs import Interrupted, Job
from bdmmn_gui.model.loading import Request
from bdmmn_gui.model.worker import InternalError
from solver import InputError, generate
from tests.driver import wait_until
from tests.remote import die, echo, last_rows, process_id, sleep_until_stopped, talk


class Recorded(Job):
    def __init__(self):
        self.outcomes, self.news = [], []
        super().__init__(self.outcomes.append)
        self.failed.connect(lambda error: self.outcomes.append(error))
        self.progressed.connect(lambda *news: self.news.append(news))

    def run(self, *work, **options):
        self.start(*work, **options)
        wait_until(lambda: not self.running)
        return self.outcomes.pop()


@pytest.fixture
def job(qapp):
    return Recorded()


@pytest.mark.parametrize("shared", [shared_memory.is_available(), False])
def test_large_arrays_arrive_whole_and_only_the_newest_answer_does(job, monkeypatch, shared):
    pool.end_all()
    monkeypatch.setattr(shared_memory, "is_available", lambda: shared)
    job.start(tasks.generate, "uniform", 5, 0)
    points = job.run(tasks.generate, "fan", 100_000, 0)
    assert np.array_equal(points, generate("fan", 100_000)) and not job.outcomes
    sent = [points[1:], points.T, points[::3, 1], np.arange(70_001, dtype=np.int8), points + 1]
    assert all(map(np.array_equal, job.run(echo, sent), sent))
    pool.end_all()


@pytest.mark.skipif(not shared_memory.is_available(), reason="arrays are copied on this system")
def test_an_array_goes_there_and_back_uncopied_and_is_freed_with_its_last_user(job):
    def blocks():
        with open("/proc/self/maps") as maps:  # noqa: PTH123
            return [line.split()[4] for line in maps if "memfd:bdmmn" in line]

    before = set(blocks())
    points = job.run(tasks.generate, "uniform", 100_000, 0)
    rows = job.run(last_rows, points, 50_000)
    assert np.array_equal(rows, points[-50_000:]) and len(set(blocks()) - before) == 1
    del points, rows
    wait_until(lambda: set(blocks()) <= before)


def test_a_worker_stays_for_the_next_task_and_a_cancelled_one_is_replaced(job):
    pool.end_all()
    first = job.run(process_id)
    assert job.run(process_id) == first != os.getpid()
    job.start(sleep_until_stopped)
    wait_until(lambda: job.news)
    (worker,) = (each for each in pool.keep_warm() if each.process.pid == first)
    job.abandon()
    assert worker.exited.wait(30) and job.run(process_id) != first
    pool.end_all()


def test_progress_carries_objects_and_printing_and_stop_reach_only_their_task(job):
    assert job.run(talk) == "said"
    assert job.news == [(0.25, "text"), (0.5, ([1, 2], {"ratio": 1.5}))]
    for _ in range(2):
        job.news.clear()
        job.start(sleep_until_stopped)
        wait_until(lambda: job.news)
        time.sleep(0.05)
        assert job.running
        job.stop()
        wait_until(lambda: not job.running)
        assert job.outcomes.pop() == "stopped"


def test_a_relative_name_follows_the_working_folder(job, tmp_path, monkeypatch):
    refusal = job.run(tasks.load, Request("here.txt"))
    assert type(refusal) is InputError and "here.txt" in str(refusal)
    (tmp_path / "here.txt").write_text("1 2\n3 4\n")
    monkeypatch.chdir(tmp_path)
    assert job.run(tasks.load, Request("here.txt")).points.tolist() == [[1, 2], [3, 4]]


@pytest.mark.skipif(sys.platform == "win32", reason="there are no such signals")
@pytest.mark.parametrize(
    ("how", "cause"),
    [
        (7, "exited with status 7, after saying: goodbye"),
        (-9, "was killed"),
        (-signal.SIGSEGV, "Segmentation fault"),
    ],
)
def test_a_death_is_reported_with_its_cause(job, how, cause):
    error = job.run(die, how)
    assert isinstance(error, Interrupted) and cause in str(error)
    assert ("memory" in str(error)) == (how == -9)


def test_a_worker_that_cannot_start_says_why(job, monkeypatch, tmp_path):
    pool.end_all()
    (tmp_path / "numpy.py").write_text("raise ImportError('numpy is broken')")
    monkeypatch.syspath_prepend(tmp_path)
    assert "numpy is broken" in str(job.run(process_id))
    monkeypatch.setattr(sys, "executable", str(tmp_path / "gone"))
    assert "No such file" in str(job.run(process_id))


@pytest.mark.parametrize(
    ("work", "in_place", "cause"),
    [
        ((operator.neg,), False, "bad operand type"),
        ((operator.neg,), True, "bad operand type"),
        ((echo, lambda: None), False, "pickle"),
    ],
)
def test_a_bug_is_reported_as_one_and_reaches_the_error_hook(job, qtbot, work, in_place, cause):
    with qtbot.captureExceptions() as caught:
        error = job.run(*work, in_place=in_place)
    assert isinstance(error, InternalError) and cause in str(error)
    assert "Traceback" in str(caught[0][1]) and cause in str(caught[0][1])
