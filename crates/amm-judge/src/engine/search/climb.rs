//! The worst cases so far, which later cases start from.

use amm_exact::IBig;

use crate::engine::verdict::Trial;
use crate::toolkit::Rounding;

/// Cases kept for each way of being bad.
const KEPT: usize = 3;

/// The highest scores with their inputs: by error, by its share of the tolerance, by side, and by
/// the reference's share of its own.
#[derive(Default)]
pub(super) struct Climbers([Vec<(f64, Vec<IBig>)>; 4]);

impl Climbers {
    pub(super) fn inputs(&self) -> Vec<&[IBig]> {
        self.0
            .iter()
            .flatten()
            .map(|(_, inputs)| &inputs[..])
            .collect()
    }

    /// Keeps a case if it is among the worst. An exact result leads nowhere.
    pub(super) fn offer(&mut self, trial: &Trial) {
        for (target, measures) in trial.demand.targets.iter().flatten().zip(&trial.measures) {
            let error = measures
                .deviation
                .map(|found| found.error)
                .filter(|&error| error != 0.0);
            let toward_wrong_side = if target.rounding == Rounding::Up {
                -1.0
            } else {
                1.0
            };
            let scores = [
                error.map(f64::abs),
                error.and(Some(measures.share)),
                error.map(|error| error * toward_wrong_side),
                measures.reference_share,
            ];
            for (kept, score) in self.0.iter_mut().zip(scores) {
                let Some(score) = score else { continue };
                let place = kept.partition_point(|(better, _)| *better >= score);
                if place < KEPT && kept.iter().all(|(_, inputs)| inputs != &trial.inputs) {
                    kept.insert(place, (score, trial.inputs.clone()));
                    kept.truncate(KEPT);
                }
            }
        }
    }
}
