# Formatters, linters and type checkers. `make format` applies the formatters.

FILES = $(shell git ls-files --cached --others --exclude-standard $(1))
C_FILES = $(filter-out include/pavl.h tools/header/%,$(call FILES,'*.c' '*.h' '*.cpp' '*.hpp'))
SHELL_SCRIPTS = $(shell grep -lE '^\#!.*/(sh|env bash)$$' $(call FILES))
WORKSPACES := . fuzz bindings/python bindings/js/wasm examples/firmware/rust benches/firmware/rust
GDB_SCRIPT := --no-cache --config bindings/python/pyproject.toml tools/pavl_gdb.py
TRANSCRIPTS := tests/released/transcripts
BOUND := $(wildcard benches/firmware/bound/*.py)
CLIPPY := cargo clippy --locked --target-dir target

.PHONY: lint format

lint: build/libpavl.a build/venv/ready bindings/js/node_modules
	@tools/require clang-format shellcheck luacheck
	for workspace in $(WORKSPACES); do \
		cargo fmt --all --check --manifest-path $$workspace/Cargo.toml || exit 1; done
	$(CLIPPY) -p pavl -- -D warnings
	$(CLIPPY) --workspace --all-targets -- -D warnings
	for workspace in $(filter-out .,$(WORKSPACES)); do \
		$(CLIPPY) --manifest-path $$workspace/Cargo.toml -- -D warnings || exit 1; done
	RUSTDOCFLAGS=-Dwarnings cargo doc --locked --no-deps -p pavl --features alloc,defmt,heapless,serde
	clang-format --dry-run --Werror $(C_FILES)
	shellcheck $(SHELL_SCRIPTS) bindings/install.sh tests/consumers/without_rust.sh \
		tests/source/unpack.sh $(call FILES,'$(TRANSCRIPTS)/*.sh')
	luacheck --quiet --std lua54 bindings/lua/test.lua tests/lua $(TRANSCRIPTS)/lua
	cd bindings/python && PATH="$(CURDIR)/build/venv/bin:$$PATH" && \
		ruff format --check && ruff check && mypy python benchmark.py
	build/venv/bin/ruff format --check $(GDB_SCRIPT) $(BOUND) $(TRANSCRIPTS) packaging
	build/venv/bin/ruff check $(GDB_SCRIPT) $(BOUND) $(TRANSCRIPTS) packaging
	build/venv/bin/mypy --strict --cache-dir build/mypy tools/pavl_gdb.py $(BOUND)
	cd bindings/js && npm run --silent lint && npx biome ci --config-path . ../../$(TRANSCRIPTS)/js
	rustfmt --check --edition 2024 $(TRANSCRIPTS)/rust/calls.rs

format: build/venv/ready bindings/js/node_modules
	for workspace in $(WORKSPACES); do cargo fmt --all --manifest-path $$workspace/Cargo.toml; done
	clang-format -i $(C_FILES)
	cd bindings/python && ../../build/venv/bin/ruff format
	build/venv/bin/ruff format $(GDB_SCRIPT) $(BOUND) $(TRANSCRIPTS) packaging
	cd bindings/js && npx biome check --write --config-path . . ../../$(TRANSCRIPTS)/js
	rustfmt --edition 2024 $(TRANSCRIPTS)/rust/calls.rs

bindings/js/node_modules: bindings/js/package-lock.json
	@tools/require npm
	cd bindings/js && npm ci --silent && touch node_modules
