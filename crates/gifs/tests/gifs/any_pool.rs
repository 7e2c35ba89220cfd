//! What the integer pools have in common, so that one test can run on all of them.

use std::fmt::Debug;

use gifs::generic::{
    Curve, Deposit, Fill, FullRange, InRangePool, Order, Pair, Pool, PoolError, PositionId, Ratio,
    SqrtPrice, TickRange, U256,
};

pub(crate) trait AnyPool: Clone + Debug + PartialEq {
    /// Whether a trade rounds at each tick, and not just once.
    const ROUNDS_EACH_LEG: bool;

    fn price(&self) -> SqrtPrice;
    fn reserves(&self) -> Pair<U256>;
    fn active_liquidity(&self) -> U256;
    fn positions(&self) -> Vec<PositionId>;
    fn liquidity(&self, position: PositionId) -> Result<U256, PoolError>;
    fn holdings(&self, position: PositionId) -> Result<Pair<U256>, PoolError>;
    fn quote(&self, order: &Order) -> Result<Fill, PoolError>;
    fn trade(&mut self, order: &Order) -> Result<Fill, PoolError>;
    fn withdraw(&mut self, position: PositionId) -> Result<Pair<U256>, PoolError>;
    fn withdraw_part(&mut self, position: PositionId, part: U256) -> Result<Pair<U256>, PoolError>;

    /// A pool without ticks ignores the range.
    fn deposit(&mut self, range: TickRange, liquidity: U256) -> Result<Deposit, PoolError>;

    /// At least the full-range liquidity that belongs to no position.
    fn ownerless(&self) -> U256;
}

/// The methods that every pool has under the same name.
macro_rules! same_methods {
    () => {
        fn price(&self) -> SqrtPrice {
            Self::price(self)
        }

        fn reserves(&self) -> Pair<U256> {
            Self::reserves(self)
        }

        fn active_liquidity(&self) -> U256 {
            Self::active_liquidity(self)
        }

        fn positions(&self) -> Vec<PositionId> {
            Self::positions(self).collect()
        }

        fn liquidity(&self, position: PositionId) -> Result<U256, PoolError> {
            Self::liquidity(self, position)
        }

        fn holdings(&self, position: PositionId) -> Result<Pair<U256>, PoolError> {
            Self::holdings(self, position)
        }

        fn quote(&self, order: &Order) -> Result<Fill, PoolError> {
            Self::quote(self, order)
        }

        fn trade(&mut self, order: &Order) -> Result<Fill, PoolError> {
            Self::trade(self, order)
        }

        fn withdraw(&mut self, position: PositionId) -> Result<Pair<U256>, PoolError> {
            Self::withdraw(self, position)
        }

        fn withdraw_part(
            &mut self,
            position: PositionId,
            part: U256,
        ) -> Result<Pair<U256>, PoolError> {
            Self::withdraw_part(self, position, part)
        }
    };
}

pub(crate) trait FromTicks {
    fn from_ticks(range: TickRange) -> Self;
}

impl FromTicks for TickRange {
    fn from_ticks(range: TickRange) -> Self {
        range
    }
}

impl FromTicks for FullRange {
    fn from_ticks(_: TickRange) -> Self {
        Self
    }
}

impl<C, R: Ratio> AnyPool for Pool<C, R>
where
    C: Curve<Range: FromTicks> + Clone + Debug + PartialEq,
{
    const ROUNDS_EACH_LEG: bool = false;

    same_methods!();

    fn deposit(&mut self, range: TickRange, liquidity: U256) -> Result<Deposit, PoolError> {
        Self::deposit(self, C::Range::from_ticks(range), liquidity)
    }

    fn ownerless(&self) -> U256 {
        U256::ZERO
    }
}

impl<R: Ratio> AnyPool for InRangePool<R> {
    const ROUNDS_EACH_LEG: bool = true;

    same_methods!();

    fn deposit(&mut self, range: TickRange, liquidity: U256) -> Result<Deposit, PoolError> {
        Self::deposit(self, range, liquidity)
    }

    /// `in_range.rs` holds this against a model.
    fn ownerless(&self) -> U256 {
        let earned = Self::positions(self).map(|position| self.earned(position).unwrap());
        (self.reinvested_liquidity() + U256::ONE)
            .checked_sub(earned.sum())
            .unwrap()
    }
}
