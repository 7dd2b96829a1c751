//! What can be seen of a run from outside, and whether two builds of a program did the same.

use std::hash::{DefaultHasher, Hasher};
use std::io::{self, Read, Write};

use aliasc_machine::{End, MissingFile, Observations, Outcome, Runner, Streams};

/// A run, with a record of what it wrote.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Behaviour {
    /// How it ended, and its counts.
    pub outcome: Outcome,
    /// What its probes found.
    pub observations: Observations,
    /// How often each instruction ran, as [`aliasc_machine::Finished`] has it.
    pub instruction_counts: Vec<u64>,
    /// The first few paths that it looked for in vain.
    pub missing_files: Vec<MissingFile>,
    stack_ran_low: bool,
    output: Transcript,
    errors: Transcript,
}

/// How one run compares with another run of the same program on the same input.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Comparison {
    /// They wrote the same, and ended in the same way.
    Same,
    /// One of the builds is wrong. The text says where they part.
    Different(String),
    /// Nothing shows that either is wrong, but one met a limit that each build meets at its own
    /// point. The text says which.
    Inconclusive(String),
}

impl Behaviour {
    /// Makes a run whose output is recorded, and not shown.
    pub fn silent(runner: Runner<'_>, mut input: impl Read) -> Self {
        let (output, error) = (&mut io::sink(), &mut io::sink());
        Self::record(runner, Streams { input: &mut input, output, error })
    }

    /// Makes a run on these streams.
    pub fn record(runner: Runner<'_>, streams: Streams<'_>) -> Self {
        let (mut output, mut errors) = (Transcript::default(), Transcript::default());
        let finished = runner.run(Streams {
            input: streams.input,
            output: &mut Tee(streams.output, &mut output),
            error: &mut Tee(streams.error, &mut errors),
        });
        Self {
            outcome: finished.outcome,
            observations: finished.observations,
            instruction_counts: finished.instruction_counts,
            missing_files: finished.missing_files,
            stack_ran_low: finished.stack_ran_low,
            output,
            errors,
        }
    }

    /// The instructions within which a correct optimised build must end, if this is a run at -O0
    /// that met no limit.
    pub fn step_bound(&self) -> Option<u64> {
        let is_whole = !self.is_cut_short() && !self.stack_ran_low;
        is_whole.then(|| 4 * self.outcome.stats.instructions + 1_000_000)
    }

    /// The first line that the run wrote to its error stream, cut short if it is long.
    pub fn first_error_line(&self) -> String {
        let line = self.errors.start.split(|&byte| byte == b'\n').next().unwrap_or_default();
        String::from_utf8_lossy(line).chars().take(200).collect()
    }

    /// Compares this run with one at -O0.
    pub fn compare(&self, reference: &Self) -> Comparison {
        let (end, expected_end) = (&self.outcome.end, &reference.outcome.end);
        let cut_short = [self, reference].map(Self::is_cut_short);
        let in_streams = [
            ("output", &self.output, &reference.output),
            ("error stream", &self.errors, &reference.errors),
        ]
        .into_iter()
        .find_map(|(name, ours, theirs)| {
            Some(format!("its {name} {}", ours.difference(theirs, cut_short)?))
        });
        let in_ends = match *end {
            End::StepLimit { limit, .. }
                if reference.step_bound().is_some_and(|it| it <= limit) =>
            {
                Some("it runs for over four times as long".to_owned())
            }
            _ if end == expected_end || cut_short.contains(&true) => None,
            _ => Some(format!("it ends with \"{end}\", in place of \"{expected_end}\"")),
        };
        let differences = Vec::from_iter(in_streams.into_iter().chain(in_ends));
        if differences.is_empty() {
            match cut_short {
                [false, false] => Comparison::Same,
                [true, _] => Comparison::Inconclusive(end.to_string()),
                [_, true] => Comparison::Inconclusive(format!("at -O0, {expected_end}")),
            }
        } else if self.stack_ran_low || reference.stack_ran_low {
            Comparison::Inconclusive(
                "the stack overflowed, at a depth that depends on the build".into(),
            )
        } else {
            Comparison::Different(differences.join(", and "))
        }
    }

    /// Whether something other than the program's own meaning ended the run.
    fn is_cut_short(&self) -> bool {
        match &self.outcome.end {
            End::Fault { message, .. } => message == "stack overflow",
            End::Exit(_) | End::Mismatch { .. } => false,
            End::StepLimit { .. } | End::HeapLimit { .. } | End::ClosedPipe | End::HostError(_) => {
                true
            }
        }
    }
}

/// What a run wrote to one stream, in bounded memory: its start, and a hash of the whole.
#[derive(Clone, Debug, Default)]
struct Transcript {
    start: Vec<u8>,
    length: u64,
    hasher: DefaultHasher,
}

impl Transcript {
    const KEPT_BYTES: usize = 1 << 20;

    fn extend(&mut self, bytes: &[u8]) {
        let room = Self::KEPT_BYTES - self.start.len();
        self.start.extend_from_slice(&bytes[..bytes.len().min(room)]);
        self.length += bytes.len() as u64;
        self.hasher.write(bytes);
    }

    /// Says where this departs from `expected`. Whichever of the two was cut short may lack its end.
    fn difference(&self, expected: &Self, cut_short: [bool; 2]) -> Option<String> {
        let common = self.start.iter().zip(&expected.start).take_while(|(a, b)| a == b).count();
        let is_prefix =
            |part: &Self, whole: &Self| part.length < whole.length && common == part.start.len();
        if (self.length, self.hasher.finish()) == (expected.length, expected.hasher.finish())
            || cut_short[0] && is_prefix(self, expected)
            || cut_short[1] && is_prefix(expected, self)
        {
            return None;
        } else if common == Self::KEPT_BYTES {
            return Some("differs after its first megabyte".into());
        }
        let index = self.start[..common].iter().filter(|&&byte| byte == b'\n').count();
        let (ours, theirs) = (self.line(index), expected.line(index));
        Some(format!("has {ours} on line {}, in place of {theirs}", index + 1))
    }

    fn line(&self, index: usize) -> String {
        match self.start.split_inclusive(|&byte| byte == b'\n').nth(index) {
            Some(line) => format!("{:?}", String::from_utf8_lossy(&line[..line.len().min(200)])),
            None => "nothing".to_owned(),
        }
    }
}

/// Writes to a stream, and records what the stream took.
struct Tee<'a>(&'a mut dyn Write, &'a mut Transcript);

impl Write for Tee<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.write(bytes).inspect(|&count| self.1.extend(&bytes[..count]))
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}

#[cfg(test)]
mod tests {
    use aliasc_machine::{RunOptions, assemble};

    use super::*;

    const OVERFLOW: &str = "1: addi sp, sp, -2048; sd ra, (sp); j 1b";
    const NEAR_OVERFLOW: &str = "1: addi sp, sp, -2048; call aliasc_stack_is_low; beqz a0, 1b";

    /// A run of assembly text, in which `put S N` writes the number N to stream S.
    fn run(text: &str, max_steps: u64) -> Behaviour {
        let expand = |line: &str| match Vec::from_iter(line.split_whitespace())[..] {
            ["put", stream, n] => format!("li a0, {stream}; li a1, {n}; call aliasc_put_int\n"),
            _ => format!("{line}\n"),
        };
        let program =
            assemble(&format!("main: {}", String::from_iter(text.split(';').map(expand))));
        let options = RunOptions { max_steps: Some(max_steps), ..RunOptions::default() };
        Behaviour::silent(Runner::new(&program.unwrap(), &options), io::empty())
    }

    fn compare(text: &str, reference: &str) -> Comparison {
        run(text, 2_000_000).compare(&run(reference, 2_000_000))
    }

    #[test]
    fn each_stream_and_the_status_are_compared() {
        assert_eq!(compare("put 1 1; put 1 2; ret", "put 1 12; ret"), Comparison::Same);
        for (text, difference) in [
            ("put 1 13; ret", r#"its output has "13" on line 1, in place of "12""#),
            ("ret", r#"its output has nothing on line 1, in place of "12""#),
            (
                "put 1 12; put 2 5; ret",
                r#"its error stream has "5" on line 1, in place of nothing"#,
            ),
            ("put 1 12; li a0, 3; call aliasc_exit", "status 3\", in place of"),
            ("put 1 12; 1: j 1b", "it runs for over four times as long"),
        ] {
            let comparison = compare(text, "put 1 12; ret");
            let is_found =
                matches!(&comparison, Comparison::Different(it) if it.contains(difference));
            assert!(is_found, "{text}: {comparison:?}");
        }
    }

    #[test]
    fn a_run_that_meets_a_limit_is_compared_as_far_as_it_went() {
        for limit in [OVERFLOW, "1: j 1b", "li a0, -1; call aliasc_alloc"] {
            let cut_short = run(&format!("put 1 12; {limit}"), 500_000);
            let both_ways =
                |text| [cut_short.compare(&run(text, 99)), run(text, 99).compare(&cut_short)];
            for comparison in both_ways("put 1 123; ret") {
                assert!(matches!(comparison, Comparison::Inconclusive(_)), "{comparison:?}");
            }
            for comparison in ["put 1 133; ret", "put 1 1; ret"].into_iter().flat_map(both_ways) {
                assert!(matches!(comparison, Comparison::Different(_)), "{comparison:?}");
            }
        }
    }

    #[test]
    fn what_follows_a_caught_overflow_may_differ() {
        let caught = |n| format!("{NEAR_OVERFLOW}; put 1 {n}; ret");
        assert_eq!(compare(&caught(1), &caught(1)), Comparison::Same);
        assert!(matches!(compare(&caught(1), &caught(2)), Comparison::Inconclusive(_)));
    }

    #[test]
    fn outputs_are_compared_beyond_what_is_kept() {
        let long = |end: &[u8]| {
            let mut transcript = Transcript::default();
            transcript.extend(&vec![0; Transcript::KEPT_BYTES]);
            transcript.extend(end);
            transcript
        };
        assert_eq!(long(b"a").difference(&long(b"a"), [false; 2]), None);
        assert!(long(b"a").difference(&long(b"b"), [false; 2]).is_some());
    }
}
