//! Finds the most with which a call succeeds, such as all that can be borrowed.

use amm_exact::IBig;
use amm_input::Error;
use dashu_base::{BitTest, UnsignedAbs};

use super::world::{Effect, World};
use crate::engine::domain::{Domain, with};

/// One input of one action, in the state that its world is in.
pub(super) struct Limit<'a> {
    pub(super) world: &'a mut dyn World,
    pub(super) domain: &'a Domain,
    pub(super) action: usize,
    pub(super) input: usize,
}

impl Limit<'_> {
    /// `values`, with the input lowered from the end of its range until the call succeeds. That point
    /// is found to so many `bits`, and first looked for where it was `last`.
    pub(super) fn find(
        self,
        values: Vec<IBig>,
        bits: usize,
        last: Option<&IBig>,
    ) -> Result<Vec<IBig>, Error> {
        let Self {
            world,
            domain,
            action,
            input: at,
        } = self;
        let case = |value: &IBig| domain.nearest(&with(&values, at, value.clone()));
        let Some(choices) = domain.choices(at, &values) else {
            return Ok(values);
        };
        let (mut lo, mut hi) = (choices.ends()[0].clone(), &values[at] + 1_u8);
        let slack = |value: &IBig| IBig::from(value.unsigned_abs() >> bits.min(4_096)) + 1_u8;
        let beside_last = last
            .into_iter()
            .flat_map(|last| [last.clone(), last + slack(last)]);
        let mut guesses = [values[at].clone(), &values[at] - 1_u8]
            .into_iter()
            .chain(beside_last);
        while &hi - &lo > slack(&lo) {
            let guess = guesses
                .find(|guess| &lo < guess && guess < &hi)
                .unwrap_or_else(|| middle(&lo, &hi));
            let answer = case(&guess)
                .map(|case| world.act(action, &case, Effect::Forget))
                .transpose()?;
            match answer {
                Some(answer) if answer.failure.is_some() => {
                    return Ok(case(&guess).unwrap_or(values));
                }
                Some(answer) if answer.has_returned() => lo = guess,
                _ => hi = guess,
            }
        }
        Ok(case(&lo).unwrap_or(values))
    }
}

/// A number between two that are no neighbours: halfway in bits while they are far apart.
fn middle(lo: &IBig, hi: &IBig) -> IBig {
    let [low, high] = [lo, hi].map(|end| end.unsigned_abs().bit_len());
    if *lo >= IBig::ZERO && high > low + 2 {
        IBig::ONE << low.midpoint(high)
    } else {
        (lo + hi) >> 1
    }
}
