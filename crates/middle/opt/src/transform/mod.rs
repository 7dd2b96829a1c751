//! The passes. [`crate::pass`] lists them and gives their order.

pub mod calls;
pub mod checks;
pub mod loads;
pub mod loops;
pub mod memory;
pub mod simplify;
pub mod sink;
pub mod thread;
