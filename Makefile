# `make` builds the 1980 volume. Each target first sets up what it needs.

TOOLS := $(or $(XDG_DATA_HOME),$(HOME)/.local/share)/zonetab
ZONETAB := $(or $(CARGO_TARGET_DIR),target)/release/zonetab
export PATH := $(or $(CARGO_HOME),$(HOME)/.cargo)/bin:$(PATH)

.PHONY: volume binary test lint validate bench dist clean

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
	cargo clippy --workspace --all-targets --locked -- -D warnings
	shellcheck scripts/setup .ci/run

# Every kind of PDF against veraPDF.
validate:
	@scripts/setup build test validate
	PATH="$$PATH:$(TOOLS)/verapdf/bin" cargo test --workspace --locked --test cli -- --ignored verapdf

bench:
	@scripts/setup build bench
	PATH="$(TOOLS)/proj/bin:$$PATH" cargo bench --locked --package zonetab --bench speed -- $(ONLY)

dist: binary
	mkdir -p dist
	cp $(ZONETAB) README.md NOTICE.md LICENSE-APACHE LICENSE-MIT dist/
	cp -R docs examples dist/

clean:
	cargo clean
	rm -rf dist
