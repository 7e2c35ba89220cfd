//! The arguments of `amm audit`.

use std::ffi::OsString;
use std::path::PathBuf;
use std::time::Duration;

use amm_judge::Options;

const EXAMPLES: &str = "\
Examples:
  amm audit --init out/Pool.sol/Pool.json > audit.toml
  amm audit --init out/Vault.sol/Vault.json --template erc4626 > audit.toml
  amm audit audit.toml --html report.html --emit-test test/Findings.t.sol
  amm audit audit.toml --check swap --at reserve=1e24,amount=reserve/3 --trace
  amm audit audit.toml --check donation --at 'deposit(amount=1); redeem(shares=1)'
  amm audit audit.toml -- python3 pool.py
  amm audit audit.toml --check swap --emit-cases cases.csv
  amm audit audit.toml --check swap --results results.csv";

/// Hold a compiled contract, any program or recorded results against real-number formulas
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// The audit file
    #[arg(required_unless_present = "init")]
    pub(super) file: Option<PathBuf>,
    /// The most cases for each check, and histories for each history; a domain that has no more is run whole
    #[arg(long, value_name = "N", value_parser = amm_input::count, default_value_t = Options::default().cases)]
    pub(super) cases: u64,
    /// The seed of the search
    #[arg(long, value_name = "N", value_parser = amm_input::count, default_value_t = Options::default().seed)]
    pub(super) seed: u64,
    /// Run only this check or history; may be repeated
    #[arg(long, value_name = "NAME")]
    pub(super) check: Vec<String>,
    /// Judge this case or history instead of searching, as in a=1e18,b=a/2; may be repeated
    #[arg(long, value_name = "INPUTS", conflicts_with_all = ["cases", "seed"])]
    pub(super) at: Vec<String>,
    /// With --at, list a contract's calls, its reverts and every rounding, with their source lines
    #[arg(long, requires = "at", conflicts_with = "command")]
    pub(super) trace: bool,
    /// Write one check's cases, to be run elsewhere: JSON Lines if the name ends in .jsonl, else CSV
    #[arg(long, value_name = "ROWS", conflicts_with_all = ["at", "results", "html", "emit_test", "command"])]
    pub(super) emit_cases: Option<PathBuf>,
    /// Judge one check's recorded results, as CSV or JSON Lines; `-` is standard input
    #[arg(long, value_name = "ROWS", conflicts_with_all = ["cases", "seed", "at", "emit_test", "command"])]
    pub(super) results: Option<PathBuf>,
    /// Also write the report as one self-contained page
    #[arg(long, value_name = "FILE")]
    pub(super) html: Option<PathBuf>,
    /// Also write a Foundry test that reproduces a contract's findings
    #[arg(long, value_name = "FILE", conflicts_with = "command")]
    pub(super) emit_test: Option<PathBuf>,
    /// Print an audit file to start from, with a check for each mathematical function of this artifact
    #[arg(long, value_name = "ARTIFACT", conflicts_with_all = [
        "file", "cases", "seed", "check", "at", "emit_cases", "results", "html", "emit_test", "command",
    ])]
    pub(super) init: Option<PathBuf>,
    /// With --init, the contract to take from an artifact that holds several
    #[arg(
        long,
        value_name = "CONTRACT",
        requires = "init",
        conflicts_with = "file"
    )]
    pub(super) name: Option<String>,
    /// With --init, print the whole audit of a standard contract
    #[arg(
        long,
        value_name = "STANDARD",
        requires = "init",
        conflicts_with = "file"
    )]
    pub(super) template: Option<Template>,
    /// How long the program may take for one answer
    #[arg(long, value_name = "SECONDS", value_parser = timeout, default_value = "10", requires = "command")]
    pub(super) timeout: Duration,
    /// The program to judge in place of a contract. It answers each line of JSON with a line
    #[arg(last = true, value_name = "COMMAND")]
    pub(super) command: Vec<OsString>,
}

#[derive(Clone, Copy, Debug, clap::ValueEnum)]
pub(super) enum Template {
    /// A vault: the side of each conversion, round trips, and a first depositor's gain
    Erc4626,
}

impl Args {
    pub(super) fn options(&self) -> Options {
        let mut options = Options::default();
        (options.cases, options.seed) = (self.cases, self.seed);
        options.at = Some(self.at.clone()).filter(|cases| !cases.is_empty());
        options
    }
}

fn timeout(text: &str) -> Result<Duration, String> {
    const DAY: f64 = 86_400.0;
    let seconds = amm_input::real(text).or_else(|_| amm_input::seconds(text));
    match seconds.map_err(|why| why.to_string())? {
        seconds if 0.0 < seconds && seconds <= DAY => Ok(Duration::from_secs_f64(seconds)),
        _ => Err("give a time above zero, and of at most a day".to_owned()),
    }
}
