//! Lists the library sources, so that the crate can embed them with `include_str!`.

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{env, fs, io};

fn main() -> io::Result<()> {
    let root = PathBuf::from(env::var_os("CARGO_MANIFEST_DIR").expect("cargo sets it"));
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets it"));
    // Watching the whole folder is what notices a new file.
    println!("cargo::rerun-if-changed=.");
    for library in ["java", "modula3"] {
        fs::write(out.join(format!("{library}.rs")), table(&root, library)?)?;
    }
    let shim = fs::read_to_string(root.join("shim.c")).unwrap_or_default();
    fs::write(out.join("shim.c"), shim)
}

/// A slice expression with the name and the text of each file in a library, in order of name.
fn table(root: &Path, library: &str) -> io::Result<String> {
    let mut names = Vec::new();
    if root.join(library).is_dir() {
        list(&root.join(library), "", &mut names)?;
    }
    names.sort();
    let mut rows = String::new();
    for name in names {
        let path = format!("/{library}/{name}");
        let text = format!("include_str!(concat!(env!(\"CARGO_MANIFEST_DIR\"), {path:?}))");
        writeln!(rows, "({name:?}, {text}),").expect("a string takes any text");
    }
    Ok(format!("&[\n{rows}]"))
}

fn list(folder: &Path, prefix: &str, names: &mut Vec<String>) -> io::Result<()> {
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let name = entry.file_name().to_string_lossy().into_owned();
        if entry.file_type()?.is_dir() {
            list(&entry.path(), &format!("{prefix}{name}/"), names)?;
        } else if !name.starts_with('.') {
            names.push(format!("{prefix}{name}"));
        }
    }
    Ok(())
}
