"""The program and its workers as processes, started in a folder that holds a user's own modules."""

import os
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from PySide6.QtWidgets import QPushButton

import solver
from solver.formats import save_drawing
from tests.driver import wait_until

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")

HOME = Path(solver.__file__).parents[1]
UNGUARDED = """
import os, sys, time
from pathlib import Path
from bdmmn_gui.model import pool
from tests.remote import write_for_ever
with open("runs", "a") as runs:
    runs.write("once")
sys.path[:0] = "", os.getcwd()  # as in a notebook
pool.start(print, write_for_ever, (Path("out/figure.pdf"),))
time.sleep(120)
"""


def children(process):
    lists = Path(f"/proc/{process.pid}/task").glob("*/children")
    return [pid for each in lists for pid in each.read_text().split()]


def is_alive(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0] != "Z"
    except OSError:
        return False


@pytest.fixture
def run_until(qapp, tmp_path):
    """Runs a command, kills it once there is such a file, and sees that it leaves no process."""
    (folder := tmp_path / "mine").mkdir()
    for name in ("solver", "numpy", "argparse", "pickle", "pathlib", "PySide6"):
        (folder / f"{name}.py").write_text("open('imported', 'a').write(__name__)")
    (tmp_path / "bdmmn").symlink_to(tmp_path)  # so that `launch` finds the same copies
    own = {"XDG_CONFIG_HOME": tmp_path, "XDG_DATA_HOME": tmp_path, "PYTHONPATH": HOME}

    def run(command, pattern):
        process = subprocess.Popen(command, cwd=folder, env=os.environ | own)
        try:
            wait_until(lambda: list(tmp_path.glob(pattern)) or process.poll() is not None)
            assert not (folder / "imported").exists() and process.poll() is None
            workers = children(process)
        finally:
            process.kill()
            process.wait()
        assert workers
        wait_until(lambda: not any(map(is_alive, workers)), seconds=30)

    return run


@pytest.mark.parametrize(
    "command", [[Path(sys.executable).with_name("bdmmn")], [sys.executable, "-m", "bdmmn_gui"]]
)
def test_the_whole_drawing_survives_a_kill_and_no_worker_does(run_until, launch, tmp_path, command):
    # So many that a worker writes the copy. Separating the one tie is the unsaved edit.
    points = solver.generate("uniform", 10_001)
    points[-1, 0] = points[-2, 0]
    names = ("mill", *[""] * 10_000)
    street = np.array([[*points[0], points[1, 0], points[0, 1]]])
    save_drawing(path := tmp_path / "town, old.json", points, names, {0}, street)
    run_until([*command, path, "--separate-ties"], "recovery/[!.]*.json")
    if len(command) > 1:
        return

    app = launch()
    app.window.commands.opening.offer_recovery()
    assert "town, old.json" in app.area.banners.text("recovery")
    app.area.banners.findChildren(QPushButton)[0].click()
    document, drawing = app.document, app.document.drawing
    assert (document.name, document.path, document.modified) == (path.name, path, True)
    assert (drawing.points == solver.separate_ties(points).points).all()
    assert (drawing.segments == street).all() and drawing.names == names and drawing.flipped == {0}


def test_a_script_runs_once_and_a_kill_leaves_nothing_half_written(run_until, tmp_path):
    (script := tmp_path / "script.py").write_text(UNGUARDED)
    (out := tmp_path / "mine" / "out").mkdir()
    run_until([sys.executable, script], "mine/out/.*")
    assert (tmp_path / "mine" / "runs").read_text() == "once" and not list(out.iterdir())


def test_a_script_beside_its_own_solver_is_told_so_and_that_file_is_not_run(tmp_path):
    (tmp_path / "solver.py").write_text("print('run')")
    (script := tmp_path / "script.py").write_text("from bdmmn_gui import show")
    environment = os.environ | {"PYTHONPATH": str(HOME)}
    done = subprocess.run([sys.executable, script], env=environment, capture_output=True, text=True)
    assert "solver.py hides bdmmn's package" in done.stderr and not done.stdout
