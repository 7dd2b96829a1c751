//! The experiments and reports of aliasc.
