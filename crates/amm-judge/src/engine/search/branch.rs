//! Moves a case to where one of the subject's own comparisons turns.
//!
//! A threshold on a sum or a product is at no constant of the code, but bisection finds it.

use amm_exact::IBig;

use super::bench::Bench;
use crate::engine::domain::with;
use crate::toolkit::Sampler;

/// `start` with one input moved to either side of such a turn, or `None` if it meets none.
pub(super) fn at_turn(
    bench: &mut Bench<'_>,
    start: &[IBig],
    sampler: &mut Sampler,
) -> Option<Vec<IBig>> {
    let domain = bench.promise.domain();
    let input = sampler.below(start.len());
    let own = start.get(input)?;
    let choices = domain.choices(input, start)?;
    let [min, max] = choices.ends();
    let [mut lo, mut hi] =
        [[min, max], [min, max], [min, own], [own, max]][sampler.below(4)].map(IBig::clone);

    let case = |value: &IBig| domain.nearest(&with(start, input, value.clone()));
    let mut watch = |value: &IBig| bench.subject.comparisons(&case(value)?);
    let (at_lo, at_hi) = (watch(&lo)?.0, watch(&hi)?.0);
    let turning: Vec<_> = (at_lo.iter())
        .filter(|(site, order)| at_hi.get(site).is_some_and(|other| other != *order))
        .collect();
    let &(site, order) = turning.get(sampler.below(turning.len()))?;
    while &hi - &lo > IBig::ONE {
        let middle = (&lo + &hi) >> 1;
        if watch(&middle)?.0.get(site) == Some(order) {
            lo = middle;
        } else {
            hi = middle;
        }
    }
    case(if sampler.one_in(2) { &lo } else { &hi })
}
