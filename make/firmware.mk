# The tests on emulated microcontrollers; docs/embedded.md describes them.

M0 := thumbv6m-none-eabi
M4 := thumbv7em-none-eabihf
RV32 := riscv32imc-unknown-none-elf
FIRMWARE_TARGETS := $(M0) thumbv7m-none-eabi thumbv7em-none-eabi $(M4) $(RV32)
BOARD := ffi-tests/firmware/board
RUST_FIRMWARE := target/$(M0)/release/pavl-firmware-example

.PHONY: test-firmware test-rust-firmware test-no-panic footprint

test-firmware: $(FIRMWARE_TARGETS:%=build/%/libpavl.a) build/ffi-tests/firmware/handover \
		build/$(M4)/fast/libpavl.a test-rust-firmware
	@scripts/require cmake
	@for target in $(FIRMWARE_TARGETS); do ffi-tests/firmware/test.sh $$target || exit 1; done

test-rust-firmware:
	scripts/cargo-for $(M0) build --release --locked --target-dir target \
		--manifest-path examples/firmware/rust/Cargo.toml
	$(BOARD) $(M0) run $(RUST_FIRMWARE)
	arm-none-eabi-size $(RUST_FIRMWARE) | awk '{ print } NR == 2 { ok = $$2 < 100 && $$3 > 12000 } \
		END { if (!ok) print "The map is not in .bss."; exit !ok }'

test-no-panic:
	@for target in '' $(FIRMWARE_TARGETS); do ffi-tests/firmware/no_panic.sh $$target || exit 1; done

footprint: build/$(M4)/libpavl.a build/$(RV32)/libpavl.a build/benches/firmware/writes
	@scripts/cargo-for $(RV32) build --quiet --release --locked --target-dir target \
		--manifest-path benches/firmware/rust/Cargo.toml
	@$(BOARD) $(RV32) cc -Iinclude -idirafter /usr/include \
		$(addprefix benches/firmware/,instructions.c ours.c peers.c) build/$(RV32)/libpavl.a -lc -lm \
		target/$(RV32)/release/libpavl_firmware_bench.a -o build/$(RV32)/instructions.elf
	@$(BOARD) $(RV32) run build/$(RV32)/instructions.elf
	@$(BOARD) $(M4) cc -Iinclude benches/firmware/stack.c build/$(M4)/libpavl.a \
		-o build/$(M4)/stack.elf
	@$(BOARD) $(M4) run build/$(M4)/stack.elf
	@benches/firmware/flash.sh
	@build/benches/firmware/writes
