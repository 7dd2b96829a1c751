//! The threads on which the compiler runs.
//!
//! Parsers and checkers recurse as deeply as the source nests, so they need far more stack than a
//! thread has by default. A stack costs only address space until it is used.

use std::sync::LazyLock;

use rayon::{ThreadPool, ThreadPoolBuilder};

const STACK_BYTES: usize = 256 << 20;

/// Runs `work`, and any parallel iterator inside it, on the compiler's threads.
pub fn on_workers<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    static POOL: LazyLock<Option<ThreadPool>> = LazyLock::new(|| {
        let build = |threads, stack_bytes| {
            ThreadPoolBuilder::new().num_threads(threads).stack_size(stack_bytes).build().ok()
        };
        build(thread_count(), STACK_BYTES).or_else(|| build(1, STACK_BYTES / 16))
    });
    match &*POOL {
        Some(pool) => pool.install(work),
        None => work(),
    }
}

/// Zero leaves the choice to rayon. Under `ulimit -v`, stacks get at most an eighth of the space.
fn thread_count() -> usize {
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    let affordable = address_space().map(|bytes| (bytes / 8 / STACK_BYTES as u64).max(1));
    affordable.filter(|&threads| threads < cores as u64).map_or(0, |threads| threads as usize)
}

#[cfg(unix)]
fn address_space() -> Option<u64> {
    rustix::process::getrlimit(rustix::process::Resource::As).current
}

#[cfg(not(unix))]
fn address_space() -> Option<u64> {
    None
}
