//! `amm gifs compare`: its arguments, and the runs.

use std::path::PathBuf;

use amm_core::check;
use gifs::compare::{FeeStructure, Simulation, Statement};

use super::path::{Path, PathArgs};
use super::positions::{self, Named, Wish};
use super::{plot, report};
use crate::output::Output;
use crate::progress;

/// About how many moments of a run are kept for the plot.
const SAMPLES: usize = 1000;

/// Run one path of prices through GIFS, external fees and naive internal fees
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

/// One kind of pool, under each fee structure that fits it.
pub(super) struct Pool {
    pub(super) positions: Vec<Named>,
    pub(super) runs: Vec<Run>,
}

/// One pool under one fee structure.
pub(super) struct Run {
    pub(super) structure: Structure,
    /// Each position's final statement.
    pub(super) statements: Vec<Statement>,
    pub(super) total: Statement,
    /// Indices into the path, each with the positions' statements there.
    pub(super) samples: Vec<(usize, Vec<Statement>)>,
}

#[derive(Clone, Copy)]
pub(super) struct Structure {
    pub(super) kind: FeeStructure,
    /// Its name for people, and for programs.
    pub(super) name: &'static str,
    pub(super) id: &'static str,
}

const EXTERNAL: Structure = Structure {
    kind: FeeStructure::External,
    name: "external",
    id: "external",
};
const NAIVE: Structure = Structure {
    kind: FeeStructure::NaiveInternal,
    name: "naive internal",
    id: "naive_internal",
};
const GIFS: Structure = Structure {
    kind: FeeStructure::Gifs,
    name: "GIFS",
    id: "gifs",
};

pub(super) struct Comparison {
    pub(super) path: Path,
    pub(super) fee: f64,
    pub(super) constant_product: Pool,
    pub(super) concentrated: Pool,
}

pub(super) fn run(args: &Args, out: &mut Output) -> anyhow::Result<()> {
    let fee = check::fee("--fee", args.fee)?;
    let value = check::positive("--value", args.value)?;
    let path = args.path.read()?;
    let ranges = positions::concentrated(&args.position, value, &path)?;
    let pool = |positions: Vec<Named>, structures: &[Structure]| -> anyhow::Result<Pool> {
        let run = |&structure| simulate(structure, fee, &positions, &path);
        let runs = structures.iter().map(run).collect::<Result<_, _>>()?;
        Ok(Pool { positions, runs })
    };
    let comparison = Comparison {
        constant_product: pool(vec![Named::full_range(value)], &[EXTERNAL, NAIVE, GIFS])?,
        concentrated: pool(ranges, &[EXTERNAL, GIFS])?,
        path,
        fee,
    };
    if let Some(file) = &args.plot {
        plot::save(file, &comparison)?;
    }
    Ok(report::print(&comparison, out)?)
}

fn simulate(
    structure: Structure,
    fee: f64,
    positions: &[Named],
    path: &Path,
) -> Result<Run, amm_core::Error> {
    let positions: Vec<_> = positions.iter().map(|named| named.position).collect();
    let mut simulation = Simulation::new(structure.kind, fee, path.first(), &positions)?;
    let (stride, mut samples) = (path.prices.len().div_ceil(SAMPLES), Vec::new());
    let progress = progress::bar(structure.name, path.trades() as u64);
    for (index, &price) in path.prices.iter().enumerate() {
        simulation.move_to(price)?;
        if index % stride == 0 || index == path.trades() {
            samples.push((index, simulation.statements()));
            progress.set_position(index as u64);
        }
    }
    Ok(Run {
        structure,
        statements: simulation.statements(),
        total: simulation.total(),
        samples,
    })
}
