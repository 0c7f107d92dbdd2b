# `luarocks make` runs this, in this directory.

ROOT := ../..
MODULE := $(ROOT)/build/lua/pavl.so

# The source package has the library as C. In a checkout, Rust builds it.
LIBRARY := $(wildcard $(ROOT)/src/pavl.c)
ifeq ($(LIBRARY),)
LIBRARY := $(ROOT)/build/libpavl.a
HEADERS := $(ROOT)/include
else
HEADERS := $(ROOT)/src
endif

# Each linker has its own words for dropping unused code and hiding the library's names.
ifeq ($(shell uname -s),Darwin)
TRIM := -Wl,-dead_strip,-exported_symbol,_luaopen_pavl
else
TRIM := -Wl,--gc-sections,--exclude-libs,ALL
endif

.PHONY: module install

module:
	$(if $(filter %.a,$(LIBRARY)),$(MAKE) -C $(ROOT) build/libpavl.a)
	mkdir -p $(dir $(MODULE))
	$(CC) -std=c99 -Wall -Wextra -Wpedantic $(CFLAGS) -I$(HEADERS) -I"$(LUA_INCDIR)" $(LIBFLAG) \
		-fvisibility=hidden -ffunction-sections $(TRIM) *.c $(LIBRARY) -o $(MODULE)

install:
	mkdir -p "$(INST_LIBDIR)"
	cp $(MODULE) "$(INST_LIBDIR)"
