//! Uses the crates from outside the checkout: as dependencies, installed from git, and installed
//! from their packages.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Result, ensure};

use crate::workspace::{build_folder, cargo, root, run};

/// The crates that are `no_std` without their default features.
const NO_STD: [&str; 5] = ["amm-fixed", "yieldspace", "gifs", "g3m", "compounding"];

/// A second panic handler does not compile, so this fails if any dependency links `std`.
const NO_STD_LIBRARY: &str = "
#![no_std]
#[panic_handler]
fn halt(_: &core::panic::PanicInfo) -> ! {
    loop {}
}
";

pub(crate) fn try_out() -> Result<()> {
    let scratch = tempfile::tempdir()?;
    for name in NO_STD {
        depend_on(name, &scratch.path().join(name))?;
    }
    install_from_git(&scratch.path().join("git"))?;
    install_from_packages(&scratch.path().join("packages"))
}

/// Cargo in `folder`. It shares our build folder, where most dependencies are built already.
fn cargo_in(folder: &Path) -> Result<Command> {
    fs::create_dir_all(folder)?;
    let mut cargo = cargo();
    cargo
        .current_dir(folder)
        .env("CARGO_TARGET_DIR", build_folder("")?);
    Ok(cargo)
}

/// Builds a new `no_std` project on the crate `name`, which must bring nothing heavy along.
fn depend_on(name: &str, folder: &Path) -> Result<()> {
    let path = root().join("crates").join(name);
    let manifest = format!(
        "[package]\nname = \"user\"\nedition = \"2024\"\n\n\
         [dependencies]\n{name} = {{ path = {path:?}, default-features = false }}\n"
    );
    fs::create_dir_all(folder.join("src"))?;
    fs::write(folder.join("Cargo.toml"), manifest)?;
    fs::copy(root().join("Cargo.lock"), folder.join("Cargo.lock"))?;
    fs::write(
        folder.join("src/lib.rs"),
        format!("{NO_STD_LIBRARY}pub use {};\n", name.replace('-', "_")),
    )?;
    run(cargo_in(folder)?.args(["check", "--quiet"]))?;

    let tree = cargo_in(folder)?
        .args(["tree", "--edges", "normal", "--prefix", "none"])
        .output()?;
    let tree = String::from_utf8(tree.stdout)?;
    ensure!(tree.contains("amm-fixed"), "cargo tree failed for {name}");
    ensure!(
        !tree.contains("revm") && !tree.contains("dashu"),
        "{name} brings in too much:\n{tree}"
    );
    Ok(())
}

fn crate_names() -> Result<Vec<String>> {
    let entries = fs::read_dir(root().join("crates"))?;
    entries
        .map(|entry| Ok(entry?.file_name().display().to_string()))
        .collect()
}

/// Installs what is committed.
fn install_from_git(folder: &Path) -> Result<()> {
    // Without the commit in the source's name, cargo would reuse the build of an earlier one.
    let mut git = Command::new("git");
    let head = git
        .args(["rev-parse", "HEAD"])
        .current_dir(root())
        .output()?;
    ensure!(head.status.success(), "git finds no commit to install");
    let commit = String::from_utf8(head.stdout)?;
    let url = format!("file://{}", root().display());
    install_and_verify(
        folder,
        &["--locked", "--git", &url, "--rev", commit.trim(), "amm-cli"],
    )
}

/// Installs from the `.crate` files alone, which stand in for a registry through `[patch]`.
fn install_from_packages(folder: &Path) -> Result<()> {
    let names = crate_names()?;
    let selection = names.iter().flat_map(|name| ["--package", name]);
    run(cargo()
        .args(["package", "--quiet", "--no-verify", "--allow-dirty"])
        .args(selection))?;

    let unpacked = |name: &str| format!("{name}-{}", env!("CARGO_PKG_VERSION"));
    let mut patches = String::from("[patch.crates-io]\n");
    fs::create_dir_all(folder.join(".cargo"))?;
    for name in &names {
        let package = build_folder("package")?.join(format!("{}.crate", unpacked(name)));
        // Fresh times, or cargo would take an earlier build of the same version for this one.
        run(Command::new("tar")
            .arg("-xzmf")
            .arg(package)
            .current_dir(folder))?;
        patches += &format!("{name} = {{ path = \"{}\" }}\n", unpacked(name));
    }
    fs::write(folder.join(".cargo/config.toml"), patches)?;
    let cli = unpacked("amm-cli");
    fs::copy(
        root().join("Cargo.lock"),
        folder.join(&cli).join("Cargo.lock"),
    )?;
    install_and_verify(folder, &["--locked", "--path", &cli])
}

/// The dependencies have the settings of our dev profile, in which they are built already. Our own crates
/// are built afresh, so they are not optimised.
fn install_and_verify(folder: &Path, source: &[&str]) -> Result<()> {
    let names = crate_names()?;
    let ours = names
        .iter()
        .map(|name| format!("package.{name}.opt-level=0"));
    let settings = ["opt-level=1", "debug=false", "incremental=false"].map(String::from);
    let settings = settings.into_iter().chain(ours);
    run(cargo_in(folder)?
        .args(["install", "--debug", "--root", "."])
        .args(settings.map(|setting| format!("--config=profile.dev.{setting}")))
        .args(source))?;
    let mut amm = Command::new(folder.join("bin/amm"));
    run(amm.current_dir(folder).args(["verify", "--cases", "100"]))
}
