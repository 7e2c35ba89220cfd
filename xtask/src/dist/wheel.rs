//! The wheel, which maturin builds.

use std::path::{Path, PathBuf};
use std::{fs, io};

use anyhow::Result;

use super::catalog::Model;
use super::{deliver, python_module, stage};
use crate::python::Environment;
use crate::workspace::{build_folder, root, run};

/// `profile` is cargo's.
pub(super) fn build(models: &[Model], profile: &str, output: &Path) -> Result<PathBuf> {
    let folder = stage("python", "pyproject.toml", &["amm_math"])?;
    let package = folder.join("amm_math");
    for model in models {
        let file = format!("{}.py", model.name);
        let pools = fs::read_to_string(package.join("_pools").join(&file)).ok();
        fs::write(
            package.join(file),
            python_module::source(model, pools.as_deref()),
        )?;
    }
    // The crate stays where it is, among the crates that it depends on. The last table is maturin's.
    let (project, manifest) = (
        folder.join("pyproject.toml"),
        root().join("bindings/python/Cargo.toml"),
    );
    let manifest = serde_json::to_string(&manifest)?;
    fs::write(
        &project,
        fs::read_to_string(&project)? + &format!("manifest-path = {manifest}\n"),
    )?;

    let tools = Environment::new(
        &build_folder("maturin")?,
        "bindings/python/requirements.txt",
    )?;
    let mut maturin = tools.program("maturin");
    maturin.args([
        "build",
        "--profile",
        profile,
        "--locked",
        "--out",
        "built",
        "--target-dir",
    ]);
    maturin.arg(build_folder("")?).current_dir(&folder);
    run(maturin.stdout(io::stderr()))?;
    deliver(&folder.join("built"), output)
}
