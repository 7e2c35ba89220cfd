//! The worst cases so far, which later cases start from.

use amm_exact::IBig;

use crate::engine::verdict::Trial;
use crate::toolkit::Rounding;

/// Cases kept for each way of being bad.
const KEPT: usize = 3;

/// The highest scores with their inputs: by error, by its share of the tolerance, by side, by the
/// reference's share of its own, by the relative error on the wrong side, and by worth.
#[derive(Default)]
pub(super) struct Climbers([Vec<(f64, Vec<IBig>)>; 6]);

impl Climbers {
    /// The cases to climb from. Those of most worth stand there as often as all the others.
    pub(super) fn inputs(&self) -> Vec<&[IBig]> {
        let [others @ .., costliest] = &self.0;
        let others = others.iter().flatten();
        let costliest = costliest
            .iter()
            .cycle()
            .take(others.clone().count().max(KEPT));
        others
            .chain(costliest)
            .map(|(_, inputs)| &inputs[..])
            .collect()
    }

    /// Keeps a case if it is among the worst. An exact result leads nowhere.
    pub(super) fn offer(&mut self, trial: &Trial) {
        let [others @ .., costliest] = &mut self.0;
        keep(costliest, trial.worth, trial);
        for (target, measures) in trial.demand.targets.iter().flatten().zip(&trial.measures) {
            let found = measures.deviation.filter(|found| found.error != 0.0);
            let toward_wrong_side = if target.rounding == Rounding::Up {
                -1.0
            } else {
                1.0
            };
            let scores = [
                found.map(|found| found.error.abs()),
                found
                    .and(target.tolerance.as_ref())
                    .and(Some(measures.share)),
                found.map(|found| found.error * toward_wrong_side),
                measures.reference_share,
                found
                    .filter(|found| found.wrong_side)
                    .map(|found| found.relative),
            ];
            for (kept, score) in others.iter_mut().zip(scores) {
                keep(kept, score, trial);
            }
        }
    }
}

fn keep(kept: &mut Vec<(f64, Vec<IBig>)>, score: Option<f64>, trial: &Trial) {
    let Some(score) = score else { return };
    let place = kept.partition_point(|(better, _)| *better >= score);
    if place < KEPT && kept.iter().all(|(_, inputs)| inputs != &trial.inputs) {
        kept.insert(place, (score, trial.inputs.clone()));
        kept.truncate(KEPT);
    }
}
