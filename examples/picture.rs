//! Prints the tree that forty keys make at some p, for Graphviz: `cargo run --example picture 0.1`.

use pavl::rand_core::Rng;
use pavl::{Map, Pcg, Policy, Probability};

fn main() -> Result<(), &'static str> {
    let p = std::env::args().nth(1).and_then(|p| Probability::new(p.parse().ok()?));
    let mut map =
        Map::<u32, (), 40, u8>::with_policy(Policy::fixed(p.ok_or("give p, from 0 to 1")?), 1);
    let mut keys = Pcg::new(3);
    while map.insert(keys.next_u32() % 100, ()).is_ok() {}
    print!("{}", map.dot());
    Ok(())
}
