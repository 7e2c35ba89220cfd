//! Looks for a step against `increasing` or `decreasing`.

use amm_exact::IBig;
use amm_input::Error;

use super::bench::Bench;
use crate::engine::domain::with;
use crate::engine::summary::Witness;
use crate::engine::verdict::Trial;
use crate::finding::Trend;
use crate::toolkit::Sampler;

/// Random points on a line through a case, besides its ends and the case itself.
const POINTS: usize = 6;

/// Compares a case with its next neighbour, and now and then with a farther one.
pub(super) fn beside(
    bench: &mut Bench<'_>,
    trend: Trend,
    trial: &Trial,
    sampler: &mut Sampler,
) -> Result<Option<Witness>, Error> {
    let (domain, inputs) = (bench.promise.domain(), &trial.inputs);
    let (Some(result), Some(choices)) = (trial.answer.first(), domain.choices(trend.input, inputs))
    else {
        return Ok(None);
    };
    let value = &inputs[trend.input];
    let farther = sampler.one_in(4).then(|| {
        choices.draw(sampler, |sampler, _, max| {
            value + sampler.log_uniform(&IBig::ONE, &(max - value))
        })
    });
    for higher in choices.after(value).into_iter().chain(farther) {
        if let Some(after) = bench.result(&with(inputs, trend.input, higher.clone()))?
            && trend.setback(result, &after) > IBig::ZERO
        {
            return bench.step(trend, inputs, &higher);
        }
    }
    Ok(None)
}

/// Follows the trend's input through its range, with the others as in `start`, and bisects where
/// the error moves most against the trend. A step back within the tolerance shows as such a move
/// from however far away, though only the two inputs beside it break the trend.
pub(super) fn by_bisection(
    bench: &mut Bench<'_>,
    trend: Trend,
    start: &[IBig],
    sampler: &mut Sampler,
) -> Result<Option<Witness>, Error> {
    let Some(choices) = bench.promise.domain().choices(trend.input, start) else {
        return Ok(None);
    };
    let mut values = choices.ends().map(IBig::clone).to_vec();
    values.push(start[trend.input].clone());
    values.extend((0..POINTS).map(|_| choices.draw(sampler, Sampler::any)));
    values.sort();
    let mut line = Line {
        bench,
        trend,
        start,
    };
    let mut points = Vec::new();
    for value in values {
        points.extend(line.point(value)?);
    }
    match line.narrow(points)? {
        Some([lower, higher]) => {
            bench.step(trend, &with(start, trend.input, lower.value), &higher.value)
        }
        None => Ok(None),
    }
}

struct Line<'a, 'b> {
    bench: &'a mut Bench<'b>,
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
    fn point(&mut self, value: IBig) -> Result<Option<Point>, Error> {
        let (promise, inputs) = (
            self.bench.promise,
            with(self.start, self.trend.input, value.clone()),
        );
        Ok(self.bench.result(&inputs)?.and_then(|result| {
            let excess = &result - promise.sides()[0].of(&promise.exact(&inputs, 0)?);
            Some(Point {
                value,
                result,
                excess,
            })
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
    fn narrow(&mut self, mut points: Vec<Point>) -> Result<Option<[Point; 2]>, Error> {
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
