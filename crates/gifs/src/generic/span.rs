//! The prices at which a position trades, and what it holds.

use amm_fixed::bound::{Interval, Lower, Upper};
use amm_fixed::{Error, Relation};

use super::price::require_tick;
use super::{Curve, SqrtPrice, Step};
use crate::terms::{MAX_TICK, MIN_TICK, Pair, TickRange};

/// A position's range, with the prices of its ticks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Span {
    pub(super) range: Option<TickRange>,
    /// The prices of `range`.
    pub(super) ends: Option<(SqrtPrice, SqrtPrice)>,
}

impl Span {
    /// Every price.
    pub(super) const FULL: Self = Self {
        range: None,
        ends: None,
    };

    pub(super) fn new(range: Option<TickRange>) -> Result<Self, Error> {
        if let Some(TickRange { lower, upper }) = range {
            require_tick("lower", lower, Relation::AtLeast, MIN_TICK)?;
            require_tick("upper", upper, Relation::AtMost, MAX_TICK)?;
            require_tick("upper", upper, Relation::Above, lower)?;
        }
        let ends = range.map(|range| (SqrtPrice::at(range.lower), SqrtPrice::at(range.upper)));
        Ok(Self { range, ends })
    }

    /// At least what `liquidity` holds: what it takes to move there from the ends of the range.
    pub(super) fn cost(
        &self,
        curve: &impl Curve,
        price: SqrtPrice,
        liquidity: Interval,
    ) -> Pair<Upper> {
        let unit = match self.ends {
            None => curve.reserves(price).map(|reserve| reserve.upper),
            Some((lower, upper)) => Pair { x: upper, y: lower }
                .map(|end| Step::along(curve, end, price.clamp(lower, upper)).delta_in),
        };
        unit.map(|held| held * liquidity.upper)
    }

    /// At most what `liquidity` holds: what a move to the ends of the range takes out.
    pub(super) fn worth(
        &self,
        curve: &impl Curve,
        price: SqrtPrice,
        liquidity: Interval,
    ) -> Pair<Lower> {
        let unit = match self.ends {
            None => curve.reserves(price).map(|reserve| reserve.lower),
            Some((lower, upper)) => Pair { x: upper, y: lower }
                .map(|end| Step::along(curve, price.clamp(lower, upper), end).delta_out),
        };
        unit.map(|held| held * liquidity.lower)
    }
}
