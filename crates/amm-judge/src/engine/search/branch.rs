//! Moves a case to where one of the subject's own comparisons turns, by bisection.
//!
//! That takes a hundred calls or so, but needs no more than to know how the comparison came out.

use amm_exact::IBig;

use super::bench::Bench;
use crate::comparisons::Comparisons;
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

    let case = |value: &IBig| domain.moved(start, input, value.clone());
    let order = |[a, b]: &[IBig; 2]| a.cmp(b);
    let mut watch = |value: &IBig| bench.subject.compare(&case(value)?, Comparisons::default());
    let (at_lo, at_hi) = (watch(&lo)?.operands, watch(&hi)?.operands);
    let turning: Vec<_> = (at_lo
        .iter()
        .map(|(site, operands)| (*site, order(operands))))
    .filter(|(site, first)| at_hi.get(site).is_some_and(|other| order(other) != *first))
    .collect();
    let &(site, first) = turning.get(sampler.below(turning.len()))?;
    while &hi - &lo > IBig::ONE {
        let middle = (&lo + &hi) >> 1;
        let seen = bench
            .subject
            .compare(&case(&middle)?, Comparisons::of(Some(site)))?;
        if seen.operands.get(&site).map(order) == Some(first) {
            lo = middle;
        } else {
            hi = middle;
        }
    }
    case(if sampler.one_in(2) { &lo } else { &hi })
}
