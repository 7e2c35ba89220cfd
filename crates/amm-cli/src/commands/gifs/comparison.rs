//! The runs of one path of prices through each pool and fee structure.

use gifs::compare::{FeeStructure, Simulation, Statement};

use super::path::Path;
use super::positions::Named;
use crate::progress;

/// About how many moments of a run are kept for the plot.
const SAMPLES: usize = 1000;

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
/// On a constant-product pool, the two kinds of GIFS are the same.
const GIFS: Structure = Structure {
    kind: FeeStructure::Gifs,
    name: "GIFS",
    id: "gifs",
};
const POOL_WIDE: Structure = Structure {
    name: "pool-wide GIFS",
    ..GIFS
};
const IN_RANGE: Structure = Structure {
    kind: FeeStructure::GifsInRange,
    name: "in-range GIFS",
    id: "gifs_in_range",
};

pub(super) struct Comparison {
    pub(super) path: Path,
    pub(super) fee: f64,
    pub(super) constant_product: Pool,
    pub(super) concentrated: Pool,
}

impl Comparison {
    pub(super) fn new(
        path: Path,
        fee: f64,
        full_range: Named,
        ranges: Vec<Named>,
    ) -> anyhow::Result<Self> {
        let pool = |positions: Vec<Named>, structures: &[Structure]| -> anyhow::Result<Pool> {
            let run = |&structure| simulate(structure, fee, &positions, &path);
            let runs = structures.iter().map(run).collect::<Result<_, _>>()?;
            Ok(Pool { positions, runs })
        };
        Ok(Self {
            constant_product: pool(vec![full_range], &[EXTERNAL, NAIVE, GIFS])?,
            concentrated: pool(ranges, &[EXTERNAL, POOL_WIDE, IN_RANGE])?,
            path,
            fee,
        })
    }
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
