//! Shows on a terminal how far a long command has come. Anywhere else, it shows nothing.

use std::io::{self, IsTerminal, Read};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use aliasc_driver::machine::Monitor;
use aliasc_lab::{Figure, Progress};
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use crate::messages::say;

/// A bar on standard error. It is cleared when dropped.
pub struct Bar(ProgressBar);

impl Bar {
    pub fn new(label: &str) -> Self {
        Self(indicator("{msg} {wide_bar} {percent:>3}%").with_message(label.to_owned()))
    }
}

impl Progress for Bar {
    fn expect(&self, steps: usize) {
        self.0.inc_length(steps as u64);
    }

    fn step(&self) {
        self.0.inc(1);
    }
}

fn indicator(template: &str) -> ProgressBar {
    let style = ProgressStyle::with_template(template).expect("the template is valid");
    ProgressBar::new(0).with_style(style).with_finish(ProgressFinish::AndClear)
}

/// A line that counts the instructions of a run, whose length nobody knows. It is cleared when the
/// last clone is dropped.
#[derive(Clone)]
pub struct Counter(ProgressBar);

const TICK: Duration = Duration::from_millis(200);
/// A program that only stirs between two lines of typed input is not shown.
const TICKS_BEFORE_SHOWN: u32 = 2;
const TICKS_BEFORE_ADVICE: u32 = 25;

impl Counter {
    pub fn new() -> Self {
        Self(indicator("{msg}"))
    }

    /// Does some work, and meanwhile follows the run that it gives the monitor to. `is_limited` says
    /// whether that run has a `--max-steps`.
    pub fn follow<T>(self, label: &str, is_limited: bool, work: impl FnOnce(&Monitor) -> T) -> T {
        let (monitor, line) = (&Monitor::new(), &self.0);
        if line.is_hidden() {
            return work(monitor);
        }
        thread::scope(|scope| {
            let (_working, finished) = mpsc::channel::<()>();
            scope.spawn(move || {
                let (mut before, mut busy_ticks) = (0, 0);
                while finished.recv_timeout(TICK) == Err(RecvTimeoutError::Timeout) {
                    let instructions = monitor.instructions();
                    let is_busy = std::mem::replace(&mut before, instructions) != instructions;
                    busy_ticks = if is_busy { busy_ticks + 1 } else { 0 };
                    if busy_ticks >= TICKS_BEFORE_SHOWN {
                        let is_long = busy_ticks >= TICKS_BEFORE_ADVICE && !is_limited;
                        line.set_message(status(label, instructions, is_long));
                    }
                }
                line.finish_and_clear();
            });
            work(monitor)
        })
    }

    /// Standard input, for the run that this follows.
    pub fn stdin(&self) -> impl Read + Send + use<> {
        Input { counter: io::stdin().is_terminal().then(|| self.clone()), is_announced: false }
    }
}

fn status(label: &str, instructions: u64, is_long: bool) -> String {
    let advice = if is_long { "; --max-steps N sets a limit" } else { "" };
    format!("{label}: {} million instructions{advice}", Figure::Count(instructions / 1_000_000))
}

/// The program's prompts are not shown, so this says when it first waits on a terminal.
struct Input {
    /// None unless the input is typed.
    counter: Option<Counter>,
    is_announced: bool,
}

impl Read for Input {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if let Some(Counter(line)) = &self.counter {
            line.set_message("");
            if !std::mem::replace(&mut self.is_announced, true) {
                line.suspend(|| {
                    say("The program is reading its input. Type it, and end it with Ctrl-D.\n");
                });
            }
        }
        io::stdin().read(buffer)
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_long_run_is_told_of_the_step_limit() {
        assert_eq!(
            super::status("profiling", 1_234_567_890, true),
            "profiling: 1,234 million instructions; --max-steps N sets a limit"
        );
    }
}
