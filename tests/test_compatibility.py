"""What commit ed20fda released: the files in data/released were written by it, or against it."""

import json
import subprocess
import sys
from pathlib import Path

import solver
from solver.formats import drawing_text

RELEASED = Path(__file__).parent / "data/released"


def test_a_released_drawing_opens_whole_and_is_saved_as_it_was():
    text = (RELEASED / "stairs.json").read_text()
    found = solver.read(RELEASED / "stairs.json")
    assert found.points.tolist() == json.loads(text)["terminals"]
    assert drawing_text(found.points, found.names) == text


def test_a_program_written_against_the_release_prints_what_it_did(tmp_path):
    command = [sys.executable, RELEASED / "program.py"]
    run = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=True)
    assert run.stdout == (RELEASED / "output.txt").read_text()
