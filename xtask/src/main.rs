//! The repository's tasks.

mod fixtures;
mod peers;
mod solidity;
mod workspace;

use anyhow::{Result, bail};

const USAGE: &str = "\
usage: cargo xtask TASK

  fixtures [--check]   compile the contracts that the audit's example and tests run on
  peers [OPTION]...    audit other projects' libraries; the options are those of `amm audit`";

fn main() -> Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    match arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["fixtures"] => fixtures::compile(false),
        ["fixtures", "--check"] => fixtures::compile(true),
        ["peers", ref options @ ..] => peers::audit(options),
        _ => bail!("unknown task\n\n{USAGE}"),
    }
}
