# `make run` shows the dial and `make test` runs the tests; docs/development.md lists the rest.

VERSION := $(shell sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml)

# The shared library. The ABI only ever grows, so the 0 in its name never changes.
ifeq ($(or $(SYSTEM),$(shell uname -s)),Darwin)
SHARED := libpavl.dylib
SONAME := libpavl.0.dylib
REAL_NAME := libpavl.$(VERSION).dylib
SHARED_FLAGS := -dynamiclib -install_name @rpath/$(SONAME)
else
SHARED := libpavl.so
SONAME := libpavl.so.0
REAL_NAME := libpavl.so.$(VERSION)
SHARED_FLAGS := -shared -Wl,-soname,$(SONAME) -Wl,-z,defs
endif

TARGETS := $(shell tools/targets)

WARNINGS := -Wall -Wextra -Wpedantic -Werror
CFLAGS ?= -O2 -g
CXXFLAGS ?= -O2 -g
C_FLAGS = -std=c99 $(WARNINGS) -Iinclude -Ibuild
CXX_FLAGS = -std=c++17 -fno-exceptions -fno-rtti $(WARNINGS) -Iinclude

HEADERS := $(shell find include -type f)
LIBRARY_SOURCES := $(shell find src capi -name '*.rs' -o -name '*.toml') Cargo.toml Cargo.lock \
	tools/build-library

# The tests, compiled under each compiler's sanitizers. test-sanitized and test-source both link them.
SANITIZED := $(foreach compiler,gcc clang,\
	$(patsubst tests/%,build/sanitized/$(compiler)/%.o,$(wildcard tests/c/*.c tests/cpp/*.cpp)))

# Cargo is parallel already, and the library builds share its directory.
.NOTPARALLEL:
.DELETE_ON_ERROR:
.SECONDARY:
.PHONY: lib run header clean

TARGET_LIBRARY = build/$(TARGET)$(if $(FAST),/fast)/libpavl.a

lib: $(if $(TARGET),$(TARGET_LIBRARY),build/libpavl.a build/$(SHARED))

build/libpavl.a: $(LIBRARY_SOURCES)
	tools/build-library build

build/%/libpavl.a: $(LIBRARY_SOURCES)
	tools/build-library $(@D) $*

# FAST=1 only chooses another directory for the same library.
build/%/fast/libpavl.a: build/%/libpavl.a
	mkdir -p $(@D) && cp $< $@

build/$(SHARED): build/libpavl.a
	$(CC) $(LDFLAGS) $(SHARED_FLAGS) -o $@ build/pavl.o
	ln -sf $(SHARED) build/$(SONAME)

build/dial: $(wildcard examples/dial/*) $(HEADERS) build/libpavl.a
	$(CC) $(C_FLAGS) $(CFLAGS) $(filter %.c %.a,$^) -o $@

# AS also names the assembler, in make itself and in many environments.
KEY_TYPE = $(if $(filter command line,$(origin AS)),$(AS),$(filter number text,$(AS)))

# KEYS goes through the environment, so that no character of a file name is special.
run: export PAVL_KEYS = $(value KEYS)
run: build/dial
	@build/dial "$$PAVL_KEYS" '$(KEY_TYPE)' '$(HEADINGS)'

header:
	@mkdir -p build
	cargo run --quiet --locked -p pavl-header >build/pavl.h.new
	mv build/pavl.h.new include/pavl.h

clean:
	rm -rf build target

include $(sort $(wildcard tools/make/*.mk))
