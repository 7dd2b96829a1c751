//! The code generator of aliasc.
