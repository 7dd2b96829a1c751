//! What it costs to run a command.

use std::process::{Command, Stdio};
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use wait4::Wait4;

#[derive(Clone, Copy)]
pub struct Cost {
    pub seconds: f64,
    /// Of all the cores together.
    pub cpu_seconds: f64,
    /// The peak of resident memory.
    pub megabytes: f64,
}

impl Cost {
    /// The least of each figure over some runs of a command that must succeed.
    pub fn least(runs: u8, command: &mut Command) -> Result<Self> {
        (1..runs).try_fold(Self::of(command)?, |best, _| Ok(best.min(Self::of(command)?)))
    }

    pub fn of(command: &mut Command) -> Result<Self> {
        let name = command.get_program().display().to_string();
        let start = Instant::now();
        let child = command.stdout(Stdio::null()).spawn();
        let end = child.with_context(|| format!("cannot start `{name}`"))?.wait4()?;
        ensure!(end.status.success(), "`{name}` ended with {}", end.status);
        Ok(Self {
            seconds: start.elapsed().as_secs_f64(),
            cpu_seconds: (end.rusage.utime + end.rusage.stime).as_secs_f64(),
            megabytes: end.rusage.maxrss as f64 / f64::from(1 << 20),
        })
    }

    pub fn min(self, other: Self) -> Self {
        Self {
            seconds: self.seconds.min(other.seconds),
            cpu_seconds: self.cpu_seconds.min(other.cpu_seconds),
            megabytes: self.megabytes.min(other.megabytes),
        }
    }

    /// Of running one command and then the other.
    pub fn then(self, next: Self) -> Self {
        Self {
            seconds: self.seconds + next.seconds,
            cpu_seconds: self.cpu_seconds + next.cpu_seconds,
            megabytes: self.megabytes.max(next.megabytes),
        }
    }
}
