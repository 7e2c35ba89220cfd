//! The curve as a trade sees it: one reserve rises and the other falls.
//!
//! The invariant has the same form in both tokens, so each formula is written once. Dividing it by
//! the term of one reserve leaves only ratios, and nothing that cancels.

use amm_fixed::bound::{Bound, Direction, Interval, Lower, Upper};
use amm_fixed::{Error, U256, check, mul_div_down, mul_div_up, product};

/// One term of the invariant: `weight·(price·amount)^a`.
///
/// `price` and `weight` are raw ratios. Each is only ever divided by the other reserve's, so the
/// format's scale cancels, and this file holds for any.
#[derive(Debug, Clone, Copy)]
pub(super) struct Reserve {
    pub(super) amount: u128,
    pub(super) price: u128,
    pub(super) weight: u128,
}

impl Reserve {
    /// `price·amount`, as a raw ratio. The rate is zero where the two reserves' levels are equal.
    pub(super) fn level(self) -> U256 {
        product(self.price, self.amount)
    }

    /// What a unit adds to the invariant at maturity.
    fn slope(self) -> U256 {
        product(self.price, self.weight)
    }

    /// This reserve's term over the other's. An empty reserve counts as one unit.
    #[inline]
    pub(super) fn term_over<D: Direction>(self, other: Self, exponent: Interval) -> Bound<D> {
        let levels = Bound::<D>::product(self.price, self.amount.max(1))
            / Bound::product(other.price, other.amount.max(1));
        self.term_at(levels, other, exponent)
    }

    /// This reserve's term over the other's, where their levels have the given ratio.
    #[inline]
    pub(super) fn term_at<D: Direction>(
        self,
        levels: Bound<D>,
        other: Self,
        exponent: Interval,
    ) -> Bound<D> {
        Bound::<D>::from(self.weight) / Bound::from(other.weight) * levels.pow(exponent)
    }
}

/// A direction of trade.
#[derive(Debug, Clone, Copy)]
pub(super) struct Route {
    /// The reserve that the trader pays into.
    pub(super) input: Reserve,
    /// The reserve that pays the trader.
    pub(super) output: Reserve,
    /// a. It is exactly [`Interval::ONE`] at maturity, and only then.
    pub(super) exponent: Interval,
}

impl Route {
    /// The input's term over the output's: all of [`Self::out_given_in`] that needs no amount.
    #[inline]
    pub(super) fn input_term(&self) -> Lower {
        self.input.term_over(self.output, self.exponent)
    }

    /// The output's term over the input's: all of [`Self::in_given_out`] that needs no amount.
    #[inline]
    pub(super) fn output_term<D: Direction>(&self) -> Bound<D> {
        self.output.term_over(self.input, self.exponent)
    }

    /// 1/a.
    #[inline]
    pub(super) fn inverse<D: Direction>(&self) -> Bound<D> {
        Bound::<D>::ONE / self.exponent.side()
    }

    /// At maturity the curve is a line, on which results and limits are rational and exact.
    pub(super) fn is_line(&self) -> bool {
        self.exponent == Interval::ONE
    }

    /// output·(1 − (1 − u)^(1/a)), where u = input_term·((1 + amount/input)^a − 1) is the part of
    /// the output's term that the payment replaces.
    #[inline]
    pub(super) fn out_given_in(&self, amount: U256, input_term: Lower) -> Result<U256, Error> {
        let paid = check::amount("amount", amount)?;
        if paid == 0 {
            return Ok(U256::ZERO);
        }
        if self.is_line() {
            self.require_capacity(amount)?;
            return mul_div_down(amount, self.input.slope(), self.output.slope());
        }
        let replaced = input_term
            * match self.input.amount {
                0 => Lower::from(paid).pow(self.exponent),
                input => (Lower::from(paid) / Upper::from(input)).compound(self.exponent.lower),
            };
        // A lower bound cannot show that u ≤ 1. Below ½ it is far too precise for there to be doubt.
        if self.output.amount == 0 || replaced.is_at_least(Upper::ONE.scaled(-1)) {
            self.require_capacity(amount)?;
            if replaced.is_at_least(Upper::ONE) {
                return Ok(U256::from(self.output.amount));
            }
        }
        // u is at most 1 here, so the difference is a true one.
        let odds = replaced / (Upper::ONE - replaced);
        (Lower::from(self.output.amount) * odds.discount(self.inverse())).floor()
    }

    /// [`Self::cost`], rounded up.
    #[inline]
    pub(super) fn in_given_out(&self, amount: U256, output_term: Upper) -> Result<U256, Error> {
        let taken = check::amount("amount", amount)?;
        if taken > self.output.amount {
            return Err(insufficient(amount, U256::from(self.output.amount)));
        }
        if self.is_line() {
            return check::fits(mul_div_up(amount, self.output.slope(), self.input.slope())?);
        }
        self.cost(taken, output_term).ceil()
    }

    /// input·((1 + u)^(1/a) − 1), where u = output_term·(1 − (1 − taken/output)^a) is what the
    /// input's term has to make up, as a part of itself. `taken` is at most the output reserve.
    #[inline]
    fn cost<D: Direction>(&self, taken: u128, output_term: Bound<D>) -> Bound<D> {
        if taken == 0 {
            return Bound::ZERO;
        }
        let missing = match self.output.amount.abs_diff(taken) {
            0 => output_term,
            left => {
                output_term
                    * (Bound::<D>::from(taken) / Bound::from(left)).discount(self.exponent.side())
            }
        };
        let per_unit = match self.input.amount {
            0 => missing.pow(Interval::ONE / self.exponent),
            _ => missing.compound(self.inverse()),
        };
        Bound::from(self.input.amount.max(1)) * per_unit
    }

    /// The payment that takes the whole output reserve.
    pub(super) fn whole_cost<D: Direction>(&self) -> Bound<D> {
        self.cost(self.output.amount, self.output_term())
    }

    /// [`Self::whole_cost`], rounded down.
    pub(super) fn capacity(&self) -> Result<U256, Error> {
        if self.is_line() {
            let output = self.output.amount;
            return check::fits(mul_div_down(
                U256::from(output),
                self.output.slope(),
                self.input.slope(),
            )?);
        }
        self.whole_cost().floor()
    }

    /// A capacity that overflows is above every amount.
    fn require_capacity(&self, amount: U256) -> Result<(), Error> {
        match self.capacity() {
            Ok(limit) if amount > limit => Err(insufficient(amount, limit)),
            _ => Ok(()),
        }
    }
}

fn insufficient(value: U256, limit: U256) -> Error {
    Error::InsufficientReserves {
        name: "amount",
        value,
        limit,
    }
}
