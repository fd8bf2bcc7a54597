"""The pyqtgraph items, the rulers and the linked views."""

from decimal import Decimal
from fractions import Fraction

import numpy as np
import pyqtgraph as pg
import pytest
from PySide6.QtCore import QEvent, QPoint, QPointF
from PySide6.QtGui import QColor, QPainter
from PySide6.QtWidgets import QApplication, QPushButton

import solver
from bdmmn_gui.canvas.rulers import THICKNESS
from bdmmn_gui.model.loading import Request
from bdmmn_gui.page.layout import Layout
from bdmmn_gui.page.painting import blank_image, paint
from bdmmn_gui.story.roles import Role
from bdmmn_gui.story.scene import Axes, Boxes, Group, Labels, Scene
from tests.driver import wait_until

FAN = np.array([(0, 0), (1, 70), (3, 41), (14, 30), (15, 12), (60, 2), (61, 5)], dtype=float)
TIED = "0 0\n10 0\n0 10\n10 10\n5 4\n"


def items(canvas, role, kind):
    canvas.grab()
    overlays = (o for o in canvas.overlays.shown if o.part.shape and o.part.shape.role is role)
    return [item for overlay in overlays for item in overlay.items if isinstance(item, kind)]


def on_screen(item, x, y):
    """Through all of Qt's transforms."""
    return np.array([item.mapToScene(QPointF(*at)).toTuple() for at in zip(x, y, strict=True)])


def pixels_of(app, points):
    """From true coordinates, in exact arithmetic."""
    view = app.camera.viewport
    centre, scale = np.array((Fraction(view.x), Fraction(view.y))), Fraction(view.scale)
    offsets = (np.vectorize(Fraction)(points) - centre) * scale * (1, -1)
    return offsets.astype(float) + np.divide((view.width, view.height), 2) + THICKNESS


def number(text):
    return float(Decimal(text.replace("\N{MINUS SIGN}", "-")))


def result(app, points):
    app.open(points)
    app.playback.to_end()
    QApplication.processEvents()


@pytest.mark.parametrize("offset", [0, 2.0**50])
def test_stock_items_hold_the_terminals_and_streets_even_far_from_the_origin(app, offset):
    result(app, FAN / 4 + offset)
    app.camera.pan(13, -7)
    (dots,) = items(app.canvas, Role.TERMINAL, pg.ScatterPlotItem)
    assert dots.getViewBox() is app.canvas.box
    expected = pixels_of(app, app.document.points)
    assert np.abs(on_screen(dots, *dots.getData()) - expected).max() <= 0.51
    drawn = np.vstack(
        [
            np.hstack([on_screen(bars, bars.opts[f"x{e}"], bars.opts[f"y{e}"]) for e in "01"])
            for role in (Role.BOUNDARY, Role.COMPLETION)
            for bars in items(app.canvas, role, pg.BarGraphItem)
        ]
    )
    for street in app.analysis.shown.segments:
        middle = pixels_of(app, street.reshape(2, 2)).mean(axis=0)
        assert ((drawn[:, :2] <= middle) & (middle <= drawn[:, 2:])).all(axis=1).any()
    assert (np.minimum(*(drawn[:, 2:] - drawn[:, :2]).T) <= 5).all()


def test_items_live_on_and_only_those_that_move_get_new_data(app):
    result(app, FAN)

    def at(t):
        app.playback.t = t
        app.playback.moved.emit()
        (bars,) = items(app.canvas, Role.BOUNDARY, pg.BarGraphItem)
        (dots,) = items(app.canvas, Role.TERMINAL, pg.ScatterPlotItem)
        return bars, bars.opts["x1"], dots, dots.data

    early, late = at(0.2), at(0.4)
    assert [one is other for one, other in zip(early, late, strict=True)] == [1, 0, 1, 1]
    app.drag(start := app.terminal(3), start + QPoint(25, 15))
    assert at(1)[0] is early[0] and at(1)[2] is early[2] and at(1)[3] is not early[3]


def test_the_screen_shows_what_a_figure_does_at_every_step_and_items_do_not_pile_up(app):
    app.open_example("first-look")
    app.command("Rulers")
    counts = []
    for steps in (range(len(app.playback.story)), range(0, len(app.playback.story), 5)):
        for index in steps:
            app.playback.scrub(index + 1)
            screen, scene = app.picture(), app.canvas.shown
            layout = Layout(scene, app.camera.viewport, app.state.view.theme, raster=True)
            image = blank_image(screen.shape[1], screen.shape[0])
            image.fill(QColor(app.state.view.theme.ground))
            with QPainter(image) as painter:
                for group in scene.groups:
                    paint(painter, layout.marks(group.shapes), 1)
            figure = np.frombuffer(image.constBits(), np.uint8).reshape(*screen.shape[:2], 4)
            one, other = screen, figure[..., 2::-1]
            assert (np.maximum(one, other) - np.minimum(one, other)).max() < 64, scene.caption
        counts.append(len(app.canvas.scene().items()))
    assert counts[0] == counts[1] < 150


def test_a_pan_slides_a_whole_density_picture_and_a_zoom_draws_it_anew(app):
    result(app, solver.generate("uniform", 3000))
    (shading,) = items(app.canvas, Role.BOUNDARY, pg.ImageItem)
    image, before = shading.image, app.picture()
    app.camera.pan(30, 0)
    assert items(app.canvas, Role.BOUNDARY, pg.ImageItem) == [shading] and shading.image is image
    moved = app.picture()[THICKNESS:, 90:].astype(int)
    assert np.abs(moved - before[THICKNESS:, 60:-30]).max() <= 4
    app.camera.zoom(1.5)
    app.picture()
    assert shading.image is not image
    image = shading.image  # this one is cut off by the view
    app.camera.pan(0, 30)
    app.picture()
    assert shading.image is not image


def test_compared_views_are_linked_and_a_chart_has_its_own(app):
    result(app, FAN)
    app.command("Compare")
    app.settle()
    left, right = app.area.canvases
    for move in ((app.camera.pan, 40, 25), (app.camera.zoom, 1.1), (app.camera.pan, -9, 3)):
        move[0](*move[1:])
        dots = [items(each, Role.TERMINAL, pg.ScatterPlotItem)[0] for each in (right, left)]
        assert right.box.linkedView(0) is right.box.linkedView(1) is left.box
        for each in dots:
            assert np.abs(on_screen(each, *each.getData()) - pixels_of(app, FAN)).max() <= 0.51
    bar = Boxes(Role.REGION, np.array([(0.0, 0, 1, 1)]))
    text = Labels(Role.NOTE, np.array([(0.5, 0.5)]), texts=["<b>&"], anchor=0.5)
    unit = np.array((0.0, 1.0))
    chart = Scene(Axes(unit, unit), (Group((bar, text)), Group(())), FAN[:0], is_chart=True)
    right.show_scene(chart)
    before = right.grab().toImage()
    app.camera.pan(50, 50)
    left.grab()
    assert right.grab().toImage() == before and not right.rulers[0].isVisible()


@pytest.mark.parametrize("even", [False, True])
@pytest.mark.parametrize(("scale", "offset"), [(1, -20), (1e-9, 0), (2**-9, 1e12), (1e20, 0)])
def test_rulers_and_the_readout_give_true_coordinates(app, even, scale, offset):
    points = FAN * scale + offset
    result(app, points)
    app.state.view.set_even(even)
    app.picture()
    at = np.array([app.canvas.position_of(each).toTuple() for each in app.canvas.shown.terminals])
    for axis, ruler in enumerate(app.canvas.rulers):
        order = np.argsort(points[:, axis])
        true = points[order, axis]
        ticks = [(along, number(text)) for along, text in ruler.ticks]
        within = [tick for tick in ticks if true[0] <= tick[1] <= true[-1]]
        assert isinstance(ruler, pg.AxisItem) and len(within) >= 2
        for along, value in within:
            drawn = ruler.mapToScene(QPointF(along, 0)).toTuple()[axis]
            assert drawn == pytest.approx(np.interp(value, true, at[order, axis]), abs=1)
    app.move(app.terminal(3))
    _, x, _, y = app.canvas.readout.text().split()
    assert (number(x), number(y)) == pytest.approx(points[3], abs=0.3 * scale, rel=0)
    QApplication.sendEvent(app.surface, QEvent(QEvent.Type.Leave))
    assert app.canvas.readout.isHidden()


def test_rulers_come_back_whole_after_the_theme_was_set_while_they_were_hidden(app):
    app.open_example("first-look")
    app.command("Light")
    before = app.picture()
    for command in ("Rulers", "Dark", "Light", "Rulers"):
        app.command(command)
        app.picture()
    assert [ruler.height() for ruler in app.canvas.rulers] == [THICKNESS] * 2
    assert np.array_equal(app.picture(), before)


@pytest.mark.parametrize("scale", [1e-300, 1e98])
def test_rulers_stay_in_order_at_the_limits_of_the_zoom(app, scale):
    result(app, FAN * scale)
    app.state.view.set_even(True)
    for factor in (1e300, 1e-300, 1e-300):
        app.camera.zoom(factor)
        app.picture()
        for ruler in app.canvas.rulers:
            values = [number(text) for _, text in ruler.ticks]
            assert values and values == sorted(set(values))


def test_rulers_stay_off_the_start_screen_and_present_and_hiding_them_is_remembered(launch):
    def has_rulers(app):
        app.picture()
        return [ruler.isVisible() for ruler in app.canvas.rulers] == [True, True]

    app = launch()
    assert not has_rulers(app)
    result(app, FAN)
    assert has_rulers(app)
    app.command("Present")
    assert not has_rulers(app) and app.camera.viewport.width == app.canvas.width()
    app.command("Present")
    assert has_rulers(app)
    app.command("Rulers")
    later = launch()
    result(later, FAN)
    assert not has_rulers(app) and not has_rulers(later)


def test_the_chart_has_a_bar_as_long_as_each_length(app):
    result(app, FAN)
    app.settle()
    chart = app.window.side.lengths.chart
    lengths = [app.analysis.solution(m).length for m in ("exact", "paper", "empty-rectangles")]
    wait_until(lambda: chart.bars.opts["width"][::2].all(), seconds=20)
    widths = chart.bars.opts["width"][::2]
    assert isinstance(chart, pg.PlotWidget) and chart.bars in chart.getPlotItem().items
    expected = np.array((app.analysis.solution("paper").lower_bound, *lengths))
    assert widths / widths[-1] == pytest.approx(expected / expected[-1])
    assert [float(each.toPlainText()) for each in chart.numbers[::2]] == expected.tolist()


@pytest.mark.parametrize("way", ["menu", "banner", "flag"])
def test_separating_ties_offers_even_spacing(app, tmp_path, way):
    def press(name):
        buttons = app.area.banners.findChildren(QPushButton)
        next(each for each in buttons if each.text() == name and each.isVisible()).click()

    (path := tmp_path / "tied.txt").write_text(TIED)
    app.window.commands.opening.open(Request(str(path), separate_ties=way == "flag"))
    if way != "flag":
        (app.command if way == "menu" else press)("Separate ties")
    assert "Even spacing" in app.area.banners.text("spacing")
    app.command("Undo")
    assert not app.area.banners.text("spacing")
    app.command("Separate ties")
    press("Space evenly")
    assert app.state.view.even and not app.area.banners.text("spacing")


def test_no_item_keeps_part_of_an_old_picture_when_its_canvas_was_narrower_than_the_view(app):
    app.open_example("first-look")
    app.press("End", "C")
    right = app.area.canvases[1]
    size = right.size()
    for width in (size.width() // 3, size.width() // 2, size.width()):
        right.resize(width, size.height())
        app.camera.zoom(1.1)
        shown = right.grab().toImage()
    for item in right.scene().items():
        mode = item.cacheMode()
        item.setCacheMode(item.CacheMode.NoCache)
        item.setCacheMode(mode)
    assert right.grab().toImage() == shown
