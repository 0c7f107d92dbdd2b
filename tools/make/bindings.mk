# The packages for Python, Lua and JavaScript.

.PHONY: test-python test-lua test-js bench-python bench-js playground

test-python: build/bindings/from_c build/venv/ready
	bindings/test.sh python

bench-python:
	PYTHON_KEYS=200000 $(MAKE) test-python

test-lua: build/bindings/from_c
	@tools/require lua5.1 lua5.2 lua5.3 lua5.4 luajit luarocks valgrind
	bindings/test.sh lua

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
