# `make install [PREFIX=dir] [DESTDIR=dir] [TARGET=triple]`. Every installed file is relocatable.

PREFIX ?= /usr/local
ROOT = $(DESTDIR)$(PREFIX)

.PHONY: install test-install

install: lib
	install -d "$(ROOT)/include/pavl" "$(ROOT)/lib/pkgconfig" "$(ROOT)/lib/cmake/pavl"
	install -m 644 $(wildcard include/*.*) "$(ROOT)/include"
	install -m 644 $(wildcard include/pavl/*) "$(ROOT)/include/pavl"
	install -m 644 $(if $(TARGET),$(TARGET_LIBRARY),build/libpavl.a) "$(ROOT)/lib"
	install -m 644 packaging/pavl-config.cmake "$(ROOT)/lib/cmake/pavl"
	sed 's/@VERSION@/$(VERSION)/' packaging/pavl-config-version.cmake.in \
		>"$(ROOT)/lib/cmake/pavl/pavl-config-version.cmake"
	sed 's/@VERSION@/$(VERSION)/' packaging/pavl.pc.in >"$(ROOT)/lib/pkgconfig/pavl.pc"
ifeq ($(TARGET),)
	install -m 755 build/libpavl.so "$(ROOT)/lib/libpavl.so.$(VERSION)"
	ln -sf libpavl.so.$(VERSION) "$(ROOT)/lib/$(SONAME)"
	ln -sf $(SONAME) "$(ROOT)/lib/libpavl.so"
endif

test-install: lib
	ffi-tests/consumers/test.sh
