"""The theme, applied to Qt's widgets."""

from PySide6.QtGui import QColor, QPalette

from bdmmn_gui.theme import Theme

_Role = QPalette.ColorRole


def palette(theme: Theme) -> QPalette:
    made = QPalette(QColor(theme.panel), QColor(theme.panel))
    colours = {
        theme.ground: (_Role.Base, _Role.ToolTipBase),
        theme.panel: (_Role.AlternateBase,),
        theme.ink: (
            _Role.WindowText,
            _Role.Text,
            _Role.ButtonText,
            _Role.ToolTipText,
            _Role.HighlightedText,
        ),
        theme.muted: (_Role.PlaceholderText,),
        theme.blue: (_Role.Link, _Role.Accent),
        theme.tint(theme.blue, 0.3): (_Role.Highlight,),
    }
    for colour, roles in colours.items():
        for role in roles:
            made.setColor(role, QColor(colour))
    for role in (_Role.WindowText, _Role.Text, _Role.ButtonText):
        made.setColor(QPalette.ColorGroup.Disabled, role, QColor(theme.tint(theme.muted, 0.55)))
    return made


def style_sheet(theme: Theme) -> str:
    t, chosen, touched = theme, theme.tint(theme.blue, 0.18), theme.tint(theme.muted, 0.2)
    edge = theme.tint(theme.muted, 0.5)
    return f"""
    QMenuBar {{ background: {t.panel}; border: 0; padding: 2px 3px 0; }}
    QFrame#top {{ border-bottom: 1px solid {t.rule}; }}
    QToolButton#mode {{ padding: 3px 14px; font-weight: bold; color: {t.muted}; }}
    QToolButton#mode:checked {{ background: {t.blue}; color: {t.ground}; }}
    QMenuBar::item {{ padding: 4px 9px; border-radius: 4px; background: transparent; }}
    QMenuBar::item:selected {{ background: {touched}; }}
    QToolButton, QPushButton {{ border: 1px solid transparent; border-radius: 5px; }}
    QToolButton {{ padding: 3px 7px; }}
    QPushButton {{ padding: 4px 12px; background: {t.ground}; border-color: {edge}; }}
    QToolButton:hover, QPushButton:hover {{ background: {touched}; }}
    QToolButton:checked, QPushButton:checked {{ background: {chosen}; }}
    QToolButton:focus, QPushButton:focus, QPushButton:default {{ border-color: {t.blue}; }}
    QToolButton#tile {{ padding: 2px 0; }}
    QToolButton#link {{ padding: 0 7px; color: {t.blue}; font-weight: bold; background: {chosen}; }}
    QToolButton#link:hover {{ background: {t.blue}; color: {t.ground}; }}
    QPushButton#primary {{ background: {t.blue}; color: {t.ground}; font-weight: bold; }}
    QListWidget#lessons {{ border: 1px solid {t.rule}; border-radius: 4px; outline: 0; }}
    QListWidget#lessons::item {{ padding-left: 6px; border-left: 3px solid transparent; }}
    QListWidget#lessons::item:hover {{ background: {touched}; }}
    QListWidget#lessons::item:selected {{ background: {chosen}; border-color: {t.blue}; }}
    QToolButton#switch {{ padding: 1px 5px; background: {t.ground}; border-color: {edge}; }}
    QToolButton#switch:checked {{ background: {t.blue}; color: {t.ground}; }}
    QToolButton#play {{ background: {t.blue}; border-radius: 17px; }}
    QToolButton#play:disabled {{ background: {t.rule}; }}
    QDialogButtonBox QPushButton {{ icon-size: 0px; min-width: 48px; }}
    QSplitter::handle {{ background: {t.rule}; }}
    QTabWidget::pane {{ border: 0; }}
    QTabBar {{ qproperty-drawBase: 0; }}
    QTabBar::tab {{ padding: 5px 10px; color: {t.muted}; border-bottom: 2px solid transparent; }}
    QTabBar::tab:selected {{ color: {t.ink}; border-color: {t.blue}; }}
    QTabBar::tab:focus {{ background: {chosen}; }}
    QTableView {{ border: 1px solid {t.rule}; border-radius: 4px; }}
    QHeaderView, QTableCornerButton::section {{ background: {t.ground}; border: 0; }}
    QHeaderView::section {{ background: {t.ground}; color: {t.muted}; border: 0; padding: 3px; }}
    QProgressBar {{ border: 0; border-radius: 3px; background: {t.rule}; text-align: center; }}
    QProgressBar::chunk {{ border-radius: 3px; background: {t.tint(t.blue, 0.6)}; }}
    QProgressBar#other::chunk {{ background: {t.tint(t.muted, 0.45)}; }}
    QLabel#solved {{ background: {t.tint(t.green, 0.2)}; border-radius: 6px; padding: 6px; }}
    QLabel#muted {{ color: {t.muted}; }}
    QLabel#line {{ color: {t.muted}; padding: 1px 5px; border-left: 3px solid transparent; }}
    QLabel#line[current=true] {{ color: {t.ink}; background: {chosen}; border-color: {t.blue}; }}
    QLabel#card {{ background: {t.panel}; border: 1px solid {edge};
                   border-radius: 6px; padding: 6px 9px; }}
    QFrame#caption {{ background: {t.ground}; border-top: 1px solid {t.rule}; }}
    QFrame#panels {{ background: {t.rule}; }}
    QFrame#headings {{ background: {t.ground}; }}
    QFrame#transport {{ border-top: 1px solid {t.rule}; }}
    QFrame#banner {{ background: {t.tint(t.blue, 0.1)}; border-bottom: 1px solid {t.rule}; }}
    QFrame#banner[warning=true] {{ background: {t.tint(t.amber, 0.2)}; }}
    QFrame#banner[alarm=true] {{ background: {t.red}; }}
    QFrame#banner[alarm=true] QLabel {{ color: {t.ground}; font: bold 15px; padding: 6px 0; }}
    QLabel[failed=true] {{ color: {t.red}; }}
    """
