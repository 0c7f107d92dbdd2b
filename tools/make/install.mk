# `make install [PREFIX=dir] [DESTDIR=dir] [TARGET=triple]`. Every installed file is relocatable.
# `make dist` packs the library of every target.

PREFIX ?= /usr/local
ROOT = $(DESTDIR)$(PREFIX)

.PHONY: install test-install dist test-dist

install: lib
	install -d "$(ROOT)/include/pavl/cpp" "$(ROOT)/lib/pkgconfig" "$(ROOT)/lib/cmake/pavl" "$(ROOT)/share/pavl"
	install -m 644 tools/pavl_gdb.py "$(ROOT)/share/pavl"
	for header in $(HEADERS); do install -m 644 $$header "$(ROOT)/$$header" || exit 1; done
	install -m 644 $(if $(TARGET),$(TARGET_LIBRARY),build/libpavl.a) "$(ROOT)/lib"
	sed 's/@SONAME@/$(SONAME)/' packaging/install/pavl-config.cmake.in \
		>"$(ROOT)/lib/cmake/pavl/pavl-config.cmake"
	sed 's/@VERSION@/$(VERSION)/' packaging/install/pavl-config-version.cmake.in \
		>"$(ROOT)/lib/cmake/pavl/pavl-config-version.cmake"
	sed 's/@VERSION@/$(VERSION)/' packaging/install/pavl.pc.in >"$(ROOT)/lib/pkgconfig/pavl.pc"
ifeq ($(TARGET),)
	install -m 755 build/$(SHARED) "$(ROOT)/lib/$(REAL_NAME)"
	ln -sf $(REAL_NAME) "$(ROOT)/lib/$(SONAME)"
	ln -sf $(SONAME) "$(ROOT)/lib/$(SHARED)"
endif

test-install: lib
	tests/consumers/test.sh

ARCHIVE := build/dist/pavl-$(VERSION).tar.gz

dist: $(TARGETS:%=build/%/libpavl.a)
	packaging/pack-prebuilt $(ARCHIVE) $(TARGETS)

# This archive lacks the libraries that only test-ports builds. dist.sh needs the M4's soft-float one.
COMMON_TARGETS := $(FIRMWARE_TARGETS) thumbv7em-none-eabi x86_64-unknown-linux-gnu
COMMON_ARCHIVE := build/test-dist/pavl-$(VERSION).tar.gz

test-dist: $(COMMON_TARGETS:%=build/%/libpavl.a)
	packaging/pack-prebuilt $(COMMON_ARCHIVE) $(COMMON_TARGETS)
	tests/consumers/dist.sh $(COMMON_ARCHIVE)
