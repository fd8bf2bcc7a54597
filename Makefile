# Every target makes the environment first, so a fresh checkout needs nothing done before.

PYTHON ?= python3
VENV := .venv
BIN := $(VENV)/bin

# What Qt loads from the system, as library:package.
QT_LIBRARIES := \
	libEGL.so.1:libegl1 libGL.so.1:libgl1 libglib-2.0.so.0:libglib2.0-0 \
	libdbus-1.so.3:libdbus-1-3 libfontconfig.so.1:libfontconfig1 libfreetype.so.6:libfreetype6 \
	libxkbcommon.so.0:libxkbcommon0 libxkbcommon-x11.so.0:libxkbcommon-x11-0 \
	libX11.so.6:libx11-6 libX11-xcb.so.1:libx11-xcb1 libxcb.so.1:libxcb1 \
	libxcb-cursor.so.0:libxcb-cursor0 libxcb-icccm.so.4:libxcb-icccm4 \
	libxcb-image.so.0:libxcb-image0 libxcb-keysyms.so.1:libxcb-keysyms1 \
	libxcb-randr.so.0:libxcb-randr0 libxcb-render.so.0:libxcb-render0 \
	libxcb-render-util.so.0:libxcb-render-util0 libxcb-shape.so.0:libxcb-shape0 \
	libxcb-shm.so.0:libxcb-shm0 libxcb-sync.so.1:libxcb-sync1 libxcb-util.so.1:libxcb-util1 \
	libxcb-xfixes.so.0:libxcb-xfixes0 libxcb-xkb.so.1:libxcb-xkb1 \
	libwayland-client.so.0:libwayland-client0 libwayland-cursor.so.0:libwayland-cursor0

.PHONY: run test check exhaustive bench bench-exact soak pictures environment system

run: environment
	$(BIN)/bdmmn $(ARGS)

test: environment
	$(BIN)/pytest --numprocesses auto --maxprocesses 4 --dist loadfile $(ARGS)

check: environment
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache --no-logo

exhaustive: environment
	$(BIN)/python -m tests.exhaustive

bench: environment
	$(BIN)/python -m tests.benchmarks.solving
	$(BIN)/python -m tests.benchmarks.window

bench-exact: environment
	$(BIN)/python -m tests.benchmarks.exact
	$(BIN)/python -m tests.benchmarks.ratios

soak: environment
	$(BIN)/python -m tests.benchmarks.soak

pictures: environment
	$(BIN)/python docs/pictures.py

environment: system $(VENV)/installed

$(VENV)/installed: pyproject.toml | system
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11))' || \
		{ echo "bdmmn needs Python 3.11 or newer. Name one: make PYTHON=python3.12"; exit 1; }
	$(PYTHON) -m venv $(VENV)
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable '.[dev]'
	@touch $@

# On Debian and Ubuntu, installs what is missing, and any PACKAGES that the caller names.
system:
	@command -v apt-get >/dev/null && command -v dpkg-query >/dev/null || exit 0; \
	missing=; libraries=$$(/sbin/ldconfig -p); \
	for pair in $(QT_LIBRARIES); do \
		case "$$libraries" in *"$${pair%%:*} "*) ;; *) missing="$$missing $${pair##*:}";; esac; \
	done; \
	for package in fonts-dejavu-core $(PACKAGES); do \
		dpkg-query -W -f '$${Status}' $$package 2>/dev/null | grep -q 'ok installed' || \
			missing="$$missing $$package"; \
	done; \
	$(PYTHON) -c 'import ensurepip' 2>/dev/null || missing="$$missing python3-venv"; \
	[ -n "$$missing" ] || exit 0; \
	if [ "$$(id -u)" = 0 ]; then sudo=; how="as root"; else sudo=sudo; how="through sudo"; fi; \
	echo "Installing system packages $$how:$$missing"; \
	$$sudo apt-get update -qq; \
	$$sudo env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends $$missing
