//! Rust's `Map` and `RowIndex` as contenders; `contenders.h` describes these functions.

#![no_std]

mod index;

use pavl::{Dial, Pcg, Policy};

macro_rules! contender {
    ($name:ident: $type:ty, $set_policy:expr) => {
        mod $name {
            static mut MAP: $type = <$type>::new();

            fn map() -> &'static mut $type {
                let map = &raw mut MAP;
                // SAFETY: the benchmark has one thread, and each function below takes one reference.
                unsafe { &mut *map }
            }

            #[unsafe(export_name = concat!(stringify!($name), "_start"))]
            extern "C" fn start(relaxed: bool) {
                map().clear();
                $set_policy(map().dial_mut(), relaxed);
            }

            #[unsafe(export_name = concat!(stringify!($name), "_insert"))]
            extern "C" fn insert(key: u32) -> bool {
                map().insert(key, key).is_ok()
            }

            #[unsafe(export_name = concat!(stringify!($name), "_get"))]
            extern "C" fn get(key: u32) -> bool {
                map().get(&key) == Some(&key)
            }

            #[unsafe(export_name = concat!(stringify!($name), "_remove"))]
            extern "C" fn remove(key: u32) -> bool {
                map().remove(&key).is_some()
            }

            #[unsafe(export_name = concat!(stringify!($name), "_pop_first"))]
            extern "C" fn pop_first() -> u32 {
                map().pop_first().map_or(0, |(_, value)| value)
            }
        }
    };
}

fn set_policy(dial: &mut Dial, relaxed: bool) {
    *dial = Dial::new(if relaxed { Policy::RELAXED } else { Policy::AVL }, Pcg::new(0));
}

contender!(rust_map: pavl::Map<u32, u32, 10_000, u16>, super::set_policy);
contender!(rust_map_avl: pavl::avl::Map<u32, u32, 10_000, u16>, |_, _| ());

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    loop {
        core::hint::spin_loop();
    }
}
