//! One run of a random program, with the collector stressed.

use std::io;

use aliasc_driver::Behaviour;
use aliasc_driver::machine::{Collection, End, Program, RunOptions, Runner, Streams};

pub struct Run {
    pub behaviour: Behaviour,
    pub output: String,
    /// Standard error and the fault with its line, which are empty after a normal end.
    pub ending: String,
}

impl Run {
    pub fn new(code: &Program, options: &RunOptions) -> Self {
        let (mut output, mut error) = (Vec::new(), Vec::new());
        let streams = Streams { input: &mut io::empty(), output: &mut output, error: &mut error };
        let behaviour =
            Behaviour::record(Runner::new(code, options).collection(Collection::Stress), streams);
        let outcome = &behaviour.outcome;
        let mut ending = String::from_utf8_lossy(&error).into_owned();
        if outcome.end != End::Exit(0) {
            ending += &outcome.end.to_string();
        }
        Self { behaviour, output: String::from_utf8_lossy(&output).into_owned(), ending }
    }

    pub fn is_like(&self, other: &Self) -> bool {
        (&self.output, &self.ending) == (&other.output, &other.ending)
    }

    /// Shows both outputs from the first line that differs.
    pub fn contrast(&self, output: &str, ending: &str) -> String {
        let same = self.output.lines().zip(output.lines()).take_while(|(a, b)| a == b).count();
        let show = |output: &str, ending: &str| {
            format!(
                "{:?} and ends with {ending:?}",
                Vec::from_iter(output.lines().skip(same).take(3))
            )
        };
        let (expected, found) = (show(output, ending), show(&self.output, &self.ending));
        format!("from line {} of the output\n  expected: {expected}\n     found: {found}", same + 1)
    }
}
