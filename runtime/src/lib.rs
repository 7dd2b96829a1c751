//! The Java and Modula-3 libraries of aliasc, as embedded sources.
