"""Other programs, which open the exported files."""

import os
import subprocess

from tests.cases import program


def run(name, *arguments, folder):
    # Otherwise all runs of Ipe share one folder for LaTeX, and overwrite each other's files.
    environment = os.environ | {"IPELATEXDIR": str(folder)}
    command = [program(name), *map(str, arguments)]
    done = subprocess.run(command, cwd=folder, env=environment, capture_output=True)
    assert done.returncode == 0, (done.stdout + done.stderr).decode(errors="replace")[-1500:]
    return done.stdout.decode()


def as_pdf(path):
    if path.suffix == ".tex":
        run("pdflatex", "-halt-on-error", "-interaction=nonstopmode", path, folder=path.parent)
    elif path.suffix == ".ipe":
        program("pdflatex")
        run("ipetoipe", "-pdf", path, path.with_suffix(".pdf"), folder=path.parent)
    return path.with_suffix(".pdf")


def renderings(paths):
    folder = paths[0].parent
    if paths[0].suffix == ".svg":
        for path in paths:
            run("rsvg-convert", path, "-o", f"seen-{path.stem}.png", folder=folder)
    else:
        run("pdftoppm", "-r", 96, "-png", as_pdf(paths[0]), "seen", folder=folder)
    return sorted(folder.glob("seen-*.png"))
