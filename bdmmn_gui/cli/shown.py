"""The process behind `bdmmn_gui.show`."""

from pathlib import Path

import numpy as np

from bdmmn_gui.cli.preflight import check_display, loading_qt
from bdmmn_gui.showing import GIVEN, REFUSAL, RETURNED
from solver.errors import InputError


def main(folder: str) -> None:
    try:
        check_display()
        with loading_qt():
            from bdmmn_gui.application import run
            from bdmmn_gui.borrowing import Borrowing
            from bdmmn_gui.model.loading import Request
    except InputError as error:
        Path(folder, REFUSAL).write_text(str(error), encoding="utf-8")
        return
    borrowed: list[Borrowing] = []
    request = Request("The terminals", Path(folder, GIVEN).read_bytes(), is_file=False)
    run(request, lambda window: borrowed.append(Borrowing(window)))
    np.save(Path(folder, RETURNED), borrowed[0].terminals)
