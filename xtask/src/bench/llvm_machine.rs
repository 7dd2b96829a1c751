//! Counts every load and instruction that LLVM's RV64 code executes, spills included.
//!
//! The assembly of `opt -O3` and `llc -O3` is made to count in `gp`, which LLVM never allocates, and
//! is run under QEMU. So counting changes nothing that it counts. The host's functions are free,
//! as they are on our machine.

use std::collections::HashMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Output;

use aliasc_driver::Level;
use anyhow::{Context, Result};
use tempfile::TempDir;

use super::llvm::{CLANG, OPT};
use crate::qemu::{COMPILER, EMULATOR};
use crate::subject::{Subject, Tool, compile_shim, succeed};

const LLC: Tool = Tool { name: "llc-19", ..OPT };
const TARGET: [&str; 3] = ["-mtriple=riscv64-linux-gnu", "-mattr=+m,+f,+d", "-target-abi=lp64d"];
/// A loop that became a call of `memcpy` would cost nothing.
const OPTIONS: [&str; 2] = ["-passes=default<O3>", "-disable-loop-idiom-all"];
/// The most that one `addi` can add.
const LARGEST_IMMEDIATE: u32 = 2047;

/// Follows the shim, and prints the count as the last word of standard error.
const COUNTER: &str = r#"
register long counter __asm__("gp");
static long at_start;
__attribute__((constructor)) static void begin(void) { at_start = counter; }
__attribute__((destructor)) static void report(void) { fprintf(stderr, "\n%ld\n", counter - at_start); }
"#;

pub struct Counts {
    pub loads: u64,
    pub instructions: u64,
}

pub struct LlvmMachine {
    scratch: TempDir,
    shim: PathBuf,
}

impl LlvmMachine {
    pub fn new() -> Result<Self> {
        [OPT, LLC, CLANG, COMPILER, EMULATOR].into_iter().try_for_each(Tool::require)?;
        let scratch = TempDir::new()?;
        let shim = compile_shim(COMPILER.command().arg("-DALIASC_LLVM"), COUNTER, scratch.path())?;
        Ok(Self { scratch, shim })
    }

    /// The counts of a run, and what it printed.
    pub fn counts(&self, subject: &Subject<'_>) -> Result<(Counts, Output)> {
        let folder = TempDir::new_in(&self.scratch)?;
        let [plain, optimised] = ["plain.ll", "optimised.bc"].map(|it| folder.path().join(it));
        fs::write(&plain, with_plain_names(&subject.optimised(Level::O0).llvm()))?;
        succeed(OPT.command().args(TARGET).args(OPTIONS).arg(plain).arg("-o").arg(&optimised))?;
        let assembly = succeed(LLC.command().args(TARGET).args(["-O3", "-o", "-"]).arg(optimised))?;
        let count = |weight| self.run(subject, &with_counting(&assembly, weight), folder.path());
        let ((loads, _), (instructions, output)) = (count(loads_in)?, count(instructions_in)?);
        Ok((Counts { loads, instructions }, output))
    }

    fn run(&self, subject: &Subject<'_>, assembly: &str, folder: &Path) -> Result<(u64, Output)> {
        let run =
            |tool: Tool, args: &[&str]| succeed(tool.command().current_dir(folder).args(args));
        fs::write(folder.join("program.s"), assembly)?;
        run(CLANG, &["--target=riscv64-linux-gnu", "-march=rv64gc", "-c", "program.s"])?;
        // A linker that relaxed the code would address static data from `gp`.
        let shim = self.shim.to_string_lossy();
        run(COMPILER, &["-static", "-Wl,--no-relax", "program.o", &shim, "-lm", "-o", "program"])?;
        let output = subject.execute(EMULATOR.command().arg(folder.join("program")))?;
        let complaints = String::from_utf8_lossy(&output.stderr);
        let count = complaints.split_whitespace().last().and_then(|word| word.parse().ok());
        Ok((count.with_context(|| format!("LLVM's program ended with {}", output.status))?, output))
    }
}

/// What an instruction adds to a count, by its mnemonic.
type Weight = fn(&str) -> u32;

fn loads_in(mnemonic: &str) -> u32 {
    matches!(mnemonic, "lb" | "lbu" | "lh" | "lhu" | "lw" | "lwu" | "ld" | "flw" | "fld").into()
}

/// These pseudo-instructions are two real ones, here as on our machine.
fn instructions_in(mnemonic: &str) -> u32 {
    if matches!(mnemonic, "call" | "tail" | "jump" | "la" | "lla") { 2 } else { 1 }
}

/// Gives each quoted global a name that the assembler takes.
fn with_plain_names(module: &str) -> String {
    let (mut pieces, mut numbers) = (module.split("@\""), HashMap::new());
    let mut text = pieces.next().unwrap_or_default().to_owned();
    for (name, rest) in pieces.filter_map(|piece| piece.split_once('"')) {
        let next = numbers.len();
        text += &format!("@named{}{rest}", numbers.entry(name).or_insert(next));
    }
    text
}

/// Adds the weight of each straight run of instructions to `gp`, before control can leave it or
/// another path can join it.
fn with_counting(assembly: &str, weight: Weight) -> String {
    let (mut text, mut owed) = (String::new(), 0);
    for line in assembly.lines() {
        let word = line.split_whitespace().next().unwrap_or_default();
        let ends_run = if line.starts_with('\t') && word.starts_with(char::is_alphabetic) {
            owed += weight(word);
            word.starts_with(['b', 'j']) || matches!(word, "call" | "tail" | "ret")
        } else {
            // The label of an `auipc` is no target, and must stay next to its instruction.
            word.ends_with(':') && !word.starts_with(".Lpcrel")
        };
        while ends_run && owed > 0 {
            let paid = owed.min(LARGEST_IMMEDIATE);
            text += &format!("\taddi gp, gp, {paid}\n");
            owed -= paid;
        }
        text.extend([line, "\n"]);
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_straight_run_is_paid_for_before_it_ends() {
        let assembly = "f:\n\t.cfi_startproc\n\tld\ta0, 8(a0)\n.Lpcrel_hi0:\n\tauipc\ta1, 0\n\
                        .LBB0_1:\n# %bb.2:\n\tlw\ta1, 0(a0)\n\tfld\tfa0, 0(a0)\n\tcall\tg\n\
                        \tbnez\ta0, .LBB0_1\n\tret\n";
        let payments = |weight| {
            let text = with_counting(assembly, weight);
            let rests = text.split("\taddi gp, gp, ").skip(1);
            Vec::from_iter(rests.map(|it| Vec::from_iter(it.split_whitespace().take(2)).join(" ")))
        };
        assert_eq!(payments(loads_in), ["1 .LBB0_1:", "2 call"]);
        assert_eq!(payments(instructions_in), ["2 .LBB0_1:", "4 call", "1 bnez", "1 ret"]);
    }

    #[test]
    fn one_name_gets_one_number() {
        assert_eq!(with_plain_names(r#"@"a b" @"c"(@"a b")"#), "@named0 @named1(@named0)");
    }
}
