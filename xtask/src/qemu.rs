//! The independent machine: our assembly text, built by GNU's tools and run by QEMU.

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use anyhow::{Context, Result};
use tempfile::TempDir;

use crate::subject::{Tool, compile_shim, succeed};

const PACKAGES: &str = "gcc-riscv64-linux-gnu libc6-dev-riscv64-cross qemu-user";
const ASSEMBLER: Tool = Tool { name: "riscv64-linux-gnu-as", packages: PACKAGES };
pub const COMPILER: Tool = Tool { name: "riscv64-linux-gnu-gcc", packages: PACKAGES };
const SIZE: Tool = Tool { name: "riscv64-linux-gnu-size", packages: PACKAGES };
pub const EMULATOR: Tool = Tool { name: "qemu-riscv64", packages: PACKAGES };

pub struct Qemu {
    scratch: TempDir,
    shim: PathBuf,
}

pub struct Executable {
    folder: TempDir,
    /// The size of the program's own code, by the assembler's account.
    pub code_bytes: u64,
}

impl Qemu {
    pub fn new() -> Result<Self> {
        [ASSEMBLER, COMPILER, SIZE, EMULATOR].into_iter().try_for_each(Tool::require)?;
        let scratch = TempDir::new()?;
        let shim = compile_shim(&mut COMPILER.command(), "", scratch.path())?;
        Ok(Self { scratch, shim })
    }

    pub fn build(&self, assembly: &str) -> Result<Executable> {
        let folder = TempDir::new_in(&self.scratch)?;
        let run =
            |tool: Tool, args: &[&str]| succeed(tool.command().current_dir(&folder).args(args));
        fs::write(folder.path().join("program.s"), assembly)?;
        run(ASSEMBLER, &["--fatal-warnings", "-march=rv64imfd", "program.s", "-o", "program.o"])?;
        let shim = self.shim.to_string_lossy();
        run(COMPILER, &["-static", "-s", "program.o", &shim, "-lm", "-o", "program"])?;
        let sections = run(SIZE, &["-A", "program.o"])?;
        let size = sections.split_whitespace().skip_while(|&word| word != ".text").nth(1);
        Ok(Executable { code_bytes: size.context("the object has no code")?.parse()?, folder })
    }
}

impl Executable {
    pub fn command(&self) -> Command {
        let mut command = EMULATOR.command();
        command.arg(self.folder.path().join("program"));
        command
    }
}
