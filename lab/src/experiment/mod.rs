//! Building trees and measuring them.

mod cell;
mod journal;
mod run;
mod runner;
mod shard;
mod table;

pub use cell::{Cell, Order, Setting};
pub use journal::read_runs;
pub use run::{Measures, Run, Trial};
pub use runner::{progress_bar, run_all};
pub use shard::{Shard, missing};
pub use table::{cells_csv, runs_csv};
