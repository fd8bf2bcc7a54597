"""The worst inputs that the search finds, and how surely it finds bad ones. About 20 minutes.

python -m tests.benchmarks.hard_inputs > tests/data/hard-inputs.jsonl
"""

import json
import sys
import time

import numpy as np

import solver

SIZES = range(6, 21)
TRIALS = 45_000  # over the number of terminals
SEEDS, SEED_TRIALS = 20, 1_000


def worst_inputs() -> None:
    """Each size starts from the last one's answer, with one more terminal in a block of its own."""
    start = None
    for count in SIZES:
        points = solver.search(count, start=start, trials=TRIALS // count, time_limit=np.inf).points
        print(json.dumps(sorted(points.astype(int).tolist())), flush=True)
        start = np.vstack(([0, 0], points + 1))


def reliability() -> None:
    ratios, began = [], time.process_time()
    for seed in range(SEEDS):
        ratios.append(solver.search(10, seed=seed, trials=SEED_TRIALS, time_limit=np.inf).ratio)
    print(
        f"10 terminals, {SEEDS} seeds, {(time.process_time() - began) / SEEDS:.0f} s of CPU each: "
        f"least {min(ratios):.3f}, median {np.median(ratios):.3f}, most {max(ratios):.3f}",
        file=sys.stderr,
    )


if __name__ == "__main__":
    worst_inputs()
    reliability()
