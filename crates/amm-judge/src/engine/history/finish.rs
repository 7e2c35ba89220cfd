//! Ends a history as an attacker would, by taking out all that can be taken.
//!
//! The state that pays is rare, and so is the call that makes it pay. Trying each action there, with
//! as much as it allows, means that only the first has to be found by chance.

use std::sync::Arc;

use amm_input::Error;

use super::pick::Pick;
use super::play::{Player, Run, Step};
use super::world::Effect;
use crate::toolkit::Sampler;

/// The most steps that are added, and the most actions that are tried for each.
const STEPS: usize = 3;
const ACTIONS: usize = 8;

impl Player<'_> {
    /// Adds to `run`, for as long as that raises the gain, the step that raises it most.
    pub(super) fn finish(&mut self, run: &mut Run, sampler: &mut Sampler) -> Result<(), Error> {
        for _ in 0..STEPS {
            if run.steps.len() >= self.spec.steps || run.has_failed() {
                break;
            }
            let Some(step) = self.best_step(run, sampler)? else {
                break;
            };
            self.world.act(step.action, &step.values, Effect::Keep)?;
            run.steps.push(step);
        }
        Ok(())
    }

    /// A step that shows a new fault is the best of all. The world is left as it was.
    fn best_step(
        &mut self,
        run: &mut Run,
        sampler: &mut Sampler,
    ) -> Result<Option<Arc<Step>>, Error> {
        let (length, last) = (run.steps.len(), run.steps.last().cloned());
        let is_new = |fault| {
            last.as_ref()
                .is_none_or(|last| !last.verdict.faults.contains(&fault))
        };
        let rank = |step: &Step| {
            (
                step.verdict.faults.iter().cloned().any(is_new),
                step.verdict.gain,
            )
        };
        let mut best = (
            None,
            (
                false,
                last.as_ref().map_or(Some(0.0), |last| last.verdict.gain),
            ),
        );
        self.world.save();
        for action in sampler
            .shuffled(Vec::from_iter(0..self.spec.actions.len()))
            .into_iter()
            .take(ACTIONS)
        {
            let mut picks = vec![Pick::Fresh; self.spec.actions[action].domain.inputs.len()];
            if let Some(at) = self.spec.actions[action].amount(sampler) {
                picks[at] = Pick::rough_limit();
            }
            self.attempt(run, action, &mut picks, sampler)?;
            if let Some(step) = run.steps.drain(length..).next() {
                self.world.restore();
                if rank(&step) > best.1 {
                    best = (Some(Arc::clone(&step)), rank(&step));
                }
            }
        }
        Ok(best.0)
    }
}
