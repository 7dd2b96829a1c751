//! Runs one test for each of many seeds, on every core, and outlives panics and notices hangs.

use std::any::Any;
use std::collections::BTreeMap;
use std::ops::Range;
use std::panic::{self, AssertUnwindSafe};
use std::sync::Mutex;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};
use std::{process, thread};

/// A test takes milliseconds, so this is a hang even on a busy machine.
const PATIENCE: Duration = Duration::from_secs(120);
const REPORT_EVERY: Duration = Duration::from_secs(30);

pub struct Batch {
    pub seeds: Range<u64>,
    /// No test starts after this many have failed.
    pub failures: usize,
}

struct Progress<E> {
    waiting: Range<u64>,
    running: Vec<(u64, Instant)>,
    failures: Vec<(u64, E)>,
}

impl Batch {
    /// The first failures, in the order of their seeds.
    pub fn run<E: Send>(&self, test: impl Fn(u64) -> Result<(), E> + Sync) -> Vec<(u64, E)> {
        let progress = Mutex::new(Progress {
            waiting: self.seeds.clone(),
            running: Vec::new(),
            failures: Vec::new(),
        });
        let lock = || progress.lock().expect("no test runs under the lock");
        let work = || {
            while let Some(seed) = { lock().start(self.failures) } {
                let result = test(seed);
                lock().finish(seed, result);
            }
        };
        thread::scope(|scope| {
            let (_working, finished) = mpsc::channel::<()>();
            scope.spawn(move || {
                while finished.recv_timeout(REPORT_EVERY) == Err(RecvTimeoutError::Timeout) {
                    lock().report();
                }
            });
            // Each of the compiler's own threads takes whole tests, so none waits for another.
            aliasc_driver::on_workers(|| rayon::broadcast(|_| work()));
        });
        let mut failures = std::mem::take(&mut lock().failures);
        failures.sort_by_key(|&(seed, _)| seed);
        failures.truncate(self.failures);
        failures
    }
}

impl<E> Progress<E> {
    fn start(&mut self, most_failures: usize) -> Option<u64> {
        let seed = self.waiting.next().filter(|_| self.failures.len() < most_failures)?;
        self.running.push((seed, Instant::now()));
        Some(seed)
    }

    fn finish(&mut self, seed: u64, result: Result<(), E>) {
        self.running.retain(|&(other, _)| other != seed);
        self.failures.extend(result.err().map(|failure| (seed, failure)));
    }

    /// A thread cannot be stopped from outside, so a hang ends the process.
    fn report(&self) {
        if let Some((seed, _)) = self.running.iter().find(|(_, start)| start.elapsed() > PATIENCE) {
            eprintln!("error: seed {seed} hangs");
            process::exit(1);
        }
        eprintln!("at seed {}, with {} failed", self.waiting.start, self.failures.len());
    }
}

pub struct Panic {
    /// Known only after [`silence_panics`].
    pub location: String,
    pub message: String,
}

/// Where each message came from. A panic may be caught on another thread than it started on.
static LOCATIONS: Mutex<BTreeMap<String, String>> = Mutex::new(BTreeMap::new());

/// Shrinking repeats a panic hundreds of times, so only note where the compiler's own happen.
pub fn silence_panics() {
    let announce = panic::take_hook();
    panic::set_hook(Box::new(move |panic| match (panic.location(), LOCATIONS.lock()) {
        (Some(location), Ok(mut locations)) if !location.file().starts_with("xtask") => {
            locations.insert(message(panic.payload()), location.to_string());
        }
        _ => announce(panic),
    }));
}

pub fn catch_panic<T>(work: impl FnOnce() -> T) -> Result<T, Panic> {
    panic::catch_unwind(AssertUnwindSafe(work)).map_err(|payload| {
        let message = message(&*payload);
        let location = LOCATIONS.lock().ok().and_then(|all| all.get(&message).cloned());
        Panic { location: location.unwrap_or_default(), message }
    })
}

fn message(payload: &(dyn Any + Send)) -> String {
    let formatted = payload.downcast_ref::<String>().map(String::as_str);
    formatted.or(payload.downcast_ref::<&str>().copied()).unwrap_or_default().to_owned()
}
