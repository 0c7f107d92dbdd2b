# The packages for Python, Lua and JavaScript.

LUA_SOURCES := build/lua-source/lua-src

.PHONY: test-python test-lua test-lua-board test-lua-i686 test-js bench-python bench-js playground

test-python: build/bindings/from_c build/venv/ready
	bindings/test.sh python

bench-python: build/venv/ready
	@rm -rf build/bench-python && mkdir build/bench-python
	@root='$(CURDIR)' && . bindings/install.sh && cd build/bench-python && install_python && \
		python "$$root/bindings/python/benchmark.py"

test-lua: build/bindings/from_c
	@tools/require lua5.1 lua5.2 lua5.3 lua5.4 luajit luarocks valgrind
	bindings/test.sh lua

test-lua-board test-lua-i686: test-lua-%: source build/bindings/from_c $(LUA_SOURCES)
	tests/lua/$*.sh $(SOURCE_ARCHIVE) "$(CURDIR)/$(LUA_SOURCES)"

test-ports: test-lua-i686

$(LUA_SOURCES): tests/lua/Cargo.lock
	cargo vendor --quiet --locked --manifest-path tests/lua/Cargo.toml $(@D)
	touch $@

test-js: build/bindings/from_c
	@tools/require node npm chromium
	bindings/test.sh js

bench-js:
	JS_KEYS=200000 $(MAKE) test-js

playground:
	@tools/require node npm
	cd bindings/js && npm run build && npm run playground

build/venv/ready: bindings/python/requirements-test.txt
	@tools/require python3
	python3 -m venv build/venv
	build/venv/bin/pip install --quiet -r $<
	touch $@
