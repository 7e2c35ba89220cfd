//! A move along the curve to a given ratio of the reserves, which is to say to a given rate.

use amm_fixed::bound::{Bound, Direction, Interval};
use ruint::Uint;

use super::route::Route;

/// A move that raises the input's level over the output's.
pub(super) struct Target {
    route: Route,
    /// That ratio after the move.
    levels: Interval,
    /// By what part of itself the ratio rises. There is none if it starts from 0.
    rise: Option<Interval>,
}

impl Target {
    /// The move to `levels`. The exact integers `from` and `to` are in proportion to the ratio
    /// before and after, and `from` is below `to`.
    pub(super) fn new<const BITS: usize, const LIMBS: usize>(
        route: Route,
        levels: Interval,
        from: Uint<BITS, LIMBS>,
        to: Uint<BITS, LIMBS>,
    ) -> Self {
        let rise =
            (!from.is_zero()).then(|| Interval::from(to.abs_diff(from)) / Interval::from(from));
        Self {
            route,
            levels,
            rise,
        }
    }

    /// The move to a zero rate, if `route` leads there.
    pub(super) fn zero_rate(route: Route) -> Option<Self> {
        let (from, to) = (route.input.level(), route.output.level());
        (from < to).then(|| Self::new(route, Interval::ONE, from, to))
    }

    /// The m for which the output reserve ends at 1/(1 + m) of itself.
    ///
    /// With the input's term over the output's going from x₀ to x₁, the invariant gives
    /// (1 + m)^a = 1 + (x₁ − x₀)/(1 + x₀), and x₁ − x₀ = x₁·(1 − (1 + rise)^−a) does not cancel.
    fn shrinkage<D: Direction>(&self) -> Bound<D> {
        let Route {
            input,
            output,
            exponent,
        } = self.route;
        let after = input.term_at(self.levels.side::<D>(), output, exponent);
        let gained = self.rise.map_or(after, |rise| {
            let before = input.term_over(output, exponent);
            after * rise.side::<D>().discount(exponent.side()) / (before + Bound::ONE)
        });
        gained.compound(self.route.inverse())
    }

    /// What leaves the output reserve: output·m/(1 + m).
    pub(super) fn paid_out<D: Direction>(&self) -> Bound<D> {
        Bound::from(self.route.output.amount) * self.shrinkage().over_1p()
    }

    /// The output's level after the move, as a raw ratio.
    pub(super) fn output_level<D: Direction>(&self) -> Bound<D> {
        Bound::<D>::from(self.route.output.level()) / (self.shrinkage() + Bound::ONE)
    }

    /// What enters the input reserve, which the move only raises. Its error is relative to that
    /// reserve after the move.
    pub(super) fn paid_in<D: Direction>(&self) -> Bound<D> {
        let input = self.route.input;
        let level = self.output_level::<D>() * self.levels.side();
        level / Bound::from(input.price) - Bound::from(input.amount)
    }
}
