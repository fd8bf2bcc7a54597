"""Workbooks, numpy's files, GeoGebra's and other zip files."""

import io
import subprocess
import sys
import zipfile
from pathlib import Path

import numpy as np
import openpyxl
import pytest

from solver.formats import SeveralInstances, read_bytes, read_file, source

POINTS = np.array([[1.5, 7], [3, 2.5], [6.5, 9.5], [8, 4]])


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(file := io.BytesIO())
    return file.getvalue()


def saved(array):
    np.save(file := io.BytesIO(), array)
    return file.getvalue()


def zipped(members):
    with zipfile.ZipFile(file := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in members.items():
            archive.writestr(name, data)
    return file.getvalue()


def test_each_sheet_with_points_is_an_instance():
    data = workbook(
        about=[["Our wells"]],
        north=[["Wells"], [], [None, "name", "lat", "lon"], [None, "Mill", 2, 1.25]],
        wide=[[7, 8, 9]],
    )
    with pytest.raises(SeveralInstances) as raised:
        read_bytes(data)
    assert raised.value.instances == (('sheet "north"', 1), ('sheet "wide"', 0))
    north = read_bytes(data, instance=1)
    assert (north.points.tolist(), north.names, north.lines) == ([[1.25, 2]], ("Mill",), [4])
    assert read_bytes(data, instance=2, columns=("3", "1")).points.tolist() == [[9, 7]]


@pytest.mark.parametrize("bad", ["#N/A", "=1+1", True])
def test_a_row_of_errors_or_uncomputed_formulas_is_not_skipped(refusal, bad):
    assert "line 3: x is" in refusal(workbook(a=[["x", "y"], [1, 2], [bad, bad], [3, 4]]))


def test_an_old_workbook():
    found = read_file(Path(__file__).parents[2] / "data" / "workbook.xls")
    assert found.points.tolist() == [[1.5, 7.25], [3.5, 2.75], [6.25, 9.5], [8.75, 4.5]]


def test_importing_loads_neither_the_readers_nor_qt():
    code = "import sys, solver; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert "solver.formats.reader" in loaded
    assert {"openpyxl", "xlrd", "PySide6", "solver.formats.tables.table"}.isdisjoint(loaded)


@pytest.mark.parametrize(
    "data",
    [
        saved(POINTS.astype(">f4")),
        saved(np.asfortranarray(POINTS)),
        saved(POINTS.T),
        saved(POINTS[:, None]),
        saved(POINTS @ [1, 1j]),
        saved(np.rec.fromarrays(POINTS.T[::-1], names="y,x")),
        zipped({"edges.npy": saved([[0, 1]]), "a.npy": saved(POINTS), "b.npy": saved([1, 2])}),
        zipped({"a/": "", "a/b.json": str(POINTS.tolist())}),
    ],
    ids=range(8),
)
def test_arrays_and_archives(data):
    assert read_bytes(data).points.tolist() == POINTS.tolist()


def test_an_array_is_never_unpickled(refusal, tmp_path):
    class Touches:
        def __reduce__(self):
            return Path.touch, (tmp_path / "ran",)

    assert "unpickling" in refusal(saved(np.array([[Touches(), 1]])))
    assert not (tmp_path / "ran").exists()


def test_every_cut_is_refused(refusal):
    for data in (saved(POINTS), zipped({"a": "1 2"})):
        for size in range(len(data)):
            refusal(data[:size])


@pytest.mark.parametrize("member", ["xl/workbook.xml", "geogebra.xml", "a.npy", "a.csv"])
def test_the_size_limit_holds_once_unpacked(monkeypatch, refusal, member):
    monkeypatch.setattr(source, "MAX_BYTES", 1000)
    assert "once unpacked" in refusal(zipped({member: "1 2\n" * 251}))


def test_geogebra_gives_its_shown_points_with_their_labels():
    def point(label, coords, shown="true"):
        x, y, z = coords.split()
        return (
            f'<element type="point" label="{label}"><show object="{shown}"/>'
            f'<coords x="{x}" y="{y}" z="{z}"/></element>'
        )

    elements = (
        point("A", "1.5 7 1")
        + '<element type="line" label="f"><coords x="1" y="1" z="1"/></element>'
        + point("B_{1}", "-6 -5 -2")
        + point("C", "NaN NaN NaN")
        + point("D", "9 9 1", shown="false")
    )
    xml = f'<geogebra format="5.0"><construction>{elements}</construction></geogebra>'
    data = zipped({"geogebra_thumbnail.png": "", "geogebra.xml": xml})
    found = read_bytes(data)
    assert (found.points.tolist(), found.names) == ([[1.5, 7], [3, 2.5]], ("A", "B_1"))
    assert "instance 2 (hidden points too)" in found.notes[-1]
    assert read_bytes(data, instance=2).names == ("A", "B_1", "D")
