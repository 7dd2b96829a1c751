//! The load-counting RISC machine of aliasc.
