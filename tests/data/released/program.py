"""A user's program, written against docs/command-line.md of commit ed20fda.

output.txt is what it printed then. Neither file may change.
"""

import json
import subprocess
import sys
from pathlib import Path

import solver

DRAWING = Path(__file__).with_name("stairs.json")


def bdmmn(*arguments, given=None):
    command = [sys.executable, "-m", "bdmmn_gui", *map(str, arguments)]
    return subprocess.run(command, input=given, capture_output=True, text=True)


points = json.loads(DRAWING.read_text())["terminals"]
print(solver.generate("ragged", 12, seed=1).tolist() == points)
for method in ("paper", "exact", "empty-rectangles"):
    found = solver.solve(points, method, time_limit=60, progress=None, cancelled=lambda: False)
    print(found.method, found.length, found.lower_bound, found.optimal, found.notes)
    print(isinstance(found, solver.Solution), found.terminals.shape, found.segments.shape[1])
for check in (None, "all pairs", "generating set"):
    verdict = solver.verify(points, found.segments, length=found.length, check=check)
    print(isinstance(verdict, solver.Verdict), verdict.valid, verdict.check, verdict.pair)
print(solver.verify([(0, 0), (1, 1)], [(0, 0, 0, 1), (0, 1, 1, 1)]).pair)
try:
    solver.solve([(0, 0), (0, 1)])
except solver.InputError as error:
    print(isinstance(error, ValueError))

printed = bdmmn("solve", DRAWING, "--json", "--stages", "--method", "paper").stdout
result = json.loads(printed)
print(*(result[key] for key in ("format", "version", "method", "length", "lower_bound", "optimal")))
print(sorted(result["segments"]))
print(result["stages"]["strips"], result["stages"]["blocks"])
for staircase in result["stages"]["staircases"]:
    print(staircase["corners"], staircase["quadrant"])
    print(*(sorted(staircase[key]) for key in ("a", "b", "rounded_a", "rounded_b")))
print(bdmmn("verify", "-", given=printed).returncode)
print(bdmmn("verify", "-", given=json.dumps(result | {"length": 1})).returncode)
table = "n,east,north\n1,0,0\n2,0,3\n3,5,4\n"
print(bdmmn("solve", "-", "--columns", "east,north", given=table).returncode)
print(
    bdmmn(
        "solve", "-", "--columns", "2,3", "--instance", 1, "--separate-ties", given=table
    ).returncode
)
print(bdmmn("generate", "fan", 4, "--seed", 3).stdout)

for flags in (
    "-o a.svg --all-steps --staircase 1 --only networks --size 400x300 --view whole",
    "-o b.png --stage staircases --ground transparent --even-spacing --no-caption --no-legend",
    "-o c.pdf --compare exact --time-limit 30",
    "-o d.tex --step 30 --ground dark",
    "-o e.csv --table segments",
    "-o f.ipe --step 1000",
):
    print(bdmmn("export", DRAWING, *flags.split()).returncode)
print(sorted(path.name for path in Path().iterdir()))
print(Path("e.csv").read_text().splitlines()[0])
