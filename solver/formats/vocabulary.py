"""What headers and keys say about the numbers under them."""

import re
import unicodedata
from collections.abc import Sequence
from contextlib import suppress
from functools import lru_cache

UNIT_IN_BRACKETS = re.compile(r"\([^()]*\)|\[[^\[\]]*\]")
_WORD_BOUNDARY = re.compile(r"(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])|[\W\d_]+")
_CODE_PAGES = ("cp1250", "cp1251", "cp1253", "gbk", "cp932", "cp949", "big5")


def folded(text: str) -> str:
    """Without case and accents."""
    letters = unicodedata.normalize("NFKD", text.strip().casefold())
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


def _known(listed: str) -> frozenset[str]:
    return frozenset(folded(listed).split())


_X, _Y = _known("x xcoord xpos coordx posx"), _known("y ycoord ypos coordy posy")
_LONGITUDE, _LATITUDE = _known("longitude longitud long lon lng"), _known("latitude latitud lat")
_EAST, _NORTH = _known("easting east"), _known("northing north")
_AXES = ((_X, _Y), (_LONGITUDE, _LATITUDE), (_EAST, _NORTH))
LONGITUDE = _LONGITUDE | _known(
    "länge laenge längengrad laengengrad lengte lengtegraad lengdegrad længdegrad längdgrad "
    "longitudine longitudinea longtitude długość dlugosc délka dĺžka dužina hosszúság pituus "
    "pituusaste ilguma boylam bujur kinh долгота довгота μήκος طول 经度 經度 経度 경도 ลองจิจูด "
    "pikkuskraad garums lengdargráða dolžina дължина дужина gjatësia אורך देशांतर 东经 東經 東経"
)
LATITUDE = _LATITUDE | _known(
    "breite breitengrad breedte breedtegraad breddegrad breddgrad latitudine latitudinea lattitude "
    "szerokość šířka širina szélesség leveys leveysaste platuma enlem lintang vĩ широта πλάτος "
    "عرض 纬度 緯度 위도 ละติจูด "
    "laius laiuskraad platums breidd breiddargráða ширина gjerësia רוחב अक्षांश 北纬 北緯"
)
# Some of these have other meanings too, so they count only where no names above are found.
_FURTHER_AXES = (
    (_X | _known("xs xval xvals xcoords xcoordinate xcor abscissa abscisse"),
     _Y | _known("ys yval yvals ycoords ycoordinate ycor ordinate ordonnée")),
    (LONGITUDE | {"lons", "longitudes"}, LATITUDE | {"lats", "latitudes"}),
    (_EAST | _known("eastings rechtswert rechts ostwert ost øst öst est este leste"),
     _NORTH | _known("northings hochwert hoch nordwert nord norr norte")),
)  # fmt: skip

HEIGHT = _known("höhe hoehe tiefe hoogte wysokość")
INDEX = _known("# id i idx index no nr node fid objectid")
POSITION = _known(
    "coordinates coordinate coords coord koordinaten coordenadas coordonnées position positions "
    "pos location locations loc point points pts xy geometry geom wkt lonlat lnglat latlon latlng "
    "latlong geolocation gps terminals nodes vertices sites cities customers"
)
# Numbers that are no places.
_OTHER_NUMBERS = _known(
    "edges edge links arcs segments faces triangles simplices adjacency adj neighbors neighbours "
    "connections constraints obstacles holes windows window tw times distances distance dist "
    "durations matrix matrices costs weights demands demand capacity capacities amount skills "
    "bounds bbox range ranges limits xlim ylim extent size shape scale velocity "
    "err error ticks precedences"
)
# A column of these holds no coordinates, though a list of points might have such a name.
_MEASURES = _known(
    "time date duration due ready earliest latest deadline cost price profit prize supply quantity "
    "load population"
)
_FILLERS = _known("list index data x y pairs")
_ENDS = "source target, from to, src dst, tail head, origin destination, start end, node1 node2"
# Some of those may be places after all, where a file holds nothing else.
SCENERY = _known("obstacles holes shape matrix")
NAME = _known(
    "name names label labels nom nombre nome naam navn namn nazwa název nimi bezeichnung "
    "название имя 名称 名前 이름"
)
PLACE = _known("title city town place site station ort stadt ville ciudad terminal id")
TOTAL = _known(
    "total totals subtotal sum summe average mean gesamt insgesamt gesamtsumme gesamtergebnis "
    "mittelwert durchschnitt somme moyenne totaux totale totales promedio totaal gemiddelde totalt "
    "yhteensä razem celkem összesen toplam итого всего 合计 合計 总计 平均 합계"
)
# Unlike totals, some of these may be a terminal's name.
STATISTIC = TOTAL | _known(
    "min max minimum maximum mínimo máximo massimo maks maksimum минимум максимум 最小 最大 最小值 "
    "最大值 avg median médiane mediana std stdev stddev sd dev deviation variance var count range"
)


@lru_cache(maxsize=4096)
def words(header: str) -> tuple[str, ...]:
    """The words of "pos_x (m)" or "posX"."""
    name = UNIT_IN_BRACKETS.sub("", unicodedata.normalize("NFKC", header[:200]))
    return tuple(folded(word) for word in _WORD_BOUNDARY.split(name) if word)


def says(header: str, meaning: frozenset[str]) -> bool:
    return not meaning.isdisjoint(_spellings(header))


def says_position(key: str) -> bool:
    return says(key, POSITION) and not says_otherwise(key)


def says_otherwise(key: str) -> bool:
    """The last word decides: "time_windows" are no places, but "edge_nodes" may be."""
    nouns = [word for word in words(key) if word not in _FILLERS] or [""]
    # Either alone may be places, but together they pair the numbers of two stops.
    pairs_stops = nouns[0].startswith("pickup") and nouns[-1].startswith("deliver")
    return pairs_stops or nouns[-1] in _OTHER_NUMBERS


def says_measure(header: str) -> bool:
    """Whether a column holds other numbers than coordinates, as "due_date" does."""
    is_other = says_otherwise(header) or not _MEASURES.isdisjoint(words(header)[-1:])
    return is_other and not says(header, frozenset({"horizontal", "vertical"}))


def named_ends(headers: Sequence[str]) -> list[int]:
    """Two columns such as "from" and "to", or none."""
    spelt = [{*words(header), folded(header).replace("_", "")} for header in headers]
    for pair in _ENDS.split(","):
        ends = [[k for k, own in enumerate(spelt) if name in own] for name in pair.split()]
        if all(ends) and ends[0][0] != ends[1][0]:
            return [ends[0][0], ends[1][0]]
    return []


def named_axes(headers: Sequence[str]) -> list[tuple[int, int]]:
    """Pairs of columns named as x and y. A whole name such as "x" outranks "x_error"."""
    spelt = [_spellings(header) for header in headers]
    whole = [spelt[k] if len(words(header)) == 1 else set() for k, header in enumerate(headers)]
    for axes in (_AXES, _FURTHER_AXES):
        for names in (whole, spelt):
            pairs: list[tuple[int, int]] = []
            for x_names, y_names in axes:
                xs = [k for k, name in enumerate(names) if name & x_names and not name & y_names]
                ys = [k for k, name in enumerate(names) if name & y_names and not name & x_names]
                # Two of each are enough to show that there is a choice.
                pairs += [(x, y) for x in xs[:2] for y in ys[:2]]
            if pairs:
                return pairs
    initials = [UNIT_IN_BRACKETS.sub("", header).strip() for header in headers]
    # Surveyors write E and N, perhaps with a height. Among other letters, these are points' names.
    if {initial for initial in initials if len(initial) == 1} - set("HZ") == {"E", "N"}:
        return [(initials.index("E"), initials.index("N"))]
    return []


def are_twins(x: str, y: str) -> bool:
    """Whether two headers differ only in their axis, as "cx" and "cy" or "gpslon" and "gpslat"."""
    x, y = folded(x), folded(y)
    return x != y and y in (x.replace("x", "y"), re.sub("long?|lng", "lat", x))


def names_axis(header: str, axis: int) -> bool:
    return any(says(header, names[axis]) for names in _AXES)


def names_y_first(header: str) -> bool | None:
    """For a column of pairs, such as "lat_lon". None if the header gives no order."""
    order = re.search(r"(lat).*(?:lon|lng)|(?:lon|lng).*lat|\b(y)\W*x\b|\bx\W*y\b", folded(header))
    return order and bool(order[1] or order[2])


@lru_cache(maxsize=4096)
def _spellings(header: str) -> frozenset[str]:
    """The header's words, also as they were if its code page is not the one assumed."""
    found = set(words(header))
    if not header.isascii():
        for code_page in _CODE_PAGES:
            with suppress(UnicodeError):
                others = words(header.encode("cp1252").decode(code_page))
                found.update(word for word in others if word in LONGITUDE or word in LATITUDE)
    return frozenset(found)
