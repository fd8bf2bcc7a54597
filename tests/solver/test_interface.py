"""The public names: their examples, their refusals, and what they give back."""

import doctest
import inspect
import json

import numpy as np
import pytest

import solver

POINTS = [(0, 0), (1, 4), (2, 3), (3, 2), (4, 1)]


@pytest.mark.parametrize("name", solver.__all__)
def test_the_docstrings_examples_run(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    public, runner = getattr(solver, name), doctest.DocTestRunner()
    for test in doctest.DocTestFinder().find(public, globs={"solver": solver}):
        runner.run(test)
    assert not runner.failures and (runner.tries or not inspect.isfunction(public))


def test_to_dict_is_plain_data_that_keeps_names():
    solution = solver.solve(POINTS, "exact", names=np.array(["a", "", "c", "d", "e"]))
    fields = solution.to_dict(stages=True)
    assert json.loads(json.dumps(fields)) == fields
    assert fields["names"] == ["a", "", "c", "d", "e"] and type(solution.names[0]) is str
    assert solver.verify(fields["terminals"], fields["segments"], length=fields["length"]).valid
    assert not {"names", "stages"} & solver.solve(POINTS, names=[""] * 5).to_dict().keys()


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: solver.solve(POINTS, names="abcde"), "a string for each terminal"),
        (lambda: solver.solve(POINTS, names=["a"]), "1 name cannot name 5 terminals"),
        (lambda: solver.solve(POINTS, names=range(5)), "name of t0 is no string"),
        (lambda: solver.solve([(0, 0), (0, 1)], names=["a", "b"]), "a and b share x = 0"),
        (lambda: solver.solve(POINTS, time_limit=None), "time limit"),
        (lambda: solver.verify([], [], length="32"), "length must be a number"),
        (lambda: solver.generate("fan", 2.5), "must be whole"),
        (lambda: solver.search(31), "from 4 to 30"),
        (lambda: solver.search(POINTS), "from 4 to 30"),
        (lambda: solver.search(6, against="exact"), "cannot search against"),
        (lambda: solver.search(6, seed=-1), "seed"),
        (lambda: solver.search(6, trials=-1), "trials"),
        (lambda: solver.search(6, start=POINTS), "start has 5 terminals"),
        (lambda: solver.search(4, start=[(0, 0), (0, 1), (2, 2), (3, 3)]), "share x = 0"),
    ],
)
def test_bad_arguments_are_named(call, cause):
    with pytest.raises(solver.InputError, match=cause):
        call()
