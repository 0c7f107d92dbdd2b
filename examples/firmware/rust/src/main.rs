//! A calibration table on Cortex-M0: a reading is interpolated between the points on either side.

#![no_std]
#![no_main]

use core::cell::RefCell;

use cortex_m_semihosting::{debug, hprintln};
use critical_section::Mutex;
use panic_semihosting as _;
use pavl::avl::Map;

/// Millivolts by raw reading. A new map is all zeroes, so these 12 KB take no flash.
static CALIBRATION: Mutex<RefCell<Map<u16, u16, 1000, u16>>> = Mutex::new(RefCell::new(Map::new()));

fn millivolts(raw: u16) -> Option<u16> {
    critical_section::with(|section| {
        let points = CALIBRATION.borrow_ref(section);
        let ((&left, &low), (&right, &high)) = (points.floor(&raw)?, points.ceiling(&raw)?);
        Some(low + (high - low) * (raw - left) / (right - left).max(1))
    })
}

#[cortex_m_rt::entry]
fn main() -> ! {
    critical_section::with(|section| {
        let points = (0..1000).map(|step| (4 * step, 12 * step));
        CALIBRATION.borrow_ref_mut(section).try_extend(points).unwrap();
    });
    assert_eq!((millivolts(1001), millivolts(4000)), (Some(3003), None));
    hprintln!("  a reading of 1001 is 3003 mV");
    loop {
        debug::exit(debug::EXIT_SUCCESS);
    }
}
