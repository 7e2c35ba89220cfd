//! The benchmarks: ours through criterion, and the contest with other crates.

use anyhow::Result;

use crate::workspace::{cargo, run};

/// With `--peers` the other options go to the contest, and otherwise to criterion.
pub(crate) fn measure(options: &[&str]) -> Result<()> {
    let task: &[&str] = if options.contains(&"--peers") {
        &[
            "run",
            "--release",
            "--manifest-path",
            "benches/peers/Cargo.toml",
        ]
    } else {
        &["bench", "--package", "amm-benches"]
    };
    run(cargo()
        .args(task)
        .arg("--")
        .args(options.iter().filter(|&&option| option != "--peers")))
}
