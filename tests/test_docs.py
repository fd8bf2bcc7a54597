"""The manual's examples run, and its links and keys exist."""

import doctest
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest
from PySide6.QtGui import QKeySequence

import solver
from tests.driver import Driver

ROOT = Path(__file__).parent.parent
PAGES = {path: path.read_text() for path in (ROOT / "README.md", *ROOT.glob("docs/*.md"))}
COMMANDS = ROOT / "docs/command-line.md"


def test_the_python_examples():
    for result in (doctest.testfile(str(COMMANDS), module_relative=False), doctest.testmod(solver)):
        assert result.attempted and not result.failed


def test_the_shell_examples(tmp_path):
    (script,) = re.findall(r"```sh\n(.*?)```", PAGES[COMMANDS], re.DOTALL)
    path = os.pathsep.join((str(Path(sys.executable).parent), os.environ["PATH"]))
    subprocess.run(["sh", "-ec", script], cwd=tmp_path, env=os.environ | {"PATH": path}, check=True)
    assert all((tmp_path / name).stat().st_size for name in re.findall(r"-o (\S+)", script))


def test_the_public_names_are_the_documented_ones():
    table = PAGES[COMMANDS].split("These names are supported")[1]
    assert sorted(re.findall(r"^\| `(\w+)", table, re.MULTILINE)) == sorted(solver.__all__)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for target, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", PAGES[page]):
        path = (page.parent / target).resolve() if target else page
        assert path.exists()
        if anchor:
            headings = re.findall(r"^#+ (.*)", path.read_text(), re.MULTILINE)
            assert anchor in [heading.lower().replace(" ", "-") for heading in headings]


def test_the_documented_keys_exist_and_none_is_bound_twice(qapp, tmp_path):
    app = Driver(tmp_path)
    bound = []
    for mode in ("Watch", "Build"):
        app.command(mode)
        shown = [action for action in app.window.actions() if action.isVisible()]
        keys = [key.toString() for action in shown for key in action.shortcuts()]
        assert len(keys) == len(set(keys))
        bound += keys
    app.close()
    documented = re.findall(
        r"`([^`~]+)`", PAGES[ROOT / "docs/window.md"].split("## What is kept")[0]
    )
    assert {QKeySequence(key).toString() for key in documented} <= set(bound)
