//! Times the judge beside that of an earlier commit.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use serde_json::Value;

use crate::docs::{items, text};
use crate::workspace::{build_folder, json_of, median, release_amm, root, run};

const CHECK: &str = "yieldspace.fy_out_for_shares_in";
/// The two take turns this often.
const ROUNDS: usize = 5;

/// Builds both, and runs them in turns: an audit of the earlier commit's own port, `amm verify` of
/// each one's whole catalog, and of the functions that both have.
pub(crate) fn measure(commit: &str) -> Result<()> {
    let sources = export(commit)?;
    let theirs = release_amm(&sources, &build_folder("against/target")?)?;
    let ours = release_amm(root(), &build_folder("")?)?;
    println!(
        "{:<44}{commit:>12}{:>12}{:>10}",
        "Cases a second", "now", "ratio"
    );

    let file = sources.join("contracts/audit.toml");
    for cases in ["10000", "100000"] {
        race(&format!("audit, {cases} cases"), [&theirs, &ours], |amm| {
            let mut audit = Command::new(amm);
            audit.arg("audit").arg(&file);
            let report = json_of(audit.args(["--check", CHECK, "--cases", cases]))?;
            count(&report, &report["checks"][0]["judged"])
        })?;
    }

    race("verify, as it comes", [&theirs, &ours], |amm| {
        verify(amm, &[])
    })?;

    let catalog = json_of(Command::new(&theirs).arg("list"))?;
    let ids = Vec::from_iter(items(&catalog["functions"]).map(|function| text(&function["id"])));
    let name = format!("verify, each of {} functions alone", ids.len());
    // Before there was WAD, there was no flag for the format.
    let help = Command::new(&theirs).args(["verify", "--help"]).output()?;
    let they_have_formats = String::from_utf8_lossy(&help.stdout).contains("--ratios");
    race(&name, [&theirs, &ours], |amm| {
        let mut options = vec!["--cases=10000"];
        if amm == ours || they_have_formats {
            options.push("--ratios=q64");
        }
        let alone = |id: &String| verify(amm, &[&[id.as_str()], &options[..]].concat());
        ids.iter().map(alone).sum()
    })
}

fn verify(amm: &Path, options: &[&str]) -> Result<f64> {
    let report = json_of(Command::new(amm).arg("verify").args(options))?;
    count(&report, &report["cases"])
}

/// The files of `commit`. They keep its time, so that cargo builds them only once.
fn export(commit: &str) -> Result<PathBuf> {
    let git = || {
        let mut git = Command::new("git");
        git.current_dir(root());
        git
    };
    let name = format!("{commit}^{{commit}}");
    let hash = git()
        .args(["rev-parse", "--verify", "--quiet", &name])
        .output()?;
    ensure!(hash.status.success(), "git knows no commit `{commit}`");
    let hash = String::from_utf8(hash.stdout)?;
    let folder = build_folder(&format!("against/{}", hash.trim()))?;
    let archive = folder.with_extension("tar");
    run(git()
        .args(["archive", hash.trim(), "--output"])
        .arg(&archive))?;
    run(Command::new("tar")
        .arg("-xf")
        .arg(&archive)
        .current_dir(&folder))?;
    fs::remove_file(archive)?;
    Ok(folder)
}

/// A number of cases from a report. A run that failed has stopped to shrink, so its time means nothing.
fn count(report: &Value, cases: &Value) -> Result<f64> {
    ensure!(report["passed"] == true, "a timed run did not pass");
    cases
        .as_f64()
        .context("the report does not count its cases")
}

/// Prints each side's median pace, and the median of the rounds' ratios. `judge` gives its number of cases.
fn race(name: &str, sides: [&Path; 2], judge: impl Fn(&Path) -> Result<f64>) -> Result<()> {
    let pace = |amm| {
        let started = Instant::now();
        anyhow::Ok(judge(amm)? / started.elapsed().as_secs_f64())
    };
    let mut columns = [const { Vec::new() }; 3];
    for _ in 0..ROUNDS {
        let (theirs, ours) = (pace(sides[0])?, pace(sides[1])?);
        for (column, figure) in columns.iter_mut().zip([theirs, ours, ours / theirs]) {
            column.push(figure);
        }
    }
    let [theirs, ours, ratio] = columns.map(|column| median(column).unwrap_or(f64::NAN));
    println!("{name:<44}{theirs:>12.0}{ours:>12.0}{ratio:>10.2}");
    Ok(())
}
