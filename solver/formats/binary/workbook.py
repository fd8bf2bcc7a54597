"""Excel workbooks, through openpyxl and xlrd. Each sheet that holds points is an instance.

The libraries are imported only when a workbook is opened, since they would slow every start.
"""

import io
import re
import warnings
import zipfile
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from typing import Any

from solver.errors import InputError
from solver.formats.messages import quoted
from solver.formats.model import Columns, Instance, NoCoordinates, PointFile, attempt_each
from solver.formats.tables import table
from solver.formats.tables.cells import Row
from solver.wording import shortest

OLD_SIGNATURE = b"\xd0\xcf\x11\xe0"
MAX_CELLS = 20_000_000
_BARE_FORMULA = re.compile(rb"</f>(?:</c>|<v ?/>|<v></v>)")

# A sheet's name and its rows of values.
Sheets = Iterator[tuple[str, Iterable[Iterable[Any]]]]


def read_xlsx(data: bytes, columns: Columns | None) -> list[Instance]:
    return _instances(_xlsx_sheets, data, columns, "the workbook is damaged")


def read_xls(data: bytes, columns: Columns | None) -> list[Instance]:
    failure = "this Office document is no workbook, or it is damaged or encrypted"
    return _instances(_xls_sheets, data, columns, failure)


def _xlsx_sheets(data: bytes) -> Sheets:
    import openpyxl

    def sheets(data_only: bool) -> list[Any]:
        book = openpyxl.load_workbook(
            io.BytesIO(data), read_only=True, data_only=data_only, keep_links=False
        )
        for sheet in book.worksheets:
            sheet.reset_dimensions()  # some programs write a wrong size, which would cut rows off
        return list(book.worksheets)

    # A formula that no spreadsheet has computed has no value, and must not pass for a blank.
    formulas = sheets(data_only=False) if _has_bare_formulas(data) else None
    for k, sheet in enumerate(sheets(data_only=True)):
        rows = sheet.iter_rows(values_only=True)
        if formulas:
            rows = map(_value_or_formula, rows, formulas[k].iter_rows(values_only=True))
        yield sheet.title, rows


def _has_bare_formulas(data: bytes) -> bool:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        sheets = (name for name in archive.namelist() if "worksheets/" in name)
        return any(_BARE_FORMULA.search(archive.read(name)) for name in sheets)


def _value_or_formula(values: Iterable[Any], formulas: Iterable[Any]) -> list[Any]:
    return [f if value is None else value for value, f in zip(values, formulas, strict=True)]


def _xls_sheets(data: bytes) -> Sheets:
    import xlrd

    book = xlrd.open_workbook(file_contents=data, logfile=io.StringIO(), ragged_rows=True)
    # These are stored as numbers, and are none.
    other = {
        xlrd.XL_CELL_ERROR: "#N/A",
        xlrd.XL_CELL_BOOLEAN: "yes or no",
        xlrd.XL_CELL_DATE: "1 date",
    }
    for sheet in book.sheets():
        yield sheet.name, ([other.get(c.ctype, c.value) for c in row] for row in sheet.get_rows())


def _instances(
    open_sheets: Callable[[bytes], Sheets], data: bytes, columns: Columns | None, failure: str
) -> list[Instance]:
    try:
        with warnings.catch_warnings(action="ignore"):
            sheets = list(_filled(open_sheets(data)))
    except (InputError, ImportError):
        raise
    except Exception as error:  # the libraries raise all kinds on a damaged file
        raise InputError(failure) from error
    instances = []
    for title, rows in sheets:
        notes = [f"Took the sheet {quoted(title)}."] * (len(sheets) > 1)
        for instance in attempt_each(f"sheet {quoted(title)}", table.from_rows, rows, columns):
            instances.append(instance.changed(partial(_as_sheet, notes=notes)))
    if not instances:
        raise NoCoordinates("no coordinates: no sheet has two columns of numbers")
    return instances


def _as_sheet(found: PointFile, notes: list[str]) -> PointFile:
    return found.as_format("Excel", *notes)


def _filled(sheets: Sheets) -> Iterator[tuple[str, list[Row]]]:
    """Each sheet's rows as text, without the rows and the outer columns that are empty."""
    cells = 0
    for title, values in sheets:
        rows: list[Row] = []
        for number, row in enumerate(values, 1):
            texts = [_text(value) for value in row]
            cells += len(texts) + 1
            _check_cells(cells)
            while texts and not texts[-1]:
                texts.pop()
            if texts:
                rows.append((number, texts))
        width = max((len(texts) for _, texts in rows), default=0)
        _check_cells(width * len(rows))
        left = min((next(k for k, t in enumerate(texts) if t) for _, texts in rows), default=0)
        yield (
            title,
            [(number, (texts + [""] * (width - len(texts)))[left:]) for number, texts in rows],
        )


def _check_cells(count: int) -> None:
    if count > MAX_CELLS:
        raise InputError(f"more than {MAX_CELLS:,} cells, which is the limit")


def _text(value: Any) -> str:
    if isinstance(value, float):
        return shortest(value)
    return "" if value is None else str(value).strip()
