//! Project chores, run as `cargo xtask COMMAND`.

mod bench;
mod browser;
mod builds;
mod check_analysis;
mod ci;
mod cross_check;
mod fuzz;
mod jdk_index;
mod library_fuzz;
mod package;
mod process;
mod qemu;
mod subject;
mod test;

use std::path::Path;
use std::process::ExitCode;

use clap::Parser;

/// As in the compiler itself, which the tests and the fuzzer run in this process.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

#[derive(Debug, Parser)]
#[command(bin_name = "cargo xtask", about = "Project chores")]
enum Command {
    /// Run the unit tests, the IR file tests and the programs in testsuite/
    Test(test::Args),
    /// Test the HTML report in Chromium
    Browser(browser::Args),
    /// Compare the interpreter with QEMU, and code sizes with GNU as
    CrossCheck(cross_check::Args),
    /// Measure aliasc against its peers
    #[command(subcommand)]
    Bench(bench::Bench),
    /// Test the compiler on random programs and damaged files
    Fuzz {
        #[command(flatten)]
        programs: fuzz::Args,
        #[command(flatten)]
        calls: library_fuzz::Args,
    },
    /// Test an analysis of your own on the testsuite and on random programs
    CheckAnalysis(check_analysis::Args),
    /// Run everything that a change must pass
    Ci,
    /// Build the packages, and an archive that installs from them
    Package,
    /// List the names of the JDK 17's classes and members, for the Java front end's messages
    JdkIndex,
}

fn main() -> ExitCode {
    let result = match Command::parse() {
        Command::Test(args) => test::run(&args),
        Command::Browser(args) => browser::run(&args),
        Command::CrossCheck(args) => cross_check::run(&args),
        Command::Bench(bench) => bench::run(&bench),
        Command::Fuzz { programs, calls } => match calls.library {
            Some(count) => library_fuzz::run(&calls, count, programs.seed),
            None => fuzz::run(&programs),
        },
        Command::CheckAnalysis(args) => check_analysis::run(&args),
        Command::Ci => ci::run(),
        Command::Package => package::run(),
        Command::JdkIndex => jdk_index::run(),
    };
    match result {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
    }
}

/// The root of the workspace.
fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("xtask is inside the workspace")
}
