//! The load-counting RISC machine of aliasc: RV64IMFD without the displacement field.
//!
//! A [`Program`] is typed instructions and data. It prints as text that GNU as accepts,
//! [`assemble`] reads that text back, and [`run`] interprets it and counts what it does.
//!
//! This crate knows no compiler.

#![warn(missing_docs)]

mod files;
mod heap;
mod host;
mod interpreter;
mod isa;
mod layout;
mod memory;
mod monitor;
mod observe;
mod outcome;
mod program;
mod run;
mod stats;
mod text;

pub use files::{Files, MissingFile};
pub use isa::*;
pub use monitor::Monitor;
pub use observe::{CalledLoad, Listener, MemoryAccess, Observations, OverlapSets, Probes, Step};
pub use outcome::*;
pub use program::*;
pub use run::*;
pub use stats::*;
pub use text::{AssemblyError, assemble};
