//! The laboratory's findings on programs whose right answers can be worked out by eye.

mod causes;
mod explain;
mod measure;
mod truth;

use std::io;

use aliasc_driver::machine::RunOptions;
use aliasc_driver::{Level, Sources, Strictness};
use aliasc_lab::{Build, Study};

fn study(sources: &Sources) -> Study {
    let unit = sources.translate(Strictness::Strict).unwrap_or_else(|error| panic!("{error}"));
    Study::new(unit, RunOptions::default(), io::empty()).unwrap()
}

/// A study of a Java class with these members, whose `main` starts on line 1 with `statements`.
fn java(statements: &str, members: &str) -> Study {
    let text =
        format!("class A {{ public static void main(String[] args) {{ {statements} }}{members} }}");
    study(&Sources::in_memory(&[("A.java", text)]).unwrap())
}

fn at_o1(chain: &str) -> Build {
    Build::default().at(Level::O1, chain.parse().unwrap())
}
