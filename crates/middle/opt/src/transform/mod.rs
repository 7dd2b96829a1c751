//! The passes. [`crate::pass`] lists them, and [`crate::schedule`] gives their order.

pub mod calls;
pub mod check_elimination;
pub mod jump_threading;
pub mod loops;
pub mod memory;
pub mod narrowing;
pub mod rle;
pub mod simplify;
pub mod sink;
pub mod type_tests;
