//! A Java and Modula-3 compiler that measures alias analyses.

fn main() {}
