//! The handler that a library without std must have. Nothing reaches it, so it is not emitted:
//! `make test-no-panic` proves that by building with `--cfg prove_no_panic`.

#[cfg(not(prove_no_panic))]
#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    loop {
        core::hint::spin_loop();
    }
}

#[cfg(prove_no_panic)]
#[expect(unsafe_code, reason = "a call that is meant never to link")]
#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    unsafe extern "C" {
        safe fn pavl_can_panic() -> !;
    }
    pavl_can_panic()
}

/// The proof's control, which must fail to link.
#[cfg(panic_control)]
#[expect(unsafe_code, reason = "an exported symbol")]
#[unsafe(no_mangle)]
extern "C" fn pavl_control(index: usize) -> u8 {
    [1, 2, 3][index]
}
