//! Looks for the history that breaks an assertion, or gains most.
//!
//! As for single calls, a round's histories are bred and played in parallel, each from its index
//! and the rounds before, and are then summed up in order.

use amm_input::Error;
use rayon::prelude::*;

use super::archive::Archive;
use super::breed::Breeder;
use super::play::{Player, watched};
use super::record::Record;
use super::shrink::shrink;
use super::spec::HistorySpec;
use super::verdict::Watched;
use super::world::{World, Worlds};
use crate::engine::parallel::each_of;
use crate::toolkit::Sampler;

/// Short, since each round builds on the last.
const ROUND: u64 = 64;
/// The most telling of the code's constants, which inputs are drawn from.
const CONSTANTS: usize = 256;

/// The watched values at the start. Fails if one that is needed there cannot be read.
pub(super) fn start(spec: &HistorySpec, world: &mut dyn World) -> Result<Watched, Error> {
    let start = watched(spec, world)?;
    let formulas = || {
        [&spec.assert, &spec.gain, &spec.tolerance]
            .into_iter()
            .flatten()
    };
    for (at, (value, watch)) in start.iter().zip(&spec.watches).enumerate() {
        let is_needed = formulas().any(|formula| formula.uses(at))
            || spec.actions.iter().any(|action| action.needs.contains(&at));
        if let (Err(fault), true) = (value, is_needed) {
            return Err(spec
                .scope
                .error(&watch.keys.call, format!("at the start, {}", fault.reason)));
        }
    }
    Ok(start)
}

/// Plays `cases` histories, and shrinks what they show.
pub(crate) fn search(
    spec: &HistorySpec,
    world: &Worlds<'_>,
    seed: u64,
    cases: u64,
    progress: &mut dyn FnMut(u64),
) -> Result<Record, Error> {
    let (start, mut constants) = (start(spec, &mut *world())?, world().constants());
    constants.truncate(CONSTANTS);
    let player = |explores| Player {
        spec,
        world: world(),
        start: &start,
        constants: &constants,
        explores,
    };
    let (mut record, mut archive) = (Record::new(spec, &start, true), Archive::new(spec.steps));
    while record.cases < cases && !record.is_worn_out() {
        let round = record.cases..cases.min(record.cases.saturating_add(ROUND));
        let breeder = Breeder {
            spec,
            archive: &archive,
        };
        let play = |player: &mut Player<'_>, index| {
            let sampler = &mut Sampler::new(seed, &spec.name, index);
            let child = breeder.child(index, sampler);
            let mut run = player.play(child.known, &child.moves, sampler)?;
            if child.is_finished {
                player.finish(&mut run, sampler)?;
            }
            Ok::<_, Error>(run)
        };
        let runs = each_of(round, || player(true), play);
        progress(runs.len() as u64);
        for run in runs {
            let run = run?;
            record.add(&run);
            archive.offer(&run);
        }
    }
    (record.found.par_iter_mut())
        .for_each(|(fault, found)| shrink(&mut player(false), fault, &mut found.steps));
    let shrunk = Vec::from_iter(record.found.values().map(|found| found.steps.clone()));
    shrunk.iter().for_each(|steps| record.offer_best(steps));
    Ok(record)
}
