//! Deposits and withdrawals.

use amm_fixed::bound::{Interval, Lower, Upper};
use amm_fixed::{Error, Ratio, Relation, U256, check};

use super::growth::{Growth, Shares};
use super::leg::LIQUIDITY_BITS;
use super::pool::{InRangePool, Position, pay};
use crate::generic::span::Span;
use crate::generic::{Deposit, PoolError, SqrtPrice, deposit};
use crate::terms::{Concentrated, Pair, PositionId, TickRange, Token};

impl<R: Ratio> InRangePool<R> {
    /// A pool with a position for each range and liquidity of a list. Their ids count from 0.
    ///
    /// # Errors
    /// If `fee` is 1 or more. [`PoolError::InvalidPosition`] for the first item that
    /// [`deposit`](Self::deposit) would refuse.
    pub fn from_positions(
        price: SqrtPrice,
        fee: R,
        positions: impl IntoIterator<Item = (TickRange, U256)>,
    ) -> Result<Self, PoolError> {
        let mut pool = Self::new(price, fee)?;
        deposit::each(positions, |range, liquidity| pool.open(range, liquidity))?;
        Ok(pool)
    }

    /// The open positions, oldest first.
    pub fn positions(&self) -> impl Iterator<Item = PositionId> {
        self.positions.keys().copied()
    }

    /// A position's liquidity on its range. Fees do not change it: see [`earned`](Self::earned).
    ///
    /// # Errors
    /// [`PoolError::UnknownPosition`].
    pub fn liquidity(&self, position: PositionId) -> Result<U256, PoolError> {
        Ok(self.position(position)?.liquidity)
    }

    /// A position's fees: its part of the [reinvested liquidity](Self::reinvested_liquidity), rounded
    /// down.
    ///
    /// # Errors
    /// [`PoolError::UnknownPosition`].
    pub fn earned(&self, position: PositionId) -> Result<U256, PoolError> {
        let fees = self.fees(&self.position(position)?);
        Ok(fees.wrapping_shr(LIQUIDITY_BITS as usize))
    }

    /// What withdrawing a position would pay, fees included.
    ///
    /// # Errors
    /// [`PoolError::UnknownPosition`].
    pub fn holdings(&self, position: PositionId) -> Result<Pair<U256>, PoolError> {
        let position = self.position(position)?;
        Ok(self.worth(&position, self.fees(&position))?)
    }

    /// The most liquidity that `amounts` are sure to pay for on `range`.
    ///
    /// # Errors
    /// If the range is not valid, or an amount or the liquidity is 2^128 or more.
    pub fn liquidity_for(&self, range: TickRange, amounts: Pair<U256>) -> Result<U256, PoolError> {
        let span = Span::new(Some(range))?;
        Ok(deposit::liquidity_for(
            &Concentrated,
            span,
            self.price(),
            amounts,
        )?)
    }

    /// Opens a position.
    ///
    /// # Errors
    /// If the range is not valid, `liquidity` is zero, or it or a reserve would be 2^128 or more.
    pub fn deposit(&mut self, range: TickRange, liquidity: U256) -> Result<Deposit, PoolError> {
        Ok(self.open(range, liquidity)?)
    }

    fn open(&mut self, range: TickRange, liquidity: U256) -> Result<Deposit, Error> {
        let span = Span::new(Some(range))?;
        check::positive_amount("liquidity", liquidity)?;
        let deposits = deposit::count_one_more(self.deposits)?;
        let cost = span.cost(&Concentrated, self.price(), Interval::from(liquidity));
        let amounts = cost.try_map(Upper::ceil)?;
        let mut reserves = self.reserves;
        for token in Token::BOTH {
            reserves[token] = check::fits(reserves[token].saturating_add(amounts[token]))?;
        }

        let id = PositionId(self.deposits);
        (self.reserves, self.deposits) = (reserves, deposits);
        let position = self.place(span, liquidity, Growth::default());
        self.positions.insert(id, position);
        Ok(Deposit {
            position: id,
            amounts,
        })
    }

    /// Adds liquidity to the ticks, for a position that has so far `earned` this growth.
    pub(super) fn place(&mut self, span: Span, liquidity: U256, earned: Growth) -> Position {
        self.quoter.ticks.add(&span, liquidity, self.quoter.price);
        Position {
            span,
            liquidity,
            growth_at_entry: self.growth_inside(&span).minus(earned),
        }
    }

    /// Closes a position, and returns what it is paid, rounded down.
    ///
    /// # Errors
    /// [`PoolError::UnknownPosition`].
    pub fn withdraw(&mut self, position: PositionId) -> Result<Pair<U256>, PoolError> {
        self.withdraw_part(position, self.liquidity(position)?)
    }

    /// Takes `liquidity` out of a position, with the same part of its fees, and returns what it is paid,
    /// rounded down. Taking all of [`liquidity`](Self::liquidity) closes it.
    ///
    /// # Errors
    /// If the pool has no such position, or `liquidity` is more than it has.
    pub fn withdraw_part(
        &mut self,
        position: PositionId,
        liquidity: U256,
    ) -> Result<Pair<U256>, PoolError> {
        let whole = self.position(position)?;
        check::require("liquidity", liquidity, Relation::AtMost, whole.liquidity)?;
        let taken = Position { liquidity, ..whole };
        let fees = self.fees(&taken);
        let amounts = self.worth(&taken, fees)?;
        let (mut reserves, reinvested) = (self.reserves, pay(self.quoter.reinvested, fees)?);
        for token in Token::BOTH {
            reserves[token] = pay(reserves[token], amounts[token])?;
        }

        (self.reserves, self.quoter.reinvested) = (reserves, reinvested);
        (self.quoter.ticks).remove(&whole.span, liquidity, self.quoter.price);
        match whole.liquidity.saturating_sub(liquidity) {
            U256::ZERO => self.positions.remove(&position),
            liquidity => (self.positions).insert(position, Position { liquidity, ..whole }),
        };
        // What is still reinvested belongs to nobody. It stops trading, so the pool starts afresh.
        if self.positions.is_empty() {
            (self.quoter.reinvested, self.growth) = (U256::ZERO, Growth::default());
        }
        Ok(amounts)
    }

    fn position(&self, id: PositionId) -> Result<Position, PoolError> {
        let position = self.positions.get(&id);
        position.copied().ok_or(PoolError::UnknownPosition(id))
    }

    /// A position's part of the reinvested liquidity, with its fractional bits.
    fn fees(&self, position: &Position) -> U256 {
        let shares = Shares::earned(position.liquidity, self.growth_earned(position));
        self.growth.liquidity_of(shares)
    }

    /// What a position's range and its `fees` hold, rounded down.
    fn worth(&self, position: &Position, fees: U256) -> Result<Pair<U256>, Error> {
        let worth = |span: Span, liquidity| span.worth(&Concentrated, self.price(), liquidity);
        let in_range = worth(position.span, Interval::from(position.liquidity));
        let reinvested = worth(Span::FULL, Interval::from(fees).scaled(-LIQUIDITY_BITS));
        let both = Pair {
            x: in_range.x + reinvested.x,
            y: in_range.y + reinvested.y,
        };
        both.try_map(Lower::floor)
    }
}
