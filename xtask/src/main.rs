//! The repository's tasks.

mod docs;
mod findings;
mod fixtures;
mod peers;
mod solidity;
mod vectors;
mod workspace;

use anyhow::{Result, bail};

const USAGE: &str = "\
usage: cargo xtask TASK

  docs [--check]       write the function reference from the catalog
  fixtures [--check]   compile the contracts that the audit's example and tests run on
  findings             run the tests that `amm audit` emits under forge
  vectors              run the output of `amm vectors` under forge
  peers [OPTION]...    audit other projects' libraries; the options are those of `amm audit`";

fn main() -> Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    match arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["docs"] => docs::generate_reference(false),
        ["docs", "--check"] => docs::generate_reference(true),
        ["fixtures"] => fixtures::compile(false),
        ["fixtures", "--check"] => fixtures::compile(true),
        ["findings"] => findings::test(),
        ["vectors"] => vectors::test(),
        ["peers", ref options @ ..] => peers::audit(options),
        _ => bail!("unknown task\n\n{USAGE}"),
    }
}
