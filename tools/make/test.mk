# The desktop tests. `make test` needs only Rust, make and a C and a C++ compiler.

PROGRAM_SOURCES := $(wildcard tests/c/*.c tests/cpp/*.cpp examples/*.c examples/*.cpp)
PROGRAMS := $(addprefix build/,$(basename $(PROGRAM_SOURCES))) build/flash_banks build/connections
TEST_HEADERS := $(HEADERS) $(wildcard tests/c/*.h) build/vectors.inc

.PHONY: test test-rust test-c test-header test-valgrind test-clang test-sanitized test-released \
	test-semver test-version test-small-core

test: test-version test-rust test-header test-c

test-version:
	tools/test-version $(VERSION)

test-rust:
	cargo test --locked
	cargo run --quiet --locked --example interval_tree
	cargo run --quiet --locked --example settings
	cargo run --quiet --locked --example picture 0.1 | grep -q xlabel
	cargo rustc --quiet --locked --lib --target-dir build/miri -- --cfg miri --emit mir=build/miri/mir
	grep -q "fn opaque" build/miri/mir && ! grep "asm!" build/miri/mir # Miri cannot run it.

# The code that a microcontroller takes in place of a desktop's, under the desktop's tests.
SMALL_CORE_TESTS := tests/c/typed_beside_untyped.c tests/c/index_against_array.c tests/c/tree_against_array.c \
	tests/cpp/against_std_map.cpp tests/cpp/index_against_std.cpp

test-small-core: build/libpavl.a
	RUSTFLAGS='--cfg pavl_desktop="0"' CARGO_PROFILE_TEST_OPT_LEVEL=0 cargo test --locked \
		--target-dir target/small-core --test map --test index -- against_btree callbacks equal_keys misuse
	@for source in $(SMALL_CORE_TESTS); do \
		case $$source in *.c) compile='$(CC) $(C_FLAGS)' ;; *) compile='$(CXX) $(CXX_FLAGS)' ;; esac; \
		$$compile -O1 -DPAVL_DESKTOP=0 $$source $< -o build/small-core && build/small-core || exit 1; done

test-header:
	cargo run --quiet --locked -p pavl-header | diff -u include/pavl.h - || \
		{ echo 'include/pavl.h is stale: run `make header`'; exit 1; }

test-c: $(PROGRAMS) build/dial build/$(SHARED)
	@for program in $(PROGRAMS); do echo "$$program"; $$program || exit 1; done
	tests/compile/test.sh "$(CC)" "$(CXX)"
	tests/c/dial.sh
	build/dial >build/dial.txt
	CC="$(CC)" tests/c/symbols.sh build/$(SHARED)
	CC="$(CC)" CXX="$(CXX)" tools/test-snippets c cpp excerpts

test-valgrind: $(PROGRAMS) build/dial
	@tools/require valgrind
	@for program in $^; do echo "valgrind $$program"; \
		valgrind --quiet --error-exitcode=1 --leak-check=full $$program || exit 1; done

test-sanitized: build/libpavl.a $(SANITIZED)
	tests/c/sanitized.sh g++ $< $(filter build/sanitized/gcc/%,$^)
	tests/c/sanitized.sh clang++ $< $(filter build/sanitized/clang/%,$^)

define compile_sanitized
@tools/require $(1)
@mkdir -p $(@D)
$(1) -std=$(if $(filter %.c,$<),c99,c++17) -O0 $(WARNINGS) -fsanitize=address,undefined \
	-fno-sanitize-recover=all -Iinclude -Ibuild -c $< -o $@
endef

build/sanitized/gcc/%.o: tests/% $(TEST_HEADERS)
	$(call compile_sanitized,gcc)

build/sanitized/clang/%.o: tests/% $(TEST_HEADERS)
	$(call compile_sanitized,clang)

test-clang: build/libpavl.a
	@tools/require clang clang++ tcc
	tests/compile/test.sh clang clang++
	tests/compile/without_gnu.sh

RELEASES := 6592b7c e196caf 63cd6f6 40385d7

test-released: build/libpavl.a build/vectors.inc build/bindings/from_c build/venv/ready
	@tools/require lua5.4 luarocks node npm
	cargo test --locked -p pavl-lab --no-run
	@for language in c rust python lua js; do \
		CC="$(CC)" CXX="$(CXX)" tests/released/test.sh $$language $(RELEASES) || exit 1; done
	@for language in c cpp rust python js lua lab; do \
		tests/released/compare.sh $$language $(lastword $(RELEASES)) || exit 1; done

test-semver:
	@tools/require cargo-semver-checks
	cargo semver-checks --package pavl --all-features --release-type minor \
		--baseline-rev $(lastword $(RELEASES))

build/vectors.inc: tests/vectors.tsv
	@mkdir -p build
	awk 'NR > 1 { $$1 = "\"" $$1 "\""; $$4 = "{" $$4; $$7 = $$7 "}"; $$8 = "{" $$8; \
		$$17 = "0x" $$17 "u}"; print "{" $$0 "}," }' OFS=', ' $< >$@

build/%: %.c $(TEST_HEADERS) build/libpavl.a
	@mkdir -p $(@D)
	$(CC) $(C_FLAGS) $(CFLAGS) $< build/libpavl.a -o $@

build/flash_banks: $(wildcard examples/flash_banks/*) $(HEADERS) build/libpavl.a
	$(CC) $(C_FLAGS) $(CFLAGS) $(filter %.c %.a,$^) -o $@

build/connections: $(wildcard examples/connections/*) $(HEADERS) build/libpavl.a
	$(CC) $(C_FLAGS) $(CFLAGS) $(filter %.c %.a,$^) -o $@

build/%: %.cpp $(TEST_HEADERS) build/libpavl.a
	@mkdir -p $(@D)
	$(CXX) $(CXX_FLAGS) $(CXXFLAGS) $< build/libpavl.a -o $@

build/tests/c/typed_subnormals: C_FLAGS += -ffast-math

# The tests of what pavl.hpp throws, and of what it is thrown.
THROWING := against_std_containers callbacks exceptions unusual_uses
$(THROWING:%=build/tests/cpp/%): CXX_FLAGS += -fexceptions
