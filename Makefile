# Every target first installs what it lacks; see scripts/install.

SHELL := bash
# The tests and benchmarks look for what was built in target/.
unexport CARGO_TARGET_DIR
# Each command sources this itself, because an install may have changed what it finds.
RUN := source scripts/path &&
WASM := --target wasm32-unknown-unknown --no-default-features --features web
ENGINES := firefox webkit
FIRST_RELEASE := f3355f8
FIRST := target/first-release
SHELL_SCRIPTS := .ci/run fuzz/run $(addprefix scripts/,debian-wasm-toolchain download install path)

.PHONY: serve dist package test lint test-setup test-native test-browser test-engines bench format site-tools
.NOTPARALLEL:

serve: site-tools
	$(RUN) trunk serve

dist: site-tools
	$(RUN) trunk build

package: dist
	node scripts/site/package.js

test: lint test-setup test-native test-browser

lint:
	@scripts/install rust wasm-target linters npm-packages python
	$(RUN) cargo fmt --check
	$(RUN) cargo clippy --locked --all-targets --all-features -- --deny warnings
	$(RUN) cargo clippy --locked --all-targets -- --deny warnings
	$(RUN) cargo clippy --locked --all-targets --no-default-features -- --deny warnings
	$(RUN) cargo clippy --locked --all-targets $(WASM) -- --deny warnings
	npx prettier --log-level warn --check .
	npx eslint --max-warnings 0
	npx tsc
	.venv/bin/ruff check benches
	.venv/bin/ruff format --check benches
	PYTHONPATH=.venv/types .venv/bin/mypy --python-version 3.11 benches
	if [ -x .venv/bin/shellcheck ]; then .venv/bin/shellcheck $(SHELL_SCRIPTS); fi

test-setup:
	@scripts/install npm-packages curl
	node --test tests/setup/*.test.js

test-native:
	@scripts/install rust
	$(RUN) cargo test --locked

test-browser: package
	@scripts/install chromium mkdocs
	$(RUN) npx playwright test

test-engines: dist
	@scripts/install $(ENGINES)
	node --test --test-concurrency=1 $(ENGINES:%=tests/engines/%.test.js)

# The yardstick of the benchmarks: the first release's command and site, built from the history.
$(FIRST)/dist:
	mkdir -p $(FIRST)
	git archive $(FIRST_RELEASE) | tar -x -C $(FIRST)
	$(RUN) cd $(FIRST) && cargo build --locked --release && npm ci --ignore-scripts && trunk build

bench: dist $(FIRST)/dist
	@scripts/install chromium scipy
	$(RUN) cargo build --locked --release
	$(RUN) .venv/bin/python benches/native.py
	$(RUN) .venv/bin/python benches/cliffs.py
	$(RUN) cargo bench --locked --quiet --features internals --bench search
	node benches/browser.mjs

format:
	@scripts/install rust linters npm-packages python
	$(RUN) cargo fmt
	npx prettier --log-level warn --write .
	.venv/bin/ruff format benches

site-tools:
	@scripts/install rust wasm-target npm-packages trunk wasm-bindgen
