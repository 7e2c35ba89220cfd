//! Looks for a step against `increasing` or `decreasing`.

use amm_exact::IBig;
use amm_verify::toolkit::{Rounding, Sampler};

use super::trial::with;
use super::{Answer, Fault, Judge, Trial, Witness};
use crate::file::{Problem, Trend};

/// Random points on a line through a case, besides its ends and the case itself.
const POINTS: usize = 6;

type Steps = Vec<(Fault, Witness)>;

/// Compares a case with its next neighbour, and now and then with a farther one.
pub(super) fn beside(
    judge: &mut Judge<'_>,
    trial: &Trial,
    sampler: &mut Sampler,
) -> Result<Steps, Problem> {
    let (check, inputs, mut steps) = (judge.check, &trial.inputs, Vec::new());
    let Answer::Result(result) = &trial.answer else {
        return Ok(steps);
    };
    for &trend in &check.trends {
        let value = &inputs[trend.input];
        let Some(choices) = check.domain.choices(trend.input, inputs) else {
            continue;
        };
        let farther = sampler.one_in(4).then(|| {
            choices.draw(sampler, |sampler, _, max| {
                value + sampler.log_uniform(&IBig::ONE, &(max - value))
            })
        });
        for higher in choices.after(value).into_iter().chain(farther) {
            let raised = with(inputs, trend.input, higher.clone());
            if check.domain.contains(&raised)
                && let Some(after) = judge.result(&raised)?
                && trend.setback(result, &after) > IBig::ZERO
            {
                steps.extend(judge.step(trend, inputs, &higher)?);
            }
        }
    }
    Ok(steps)
}

/// Follows each trend's input through its range, with the others as in `start`, and bisects where
/// the error moves most against the trend. A step back within the tolerance shows as such a move
/// from however far away, though only the two inputs beside it break the trend.
pub(super) fn by_bisection(
    judge: &mut Judge<'_>,
    start: &[IBig],
    sampler: &mut Sampler,
) -> Result<Steps, Problem> {
    let (check, mut steps) = (judge.check, Vec::new());
    for &trend in &check.trends {
        let Some(choices) = check.domain.choices(trend.input, start) else {
            continue;
        };
        let mut values: Vec<IBig> = choices
            .ends()
            .into_iter()
            .chain([&start[trend.input]])
            .cloned()
            .collect();
        values.extend((0..POINTS).map(|_| choices.draw(sampler, Sampler::any)));
        values.sort();
        let mut line = Line {
            judge,
            trend,
            start,
        };
        let mut points = Vec::new();
        for value in values {
            points.extend(line.point(value)?);
        }
        if let Some([lower, higher]) = line.narrow(points)? {
            steps.extend(judge.step(
                trend,
                &with(start, trend.input, lower.value),
                &higher.value,
            )?);
        }
    }
    Ok(steps)
}

struct Line<'a, 'b> {
    judge: &'a mut Judge<'b>,
    trend: Trend,
    start: &'a [IBig],
}

#[derive(Clone)]
struct Point {
    value: IBig,
    result: IBig,
    /// The result less the rounded exact value. Unlike the error itself, this is constant for code
    /// that rounds correctly.
    excess: IBig,
}

impl Line<'_, '_> {
    fn point(&mut self, value: IBig) -> Result<Option<Point>, Problem> {
        let (check, inputs) = (
            self.judge.check,
            with(self.start, self.trend.input, value.clone()),
        );
        if !check.domain.contains(&inputs) {
            return Ok(None);
        }
        let (Some(result), Ok(exact)) = (self.judge.result(&inputs)?, check.expect.value(&inputs))
        else {
            return Ok(None);
        };
        let rounded = if check.rounding == Rounding::Up {
            exact.ceil()
        } else {
            exact.floor()
        };
        Ok(Some(Point {
            excess: &result - rounded,
            value,
            result,
        }))
    }

    /// The two neighbours among `points` between which most goes against the trend, if anything does.
    fn most_suspect(&self, points: &[Point]) -> Option<[Point; 2]> {
        let suspicion = |pair: &&[Point]| {
            let result = self.trend.setback(&pair[0].result, &pair[1].result);
            (
                result > IBig::ZERO,
                self.trend.setback(&pair[0].excess, &pair[1].excess),
            )
        };
        let pair = points.windows(2).max_by_key(suspicion)?;
        (suspicion(&pair) > (false, IBig::ZERO)).then(|| [pair[0].clone(), pair[1].clone()])
    }

    /// Halves the most suspect gap between `points` until nothing lies in it.
    fn narrow(&mut self, mut points: Vec<Point>) -> Result<Option<[Point; 2]>, Problem> {
        while let Some([lower, higher]) = self.most_suspect(&points) {
            let middle = (&lower.value + &higher.value) >> 1;
            let middle = if middle > lower.value {
                self.point(middle)?
            } else {
                None
            };
            match middle {
                Some(middle) => points = vec![lower, middle, higher],
                None => return Ok(Some([lower, higher])),
            }
        }
        Ok(None)
    }
}
