# The tests on emulated microcontrollers and other systems; docs/embedded.md describes them.

M0 := thumbv6m-none-eabi
M4 := thumbv7em-none-eabihf
RV32 := riscv32imc-unknown-none-elf
# One of each architecture. A target takes two minutes to build and test, so test-ports has the rest.
FIRMWARE_TARGETS := $(M0) $(M4) thumbv8m.main-none-eabihf $(RV32)
PORTS := $(filter-out $(FIRMWARE_TARGETS),$(TARGETS))
KERNEL := build/freertos/freertos-next/FreeRTOS-Kernel
FREERTOS_FLAGS := -Iexamples/freertos -isystem $(KERNEL)/include
BOARD := tests/firmware/board
RUST_FIRMWARE := target/$(M0)/release/pavl-firmware-example

.PHONY: test-firmware test-rust-firmware test-freertos test-ports test-oldest-rust \
	test-prebuilt-core test-no-panic test-gdb footprint bounds

test-firmware: $(FIRMWARE_TARGETS:%=build/%/libpavl.a) build/tests/firmware/handover \
		build/$(M4)/fast/libpavl.a test-rust-firmware test-freertos
	@tools/require cmake
	@for target in $(FIRMWARE_TARGETS); do tests/firmware/test.sh $$target || exit 1; done

test-ports: dist build/tests/firmware/handover
	@for target in $(PORTS); do \
		tests/firmware/test.sh $$target && tests/firmware/no_panic.sh $$target || exit 1; done
	tests/firmware/narrow_int.sh
	tests/consumers/dist.sh $(ARCHIVE)
	tests/consumers/same_bytes.sh $(ARCHIVE)

test-oldest-rust: build/vectors.inc
	tests/consumers/oldest_rust.sh

test-prebuilt-core: build/vectors.inc
	tests/firmware/prebuilt_core.sh $(M4)

$(KERNEL): examples/freertos/Cargo.lock
	cargo vendor --quiet --locked --manifest-path examples/freertos/Cargo.toml build/freertos
	touch $@

test-freertos: build/$(M4)/libpavl.a $(KERNEL)
	$(BOARD) $(M4) cc -Iinclude $(FREERTOS_FLAGS) -isystem $(KERNEL)/portable/GCC/ARM_CM4F \
		examples/freertos/main.c $(addprefix $(KERNEL)/,list.c tasks.c portable/GCC/ARM_CM4F/port.c) \
		$< -o build/$(M4)/freertos.elf
	$(BOARD) $(M4) run build/$(M4)/freertos.elf

test-rust-firmware:
	tools/cargo-for $(M0) build --release --locked --target-dir target \
		--manifest-path examples/firmware/rust/Cargo.toml
	$(BOARD) $(M0) run $(RUST_FIRMWARE)
	arm-none-eabi-size $(RUST_FIRMWARE) | awk '{ print } NR == 2 { ok = $$2 < 100 && $$3 > 12000 } \
		END { if (!ok) print "The map is not in .bss."; exit !ok }'

test-no-panic:
	@for target in '' $(FIRMWARE_TARGETS); do tests/firmware/no_panic.sh $$target || exit 1; done

test-gdb: build/libpavl.a build/$(M4)/libpavl.a
	tests/gdb/test.sh

bounds: build/$(M0)/libpavl.a build/$(M4)/libpavl.a build/$(RV32)/libpavl.a
	@tools/require python3
	@python3 -B benches/firmware/bound/bound.py

footprint: bounds build/$(M0)/libpavl.a build/$(M4)/libpavl.a build/$(RV32)/libpavl.a build/benches/firmware/writes $(KERNEL) \
		build/source/pavl.c
	@benches/firmware/instructions.sh $(M0) $(KERNEL)
	@benches/firmware/instructions.sh $(M4) $(KERNEL)
	@benches/firmware/instructions.sh $(M4) $(KERNEL) -O2
	@benches/firmware/instructions.sh $(RV32) $(KERNEL)
	@benches/firmware/stack.sh $(M4)
	@benches/firmware/stack.sh $(M0)
	@benches/firmware/flash.sh
	@benches/firmware/generated.sh build/source/pavl.c
	@benches/firmware/unoptimised.sh build/source/pavl.c
	@build/benches/firmware/writes
