"""The manual's examples run, and its links and keys exist."""

import doctest
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest
from PySide6.QtGui import QKeySequence, QShortcut

import bdmmn_gui
import solver
from bdmmn_gui.glossary import glossary
from bdmmn_gui.story.lessons.course import LESSONS
from solver.formats import save_drawing
from tests.cases import BY_NAME
from tests.driver import Driver

ROOT = Path(__file__).parent.parent
PAGES = {path: path.read_text() for path in (ROOT / "README.md", *ROOT.glob("docs/*.md"))}
COMMANDS = ROOT / "docs/command-line.md"


def test_the_python_examples():
    for result in (doctest.testfile(str(COMMANDS), module_relative=False), doctest.testmod(solver)):
        assert result.attempted and not result.failed


@pytest.mark.parametrize("page", [COMMANDS, ROOT / "docs/tutorial.md"], ids=lambda page: page.name)
def test_the_shell_examples(tmp_path, page):
    (script,) = re.findall(r"```sh\n(.*?)```", PAGES[page], re.DOTALL)
    path = os.pathsep.join((str(Path(sys.executable).parent), os.environ["PATH"]))
    subprocess.run(["sh", "-ec", script], cwd=tmp_path, env=os.environ | {"PATH": path}, check=True)
    assert all((tmp_path / name).stat().st_size for name in re.findall(r"-o (\S+)", script))


def test_the_script_that_compares_the_methods(qapp, tmp_path, monkeypatch, capsys):
    (script,) = re.findall(r"```python\n(.*?)```", PAGES[COMMANDS], re.DOTALL)
    monkeypatch.chdir(tmp_path)
    save_drawing("stairs.json", BY_NAME["counterexample"]["points"])
    exec(script, {})
    _, *rows = capsys.readouterr().out.splitlines()
    assert rows[0].split() == ["1.000", f"{34 / 32:.3f}"] and len(rows) == 6
    assert (tmp_path / "worst.pdf").read_bytes().startswith(b"%PDF")


def test_the_public_names_are_the_documented_ones():
    table = PAGES[COMMANDS].split("These names are supported")[1]
    assert sorted(re.findall(r"^\| `(\w+)", table, re.MULTILINE)) == sorted(
        [*solver.__all__, *["bdmmn_gui"] * len(bdmmn_gui.__all__)]
    )
    assert re.findall(r"^\| `bdmmn_gui\.(\w+)", table, re.MULTILINE) == bdmmn_gui.__all__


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
    bound += [shortcut.key().toString() for shortcut in app.window.findChildren(QShortcut)]
    app.close()
    documented = re.findall(
        r"`([^`~]+)`", PAGES[ROOT / "docs/window.md"].split("## What is kept")[0]
    )
    assert {QKeySequence(key).toString() for key in documented} <= set(bound)


def test_the_manual_has_the_glossary_of_the_window():
    rows = PAGES[ROOT / "docs/algorithm.md"].split("## Glossary")[1].splitlines()[4:]
    assert rows == [f"| {term} | {meaning} |" for term, meaning in glossary().items()]


def test_the_papers_table_names_every_lesson_and_only_modules_that_exist():
    table = PAGES[ROOT / "docs/algorithm.md"].split("| In the paper")[1].split("\n\n")[0]
    named = set(re.findall(r"`(.*?)`", table))
    modules = {name for name in named if name.endswith(".py")}
    assert named - modules == {lesson.name for lesson in LESSONS}
    assert all((ROOT / "solver" / module).is_file() for module in modules)
