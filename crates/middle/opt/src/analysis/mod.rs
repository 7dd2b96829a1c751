//! What the passes need to know about a function or a program. Nothing here changes the IR.

pub mod aliasing;
pub mod availability;
pub mod call_graph;
pub mod events;
pub mod frequency;
pub mod places;
pub mod ranges;
pub mod shape;
pub mod speculation;
