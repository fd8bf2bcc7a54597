"""`bdmmn_gui.figure` and `bdmmn_gui.show`, as a script and a notebook use them."""

import base64
import doctest
import inspect
import os
import subprocess
import sys
from io import BytesIO

import pytest
from jupyter_client.manager import start_new_kernel
from PIL import Image

import bdmmn_gui
import solver
from bdmmn_gui import figures
from bdmmn_gui.cli import main
from bdmmn_gui.cli.arguments import parse
from solver.formats import save_drawing
from tests.cases import BY_NAME
from tests.desktop import Desktop, wait_for

FIVE = BY_NAME["counterexample"]["points"]

# It has no `if __name__ == "__main__"`.
SCRIPT = """
import doctest, gc, locale, signal, sys
import bdmmn_gui
assert not {"numpy", "solver", "PySide6"} & set(sys.modules)

def hooks():
    interrupt, language = signal.getsignal(signal.SIGINT), locale.setlocale(locale.LC_ALL)
    return sys.excepthook, interrupt, gc.isenabled(), language

before = hooks()
bdmmn_gui.figure([(0, 0), (1, 1)]).save("f.svg")
print(len(bdmmn_gui.show([(0, 0), (5, 1), (2, 7)])))
print(doctest.testmod(sys.modules["bdmmn_gui.showing"]), hooks() == before)
from PySide6.QtWidgets import QApplication
print(QApplication([]).platformName())
"""


def test_the_examples_in_the_docstring(qapp):
    result = doctest.testmod(figures)
    assert result.attempted and not result.failed


def test_the_keywords_are_exports_flags():
    flags = set(vars(parse(["export", "f", "-o", "f.png"]))) - {"file", "output", "table", "run"}
    assert flags <= set(inspect.signature(bdmmn_gui.figure).parameters)


def test_every_kind_of_source_gives_what_the_command_writes(qapp, tmp_path):
    save_drawing(path := tmp_path / "five.json", FIVE)
    main(
        ["export", str(path), "-o", str(tmp_path / "command.svg"), "--step", "9", "--hide", "grid"]
    )
    for source in (path, str(path), solver.read(path), FIVE, solver.solve(FIVE)):
        made = bdmmn_gui.figure(source, step=9, hide=["grid"], title="five.json")
        (saved,) = made.save(str(tmp_path / "python.svg"))
        assert saved.read_bytes() == (tmp_path / "command.svg").read_bytes()


def test_a_solution_keeps_its_method_but_a_lesson_gets_the_papers(qapp):
    rectangles = solver.solve(FIVE, "empty-rectangles")
    assert "34 long" in bdmmn_gui.figure(rectangles)._repr_svg_()
    lessons = (bdmmn_gui.figure(each, story="factor-2") for each in (rectangles, FIVE))
    assert len({each._repr_svg_() for each in lessons}) == 1


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        ({"story": "strip"}, "unknown story"),
        ({"step": 1, "all_steps": True}, "only one of"),
        ({"step": "3"}, "whole number"),
        ({"steps": (1, 2, 3)}, "such as 5-9"),
        ({"width": 8.5}, "such as 8.5cm"),
        ({"font_size": "9pt"}, "numbers"),
        ({"style": "grey"}, "screen, print"),
        ({"hide": 3}, "unknown layer"),
        ({"names": ["a"]}, "name"),
        ({"instance": 1}, "only to a file"),
    ],
)
def test_bad_keywords_name_the_cause(flags, cause):
    with pytest.raises(solver.InputError, match=cause):
        bdmmn_gui.figure(FIVE, **flags)


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux can lack a display")
def test_in_a_jupyter_kernel_with_no_display(tmp_path):
    clean = {k: v for k, v in os.environ.items() if "DISPLAY" not in k and k != "QT_QPA_PLATFORM"}
    clean["IPYTHONDIR"] = str(tmp_path)
    manager, client = start_new_kernel(env=clean, cwd=tmp_path)

    def output(code):
        messages = []
        client.execute_interactive(code, output_hook=messages.append, timeout=120)
        (last,) = (m["content"] for m in messages if m["msg_type"] in ("execute_result", "error"))
        return last

    try:
        shown = output(f"import bdmmn_gui; bdmmn_gui.figure({FIVE}, size='400x300')")["data"]
        refusal = output("bdmmn_gui.show()")
    finally:
        client.stop_channels()
        manager.shutdown_kernel(now=True)
    assert Image.open(BytesIO(base64.b64decode(shown["image/png"]))).size == (400, 300)
    assert "32 long" in shown["image/svg+xml"] and "5 terminals" in shown["text/plain"]
    assert refusal["ename"] == "InputError" and "DISPLAY is not set" in refusal["evalue"]


def test_a_plain_script_draws_and_then_opens_the_window_twice(tmp_path):
    (tmp_path / "script.py").write_text(SCRIPT)
    with Desktop(tmp_path) as desktop:
        del desktop.environment["QT_QPA_PLATFORM"]
        script = subprocess.Popen(
            [sys.executable, "script.py"],
            cwd=tmp_path,
            env=desktop.environment,
            stdout=subprocess.PIPE,
            text=True,
        )
        desktop.started.append(script)
        search, seen = "search --onlyvisible --name bdmmn getwindowpid", {b""}
        for keys in ("key t key ctrl+q", "key ctrl+q"):
            seen.add(wait_for(lambda: {desktop.xdotool(search).stdout} - seen).pop())
            desktop.xdotool(
                f"search --onlyvisible --name bdmmn windowfocus --sync sleep 0.5 {keys}"
            )
        printed = script.communicate(timeout=60)[0].splitlines()
    assert printed == ["4", "TestResults(failed=0, attempted=3) True", "xcb"]
