//! The pool's state, and its trades.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use amm_fixed::{Ratio, U256, check};

use super::InRangeQuoter;
use super::growth::Growth;
use super::leg::LIQUIDITY_BITS;
use crate::generic::span::Span;
use crate::generic::{Fill, Order, PoolError, SqrtPrice};
use crate::terms::{Pair, PositionId};

/// A concentrated pool that applies GIFS to each leg between ticks, and reinvests the fee over the
/// full range.
///
/// - **Only liquidity that trades earns**, and fees compound: the liquidity that they buy trades too.
/// - **Paying more does not return less.**
/// - **Solvent.** Every position can always withdraw in full. Each deposit, withdrawal and leg rounds
///   for the pool, and the first unit of liquidity that fees buy belongs to nobody.
/// - **Cheap.** A trade visits the ticks that it crosses, and no operation visits other positions.
/// - **Whole or not at all.** A refused operation leaves the pool unchanged.
///
/// Reserves stay below 2^128. The [crate page](crate) has an example.
#[derive(Clone, Debug)]
pub struct InRangePool<R> {
    pub(super) quoter: InRangeQuoter<R>,
    /// At least what the positions' ranges and the reinvested liquidity hold at the price.
    pub(super) reserves: Pair<U256>,
    pub(super) growth: Growth,
    pub(super) positions: BTreeMap<PositionId, Position>,
    pub(super) deposits: u64,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Position {
    pub(super) span: Span,
    pub(super) liquidity: U256,
    /// [`InRangePool::growth_inside`] when it was opened.
    pub(super) growth_at_entry: Growth,
}

impl<R: Ratio> InRangePool<R> {
    /// An empty pool.
    ///
    /// # Errors
    /// If `fee` is 1 or more.
    pub fn new(price: SqrtPrice, fee: R) -> Result<Self, PoolError> {
        Ok(Self {
            quoter: InRangeQuoter::from_ticks(price, fee, [])?,
            reserves: Pair::default(),
            growth: Growth::default(),
            positions: BTreeMap::new(),
            deposits: 0,
        })
    }

    /// The target fee φ.
    pub fn fee(&self) -> R {
        self.quoter.fee
    }

    /// The current price.
    pub fn price(&self) -> SqrtPrice {
        self.quoter.price
    }

    /// The tokens in the pool: all that was paid in, less all that was paid out.
    pub fn reserves(&self) -> Pair<U256> {
        self.reserves
    }

    /// The liquidity of the positions whose range holds the price. A range includes its lower tick, and
    /// not its upper one.
    pub fn active_liquidity(&self) -> U256 {
        self.quoter.active_liquidity()
    }

    /// The full-range liquidity that fees have bought, rounded down. It trades at every price, beside
    /// the [active liquidity](Self::active_liquidity).
    pub fn reinvested_liquidity(&self) -> U256 {
        self.quoter.reinvested.wrapping_shr(LIQUIDITY_BITS as usize)
    }

    /// What [`trade`](Self::trade) would return, without trading.
    ///
    /// # Errors
    /// [`PoolError::Unfilled`] if an order without a limit is too large. [`PoolError::Math`] if the
    /// limit lies behind the price, or the amount or a reserve would be 2^128 or more.
    pub fn quote(&self, order: &Order) -> Result<Fill, PoolError> {
        let fill = self.quoter.quote(order)?;
        self.reserves_after(&fill)?;
        Ok(fill)
    }

    /// Makes a trade, and reinvests its fee for the liquidity that took part.
    ///
    /// Reinvested liquidity has no last tick. So an amount that is too large for the positions is not
    /// refused, but filled at ever worse prices: give the order a limit.
    ///
    /// # Errors
    /// As for [`quote`](Self::quote).
    pub fn trade(&mut self, order: &Order) -> Result<Fill, PoolError> {
        let (mut growth, mut reinvested) = (self.growth, self.quoter.reinvested);
        let mut growth_at_ticks = Vec::new();
        let fill = self.quoter.walk(order, |leg| {
            growth = growth.after_leg(leg.active, leg.reinvested_before, leg.reinvested_after);
            reinvested = leg.reinvested_after;
            if leg.is_crossing {
                growth_at_ticks.push(growth);
            }
        })?;
        self.reserves = self.reserves_after(&fill)?;

        (self.growth, self.quoter.reinvested) = (growth, reinvested);
        self.quoter.price = fill.price;
        // A rising price also crosses the tick that it ends on, with all of the trade's growth.
        let mut growth_at_ticks = growth_at_ticks.into_iter();
        self.quoter.ticks.move_to(fill.price, |outside| {
            *outside = growth_at_ticks.next().unwrap_or(growth).minus(*outside);
        });
        Ok(fill)
    }

    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    fn reserves_after(&self, fill: &Fill) -> Result<Pair<U256>, PoolError> {
        let (token_in, token_out) = (fill.token_in, fill.token_in.other());
        let mut reserves = self.reserves;
        reserves[token_in] = check::fits(reserves[token_in].saturating_add(fill.amount_in))?;
        reserves[token_out] = pay(reserves[token_out], fill.amount_out)?;
        Ok(reserves)
    }

    /// The growth of all legs within `span`, plus an offset that stays while its ticks are in use.
    pub(super) fn growth_inside(&self, span: &Span) -> Growth {
        let below = |edge| match self.quoter.ticks.note(edge) {
            outside if edge <= self.price() => outside,
            outside => self.growth.minus(outside),
        };
        (span.ends).map_or(self.growth, |(lower, upper)| {
            below(upper).minus(below(lower))
        })
    }

    /// The growth of the legs in a position's range since it was opened.
    pub(super) fn growth_earned(&self, position: &Position) -> Growth {
        (self.growth_inside(&position.span)).minus(position.growth_at_entry)
    }
}

/// A reserve less `amount`. The pool is solvent, so this does not fail.
#[cfg_attr(not(target_family = "wasm"), inline(always))]
pub(super) fn pay(reserve: U256, amount: U256) -> Result<U256, PoolError> {
    (reserve.checked_sub(amount)).ok_or(PoolError::InconsistentCurve)
}

/// Equal pools give equal answers to every operation. The offsets in their ticks' growth may differ.
impl<R: Ratio> PartialEq for InRangePool<R> {
    fn eq(&self, other: &Self) -> bool {
        let whole = |pool: &Self| {
            let fees = (pool.fee(), pool.quoter.reinvested, pool.growth);
            (pool.price(), pool.reserves, pool.deposits, fees)
        };
        let position = |pool: &Self, (&id, position): (&PositionId, &Position)| {
            (
                id,
                position.span,
                position.liquidity,
                pool.growth_earned(position),
            )
        };
        let ours = self.positions.iter().map(|entry| position(self, entry));
        let theirs = other.positions.iter().map(|entry| position(other, entry));
        whole(self) == whole(other) && ours.eq(theirs)
    }
}

impl<R: Ratio> Eq for InRangePool<R> {}
