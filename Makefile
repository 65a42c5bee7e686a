# `make` builds the 1980 volume. Each target first sets up what it needs.

TOOLS := $(or $(XDG_DATA_HOME),$(HOME)/.local/share)/zonetab
TARGET := $(or $(CARGO_TARGET_DIR),target)
ZONETAB := $(TARGET)/release/zonetab
export PATH := $(or $(CARGO_HOME),$(HOME)/.cargo)/bin:$(PATH)
# GMP's build starts a shell for each of its files, and sh starts sooner than bash.
export CONFIG_SHELL ?= /bin/sh

.PHONY: volume binary test lint doc licences package validate recheck fuzz bench dist clean

volume: binary
	$(ZONETAB) build

binary:
	@scripts/setup build
	cargo build --release --locked

test:
	@scripts/setup build test
	cargo test --workspace --locked

lint:
	@scripts/setup build lint
	cargo fmt --check
	cargo check --workspace --locked
	cargo clippy --workspace --all-targets --all-features --locked -- -D warnings
	shellcheck scripts/setup scripts/dist .ci/run $(wildcard fuzz/run)
	$(TOOLS)/python/bin/ruff format --no-cache --check scripts
	$(TOOLS)/python/bin/ruff check --no-cache scripts
	$(TOOLS)/python/bin/mypy --strict --cache-dir $(TARGET)/mypy scripts/recheck.py
	$(TOOLS)/node/node_modules/.bin/biome ci --error-on-warnings
	$(TOOLS)/node/node_modules/.bin/tsc

doc:
	@scripts/setup build
	RUSTDOCFLAGS="-D warnings" cargo doc --workspace --no-deps --locked

licences:
	@scripts/setup licences
	cargo deny --locked check --hide-inclusion-graph licenses bans sources

# Packs every crate into dist/, and builds each from its package alone. That takes a new folder each
# time, or cargo would use the packages of the same version that it unpacked the time before.
package:
	@scripts/setup build
	work=$$(mktemp -d) && trap 'rm -rf "$$work"' EXIT && \
		CARGO_PROFILE_DEV_DEBUG=false cargo package --workspace --locked --allow-dirty --target-dir "$$work" && \
		mkdir -p dist && cp "$$work"/package/*.crate dist/

# Every kind of PDF against veraPDF, the volume's inks against Ghostscript, and index.html in Chromium.
validate:
	@scripts/setup build test validate
	PATH="$$PATH:$(TOOLS)/verapdf/bin" cargo test --workspace --locked --test cli -- --ignored verapdf ghostscript
	cargo test --workspace --locked --test web -- --ignored

# The second implementation, scripts/recheck.py, on right folders and on forged ones.
recheck:
	@scripts/setup build recheck
	PATH="$(TOOLS)/python/bin:$$PATH" cargo test --workspace --locked --test cli -- --ignored recheck::

fuzz:
	fuzz/run

bench:
	@scripts/setup build bench
	PATH="$(TOOLS)/proj/bin:$$PATH" cargo bench --locked --package zonetab --features bench --bench speed -- $(ONLY)

dist: binary
	scripts/dist $(ZONETAB) dist

clean:
	cargo clean
	rm -rf dist
