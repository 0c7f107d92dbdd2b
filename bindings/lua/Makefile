# `luarocks make` runs this, in this directory.

ROOT := ../..
MODULE := $(ROOT)/build/lua/pavl.so

.PHONY: module install

module:
	$(MAKE) -C $(ROOT) build/libpavl.a
	mkdir -p $(dir $(MODULE))
	$(CC) -std=c99 -Wall -Wextra -Wpedantic $(CFLAGS) -I$(ROOT)/include -I"$(LUA_INCDIR)" $(LIBFLAG) \
		-Wl,--gc-sections,--version-script=exports.map pavl.c convert.c $(ROOT)/build/libpavl.a \
		-o $(MODULE)

install:
	install -D $(MODULE) "$(INST_LIBDIR)/pavl.so"
