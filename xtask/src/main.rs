//! The repository's tasks.

mod against;
mod balancer;
mod bench;
mod contracts;
mod dist;
mod docs;
mod findings;
mod fixtures;
mod package;
mod peers;
mod programs;
mod prove;
mod python;
mod race;
mod solidity;
mod vaults;
mod vectors;
mod verify;
mod workspace;
mod yieldmath;

use std::process::ExitCode;

use anyhow::{Result, bail};

const USAGE: &str = "\
usage: cargo xtask TASK

  verify [OPTION]...      hold the three tiers against each other, as `amm verify` does
  bench [OPTION]...       run the benchmarks; the options are criterion's
  bench --peers [--json]  time and judge other crates beside ours
  bench --against COMMIT  time our judge beside that of an earlier commit
  docs [--check]          write the function reference from the catalog
  package                 install and use the crates from outside, as a user would

These need Node.js:

  contracts [--check]     format, lint and compile the Solidity port and the audit's fixtures
  gas [OPTION]...         measure the Solidity port's gas; the options are those of `amm audit`
  programs                lint and type-check the example programs; this needs Python too
  findings                run the tests that `amm audit` emits under forge
  vectors                 run the output of `amm vectors` under forge
  peers [OPTION]...       audit other projects' libraries; the options are those of `amm audit`
  race                    race `amm audit` against forge's invariant tests on the same handlers

These need Python and Node.js:

  dist --output DIR       build the wheel and the npm tarball; --only python or --only js builds one
  bindings                build both, install them outside the checkout, and lint and test them
  bindings --bench        time them beside Balancer's packages

This needs Gappa and Sollya:

  prove [SCRIPT]...       prove the kernel's error bounds for all inputs, or only the scripts named
  prove --test            test that the proof fails for a kernel that is wrong

With --check a task changes nothing, and fails if its output is stale. If XTASK_AMM names a built `amm`,
the tasks that are not timed run that one.";

fn main() -> Result<ExitCode> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    match arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["verify", ref options @ ..] => return verify::run(options),
        ["bench", "--against", commit] => against::measure(commit)?,
        ["bench", ref options @ ..] => bench::measure(options)?,
        ["docs"] => docs::generate_reference(false)?,
        ["docs", "--check"] => docs::generate_reference(true)?,
        ["package"] => package::try_out()?,
        ["dist", ref options @ ..] => dist::build(options)?,
        ["bindings"] => dist::test()?,
        ["bindings", "--bench"] => dist::measure()?,
        ["contracts"] => contracts::compile(false)?,
        ["contracts", "--check"] => contracts::compile(true)?,
        ["gas", ref options @ ..] => contracts::measure(options)?,
        ["programs"] => programs::lint()?,
        ["findings"] => findings::test()?,
        ["vectors"] => vectors::test()?,
        ["peers", ref options @ ..] => peers::audit(options)?,
        ["prove", "--test"] => prove::test()?,
        ["prove", ref scripts @ ..] => prove::check(scripts)?,
        ["race"] => race::hold()?,
        ["help" | "--help" | "-h"] => println!("{USAGE}"),
        _ => bail!("unknown task\n\n{USAGE}"),
    }
    Ok(ExitCode::SUCCESS)
}
