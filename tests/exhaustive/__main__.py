import time

from tests.exhaustive.checks import every_order, every_pair_of_trees, seeded_inputs

SEEDED = 200_000


def report(check, counts, worst=None):
    ratio = "" if worst is None else f"{worst:.3f}"
    print(f"| {check} | {counts} | {ratio} |", flush=True)


print("| Check | Count | Worst length / bound |\n|---|---|--:|")
orders, worst = zip(*map(every_order, range(2, 10)), strict=True)
report("Every order of 2 to 9 terminals", f"{sum(orders):,} orders", max(worst))
staircases, pairs = map(sum, zip(*map(every_pair_of_trees, range(2, 9)), strict=True))
report("Every pair of trees, up to 8 terminals", f"{pairs:,} pairs in {staircases:,} staircases")
terminals, worst = seeded_inputs(SEEDED)
report("Seeded, of 10 to 1,000 terminals", f"{SEEDED:,} inputs, {terminals:,} terminals", worst)
print(f"\nNo fault, in {time.process_time() / 60:.0f} minutes of processor time.")
