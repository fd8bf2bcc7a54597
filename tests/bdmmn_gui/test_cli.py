import csv
import io
import json
import os
import signal
import subprocess
import sys
from contextlib import nullcontext
from dataclasses import replace
from xml.etree import ElementTree

import numpy as np
import pytest
from PIL import Image

import solver
from bdmmn_gui.cli import inputs, main, preflight
from solver import InputError
from solver.errors import BoundError
from solver.solution import Completion
from solver.streets import NO_STREETS
from tests.cases import BY_NAME, unit_edges

FIVE = "0 0\n1 4\n2 3\n3 2\n4 1\n"


@pytest.fixture
def bdmmn(capsys, monkeypatch, tmp_path, qapp):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "five.txt").write_text(FIVE)

    def run(command, stdin=""):
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(stdin.encode())))
        return main(command.split()), *capsys.readouterr()

    return run


def python(code, *arguments, **environment):
    clean = {k: v for k, v in os.environ.items() if "DISPLAY" not in k and k != "QT_QPA_PLATFORM"}
    command = [sys.executable, "-c", code, *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True, env=clean | environment)


@pytest.mark.parametrize(
    ("method", "length"), [("paper", 32), ("exact", 32), ("empty-rectangles", 34)]
)
def test_solve_gives_json_that_verifies_and_opens_again(bdmmn, method, length):
    status, out, _ = bdmmn(f"solve five.txt --json --method {method}")
    result = json.loads(out)
    assert (status, result["length"], result["lower_bound"]) == (0, length, 32)
    assert (result["method"], result["optimal"]) == (method, length == 32)
    assert bdmmn("verify -", out)[:2] == (
        0,
        "valid: all 20 ordered pairs have a directed Manhattan path\n",
    )
    assert "length         32\n" in bdmmn("solve -", out)[1]


def test_stages_add_up_to_the_bound_and_to_the_network(bdmmn):
    case = BY_NAME["ragged 3"]
    result = json.loads(bdmmn("solve - --json --stages", json.dumps(case["points"]))[1])
    stages, points = result["stages"], np.array(case["points"])
    assert result["terminals"] == case["points"] and len(stages["staircases"]) == case["staircases"]
    assert {t for block in stages["blocks"] for t in block} == set(range(len(points)))

    def undirected(segments):
        return {
            frozenset((edge[:2], edge[2:])) for edge in unit_edges(np.reshape(segments, (-1, 4)))
        }

    boxes = points[stages["strips"]].reshape(-1, 4)
    strips = undirected(boxes[:, [0, 1, 0, 3, 0, 3, 2, 3, 2, 3, 2, 1, 2, 1, 0, 1]])
    paid = sum(len(undirected(each[side])) for each in stages["staircases"] for side in "ab")
    assert len(strips) + paid == case["lower_bound"]
    rounded = [s for each in stages["staircases"] for s in each["rounded_a"] + each["rounded_b"]]
    assert strips | undirected(rounded) == undirected(result["segments"])
    assert unit_edges(rounded) <= unit_edges(result["segments"])


def test_verify_exits_1_and_names_the_pair(bdmmn):
    result = json.loads(bdmmn("solve five.txt --json")[1])
    del result["segments"][0], result["length"]
    status, out, err = bdmmn("verify -", json.dumps(result))
    assert (status, out) == (1, "") and "from t" in err


@pytest.mark.parametrize("text", ["", "# nothing\n"])
def test_an_empty_file_is_refused_but_an_empty_drawing_solves(bdmmn, text):
    assert bdmmn("solve -", text)[0] == 2
    for count in (0, 1, 2):
        drawing = bdmmn(f"generate fan {count}")[1]
        assert json.loads(bdmmn("solve - --json", drawing)[1])["length"] == 4 * (count == 2)
        assert bdmmn("export - -o few.png --stage rounding", drawing)[0] == 0


def test_ties_are_refused_with_an_example_or_separated_with_a_report(bdmmn):
    text = "0 0\n0 5\n3 1\n3 1\n"
    status, _, err = bdmmn("solve -", text)
    assert (
        status == 2 and "t0 and t1 share x = 0 (lines 1 and 2)" in err and "--separate-ties" in err
    )
    status, out, err = bdmmn("solve - --json --separate-ties", text)
    assert status == 0 and len(json.loads(out)["terminals"]) == 3 and "moved 1 terminal" in err


@pytest.mark.parametrize(
    ("command", "stdin", "cause"),
    [
        ("solve missing.txt", "", "missing.txt"),
        ("solve -", "1 2\nnan 4\n", "line 2"),
        ("solve -", "1 2\n3 inf\n", "line 2"),
        ("solve -", "7,1.5,30\n4,2.5,10\n9,0.5,20\n", "--columns"),
        ("solve five.txt --method best", "", "invalid choice"),
        ("solve five.txt --time-limit nan", "", "time limit"),
        ("solve five.txt --columns 1", "", "two columns"),
        ("solve five.txt --instance 2", "", "out of range"),
        ("solv five.txt", "", "did you mean 'solve'"),
        ("verify five.txt", "", "five.txt"),
        ("generate uniform -3", "", "number of terminals"),
        ("search 3", "", "from 4 to 30"),
        ("search 8 --against exact", "", "invalid choice"),
        ("export five.txt", "", "--output"),
        ("export five.txt -o f.bmp", "", ".png"),
        ("export five.txt -o gone/f.png", "", "folder does not exist"),
        ("export five.txt -o f.png --step 26", "", "25 steps"),
        ("export five.txt -o f.png --step 0", "", "out of range"),
        ("export five.txt -o f.png --step 1 --all-steps", "", "not allowed"),
        ("export five.txt -o f.png --staircase 2", "", "1 staircase"),
        ("export five.txt -o f.png --staircase 1 --stage strips", "", "no step"),
        ("export five.txt -o f.png --size 5x5", "", "from 100"),
        ("export five.txt -o f.png --size 12000x100", "", "no room"),
        ("export five.txt -o f.gif --ground transparent", "", "transparent"),
        ("export five.txt -o f.png --steps 9-5", "", "out of range"),
        ("export five.txt -o f.png --steps 5", "", "such as 5-9"),
        ("export five.txt -o f.pdf --width 8.5", "", "such as 8.5cm"),
        ("export five.txt -o f.pdf --width 5mm", "", "from 2 to 200 cm"),
        ("export five.txt -o f.pdf --width 2cm --font-size 40", "", "no room"),
        ("export five.txt -o f.pdf --font-size nan", "", "font size"),
        ("export five.txt -o f.pdf --hide grid,lables", "", "'lables'"),
        ("export five.txt -o f.pdf --speed 2", "", "only to a .gif"),
        ("export five.txt -o f.gif --speed 0", "", "speed"),
        ("export five.txt -o f.pdf --story strips --stage grid", "", "only to --story algorithm"),
        ("export five.txt -o f.pdf --story build", "", "has segments"),
        ("export - -o f.pdf --story strips", "1 2", "two terminals"),
        ("export five.txt -o f.csv --all-steps", "", "finished network"),
    ],
)
def test_bad_input_exits_2_with_one_line_and_writes_nothing(bdmmn, tmp_path, command, stdin, cause):
    status, out, err = bdmmn(command, stdin)
    assert (status, out) == (2, "") and cause in err.splitlines()[-1] and err.count("bdmmn:") == 1
    assert [path.name for path in tmp_path.iterdir()] == ["five.txt"]


def test_export_never_writes_over_its_input(bdmmn, tmp_path):
    (tmp_path / "five.csv").write_text(FIVE)
    assert bdmmn("export five.csv -o five.csv")[0] == 2
    assert (tmp_path / "five.csv").read_text() == FIVE


def test_step_stage_and_all_steps_give_the_same_steps(bdmmn, tmp_path):
    for flags in ("all.png --all-steps", "one.png --step 11", "stage.png --stage strips"):
        assert bdmmn(f"export five.txt --size 320x240 --no-caption --no-legend -o {flags}")[0] == 0
    assert len(list(tmp_path.glob("all-0??.png"))) == 25
    pictures = [Image.open(tmp_path / name) for name in ("all-011.png", "one.png", "stage.png")]
    assert len({picture.tobytes() for picture in pictures}) == 1 and pictures[0].size == (320, 240)


def test_a_range_of_steps_is_those_of_all_steps_and_carries_their_numbers(bdmmn, tmp_path):
    assert bdmmn("export five.txt -o f.svg --steps 5-9")[0] == 0
    pages = sorted(tmp_path.glob("f-*.svg"))
    for step, page in zip(range(5, 10), pages, strict=True):
        bdmmn(f"export five.txt -o one.svg --step {step}")
        texts, alone = (list(ElementTree.parse(p).getroot().itertext()) for p in (page, "one.svg"))
        assert {"Strips", f"{step} / 25"} == set(texts) - set(alone)


@pytest.mark.parametrize(
    "flags",
    [
        "f.pdf --method empty-rectangles",
        "f.svg --compare empty-rectangles",
        "f.csv --method empty-rectangles",
    ],
)
def test_a_network_that_fails_the_verifier_is_not_exported(bdmmn, tmp_path, monkeypatch, flags):
    def faulty(points, method, solve=solver.solve, **options):
        found = solve(points, method, **options)
        return found if method == "paper" else replace(found, completion=Completion(NO_STREETS, 0))

    monkeypatch.setattr(solver, "solve", faulty)
    status, _, err = bdmmn(f"export five.txt -o {flags}")
    assert status == 1 and "empty-rectangles is not valid: no directed Manhattan path" in err
    assert [path.name for path in tmp_path.iterdir()] == ["five.txt"]


def test_an_own_network_that_is_not_valid_says_so_in_the_figure(bdmmn, tmp_path):
    ring = [[0, 0, 0, 1], [0, 1, 2, 1], [2, 1, 2, 0], [2, 0, 0, 0]]
    for segments, is_valid in ((ring, True), (ring[:3], False)):
        text = drawing([[0, 0], [2, 1]], segments=segments)
        status, _, err = bdmmn("export - -o own.svg --story build --no-caption", text)
        assert (status == 0) == ("from t1 to t0" not in err) == is_valid
        assert ("not valid" not in (tmp_path / "own.svg").read_text()) == is_valid


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux finds its fonts by fontconfig")
def test_with_no_font_export_refuses(tmp_path):
    (points := tmp_path / "five.txt").write_text(FIVE)
    (empty := tmp_path / "fonts.conf").write_text("<fontconfig/>")
    code = "from bdmmn_gui.cli import main; raise SystemExit(main())"
    done = python(code, "export", points, "-o", tmp_path / "f.png", FONTCONFIG_FILE=str(empty))
    assert done.returncode == 2 and "no font" in done.stderr and not (tmp_path / "f.png").exists()


def test_csv_holds_the_network(bdmmn, tmp_path):
    bdmmn("export five.txt -o streets.csv --method empty-rectangles")
    rows = np.loadtxt(tmp_path / "streets.csv", delimiter=",", skiprows=1, usecols=range(4))
    assert len(unit_edges(rows)) == 34


def test_search_prints_its_best_on_ctrl_c_and_the_trials_repeat_it(bdmmn, monkeypatch):
    def interrupt_at_15(_, text):
        if text.endswith(" 15 trials"):
            signal.raise_signal(signal.SIGINT)

    monkeypatch.setattr(inputs, "progress_line", lambda: nullcontext(interrupt_at_15))
    status, out, err = interrupted = bdmmn("search 7 --seed 1")
    assert bdmmn("search 7 --seed 1 --trials 15") == interrupted
    paper, exact = (
        json.loads(bdmmn(f"solve - --json --method {method}", out)[1])["length"]
        for method in ("paper", "exact")
    )
    assert status == 0 and paper > exact
    assert f"{paper / exact:.4f} on 7 terminals: paper {paper:g}, optimum {exact:g}" in err


def drawing(terminals, **keys):
    return json.dumps({"format": "bdmmn", "version": 1, "terminals": terminals, **keys})


def test_names_and_flips_survive_separating_ties_and_reach_verify(bdmmn):
    points, names = [(0, 0), (0, 0), (0, 5), (3, 1)], ["A", "twin", "B", "C"]
    assert "A and twin are both" in bdmmn("solve -", drawing(points, names=names))[2]
    plain = json.loads(bdmmn("solve - --json --separate-ties", drawing(points))[1])
    assert not {"names", "flipped"} & plain.keys()
    text = drawing(points, names=names, flipped=[0, 7])
    status, out, err = bdmmn("solve - --json --separate-ties", text)
    result = json.loads(out)
    assert (status, result["names"], result["flipped"]) == (0, ["A", "B", "C"], [0])
    assert "Left out 7 from flipped" in err
    assert sorted(result["segments"]) == sorted(s[2:] + s[:2] for s in plain["segments"])
    assert "from A to B" in bdmmn("verify -", json.dumps(result | {"segments": []}))[2]


def test_names_stay_text_in_csv(bdmmn, tmp_path):
    names = ["=1+1", 'a,"b" c', "", "@x", "a;=b", "-", "Ærø"]
    text = drawing([(k, k) for k in range(len(names))], names=names)
    assert bdmmn("export - -o named.csv --table terminals", text)[0] == 0
    with (tmp_path / "named.csv").open(newline="", encoding="utf-8") as file:
        cells = [row["name"] for row in csv.DictReader(file)]
    assert cells == ["'=1+1", names[1], "", "'@x", "a;=b", "'-", "Ærø"]


@pytest.mark.parametrize(("term", "rewritten"), [("xterm", True), ("dumb", False)])
def test_progress_writes_no_escape_codes(monkeypatch, term, rewritten):
    screen, clock = io.StringIO(), iter(range(0, 10_000, 10))
    screen.isatty = lambda: True
    with monkeypatch.context() as patch:
        patch.setenv("TERM", term)
        patch.setattr(sys, "stderr", screen)
        patch.setattr(inputs.time, "monotonic", lambda: next(clock))
        with inputs.progress_line() as progress:
            progress(0.5, "a long line")
            progress(1, "short")
    lines = screen.getvalue().split("\r" if rewritten else "\n")
    assert "".join(lines).isprintable() and " 50% a long line" in lines
    assert ("100% short      " if rewritten else "100% short") in lines


def test_solve_loads_no_qt_and_export_needs_no_display_or_widgets(tmp_path):
    (points := tmp_path / "five.txt").write_text(FIVE)
    code = "import sys; from bdmmn_gui.cli import main; main(); print(*sys.modules)"
    loaded = python(code, "solve", points).stdout
    assert "solver.verifier" in loaded and "PySide6" not in loaded and "highspy" not in loaded
    loaded = python(code, "export", points, "-o", tmp_path / "f.png").stdout
    assert (tmp_path / "f.png").exists() and "PySide6.QtGui" in loaded and "QtWidgets" not in loaded


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux can lack a display")
def test_without_a_display_the_window_says_so():
    done = python("from bdmmn_gui.cli import main; raise SystemExit(main())")
    assert done.returncode == 2 and "DISPLAY is not set" in done.stderr
    assert done.stderr.count("\n") == 1


@pytest.mark.parametrize(
    ("library", "package"),
    [
        ("libxcb-icccm.so.4", "libxcb-icccm4"),
        ("libEGL.so.1", "libegl1"),
        ("libglib-2.0.so.0", "libglib2.0-0"),
        ("libxkbcommon-x11.so.0", "libxkbcommon-x11-0"),
    ],
)
def test_a_missing_library_names_its_package(library, package):
    with pytest.raises(InputError, match=f"install {package}`"), preflight.loading_qt():
        raise ImportError(f"{library}: cannot open shared object file: No such file or directory")


def test_help_has_examples_and_version_works(bdmmn, capsys):
    for command, expected in (
        ("--help", "examples:"),
        ("export -h", "--all-steps"),
        ("--version", "bdmmn 1."),
    ):
        with pytest.raises(SystemExit) as exit_:
            bdmmn(command)
        assert exit_.value.code == 0 and expected in capsys.readouterr().out


def test_a_false_bound_is_one_line_and_status_1(monkeypatch, tmp_path, capsys):
    def refuse(*_, **__):
        raise BoundError("the bound 9 is above the length 8")

    (path := tmp_path / "points.txt").write_text("0 0\n1 1\n")
    monkeypatch.setattr(solver, "solve", refuse)
    assert main(["solve", str(path)]) == 1
    assert capsys.readouterr().err.count("\n") == 1
