//! `amm gifs compare`: its arguments, and what is done with them.

use std::path::PathBuf;

use amm_core::check;

use super::comparison::Comparison;
use super::path::PathArgs;
use super::positions::{self, Named, Wish};
use super::{plot, report};
use crate::output::Output;

/// Run one path of prices through both kinds of GIFS, external fees and naive internal fees
///
/// Every pool is traded to each price of the path, whatever that costs. Values are in the token that
/// prices are quoted in.
#[derive(Debug, clap::Args)]
#[command(after_help = "Example:
  amm gifs compare --seed 7 --plot fees.svg
  amm gifs compare --prices examples/prices.csv --position 1500:2500 --position 5000:6000")]
pub(super) struct Args {
    #[command(flatten)]
    path: PathArgs,

    /// The fee
    #[arg(long, default_value = "0.3%", value_parser = amm_input::real)]
    fee: f64,

    /// A concentrated position between two prices; repeat it for more [default: a narrow one, a wide
    /// one and one out of range]
    #[arg(long, value_name = "LOW:HIGH[:VALUE]", value_parser = positions::parse)]
    position: Vec<Wish>,

    /// What each position is worth at the first price
    #[arg(long, default_value = "10000", value_parser = amm_input::real)]
    value: f64,

    /// Draw the price and the fees as an SVG file
    #[arg(long, value_name = "FILE.svg")]
    plot: Option<PathBuf>,
}

pub(super) fn run(args: &Args, out: &mut Output) -> anyhow::Result<()> {
    let fee = check::fee("--fee", args.fee)?;
    let value = check::positive("--value", args.value)?;
    let path = args.path.read(args.plot.as_deref())?;
    let ranges = positions::concentrated(&args.position, value, &path)?;
    let comparison = Comparison::new(path, fee, Named::full_range(value), ranges)?;
    if let Some(file) = &args.plot {
        plot::save(file, &comparison)?;
    }
    Ok(report::print(&comparison, out)?)
}
