"""numpy's .npy files. Only their header is parsed, and nothing is ever unpickled."""

import io
import math
import tokenize
import warnings
from typing import Any

import numpy as np
from numpy.lib import format as npy
from numpy.typing import NDArray

from solver.arrays import Floats
from solver.errors import InputError
from solver.formats.model import Columns, Instance, NoCoordinates, PointFile, attempt
from solver.formats.numerals import check_range, check_terminal_count
from solver.formats.tables.columns import SAMPLE_ROWS, choose

SIGNATURE = b"\x93NUMPY"
_MAX_INSTANCES = 100_000
_MAX_COLUMNS = 1_000


def read(data: bytes, columns: Columns | None) -> list[Instance]:
    array = _array(data)
    if array.dtype.kind == "c":
        array = np.stack((array.real, array.imag), axis=-1)
    # OpenCV keeps points as (n, 1, 2).
    if array.ndim == 3 and array.shape[1] == 1:
        array = array[:, 0]
    rank = array.ndim + bool(array.dtype.names)
    if rank not in (2, 3) or not array.size or not (array.dtype.names or array.dtype.kind in "fiu"):
        raise NoCoordinates(
            f"no coordinates: expected numbers shaped (n, 2), found {array.dtype.name} "
            f"shaped {array.shape}"
        )
    if rank == 2:
        return [Instance("", _terminals(array, columns))]
    if len(array) > _MAX_INSTANCES:
        raise InputError(f"more than {_MAX_INSTANCES:,} instances, which is the limit")
    return [attempt(f"array[{k}]", _terminals, part, columns) for k, part in enumerate(array)]


def _array(data: bytes) -> NDArray[Any]:
    stream = io.BytesIO(data)
    try:
        with warnings.catch_warnings(action="ignore"):
            is_first = npy.read_magic(stream) == (1, 0)
            header = npy.read_array_header_1_0 if is_first else npy.read_array_header_2_0
            shape, is_fortran, dtype = header(stream)
        if dtype.hasobject:
            raise InputError(
                "the array holds Python objects, and unpickling them could run any code; "
                "save an array of floats instead"
            )
        values = np.frombuffer(data, dtype, math.prod(shape), stream.tell())
        return values.reshape(shape, order="F" if is_fortran else "C")
    except InputError:
        raise
    except (ValueError, TypeError, OverflowError, SyntaxError, tokenize.TokenError) as error:
        raise InputError("the numpy array is damaged or cut off") from error


def _terminals(array: NDArray[Any], columns: Columns | None) -> PointFile:
    notes: tuple[str, ...] = ()
    if array.dtype.names:
        headers = [name for name in array.dtype.names if array[name].ndim == 1]
        fields = [array[name] for name in headers]
    else:
        if len(array) == 2 and array.shape[1] > 3 and not columns:
            array, notes = array.T, ("Took x from the first row and y from the second.",)
        if array.shape[1] > _MAX_COLUMNS:
            raise NoCoordinates(f"no coordinates: the array is shaped {array.shape}, not (n, 2)")
        headers, fields = [""] * array.shape[1], list(array.T)
    check_terminal_count(len(array))
    if headers == ["", ""] and not columns:
        return PointFile(_numbers(fields), "numpy", notes)
    sample = list(zip(*(_texts(field[:SAMPLE_ROWS]) for field in fields), strict=True))
    choice = choose(headers, sample, columns)
    points = _numbers([fields[choice.x.column], fields[choice.y.column]])
    others = set(choice.columns) - {choice.x.column, choice.y.column}
    cells = {column: _texts(fields[column]) for column in others}
    return choice.completed(PointFile(points, "numpy", (choice.note,)), cells, _place)


def _numbers(axes: list[NDArray[Any]]) -> Floats:
    if any(axis.dtype.kind not in "fiu" for axis in axes):
        raise InputError("the columns for x and y should hold numbers")
    with np.errstate(all="ignore"):
        return check_range(np.column_stack(axes).astype(np.float64), _place)


def _place(row: int) -> str:
    return f"row {row}"


def _texts(field: NDArray[Any]) -> list[str]:
    if field.dtype.kind == "U":
        # numpy would pass on values that are no characters.
        little = field.astype(field.dtype.newbyteorder("<"))
        cells = (little[k : k + 1].tobytes() for k in range(len(little)))
        return [cell.decode("utf-32-le", errors="replace").rstrip("\0") for cell in cells]
    return [v.decode(errors="replace") if isinstance(v, bytes) else str(v) for v in field.tolist()]
