//! The optimiser of aliasc.
