//! The pool, with an account for each position.

use std::collections::BTreeMap;

use amm_core::Error;

use super::InRangeQuoter;
use crate::reference::{ConstantProduct, Curve, Deposit, Fill, Order, Pool, SqrtPrice};
use crate::terms::{Concentrated, Pair, PositionId, TickRange};

/// A concentrated pool that applies GIFS to each leg between ticks, and reinvests the fee over the
/// full range.
///
/// Every leg visits every position, and gives it η − 1 times the liquidity that it traded with. That
/// makes it a plain model to hold [`fixed::InRangePool`](crate::fixed::InRangePool) against. It has no
/// shares, and so no ownerless one. A refused operation leaves it unchanged.
#[derive(Clone, Debug, PartialEq)]
pub struct InRangePool {
    /// The price, the fee and the positions' ranges. It is never asked to trade.
    ranges: Pool<Concentrated>,
    /// Each position's full-range liquidity.
    earned: BTreeMap<PositionId, f64>,
}

impl InRangePool {
    /// An empty pool.
    ///
    /// # Errors
    /// If `fee` is not in [0, 1).
    pub fn new(price: SqrtPrice, fee: f64) -> Result<Self, Error> {
        Self::from_positions(price, fee, [])
    }

    /// A pool with a position for each range and liquidity of a list. Their ids count from 0.
    ///
    /// # Errors
    /// As for [`new`](Self::new) and [`deposit`](Self::deposit).
    pub fn from_positions(
        price: SqrtPrice,
        fee: f64,
        positions: impl IntoIterator<Item = (TickRange, f64)>,
    ) -> Result<Self, Error> {
        let ranges = Pool::from_positions(Concentrated, price, fee, positions)?;
        let earned = ranges.positions().map(|id| (id, 0.0)).collect();
        Ok(Self { ranges, earned })
    }

    /// The target fee φ.
    pub fn fee(&self) -> f64 {
        self.ranges.fee()
    }

    /// The current price.
    pub fn price(&self) -> SqrtPrice {
        self.ranges.price()
    }

    /// The tokens in the pool.
    pub fn reserves(&self) -> Pair<f64> {
        self.with_fees(self.ranges.reserves(), self.reinvested_liquidity())
    }

    /// The open positions, oldest first.
    pub fn positions(&self) -> impl Iterator<Item = PositionId> {
        self.ranges.positions()
    }

    /// The liquidity of the positions whose range holds the price.
    pub fn active_liquidity(&self) -> f64 {
        self.ranges.active_liquidity()
    }

    /// The full-range liquidity that fees have bought.
    pub fn reinvested_liquidity(&self) -> f64 {
        self.earned.values().fold(0.0, |sum, earned| sum + earned)
    }

    /// A position's liquidity on its range. Fees do not change it.
    ///
    /// # Errors
    /// If the pool has no such position.
    pub fn liquidity(&self, position: PositionId) -> Result<f64, Error> {
        self.ranges.liquidity(position)
    }

    /// A position's fees: its part of the reinvested liquidity.
    ///
    /// # Errors
    /// If the pool has no such position.
    pub fn earned(&self, position: PositionId) -> Result<f64, Error> {
        self.liquidity(position)?;
        Ok(self.earned.get(&position).copied().unwrap_or_default())
    }

    /// What withdrawing a position would pay, fees included.
    ///
    /// # Errors
    /// If the pool has no such position.
    pub fn holdings(&self, position: PositionId) -> Result<Pair<f64>, Error> {
        Ok(self.with_fees(self.ranges.holdings(position)?, self.earned(position)?))
    }

    /// The most liquidity that `amounts` pay for on `range`.
    ///
    /// # Errors
    /// If the range is not valid, or an amount is negative.
    pub fn liquidity_for(&self, range: TickRange, amounts: Pair<f64>) -> Result<f64, Error> {
        self.ranges.liquidity_for(range, amounts)
    }

    /// Opens a position.
    ///
    /// # Errors
    /// If the range is not valid, `liquidity` is not positive, or the deposit would not be finite.
    pub fn deposit(&mut self, range: TickRange, liquidity: f64) -> Result<Deposit, Error> {
        let deposit = self.ranges.deposit(range, liquidity)?;
        self.earned.insert(deposit.position, 0.0);
        Ok(deposit)
    }

    /// Closes a position, and returns what it is paid.
    ///
    /// # Errors
    /// If the pool has no such position.
    pub fn withdraw(&mut self, position: PositionId) -> Result<Pair<f64>, Error> {
        self.withdraw_part(position, self.liquidity(position)?)
    }

    /// Takes `liquidity` out of a position, with the same part of its fees, and returns what it is
    /// paid. Taking all closes it.
    ///
    /// # Errors
    /// If the pool has no such position, or `liquidity` is negative or more than it has.
    pub fn withdraw_part(
        &mut self,
        position: PositionId,
        liquidity: f64,
    ) -> Result<Pair<f64>, Error> {
        let (whole, earned) = (self.liquidity(position)?, self.earned(position)?);
        let amounts = self.ranges.withdraw_part(position, liquidity)?;
        if liquidity == whole {
            self.earned.remove(&position);
        } else {
            (self.earned).insert(position, earned * ((whole - liquidity) / whole));
        }
        Ok(self.with_fees(amounts, earned * (liquidity / whole)))
    }

    /// What [`trade`](Self::trade) would return, without trading.
    ///
    /// # Errors
    /// If the amount is negative, the limit lies behind the price, or an order without a limit
    /// cannot be filled.
    pub fn quote(&self, order: &Order) -> Result<Fill, Error> {
        self.quoter().quote(order)
    }

    /// Makes a trade, and reinvests its fee for the liquidity that took part.
    ///
    /// # Errors
    /// As for [`quote`](Self::quote).
    pub fn trade(&mut self, order: &Order) -> Result<Fill, Error> {
        let (quoter, mut earned) = (self.quoter(), self.earned.clone());
        let fill = quoter.walk(order, |price, growth| {
            // Both are in the order of the positions' ids.
            for (earned, (span, liquidity)) in earned.values_mut().zip(&quoter.ranges) {
                let in_range = if span.contains(price) {
                    *liquidity
                } else {
                    0.0
                };
                *earned += growth * (in_range + *earned);
            }
        })?;
        (self.earned, self.ranges.price) = (earned, fill.price);
        Ok(fill)
    }

    fn quoter(&self) -> InRangeQuoter {
        InRangeQuoter {
            fee: self.fee(),
            price: self.price(),
            ranges: self.ranges.spans().collect(),
            reinvested: self.reinvested_liquidity(),
        }
    }

    /// `tokens`, and what this much full-range liquidity holds.
    fn with_fees(&self, tokens: Pair<f64>, reinvested: f64) -> Pair<f64> {
        let unit = ConstantProduct.reserves(self.price());
        Pair {
            x: tokens.x + reinvested * unit.x,
            y: tokens.y + reinvested * unit.y,
        }
    }
}
