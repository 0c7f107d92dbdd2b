//! What the fuzz targets share.

mod c_index;
mod c_map;
mod c_tree;

use std::io::{Read, Write};

pub use c_index::{CIndex, ROWS};
pub use c_map::CMap;
pub use c_tree::CTree;
use pavl::snapshot::inspect;
use pavl::{Count, Map};

pub type RustMap = Map<u32, u16, 127, u8, Count>;

pub fn save(map: &RustMap) -> Vec<u8> {
    let mut bytes = Vec::new();
    map.save(|piece| bytes.write_all(piece)).unwrap();
    bytes
}

/// Gives the bytes to both loaders. Whatever one accepts must be a sound map, which saves as the
/// same bytes and can go on.
pub fn load_everywhere(bytes: &[u8]) {
    let (mut map, mut rest) = (RustMap::new(), bytes);
    let loaded = map.load(|piece| rest.read_exact(piece)).is_ok();
    map.check().unwrap();
    let c_map = CMap::load(bytes, 127, false);
    if let Some(c_map) = &c_map {
        assert_eq!(c_map.save(), bytes[..inspect(bytes).unwrap().bytes() as usize]);
    }
    if loaded {
        let mut c_map = c_map.unwrap();
        for step in 0..20 {
            assert_eq!(map.rebalance(step), c_map.rebalance(step));
            assert_eq!(map.insert(step, 0).is_ok(), c_map.put(step, 0));
            map.check().unwrap();
        }
        assert_eq!(save(&map), c_map.save());
    }
}
