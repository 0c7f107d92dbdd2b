//! Rust's `Map` as a contender; `contenders.h` describes these functions.

#![no_std]

use pavl::{Map, Policy};

type Contender = Map<u32, u32, 10_000, u16>;

static mut MAP: Contender = Map::new();

fn map() -> &'static mut Contender {
    let map = &raw mut MAP;
    // SAFETY: the benchmark has one thread, and each function below takes one reference.
    unsafe { &mut *map }
}

#[unsafe(no_mangle)]
extern "C" fn rust_start(relaxed: bool) {
    let map = map();
    map.clear();
    map.set_policy(if relaxed { Policy::RELAXED } else { Policy::AVL });
    map.dial_mut().generator = pavl::Pcg::new(0);
}

#[unsafe(no_mangle)]
extern "C" fn rust_insert(key: u32) -> bool {
    map().insert(key, key).is_ok()
}

#[unsafe(no_mangle)]
extern "C" fn rust_get(key: u32) -> bool {
    map().get(&key) == Some(&key)
}

#[unsafe(no_mangle)]
extern "C" fn rust_remove(key: u32) -> bool {
    map().remove(&key).is_some()
}

#[unsafe(no_mangle)]
extern "C" fn rust_pop_first() -> u32 {
    map().pop_first().map_or(0, |(_, value)| value)
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    loop {
        core::hint::spin_loop();
    }
}
