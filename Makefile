ifeq ($(OS),Windows_NT)
PYTHON ?= py
BIN := .venv/Scripts
else
PYTHON ?= python3
BIN := .venv/bin
endif
NODE := $(BIN)/python -c "from aeronoise.generator.node import main; main()"
STATIC := site/aeronoise/static
TOUCH = $(BIN)/python -c "open('$@', 'w')"

.PHONY: serve build lint lint-js test test-browsers test-install test-deployed bench messages docs

serve: .venv/installed
	$(BIN)/aeronoise serve

build: .venv/installed
	$(BIN)/python build.py

lint: .venv/dev-installed lint-js
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-logo

lint-js: node_modules/installed
	$(NODE) node_modules/eslint/bin/eslint.js --max-warnings 0 $(STATIC)/modules $(STATIC)/worker
	$(NODE) node_modules/typescript/bin/tsc --checkJs -p $(STATIC)/modules
	$(NODE) node_modules/typescript/bin/tsc --checkJs -p $(STATIC)/worker

test: chromium build lint
	$(BIN)/pytest -n 2 --dist worksteal

# The browser tests against a published site: make test-deployed URL=https://…/
test-deployed: chromium
	AERONOISE_URL=$(or $(URL),$(error Give the site's address as URL=…)) $(BIN)/pytest -n 2 tests/browser

# Firefox and WebKit, from Debian's packages.
test-browsers: .venv/dev-installed
	command -v firefox-esr && command -v WebKitWebDriver && command -v pdftotext || \
		(apt-get update && apt-get install -y firefox-esr webkit2gtk-driver xvfb xauth \
		poppler-utils python3-gi gir1.2-webkit2-4.1)
	xvfb-run -a $(BIN)/pytest -m other_browsers tests/other_browsers

# Installs the last commit into clean environments, with empty caches.
test-install: .venv/dev-installed
	$(BIN)/pytest -m install tests/site

# A benchmark that misses a target fails, and the others still run.
bench: chromium
	$(MAKE) -k $(addprefix bench-,audio audio_passes audio_listening clipping verdicts early browser)

bench-%: .venv/dev-installed
	$(BIN)/python -m bench.$*

messages: .venv/installed
	$(BIN)/python -m aeronoise.catalogues

docs: .venv/installed
	$(BIN)/python -m aeronoise.manual > docs/calculators.md

.PHONY: chromium
chromium: .venv/dev-installed
	$(BIN)/python -m tests.browser.get_chromium

.venv/installed: pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install -e .
	$(TOUCH)

.venv/dev-installed: .venv/installed
	$(BIN)/python -m pip install -e ".[dev]"
	$(TOUCH)

node_modules/installed: package.json | .venv/installed
	$(NODE) npm install --no-package-lock --ignore-scripts --no-audit --no-fund
	$(TOUCH)
