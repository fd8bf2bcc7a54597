"""Looks for worse inputs than those on record, and measures how surely the search finds bad ones.

python -m tests.benchmarks.hard_inputs [SEED]

About 20 minutes. It rewrites the record, and prints its ratios for docs/algorithm.md.
"""

import json
import sys
import time
from operator import attrgetter
from pathlib import Path

import numpy as np

import solver
from solver.hard_inputs import course

RECORD = Path(__file__).parents[1] / "data/hard-inputs.jsonl"
TRIALS = 20_000  # over the number of terminals
SEEDS, GOAL, PATIENCE = 40, 1.22, 120  # seconds of CPU

ratio = attrgetter("ratio")


def recorded() -> list[list[list[int]]]:
    return [json.loads(line) for line in RECORD.read_text().splitlines()]


def improve_record(seed: int) -> None:
    """Each size is searched afresh, and from the worse of its record and the size before."""
    inputs = recorded()
    for index, points in enumerate(inputs):
        count, starts = len(points), [points]
        if index:
            starts.append(np.vstack(([0, 0], np.add(inputs[index - 1], 1))))
        known = max((solver.search(count, start=each, trials=0) for each in starts), key=ratio)
        limits = {"seed": seed, "trials": TRIALS // count, "time_limit": np.inf}
        found = (solver.search(count, start=start, **limits) for start in (known.points, None))
        worst = max(found, key=ratio)
        inputs[index] = sorted(worst.points.astype(int).tolist())
        RECORD.write_text("".join(f"{json.dumps(each)}\n" for each in inputs))
        print(f"{count} terminals: {worst.ratio:.3f}", flush=True)


def seconds_to_goal(seed: int) -> float:
    began = time.process_time()
    steps = course(10, "paper", seed, None, lambda: time.process_time() - began > PATIENCE)
    reached = any(worst.ratio >= GOAL for _, worst in steps)
    return time.process_time() - began if reached else np.inf


if __name__ == "__main__":
    times = [seconds_to_goal(seed) for seed in range(SEEDS)]
    print(
        f"Seconds of CPU to reach {GOAL} with 10 terminals, over {SEEDS} seeds: "
        f"median {np.median(times):.1f}, most {max(times):.1f}",
        flush=True,
    )
    improve_record(int(sys.argv[1]) if sys.argv[1:] else 0)
