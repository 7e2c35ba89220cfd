//! A history as a user writes it: `deposit(amount=1); donate(amount=2e18); redeem(shares=1)`.

use std::sync::Arc;

use amm_input::{Error, unknown};

use super::pick::Pick;
use super::play::{Player, Run, Step};
use super::record::Record;
use super::search::start;
use super::spec::HistorySpec;
use super::world::World;
use crate::engine::expression::assignments;
use crate::engine::spec::inputs::{case, split_outside_brackets};

/// The text of `steps`.
pub(crate) fn written(spec: &HistorySpec, steps: &[Arc<Step>]) -> String {
    let each = steps.iter().map(|step| {
        let action = &spec.actions[step.action];
        let inputs = assignments(action.domain.names().zip(step.inputs()));
        format!("{}({inputs})", action.name)
    });
    each.collect::<Vec<_>>().join("; ")
}

/// Plays the given histories as they are, whatever their length. With `is_traced` the record has their events.
pub(crate) fn each(
    spec: &HistorySpec,
    mut world: Box<dyn World + '_>,
    scripts: &[String],
    is_traced: bool,
) -> Result<Record, Error> {
    let start = start(spec, &mut *world)?;
    let mut record = Record::new(spec, &start, false);
    if let Some(probe) = world.probe().filter(|_| is_traced) {
        probe.record(None);
    }
    let mut player = Player {
        spec,
        world,
        start: &start,
        constants: &[],
        explores: false,
    };
    for script in scripts {
        let mut run = Run::default();
        player.world.reset();
        for (text, number) in split_outside_brackets(script, ';').zip(1..) {
            if !run.has_failed() {
                let (action, values) = read(&player, &run, text.trim())
                    .map_err(|why| Error::new(format!("step {number}: {}", why.message())))?;
                let inputs = &values[..spec.actions[action].domain.inputs.len()];
                let picks = inputs.iter().cloned().map(Pick::Value).collect();
                let misses = run.misses.len();
                player.step(&mut run, action, picks, values)?;
                if let Some((_, Some(reason))) = run.misses.get(misses) {
                    let text = text.trim();
                    record.refused.push(format!(
                        "step {number}, `{text}`, reverts with {reason}, and is left out"
                    ));
                }
            }
        }
        let gain = record.worst_gain;
        record.add(&run);
        if record.worst_gain > gain || gain.is_none() {
            record.best = run.steps;
        }
    }
    record
        .trace
        .extend(player.world.probe().iter().flat_map(|probe| probe.events()));
    Ok(record)
}

/// The action and the values of the step that `text` writes, after those of `run`.
fn read(
    player: &Player<'_>,
    run: &Run,
    text: &str,
) -> Result<(usize, Vec<amm_exact::IBig>), Error> {
    let (name, inputs) = match text.strip_suffix(')').and_then(|open| open.split_once('(')) {
        Some(parts) => parts,
        None if text.contains(['(', '=']) => {
            return Err(Error::new(
                "write a history as `deposit(amount=1); redeem(shares=1)`",
            ));
        }
        None => (text, ""),
    };
    let names = || {
        player
            .spec
            .actions
            .iter()
            .map(|action| action.name.as_str())
    };
    let at = names().position(|known| known == name.trim());
    let at = at.ok_or_else(|| Error::new(unknown("action", name.trim(), names())))?;
    let state = player
        .state(run, at)
        .ok_or_else(|| Error::new("it uses a watched value that cannot be read there"))?;
    let action = &player.spec.actions[at];
    Ok((at, case(&action.domain, &action.scope, inputs, &state)?))
}
