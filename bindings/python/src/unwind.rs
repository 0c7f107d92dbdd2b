//! Stops a daemon thread that Python ends in the middle of a call.
//!
//! Before Python 3.14, a daemon thread that wants the GIL as the program ends is given to
//! `pthread_exit`. glibc then unwinds its stack by force, which aborts the process at the first frame
//! that has a destructor or would catch a panic. Such a thread sleeps here instead, as all do from
//! 3.14 on. Any hash, destructor or allocation can ask for the GIL, so no wrapper of calls would do.

#![cfg(all(target_os = "linux", target_env = "gnu"))]
#![expect(unsafe_code, reason = "it stands in for a function of the unwinder's")]

use std::ffi::c_void;
use std::thread;
use std::time::Duration;

unsafe extern "C" {
    fn __real__Unwind_GetLanguageSpecificData(frame: *mut c_void) -> *mut c_void;
}

/// Unwinding such a frame starts with this call. `build.rs` has the linker send those of this
/// library here, and no others.
#[unsafe(no_mangle)]
unsafe extern "C" fn __wrap__Unwind_GetLanguageSpecificData(frame: *mut c_void) -> *mut c_void {
    while !thread::panicking() {
        thread::sleep(Duration::from_secs(3600));
    }
    // SAFETY: the argument is the one that it was meant to get.
    unsafe { __real__Unwind_GetLanguageSpecificData(frame) }
}
