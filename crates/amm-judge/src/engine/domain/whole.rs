//! Walks through every case of a small domain.

use amm_exact::IBig;

use super::{Choices, Domain};

/// Choices that leave a later range empty are no cases, but take time to pass over. A count gives
/// up after this many of them, or as many as its limit if that is more.
const DEAD_ENDS: u64 = 100_000;

impl Domain {
    /// Every case once, if there are at most `limit`.
    pub(crate) fn whole(&self, limit: u64) -> Option<impl Iterator<Item = Vec<IBig>>> {
        let mut dead_ends = limit.max(DEAD_ENDS);
        let mut inputs = vec![IBig::ZERO; self.inputs.len()];
        self.count(&self.order, &mut inputs, limit, &mut dead_ends)?;
        Some(Walk {
            domain: self,
            inputs,
            open: Vec::new(),
            has_started: false,
        })
    }

    /// The ways to choose the inputs in `rest`, unless they are more than `limit`.
    fn count(
        &self,
        rest: &[usize],
        inputs: &mut [IBig],
        limit: u64,
        dead_ends: &mut u64,
    ) -> Option<u64> {
        let Some((&at, rest)) = rest.split_first() else {
            return Some(1).filter(|_| limit > 0);
        };
        let Some(choices) = self.choices(at, inputs) else {
            *dead_ends = dead_ends.checked_sub(1)?;
            return Some(0);
        };
        if !(rest.iter()).any(|&later| self.bounded_by[later].contains(&at)) {
            // What follows is the same for each choice, its dead ends too.
            let before = *dead_ends;
            let each = self.count(rest, inputs, limit, dead_ends)?;
            *dead_ends = before.checked_sub((before - *dead_ends).checked_mul(choices.count())?)?;
            return each
                .checked_mul(choices.count())
                .filter(|&all| all <= limit && all < u64::MAX);
        }
        let (mut all, mut next) = (0, Some(choices.ends()[0].clone()));
        while let Some(value) = next {
            next = choices.after(&value);
            inputs[at] = value;
            all += self.count(rest, inputs, limit - all, dead_ends)?;
        }
        Some(all)
    }
}

/// An odometer whose wheels depend on those before them.
struct Walk<'a> {
    domain: &'a Domain,
    inputs: Vec<IBig>,
    /// The choices of the inputs that have a value, in the domain's order.
    open: Vec<Choices>,
    has_started: bool,
}

impl Walk<'_> {
    /// Moves the last input that has a further choice, and drops those after it.
    fn turn(&mut self) -> Option<()> {
        loop {
            let (choices, at) = (self.open.last()?, self.domain.order[self.open.len() - 1]);
            if let Some(next) = choices.after(&self.inputs[at]) {
                self.inputs[at] = next;
                return Some(());
            }
            self.open.pop();
        }
    }
}

impl Iterator for Walk<'_> {
    type Item = Vec<IBig>;

    fn next(&mut self) -> Option<Vec<IBig>> {
        if std::mem::replace(&mut self.has_started, true) {
            self.turn()?;
        }
        while let Some(&at) = self.domain.order.get(self.open.len()) {
            match self.domain.choices(at, &self.inputs) {
                Some(choices) => {
                    self.inputs[at] = choices.ends()[0].clone();
                    self.open.push(choices.into_owned());
                }
                None => self.turn()?,
            }
        }
        Some(self.inputs.clone())
    }
}
