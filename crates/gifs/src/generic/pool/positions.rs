//! Deposits and withdrawals.

use amm_fixed::bound::{Lower, Upper};
use amm_fixed::{Error, Ratio, Relation, U256, check};

use super::Pool;
use super::scale::{Rescaled, Scale, Shares};
use crate::generic::span::Span;
use crate::generic::{Curve, Deposit, PoolError, SqrtPrice, deposit};
use crate::terms::sealed::Ticks as _;
use crate::terms::{Pair, PositionId, Token};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Position {
    pub(super) span: Span,
    pub(super) shares: Shares,
}

impl<C: Curve, R: Ratio> Pool<C, R> {
    /// A pool with a position for each range and liquidity of a list. Their ids count from 0.
    ///
    /// # Errors
    /// If `fee` is 1 or more. [`PoolError::InvalidPosition`] for the first item that
    /// [`deposit`](Self::deposit) would refuse.
    pub fn from_positions(
        curve: C,
        price: SqrtPrice,
        fee: R,
        positions: impl IntoIterator<Item = (C::Range, U256)>,
    ) -> Result<Self, PoolError> {
        let mut pool = Self::new(curve, price, fee)?;
        deposit::each(positions, |range, liquidity| pool.open(range, liquidity))?;
        Ok(pool)
    }

    /// The open positions, oldest first.
    pub fn positions(&self) -> impl Iterator<Item = PositionId> {
        self.positions.keys().copied()
    }

    /// A position's liquidity, fees included, rounded down.
    ///
    /// # Errors
    /// [`PoolError::UnknownPosition`].
    pub fn liquidity(&self, position: PositionId) -> Result<U256, PoolError> {
        Ok(self.scale.whole_liquidity(self.position(position)?.shares))
    }

    /// What withdrawing a position would pay.
    ///
    /// # Errors
    /// [`PoolError::UnknownPosition`].
    pub fn holdings(&self, position: PositionId) -> Result<Pair<U256>, PoolError> {
        let worth = self.worth(&self.position(position)?);
        Ok(worth.try_map(Lower::floor)?)
    }

    /// The most liquidity that `amounts` are sure to pay for on `range`.
    ///
    /// # Errors
    /// If the range is not valid, or an amount or the liquidity is 2^128 or more.
    pub fn liquidity_for(&self, range: C::Range, amounts: Pair<U256>) -> Result<U256, PoolError> {
        let span = Span::new(range.ticks())?;
        Ok(deposit::liquidity_for(
            &self.curve,
            span,
            self.price,
            amounts,
        )?)
    }

    /// Opens a position.
    ///
    /// Once in every 2^32-fold growth of the pool by fees, this visits all positions.
    ///
    /// # Errors
    /// If the range is not valid, `liquidity` is zero, or it or a reserve would be 2^128 or more.
    pub fn deposit(&mut self, range: C::Range, liquidity: U256) -> Result<Deposit, PoolError> {
        Ok(self.open(range, liquidity)?)
    }

    fn open(&mut self, range: C::Range, liquidity: U256) -> Result<Deposit, Error> {
        let span = Span::new(range.ticks())?;
        check::positive_amount("liquidity", liquidity)?;
        let deposits = deposit::count_one_more(self.deposits)?;
        let Rescaled { scale, split_bits } = self.scale.for_deposit();
        let shares = scale.shares_up(liquidity);
        let all_shares = self.shares.wrapping_shl(split_bits).saturating_add(shares);
        scale.require_room(all_shares)?;

        let cost = span.cost(&self.curve, self.price, scale.liquidity(shares));
        let amounts = cost.try_map(Upper::ceil)?;
        let mut books = self.books;
        for token in Token::BOTH {
            books.receive(token, amounts[token], cost[token])?;
        }

        let position = PositionId(self.deposits);
        self.split_shares(split_bits);
        (self.books, self.scale) = (books, scale);
        (self.shares, self.deposits) = (all_shares, deposits);
        self.ticks.add(&span, shares, self.price);
        self.positions.insert(position, Position { span, shares });
        if split_bits > 0 {
            self.recount();
        }
        Ok(Deposit { position, amounts })
    }

    /// Closes a position, and returns what it is paid, rounded down.
    ///
    /// # Errors
    /// [`PoolError::UnknownPosition`].
    pub fn withdraw(&mut self, position: PositionId) -> Result<Pair<U256>, PoolError> {
        self.withdraw_part(position, self.liquidity(position)?)
    }

    /// Takes `liquidity` out of a position, and returns what it is paid, rounded down. Taking all of
    /// [`liquidity`](Self::liquidity) closes it.
    ///
    /// # Errors
    /// If the pool has no such position, or `liquidity` is more than it has.
    pub fn withdraw_part(
        &mut self,
        position: PositionId,
        liquidity: U256,
    ) -> Result<Pair<U256>, PoolError> {
        let Position { span, shares } = self.position(position)?;
        let whole = self.scale.whole_liquidity(shares);
        check::require("liquidity", liquidity, Relation::AtMost, whole)?;
        let taken = if liquidity == whole {
            shares
        } else {
            self.scale.shares_down(liquidity)
        };
        let worth = self.worth(&Position {
            span,
            shares: taken,
        });
        let amounts = worth.try_map(Lower::floor)?;
        let mut books = self.books;
        for token in Token::BOTH {
            books.pay(token, amounts[token], worth[token])?;
        }

        (self.books, self.shares) = (books, self.shares.saturating_sub(taken));
        self.ticks.remove(&span, taken, self.price);
        match shares.saturating_sub(taken) {
            Shares::ZERO => self.positions.remove(&position),
            shares => self.positions.insert(position, Position { span, shares }),
        };
        if self.positions.is_empty() {
            (self.books.owed, self.scale) = (Pair::default(), Scale::ONE);
        }
        Ok(amounts)
    }

    fn position(&self, id: PositionId) -> Result<Position, PoolError> {
        let position = self.positions.get(&id);
        position.copied().ok_or(PoolError::UnknownPosition(id))
    }

    pub(super) fn worth(&self, position: &Position) -> Pair<Lower> {
        let liquidity = self.scale.liquidity(position.shares);
        position.span.worth(&self.curve, self.price, liquidity)
    }

    /// Multiplies all shares by 2^`bits`, for which they have [room](Scale::require_room).
    pub(super) fn split_shares(&mut self, bits: usize) {
        if bits == 0 {
            return;
        }
        let held = (self.positions.values_mut()).map(|position| &mut position.shares);
        for shares in held.chain(self.ticks.sums_mut()).chain([&mut self.shares]) {
            *shares = shares.wrapping_shl(bits);
        }
    }

    /// Sums eqs. 3 and 4 afresh. Rounding leaves the running bound a little above them, and that excess
    /// grows like a position that never withdraws.
    pub(super) fn recount(&mut self) {
        let mut claims = Pair {
            x: Upper::ZERO,
            y: Upper::ZERO,
        };
        for Position { span, shares } in self.positions.values() {
            let cost = span.cost(&self.curve, self.price, self.scale.liquidity(*shares));
            (claims.x, claims.y) = (claims.x + cost.x, claims.y + cost.y);
        }
        self.books.tighten(claims);
    }
}
