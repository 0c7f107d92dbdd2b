# The library as generated C, and its package; docs/source.md describes them.

SOURCE_ARCHIVE := build/dist/pavl-$(VERSION)-source.zip

.PHONY: source test-source test-source-ports

build/source/pavl.c: $(LIBRARY_SOURCES) $(HEADERS) $(shell find generator -type f)
	@mkdir -p $(@D)
	CC="$(CC)" generator/generate >$@

source: build/source/pavl.c
	packaging/pack-source $< $(VERSION) $(SOURCE_ARCHIVE)

test-source: source build/vectors.inc build/tests/firmware/handover build/bindings/from_c $(SANITIZED)
	cargo test --locked -p pavl-source
	@for check in builds boards in_ram arduino; do \
		tests/source/$$check.sh $(SOURCE_ARCHIVE) || exit 1; done
	@tests/source/from_git.sh $(SOURCE_ARCHIVE) $(VERSION)
	@tests/source/address.sh build/source/pavl.c
	@tests/source/desktop.sh $(SOURCE_ARCHIVE) $(SANITIZED)

test-ports: test-source-ports

test-source-ports: source build/vectors.inc build/tests/source/same_answers build/kits/ready
	tests/source/ports.sh $(SOURCE_ARCHIVE)
	PATH="$(CURDIR)/build/kits/bin:$$PATH" tests/source/kits.sh $(SOURCE_ARCHIVE)
	tests/consumers/same_bytes.sh $(SOURCE_ARCHIVE) source

build/kits/ready: tests/source/requirements.txt
	@tools/require python3
	python3 -m venv build/kits
	build/kits/bin/pip install --quiet -r $<
	touch $@
