//! Project chores: tests, benchmarks, fuzzing and packaging.

fn main() {}
