//! The alias analyses of aliasc.
