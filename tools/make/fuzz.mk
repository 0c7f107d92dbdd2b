# `make fuzz [FUZZ_SECONDS=n]` runs each target of fuzz/ under AddressSanitizer.

FUZZ_SECONDS ?= 600
FUZZ_TARGETS ?= operations index tree loader sealed_loader

.PHONY: fuzz

fuzz:
	@tools/require cargo-fuzz
	for target in $(FUZZ_TARGETS); do \
		mkdir -p build/fuzz/$$target && cp tests/golden-v1.pavl build/fuzz/$$target && \
		RUSTC_BOOTSTRAP=1 cargo fuzz run --debug-assertions $$target build/fuzz/$$target -- \
			-max_total_time=$(FUZZ_SECONDS) -max_len=1200 -timeout=10 -verbosity=0 \
			-print_final_stats=1 -artifact_prefix=build/fuzz/ || exit 1; \
	done
