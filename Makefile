# `make run` shows the dial and `make test` runs the tests; docs/development.md lists the rest.

VERSION := $(shell sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml)
# The ABI only ever grows, so this never changes.
SONAME := libpavl.so.0

WARNINGS := -Wall -Wextra -Wpedantic -Werror
CFLAGS ?= -O2 -g
CXXFLAGS ?= -O2 -g
C_FLAGS = -std=c99 $(WARNINGS) -Iinclude -Ibuild
CXX_FLAGS = -std=c++17 -fno-exceptions -fno-rtti $(WARNINGS) -Iinclude

HEADERS := $(shell find include -type f)
LIBRARY_SOURCES := $(shell find src capi -name '*.rs' -o -name '*.toml') Cargo.toml Cargo.lock \
	scripts/build-library

# Cargo is parallel already, and the library builds share its directory.
.NOTPARALLEL:
.DELETE_ON_ERROR:
.SECONDARY:
.PHONY: lib run header clean

TARGET_LIBRARY = build/$(TARGET)$(if $(FAST),/fast)/libpavl.a

lib: $(if $(TARGET),$(TARGET_LIBRARY),build/libpavl.a build/libpavl.so)

build/libpavl.a: $(LIBRARY_SOURCES)
	scripts/build-library build

build/%/libpavl.a: $(LIBRARY_SOURCES)
	scripts/build-library $(@D) $*

# FAST=1 only chooses another directory for the same library.
build/%/fast/libpavl.a: $(LIBRARY_SOURCES)
	scripts/build-library $(@D) $*

build/libpavl.so: build/libpavl.a
	$(CC) $(LDFLAGS) -shared -Wl,-soname,$(SONAME) -Wl,-z,defs -o $@ build/pavl.o
	ln -sf libpavl.so build/$(SONAME)

build/dial: $(wildcard examples/dial/*) $(HEADERS) build/libpavl.a
	$(CC) $(C_FLAGS) $(CFLAGS) $(filter %.c %.a,$^) -o $@

# make has a variable AS of its own.
given = $(if $(filter command line,$(origin $(1))),$($(1)))

# KEYS goes through the environment, so that no character of a file name is special.
run: export PAVL_KEYS = $(value KEYS)
run: build/dial
	@build/dial "$$PAVL_KEYS" '$(call given,AS)' '$(call given,HEADINGS)'

header:
	@mkdir -p build
	cargo run --quiet --locked -p pavl-header >build/pavl.h.new
	mv build/pavl.h.new include/pavl.h

clean:
	rm -rf build target

include $(sort $(wildcard make/*.mk))
