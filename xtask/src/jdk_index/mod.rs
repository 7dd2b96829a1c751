//! `cargo xtask jdk-index`: asks the installed JDK 17 for the names of its classes and members.

use std::process::Command;

use anyhow::Result;

use crate::{process, root};

pub fn run() -> Result<()> {
    let (lister, index) =
        ("xtask/src/jdk_index/JdkIndex.java", "crates/frontend/java/src/jdk/index.txt");
    process::run(Command::new("java").current_dir(root()).args([lister, index]))
}
