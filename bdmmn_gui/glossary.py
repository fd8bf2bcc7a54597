"""The terms that the window and the manual use, and what each means."""

import tomllib

from bdmmn_gui.examples import RESOURCES


def glossary() -> dict[str, str]:
    return tomllib.loads((RESOURCES / "glossary.toml").read_text(encoding="utf-8"))
