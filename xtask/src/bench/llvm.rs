//! Counts the heap loads that LLVM leaves in a program.
//!
//! They are counted in its IR after `opt -O2`, so its spills cost it nothing. Vectorisation and
//! the `memcpy` idioms are off, so that one load is one value.

use std::collections::{HashMap, HashSet};
use std::fs;
use std::path::PathBuf;
use std::process::Output;

use aliasc_driver::Level;
use anyhow::{Context, Result};
use tempfile::TempDir;

use crate::subject::{Subject, Tool, compile_shim, succeed};

pub const OPT: Tool = Tool { name: "opt-19", packages: "llvm-19 clang-19" };
pub const CLANG: Tool = Tool { name: "clang-19", packages: "llvm-19 clang-19" };
const OPTIONS: &str =
    "-S -passes=default<O2> -disable-loop-idiom-all -vectorize-loops=false -vectorize-slp=false";

/// Follows the shim, and prints the count as the last word of standard error.
const COUNTER: &str = r#"
long long heap_loads;
__attribute__((destructor)) static void report(void) { fprintf(stderr, "\n%lld\n", heap_loads); }
"#;

pub struct Llvm {
    scratch: TempDir,
    shim: PathBuf,
}

impl Llvm {
    pub fn new() -> Result<Self> {
        [OPT, CLANG].into_iter().try_for_each(Tool::require)?;
        let scratch = TempDir::new()?;
        let shim = compile_shim(CLANG.command().arg("-DALIASC_LLVM"), COUNTER, scratch.path())?;
        Ok(Self { scratch, shim })
    }

    /// The heap loads of a run, and what it printed.
    pub fn heap_loads(&self, subject: &Subject<'_>) -> Result<(u64, Output)> {
        let folder = TempDir::new_in(&self.scratch)?;
        let [plain, counting, program] =
            ["plain.ll", "counting.ll", "program"].map(|name| folder.path().join(name));
        fs::write(&plain, subject.optimised(Level::O0).llvm())?;
        let optimised = succeed(OPT.command().args(OPTIONS.split(' ')).arg(plain))?;
        fs::write(&counting, with_counting(&optimised))?;
        let mut clang = CLANG.command();
        succeed(clang.args([&counting, &self.shim]).args(["-w", "-lm", "-o"]).arg(&program))?;
        let output = subject.execute(&mut std::process::Command::new(program))?;
        let complaints = String::from_utf8_lossy(&output.stderr);
        let count = complaints.split_whitespace().last().and_then(|word| word.parse().ok());
        Ok((count.with_context(|| format!("LLVM's program ended with {}", output.status))?, output))
    }
}

/// Adds one to `heap_loads` before each heap load.
///
/// A load's alias tag says whether it is one. The few loads that have lost their tags count unless
/// their address is plainly in static data or in a frame.
fn with_counting(module: &str) -> String {
    let heap_tags = heap_tags(module);
    let mut outside_heap = HashSet::new();
    let mut text = String::from("@heap_loads = external global i64\n");
    for (number, line) in module.lines().enumerate() {
        let (name, instruction) = line.trim().split_once(" = ").unwrap_or_default();
        let address = instruction.split_once(", ptr ").map(|(_, rest)| rest);
        // Only a constant, such as a global or a place in one, has an `@` in it.
        let is_outside = address.is_some_and(|rest| {
            rest.contains('@') || rest.split(',').next().is_some_and(|it| outside_heap.contains(it))
        });
        match instruction.split(' ').next() {
            Some("alloca") => _ = outside_heap.insert(name),
            Some("getelementptr") if is_outside => _ = outside_heap.insert(name),
            Some("load") => {
                let tag = instruction.split("!tbaa ").nth(1).and_then(|it| it.split(',').next());
                if tag.map_or(!is_outside, |tag| heap_tags.contains(tag)) {
                    text += &format!("  %before.{number} = load i64, ptr @heap_loads\n");
                    text += &format!("  %after.{number} = add i64 %before.{number}, 1\n");
                    text += &format!("  store i64 %after.{number}, ptr @heap_loads\n");
                }
            }
            _ if line == "}" => outside_heap.clear(),
            _ => {}
        }
        if !line.starts_with("source_filename") {
            text.extend([line, "\n"]);
        }
    }
    text
}

/// The tags, such as `!5 = !{!4, !4, i64 0}`, whose types have the name of a heap load.
fn heap_tags(module: &str) -> HashSet<&str> {
    let nodes = module.lines().filter_map(|line| line.split_once(" = !{"));
    let first_fields: HashMap<&str, &str> =
        nodes.filter_map(|(id, fields)| Some((id, fields.split(',').next()?))).collect();
    let prefix = format!("!\"{}", aliasc_backend::llvm::HEAP_TAG);
    let is_heap = |ty: &str| first_fields.get(ty).is_some_and(|name| name.starts_with(&prefix));
    first_fields.iter().filter(|(_, ty)| is_heap(ty)).map(|(&tag, _)| tag).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn loads_are_counted_by_their_tags_or_else_by_their_addresses() {
        let module = r#"define void @f(ptr %p) {
  %frame = alloca i64
  %slot = getelementptr i8, ptr %frame, i64 8
  %yes1 = load i32, ptr %p, align 4, !tbaa !4, !range !5
  %no1 = load i32, ptr %p, align 4, !tbaa !2
  %yes2 = load ptr, ptr %p, align 8
  %no2 = load ptr, ptr %slot, align 8
  %no3 = load i32, ptr getelementptr inbounds (i8, ptr @g, i64 8), align 8
  %yes3 = load i32, ptr @g, align 4, !tbaa !4
}
!1 = !{!"class 0", !0, i64 0}
!2 = !{!1, !1, i64 0}
!3 = !{!"heap class 0", !1, i64 0}
!4 = !{!3, !3, i64 0}"#;
        let text = with_counting(module);
        let counted =
            text.split("ptr @heap_loads\n  %").skip(1).filter_map(|it| it.split(' ').next());
        let counted = Vec::from_iter(counted.filter(|name| !name.starts_with("after")));
        assert_eq!(counted, ["yes1", "yes2", "yes3"]);
    }
}
