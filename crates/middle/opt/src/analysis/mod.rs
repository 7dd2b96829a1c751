//! What the passes need to know about a function or a program. Nothing here changes the IR.

pub mod aliasing;
pub mod call_graph;
pub mod code_size;
pub mod control_flow;
pub mod frequency;
pub mod induction;
pub mod memory_dependence;
pub mod memory_ops;
pub mod object_types;
pub mod polynomial;
pub mod program_points;
pub mod ranges;
pub mod speculation;
pub mod streams;
pub mod termination;
pub mod trip_count;
