# serve         build the page and serve it on localhost (PORT=8000)
# dev           the same from a quick build, which is made again and reloaded whenever a source changes
# dist          write dist/; PROFILE=quick builds in a fraction of the time, and gives a slower solver
# bundle        write dist/ from the wasm that is already built (FILES=index.html for one file)
# test          every test: Rust, wasm and browser
# test-install  `cargo install` from the packaged crate and from a git URL; `npm install` from a git URL
# test-sites    build a Jupyter Book 1 and 2 and an MkDocs site around a figure, and open them in Chromium
# webkit        install WebKitGTK's driver, without which `test` skips that browser
# lint          rustfmt, clippy, tsc, ESLint, Prettier, and that imports point one way
# types         write www/api/generated*.ts and docs/options.md from the Rust code
# pictures      write the reference pictures in www/test/pictures afresh; look at them before you commit
# bench         the benchmark tables (ONLY=name for one; AGAINST=commit to compare with; FLAGS=--help for more);
#               bench-full for every instance
# reproduce     the thesis's experiments (ONLY=part for one; DATA=folder of the public files)
#
# Each target installs what it needs and is missing, and says so.

PROFILE ?= release
PORT ?= 8000
TS := node --import tsx
WASM := build/wasm/colgen_lab_bg.wasm
PACKAGES := node_modules/.package-lock.json
BENCH := $(TS) bench/main.ts $(if $(ONLY),--only $(ONLY)) $(FLAGS)
EXAMPLES := $(basename $(notdir $(wildcard examples/*.rs)))
PEERS := bench/peer/or-tools
# Makes the targets that it reads, all at once.
SIDE_BY_SIDE := xargs -n 1 -P 3 $(MAKE) --no-print-directory
# A browser test often waits, so two files at a time keep two cores busy.
WEB_TESTS := $(TS) --test --test-concurrency=2 --test-reporter=spec www/test/*.test.ts

export PATH := $(CURDIR)/node_modules/.bin:$(PATH):$(HOME)/.cargo/bin
# See build.rs.
export COLGEN_LAB_HAS_DATA := $(wildcard ../shared/data)

.PHONY: serve dev dist bundle test test-rust test-web test-install test-sites lint lint-rust lint-web types
.PHONY: pictures bench bench-full reproduce rust chromium webkit browsers
.DELETE_ON_ERROR:
.NOTPARALLEL:

dist: $(WASM) bundle

serve: dist
	@$(TS) scripts/serve.ts $(PORT)

dev:
	@$(MAKE) --no-print-directory dist PROFILE=quick
	@$(TS) scripts/dev.ts $(PORT)

bundle: $(PACKAGES)
	@$(TS) scripts/bundle.ts $(FILES)

# Most of the wasm build runs on one core, and installing the browsers on none.
test: $(PACKAGES)
	@scripts/install.sh rust wasm
	@echo dist browsers test-rust | $(SIDE_BY_SIDE)
	$(WEB_TESTS)

test-rust: rust
	cargo test --locked
	set -e; for example in $(EXAMPLES); do cargo run --locked --quiet --example $$example; done

# It compares the wasm with the native command, which the Rust tests' build makes.
test-web: dist browsers
	cargo test --locked --no-run
	$(WEB_TESTS)

test-install: rust
	scripts/test-install.sh

test-sites: dist chromium
	@scripts/install.sh sites
	$(TS) --test --test-reporter=spec www/test/sites/*.test.ts

lint: rust $(PACKAGES)
	@echo lint-rust lint-web | $(SIDE_BY_SIDE)

lint-rust: rust
	cargo fmt --all --check
	rustfmt --check --edition 2024 fuzz/check.rs fuzz/targets/*.rs
	cargo clippy --locked --all-targets -- -D warnings
	cargo clippy --locked --lib --no-default-features -- -D warnings

lint-web: $(PACKAGES)
	$(TS) scripts/layers.ts
	tsc
	eslint .
	prettier --check --log-level warn www scripts bench

types: rust $(PACKAGES)
	WRITE_TYPES=1 cargo test --locked --lib typescript
	prettier --write www/api/generated*.ts

pictures: dist chromium
	WRITE_PICTURES=1 $(TS) --test www/test/pictures.test.ts

bench: dist chromium $(PEERS)/$(PACKAGES)
	@$(BENCH)

bench-full: dist chromium $(PEERS)/$(PACKAGES)
	@$(BENCH) --full

reproduce: dist
	@$(TS) bench/reproduce/main.ts $(if $(ONLY),--only $(ONLY)) $(if $(DATA),--data $(DATA))

rust chromium webkit:
	@scripts/install.sh $@

browsers: chromium
	@scripts/install.sh firefox || echo "Firefox could not be installed, so its test will be skipped."

# `npm ci` would empty the folder behind a link, which other checkouts may share.
$(PACKAGES): $(if $(shell test -L node_modules && echo linked),,package-lock.json)
	@scripts/install.sh node
	@echo "Installing the npm packages of package-lock.json into node_modules/."
	npm ci --ignore-scripts --include=dev

$(PEERS)/$(PACKAGES): $(PEERS)/package-lock.json
	@echo "Installing CP-SAT and SCIP, 318 MB, into $(PEERS)/node_modules/." >&2
	@npm ci --ignore-scripts --prefix $(PEERS) >&2

# Named for the profile, so that changing it rebuilds the wasm.
build/profile-$(PROFILE):
	@mkdir -p build && rm -f build/profile-* && touch $@

$(WASM): Cargo.toml Cargo.lock scripts/wasm.sh build/profile-$(PROFILE) $(shell find src -name '*.rs') | $(PACKAGES)
	@scripts/install.sh rust wasm
	scripts/wasm.sh $(PROFILE)
