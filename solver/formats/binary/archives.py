"""Zip files: workbooks, GeoGebra's .ggb, numpy's .npz, or one packed file of any format."""

import io
import zipfile
import zlib
from collections.abc import Callable

from solver.errors import InputError
from solver.formats import vocabulary as known
from solver.formats.binary import npy, workbook
from solver.formats.messages import shortened
from solver.formats.model import Columns, Instance, NoCoordinates, attempt_each
from solver.formats.source import check_size

SIGNATURE = b"PK\x03\x04"
_OTHER_DOCUMENTS = {
    "content.xml": "an OpenDocument file; save it as .xlsx or CSV",
    "xl/workbook.bin": "a binary workbook; save it as .xlsx or CSV",
    "[Content_Types].xml": "an Office document, but no workbook; save the points as CSV",
}

Reader = Callable[[bytes, Columns | None], list[Instance]]


def read(data: bytes, columns: Columns | None, read_member: Reader) -> list[Instance]:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            _check_unpacked_size(archive)
            # macOS adds a folder of its own.
            names = [n for n in archive.namelist() if not n.endswith("/") and "__MACOSX/" not in n]
            if "xl/workbook.xml" in names:
                return workbook.read_xlsx(data, columns)
            if "geogebra.xml" in names:
                names = ["geogebra.xml"]
            elif all(name.endswith(".npy") for name in names):
                return _arrays({name[:-4]: archive.read(name) for name in names}, columns)
            for name, kind in _OTHER_DOCUMENTS.items():
                if name in names:
                    raise InputError(f"this is {kind}")
            if len(names) > 1 or (member := archive.read(names[0])).startswith(SIGNATURE):
                raise InputError("this is a zip archive of several files; unpack it and open one")
    except InputError:
        raise
    except (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError, ValueError) as error:
        raise InputError("the zip data is damaged, cut off or encrypted") from error
    return read_member(member, columns)


def _check_unpacked_size(archive: zipfile.ZipFile) -> None:
    """Unpacks in small steps, so a member that understates its size fails its checksum early."""
    check_size(sum(member.file_size for member in archive.infolist()), " once unpacked")
    for member in archive.infolist():
        # The other methods unpack without a bound.
        if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise InputError("the zip data is packed by an unusual method; unpack it first")
        with archive.open(member) as stream:
            while stream.read(1 << 20):
                pass


def _arrays(members: dict[str, bytes], columns: Columns | None) -> list[Instance]:
    instances = []
    for key, data in members.items():
        if not known.says_otherwise(key):
            held = attempt_each(shortened(key), npy.read, data, columns)
            instances += [own._replace(is_stated=known.says_position(key)) for own in held]
    if not instances:
        raise NoCoordinates("no coordinates: no array of points in the archive is shaped (n, 2)")
    return instances
