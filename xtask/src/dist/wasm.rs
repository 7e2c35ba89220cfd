//! The WebAssembly module, and a compiler for it.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs, io};

use anyhow::{Context, Result, ensure};

use super::bindings_cargo;
use crate::workspace::{build_folder, run};

const TARGET: &str = "wasm32-unknown-unknown";

/// Writes the module to `folder` as `module.ts`, beside its JavaScript side `glue.js`.
pub(super) fn build(folder: &Path) -> Result<()> {
    // Its own folder, since another compiler would rebuild the build scripts that it shares with ours.
    let built = build_folder("wasm")?;
    let mut cargo = bindings_cargo()?;
    cargo.args([
        "build",
        "--locked",
        "--package",
        "amm-wasm",
        "--profile",
        "wasm",
        "--target",
        TARGET,
    ]);
    cargo.env("CARGO_TARGET_DIR", &built);
    choose_compiler(&mut cargo)?;
    run(&mut cargo)?;

    let mut glue = bindings_cargo()?;
    glue.args([
        "run",
        "--locked",
        "--package",
        "amm-glue",
        "--profile",
        "tool",
        "--",
    ]);
    run(glue
        .arg(built.join(TARGET).join("wasm/amm_wasm.wasm"))
        .arg(folder))
}

/// The usual compiler if it has the target or rustup can add it, and otherwise Debian's.
fn choose_compiler(cargo: &mut Command) -> Result<()> {
    let has_target = || Ok::<_, anyhow::Error>(library_folder(&["--target", TARGET])?.exists());
    let debian = build_folder("")?.join("debian-rustc");
    if !has_target()? && !debian.exists() {
        let added = run(Command::new("rustup").args(["target", "add", TARGET]));
        if added.is_err() || !has_target()? {
            eprintln!(
                "rustup cannot add {TARGET}; unpacking Debian's compiler into {}",
                debian.display()
            );
            unpack_debian(&debian).with_context(|| {
                format!("there is no compiler for WebAssembly; run `rustup target add {TARGET}`")
            })?;
        }
    }
    if has_target()? {
        return Ok(());
    }
    let multiarch = format!("{}-linux-gnu", env::consts::ARCH);
    let libraries = ["usr/lib", "lib"].map(|folder| debian.join(folder).join(&multiarch));
    let linker = library_folder(&[])?.with_file_name("bin").join("rust-lld");
    // Debian has no standard library for this target, so cargo builds one. That is an unstable feature.
    cargo
        .arg("-Zbuild-std=std,panic_abort")
        .env("RUSTC_BOOTSTRAP", "1")
        .env("RUSTC", debian.join("usr/bin/rustc"))
        .env("LD_LIBRARY_PATH", env::join_paths(libraries)?)
        .env("CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER", linker);
    Ok(())
}

/// Where the usual compiler would have the standard library.
fn library_folder(options: &[&str]) -> Result<PathBuf> {
    let mut rustc = Command::new(env::var_os("RUSTC").unwrap_or_else(|| "rustc".into()));
    let output = rustc
        .args(["--print", "target-libdir"])
        .args(options)
        .output()?;
    ensure!(output.status.success(), "rustc failed ({})", output.status);
    Ok(String::from_utf8(output.stdout)?.trim_end().into())
}

/// Unpacks the compiler, the standard library's source, and what the system lacks of their dependencies.
/// It installs nothing, and needs no root.
fn unpack_debian(folder: &Path) -> Result<()> {
    let scratch = tempfile::tempdir_in(build_folder("")?)?;
    let [lists, archives, unpacked] =
        ["lists", "archives", "unpacked"].map(|name| scratch.path().join(name));
    let apt = |arguments: &[&str]| {
        let mut apt = Command::new("apt-get");
        apt.args(["-qq", "-o", "Debug::NoLocking=1"]);
        for (key, path) in [("State::lists", &lists), ("Cache::archives", &archives)] {
            fs::create_dir_all(path.join("partial"))?;
            apt.arg("-o").arg(format!("Dir::{key}={}", path.display()));
        }
        apt.args([
            "-o",
            "Dir::Cache::pkgcache=",
            "-o",
            "Dir::Cache::srcpkgcache=",
        ]);
        run(apt.args(arguments).stdout(io::stderr()))
    };
    apt(&["update"])?;
    let download = [
        "install",
        "--download-only",
        "--reinstall",
        "--no-install-recommends",
    ];
    apt(&[
        &download[..],
        &["rustc-web", "libstd-rust-web-dev", "rust-web-src"],
    ]
    .concat())?;
    for entry in fs::read_dir(&archives)? {
        let package = entry?.path();
        if package.extension() == Some(OsStr::new("deb")) {
            run(Command::new("dpkg").arg("-x").arg(package).arg(&unpacked))?;
        }
    }
    // Last, so that an interrupted download is repeated.
    Ok(fs::rename(unpacked, folder)?)
}
