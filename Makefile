# Every target first installs what it lacks; see scripts/install.

SHELL := bash
# Each command sources this itself, because an install may have changed what it finds.
RUN := source scripts/path &&
WASM := --target wasm32-unknown-unknown --no-default-features --features web

.PHONY: serve dist package test lint test-native test-browser bench format site-tools
.NOTPARALLEL:

serve: site-tools
	$(RUN) trunk serve

dist: site-tools
	$(RUN) trunk build

package: dist
	node scripts/site/package.js

test: lint test-native test-browser

lint:
	@scripts/install rust wasm-target linters npm-packages python
	$(RUN) cargo fmt --check
	$(RUN) cargo clippy --locked --all-targets -- --deny warnings
	$(RUN) cargo clippy --locked --all-targets $(WASM) -- --deny warnings
	npx prettier --log-level warn --check .
	npx eslint --max-warnings 0
	npx tsc
	.venv/bin/ruff check benches
	.venv/bin/ruff format --check benches
	.venv/bin/mypy benches

test-native:
	@scripts/install rust
	$(RUN) cargo test --locked

test-browser: package
	@scripts/install chromium
	$(RUN) npx playwright test

bench: dist
	@scripts/install chromium python
	$(RUN) cargo build --locked --release
	$(RUN) .venv/bin/python benches/native.py
	$(RUN) cargo bench --locked --quiet --bench search
	node benches/browser.mjs

format:
	@scripts/install rust linters npm-packages python
	$(RUN) cargo fmt
	npx prettier --log-level warn --write .
	.venv/bin/ruff format benches

site-tools:
	@scripts/install rust wasm-target npm-packages trunk wasm-bindgen
