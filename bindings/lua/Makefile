# `luarocks make` runs this, in this directory.

ROOT := ../..
MODULE := $(ROOT)/build/lua/pavl.so

# Each linker has its own words for dropping unused code and hiding the library's names.
ifeq ($(shell uname -s),Darwin)
TRIM := -Wl,-dead_strip,-exported_symbol,_luaopen_pavl
else
TRIM := -Wl,--gc-sections,--exclude-libs,ALL
endif

.PHONY: module install

module:
	$(MAKE) -C $(ROOT) build/libpavl.a
	mkdir -p $(dir $(MODULE))
	$(CC) -std=c99 -Wall -Wextra -Wpedantic $(CFLAGS) -I$(ROOT)/include -I"$(LUA_INCDIR)" $(LIBFLAG) \
		-fvisibility=hidden $(TRIM) *.c $(ROOT)/build/libpavl.a -o $(MODULE)

install:
	mkdir -p "$(INST_LIBDIR)"
	cp $(MODULE) "$(INST_LIBDIR)"
