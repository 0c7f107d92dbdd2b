# The library as generated C, and its package; docs/source.md describes them.

SOURCE_ARCHIVE := build/dist/pavl-$(VERSION)-source.zip

.PHONY: source test-source

build/source/pavl.c: $(LIBRARY_SOURCES) $(HEADERS) $(shell find tools/source -type f -not -path '*/package/*')
	@mkdir -p $(@D)
	CC="$(CC)" tools/source/generate >$@

source: build/source/pavl.c
	tools/source/pack $< $(VERSION) $(SOURCE_ARCHIVE)

SOURCE_TESTS := source build/vectors.inc build/ffi-tests/firmware/handover

test-source: $(SOURCE_TESTS) build/bindings/from_c
	cargo test --locked -p pavl-source
	@for check in builds boards arduino desktop; do \
		ffi-tests/source/$$check.sh $(SOURCE_ARCHIVE) || exit 1; done
