//! `cargo xtask package`: the `.crate` file of each crate, and an archive that installs from them.
//!
//! A packaged crate looks for its siblings in the registry. The archive holds the packages
//! unpacked, in a workspace that patches the registry with them, so it installs before they are
//! published.

use std::fs;
use std::path::Path;
use std::process::{Command, Stdio};

use anyhow::{Context, Result};
use serde_json::Value;

use crate::process::{self, cargo};
use crate::root;

const VERSION: &str = env!("CARGO_PKG_VERSION");

pub fn run() -> Result<()> {
    let metadata = cargo("metadata --no-deps --format-version 1").output()?.stdout;
    let metadata: Value = serde_json::from_slice(&metadata).context("cargo metadata failed")?;
    let packages = metadata["packages"].as_array().into_iter().flatten();
    let published = packages.filter(|package| package["publish"].is_null());
    let names: Vec<&str> = published.filter_map(|package| package["name"].as_str()).collect();
    let target = metadata["target_directory"].as_str().context("cargo named no target folder")?;
    let folder = Path::new(target).join("package");

    let mut package = cargo("package --locked --no-verify --allow-dirty");
    process::run(package.args(names.iter().flat_map(|name| ["--package", name])))?;
    let scratch = tempfile::tempdir()?;
    let bundle_name = format!("aliasc-{VERSION}");
    let bundle = scratch.path().join(&bundle_name);
    for name in &names {
        unpack(&folder.join(format!("{name}-{VERSION}.crate")), &bundle.join(name))?;
    }
    make_workspace(&bundle, &names)?;
    let archive = folder.join(format!("{bundle_name}.tar.gz"));
    let mut tar = Command::new("tar");
    process::run(tar.arg("-czf").arg(&archive).arg("-C").arg(scratch.path()).arg(&bundle_name))?;

    println!("Wrote {} packages and an archive to {}. To install:", names.len(), folder.display());
    println!("    tar -xzf {}", archive.display());
    println!("    cargo install --locked --path {bundle_name}/aliasc");
    Ok(())
}

fn unpack(package: &Path, folder: &Path) -> Result<()> {
    fs::create_dir_all(folder)?;
    let mut tar = Command::new("tar");
    process::run(tar.arg("-xzf").arg(package).arg("--strip-components=1").arg("-C").arg(folder))?;
    Ok(fs::remove_file(folder.join("Cargo.lock"))?)
}

fn make_workspace(bundle: &Path, names: &[&str]) -> Result<()> {
    for file in ["Cargo.lock", "LICENSE-APACHE", "LICENSE-MIT", "README.md"] {
        fs::copy(root().join(file), bundle.join(file))
            .with_context(|| format!("copying {file}"))?;
    }
    let libraries = names.iter().filter(|&&name| name != "aliasc");
    let patches: String = libraries.map(|name| format!("{name}.path = {name:?}\n")).collect();
    let manifest = fs::read_to_string(root().join("Cargo.toml"))?;
    let release = manifest.split("\n[").filter(|table| table.starts_with("profile.release"));
    let profile: String = release.map(|table| format!("\n[{table}")).collect();
    let workspace = format!("[workspace]\nresolver = \"3\"\nmembers = {names:?}\n");
    let manifest = format!("{workspace}\n[patch.crates-io]\n{patches}{profile}");
    fs::write(bundle.join("Cargo.toml"), manifest)?;
    // Drops from the lock file what only xtask needs, and changes no version.
    process::run(cargo("update --workspace --quiet").current_dir(bundle).stdout(Stdio::null()))
}
