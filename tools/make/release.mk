# All that a maintainer publishes; docs/development.md describes it.

RELEASE := build/release
# A panic's message names its file, and must not name the maintainer's folders.
RELEASE_ENVIRONMENT = SOURCE_DATE_EPOCH=946684800 CARGO_TARGET_DIR=$(CURDIR)/target/packages \
	RUSTFLAGS="--remap-path-prefix=$${CARGO_HOME:-$$HOME/.cargo}=cargo --remap-path-prefix=$(CURDIR)=pavl"

.PHONY: release

release: source dist build/venv/ready
	@tools/require node npm
	rm -rf $(RELEASE) && mkdir -p $(RELEASE)
	cp $(SOURCE_ARCHIVE) $(ARCHIVE) $(RELEASE)
	$(RELEASE_ENVIRONMENT) build/venv/bin/maturin build --quiet --release --locked \
		--manifest-path bindings/python/Cargo.toml --out $(RELEASE)
	cd bindings/js && $(RELEASE_ENVIRONMENT) npm pack --silent --pack-destination ../../$(RELEASE)
	cd $(RELEASE) && LC_ALL=C sh -c 'sha256sum pavl-*' >SHA256SUMS
	packaging/pack-git $(SOURCE_ARCHIVE) $(VERSION) $(RELEASE)/pavl.git
	@[ -n "$$(packaging/address)" ] || \
		echo "The manifests have no address, which Arduino's registry needs. Set PROJECT_URL to give one." >&2
