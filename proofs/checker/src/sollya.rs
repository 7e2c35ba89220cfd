//! Runs Sollya, with the kernel's constants and `bounds.sollya` before the script.

use std::fmt::Write;

use anyhow::{Context, Result, ensure};

use crate::source::Constant;
use crate::{Figures, Proof, prover};

const BOUNDS: &str = "bounds.sollya";

/// `claim` prints its verdict either way, so a condition that is no boolean does not pass. A
/// decimal is read to 512 bits, with no warning. The first unknown name becomes Sollya's variable,
/// and any other draws a warning.
const PRELUDE: &str = r#"prec = 512!;
roundingwarnings = off!;
identity = x;
procedure claim(text, holds) { print("claim", holds, text); };
procedure figure(name, text) { print("figure", name, text); };
"#;

/// The figures that `bounds.sollya` gives to the Gappa scripts.
pub(crate) fn figures(proof: &Proof) -> Result<Figures> {
    let output = run(proof, BOUNDS, "")?;
    let figures = output
        .lines()
        .filter_map(|line| line.strip_prefix("figure ")?.split_once(' '));
    Ok(figures
        .map(|(name, text)| (name.into(), text.into()))
        .collect())
}

/// Succeeds if the script makes claims, and all of them hold.
pub(crate) fn prove(proof: &Proof, name: &str) -> Result<()> {
    let output = run(proof, name, &proof.script(name)?)?;
    let verdicts: Vec<&str> = output
        .lines()
        .filter_map(|line| line.strip_prefix("claim "))
        .collect();
    ensure!(!verdicts.is_empty(), "it claims nothing");
    let failed: Vec<&str> = verdicts
        .into_iter()
        .filter(|verdict| !verdict.starts_with("true "))
        .collect();
    ensure!(
        failed.is_empty(),
        "{}",
        failed.join("\n").replace("false ", "it is false that ")
    );
    Ok(())
}

fn run(proof: &Proof, name: &str, script: &str) -> Result<String> {
    let mut input = String::from(PRELUDE);
    for (name, constant) in &proof.source.constants {
        match constant {
            Constant::Word(value) => writeln!(input, "{name} = {value};")?,
            Constant::Exponent(value) => writeln!(input, "{name} = {value};")?,
            Constant::Table(entries) => {
                let entries: Vec<String> = entries.iter().map(u128::to_string).collect();
                writeln!(input, "{name} = [|{}|];", entries.join(", "))?;
            }
        }
    }
    let bounds = proof.script(BOUNDS)?;
    writeln!(input, "{bounds}\n{script}\nprint(\"end\");\nquit;")?;
    let file = proof.folder.join(name);
    let output = prover::run("sollya", &["--warnonstderr"], &file, &input)?;
    let output = output.strip_suffix("end\n");
    Ok(output.context("sollya stopped before the end")?.into())
}
