//! Uses the built packages as a user would: installed in a folder outside the checkout.

use std::ffi::OsString;
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, iter};

use anyhow::{Result, ensure};
use tempfile::TempDir;

use super::catalog::{self, Model};
use super::{bindings_cargo, tarball, wheel};
use crate::python::Environment;
use crate::solidity::{install, npm};
use crate::workspace::{build_folder, copy, root, run};

/// The most bytes of the npm tarball, which is gzipped.
const LARGEST_TARBALL: u64 = 150_000;

/// What the tests read, and its place in the folder.
const COPIED: [(&str, &str); 10] = [
    ("README.md", "README.md"),
    ("docs/packages.md", "packages.md"),
    ("examples", "examples"),
    ("bindings/python/README.md", "python/README.md"),
    ("bindings/python/ruff.toml", "python/ruff.toml"),
    ("bindings/python/tests", "python/tests"),
    ("bindings/js/README.md", "js/README.md"),
    ("bindings/js/tests", "js/tests"),
    ("xtask/npm/browser/package.json", "js/package.json"),
    (
        "xtask/npm/browser/package-lock.json",
        "js/package-lock.json",
    ),
];

/// Lints the bindings, and runs the tests of both packages.
pub(crate) fn test() -> Result<()> {
    run(bindings_cargo()?.args(["fmt", "--check"]))?;
    run(bindings_cargo()?.args(["clippy", "--locked", "--workspace", "--", "-D", "warnings"]))?;
    let models = catalog::models()?;
    // In this profile the wheel's dependencies are built already.
    let installed = Installed::new(&models, "dev")?;
    installed.write_vectors(&models)?;

    let staged = build_folder("dist")?;
    let python = |line: &str| installed.command("python", line);
    for sources in [Path::new("tests"), &root().join("bindings/python/amm_math")] {
        run(python("ruff check --no-cache").arg(sources))?;
        run(python("ruff format --no-cache --check").arg(sources))?;
    }
    // With the modules from the catalog, whose layout is left as it comes.
    run(
        python("ruff check --no-cache --isolated --target-version py310 --ignore I001,RUF022")
            .arg(staged.join("python/amm_math")),
    )?;
    run(&mut python("mypy --strict --package amm_math"))?;
    run(&mut python("mypy --strict tests"))?;
    run(&mut python("stubtest amm_math._native"))?;
    run(&mut python("pytest --quiet -W error"))?;

    let js = |line: &str| installed.command("js", line);
    run(js("oxlint --deny-warnings tests").arg(root().join("bindings/js/ts")))?;
    run(&mut js("tsc --project tests"))?;
    run(&mut js("node --test --test-reporter=spec tests/"))
}

/// Times a weighted swap in each package beside Balancer's.
pub(crate) fn measure() -> Result<()> {
    let installed = Installed::new(&catalog::models()?, "release")?;
    run(&mut installed.command("python", "python tests/bench.py"))?;
    run(&mut installed.command("js", "tsc --project tests"))?;
    run(&mut installed.command("js", "node tests/bench.js"))
}

/// A folder with a project for each package, in `python` and in `js`.
struct Installed {
    folder: TempDir,
    /// Has the installed `amm`, and the tools.
    path: OsString,
}

impl Installed {
    fn new(models: &[Model], profile: &str) -> Result<Self> {
        let folder = tempfile::tempdir()?;
        let at = |name: &str| folder.path().join(name);
        for project in ["python", "js"] {
            fs::create_dir(at(project))?;
        }
        for (from, to) in COPIED {
            copy(&root().join(from), &at(to))?;
        }

        let python = Environment::new(&at("venv"), "bindings/python/tests/requirements.txt")?;
        run(python
            .pip()
            .arg(wheel::build(models, profile, folder.path())?))?;

        let tarball = tarball::build(models, folder.path())?;
        let size = fs::metadata(&tarball)?.len();
        println!("the npm tarball has {size} bytes");
        ensure!(size < LARGEST_TARBALL, "the limit is {LARGEST_TARBALL}");
        let mut npm = npm();
        npm.args([
            "install",
            "--ignore-scripts",
            "--no-audit",
            "--no-fund",
            "--loglevel=error",
        ]);
        run(npm.arg(tarball).current_dir(at("js")))?;

        let programs: [PathBuf; 2] = [python.programs().into(), install("lint")?.join(".bin")];
        let others = env::var_os("PATH").unwrap_or_default();
        let path = env::join_paths(iter::chain(programs, env::split_paths(&others)))?;
        Ok(Self { folder, path })
    }

    /// The words of `line`, as a command in the folder `project`.
    fn command(&self, project: &str, line: &str) -> Command {
        let mut words = line.split(' ');
        let mut command = Command::new(words.next().unwrap_or_default());
        command.args(words).env("PATH", &self.path);
        command.current_dir(self.folder.path().join(project));
        command
    }

    /// The vectors of every integer function in both formats, and what `amm batch` answers to each, which
    /// has the kind and the message of an error.
    fn write_vectors(&self, models: &[Model]) -> Result<()> {
        let create = |name: &str| File::create(self.folder.path().join(name));
        let vectors = create("vectors.jsonl")?;
        let functions = models.iter().flat_map(|model| &model.functions);
        for function in functions.filter(|function| !function.is_real) {
            for ratios in ["wad", "q64"] {
                let line = format!(
                    "amm vectors {} --ratios {ratios} --format jsonl",
                    function.id
                );
                run(self.command("", &line).stdout(vectors.try_clone()?))?;
            }
        }
        let mut batch = self.command("", "amm batch vectors.jsonl");
        let status = batch.stdout(create("answers.jsonl")?).status()?;
        // 1 says that some case was answered with an error.
        ensure!(status.code() == Some(1), "amm batch failed ({status})");
        Ok(())
    }
}
