# All that a maintainer publishes; docs/development.md describes it.

RELEASE := build/release

.PHONY: release

release: source dist build/venv/ready
	rm -rf $(RELEASE) && mkdir -p $(RELEASE)
	cp $(SOURCE_ARCHIVE) $(ARCHIVE) $(RELEASE)
	PATH="$(CURDIR)/build/venv/bin:$$PATH" packaging/pack-bindings $(RELEASE)
	cd $(RELEASE) && LC_ALL=C sh -c 'sha256sum pavl-*' >SHA256SUMS
	packaging/pack-git $(SOURCE_ARCHIVE) $(VERSION) $(RELEASE)/pavl.git
	@[ -n "$$(packaging/address)" ] || \
		echo "The manifests have no address, which Arduino's registry needs. Set PROJECT_URL to give one." >&2
