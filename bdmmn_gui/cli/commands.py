"""solve, verify, generate, search and the window. Each returns the exit status."""

import gc
import sys
from argparse import Namespace

import solver
from bdmmn_gui.cli import inputs
from bdmmn_gui.cli.preflight import check_display, loading_qt
from solver.formats import drawing_text, read_network
from solver.report import result_text

_NOT_VALID = 1


def solve(arguments: Namespace) -> int:
    solution = inputs.solved(inputs.drawing(arguments), arguments.method, arguments.time_limit)
    verdict = solver.verify(
        solution.terminals, solution.segments, length=solution.length, names=solution.names
    )
    if arguments.json or arguments.stages:
        sys.stdout.write(result_text(solution.to_dict(arguments.stages)))
    else:
        stages = solution.stages
        rows = {
            "terminals": len(solution.terminals),
            "method": solution.method,
            "length": f"{solution.length:.12g}",
            "  strips": f"{stages.strips.length:.12g}",
            "  completions": f"{solution.completion.length:.12g}",
            "lower bound": f"{solution.lower_bound:.12g}",
            "optimal": "yes, proven" if solution.optimal else "not proven",
            "staircases": len(stages.staircases),
            "valid": f"{'yes' if verdict.valid else 'NO'}: {verdict.message}",
        }
        sys.stdout.writelines(f"{label:<15}{value}\n" for label, value in rows.items())
    if not verdict.valid:
        inputs.tell(f"bdmmn: the network is not valid: {verdict.message}")
        return _NOT_VALID
    return 0


def verify(arguments: Namespace) -> int:
    data, name = inputs.source(arguments.file)
    network = read_network(data, name=name)
    verdict = solver.verify(
        network.terminals, network.segments, length=network.length, names=network.names
    )
    if not verdict.valid:
        inputs.tell(f"not valid: {verdict.message}")
        return _NOT_VALID
    print(f"valid: {verdict.message}")
    return 0


def generate(arguments: Namespace) -> int:
    points = solver.generate(arguments.family, arguments.count, arguments.seed)
    sys.stdout.write(drawing_text(points))
    return 0


def search(arguments: Namespace) -> int:
    with inputs.interruption() as interrupted, inputs.progress_line() as progress:
        found = solver.search(
            arguments.count,
            against=arguments.against,
            seed=arguments.seed,
            time_limit=arguments.time_limit,
            trials=arguments.trials,
            progress=progress,
            cancelled=interrupted,
        )
    sys.stdout.write(drawing_text(found.points))
    inputs.tell(f"Found {found.summary}. Both networks are verified.")
    return 0


def window(arguments: Namespace) -> int:
    check_display()
    gc.disable()  # loading makes no garbage, and the window runs the collector itself
    with loading_qt():
        from bdmmn_gui.application import run
        from bdmmn_gui.model.loading import Request

    if arguments.file is None:
        return run(None)
    data, name = inputs.source(arguments.file)
    choices = arguments.instance, arguments.columns, arguments.separate_ties
    return run(Request(name, data, arguments.file != "-", *choices))
