//! Each construct is translated, compiled with every warning and the sanitizers, and run.

mod floats;
mod integers;
mod program;
mod refusals;
mod structure;
mod table;
