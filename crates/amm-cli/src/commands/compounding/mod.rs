//! `amm compounding`.

mod answer;
mod plot;
mod text;

use std::path::PathBuf;

use anyhow::ensure;
use compounding::planner::Deposit;

use crate::output::Output;
use crate::{Status, chart};
use answer::Answer;

/// When to reinvest interest if that costs a fee
#[derive(Debug, clap::Args)]
#[command(
    after_help = "Example:\n  amm compounding plan --principal 1000 --fee 20 --rate 20% --horizon 5"
)]
pub(crate) struct Args {
    #[command(subcommand)]
    command: Command,
}

#[derive(Debug, clap::Subcommand)]
enum Command {
    Plan(PlanArgs),
}

/// Find the best moments to reinvest, and compare them with the paper's rule and with habits
#[derive(Debug, clap::Args)]
#[command(after_help = "\
Examples:
  amm compounding plan --principal 1000 --fee 20 --rate 20% --horizon 5
  amm compounding plan --principal 2.5 --fee 0.001 --fee-rate 1bps --rate 40% --horizon 90d")]
struct PlanArgs {
    /// The funds at the start, as plain decimal money
    #[arg(long, value_name = "MONEY", value_parser = money)]
    principal: f64,

    /// Simple interest a year, such as 20% or 0.2
    #[arg(long, value_name = "RATIO", value_parser = amm_input::real)]
    rate: f64,

    /// The fixed cost of one reinvestment
    #[arg(long, value_name = "MONEY", value_parser = money, default_value = "0")]
    fee: f64,

    /// The share of all the funds that one reinvestment costs, such as 0.1%
    #[arg(long, value_name = "RATIO", value_parser = amm_input::real, default_value = "0")]
    fee_rate: f64,

    /// When the money is needed: in years, or with a unit, such as 90d [default: never]
    #[arg(long, value_name = "TIME", value_parser = amm_input::years)]
    horizon: Option<f64>,

    /// Draw the final value against the frequency of reinvestment, as SVG
    #[arg(long, value_name = "FILE")]
    plot: Option<PathBuf>,
}

/// A `--fee` of 1% would pass for one cent.
fn money(text: &str) -> anyhow::Result<f64> {
    let value = amm_input::real(text)?;
    let is_share = text
        .trim()
        .ends_with(|c: char| c == '%' || c.is_alphabetic());
    ensure!(
        !is_share,
        "this is a share, not money; a proportional fee goes in --fee-rate"
    );
    Ok(value)
}

pub(crate) fn run(args: &Args, out: &mut Output) -> anyhow::Result<Status> {
    let Command::Plan(args) = &args.command;
    let deposit = Deposit {
        principal: args.principal,
        rate: args.rate,
        fee: args.fee,
        fee_rate: args.fee_rate,
    };
    let answer = Answer::new(deposit, args.horizon)?;
    if let Some(path) = &args.plot {
        chart::save(path, &plot::panels(&answer)?)?;
    }
    if out.is_json() {
        out.json(&answer)?;
    } else {
        text::print(&answer, out)?;
    }
    Ok(Status::Passed)
}
