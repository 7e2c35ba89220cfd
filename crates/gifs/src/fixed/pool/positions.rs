//! Deposits and withdrawals.

use amm_fixed::bound::{Interval, Lower, Upper};
use amm_fixed::{Error, Relation, U256, check};

use super::books::Books;
use super::span::Span;
use super::{Pool, PoolError};
use crate::fixed::Curve;
use crate::terms::sealed::Ticks as _;
use crate::terms::{Pair, PositionId, Token};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Position {
    pub(super) span: Span,
    pub(super) shares: U256,
}

/// A new position.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Deposit {
    /// Its name.
    pub position: PositionId,
    /// What it cost, rounded up.
    pub amounts: Pair<U256>,
}

impl<C: Curve> Pool<C> {
    /// The open positions, oldest first.
    pub fn positions(&self) -> impl Iterator<Item = PositionId> {
        self.positions.keys().copied()
    }

    /// A position's liquidity, fees included, rounded down.
    ///
    /// # Errors
    /// [`PoolError::UnknownPosition`].
    pub fn liquidity(&self, position: PositionId) -> Result<U256, PoolError> {
        let shares = self.position(position)?.shares;
        Ok(self.books.scale.whole_liquidity(shares))
    }

    /// What withdrawing a position would pay.
    ///
    /// # Errors
    /// [`PoolError::UnknownPosition`].
    pub fn holdings(&self, position: PositionId) -> Result<Pair<U256>, PoolError> {
        Ok(self
            .worth(&self.position(position)?)
            .try_map(Lower::floor)?)
    }

    /// The most liquidity that `amounts` are sure to pay for on `range`.
    ///
    /// # Errors
    /// If the range is not valid, or an amount or the liquidity is 2^128 or more.
    pub fn liquidity_for(&self, range: C::Range, amounts: Pair<U256>) -> Result<U256, PoolError> {
        let unit = Span::new(range.ticks())?.cost(&self.curve, self.price, Interval::ONE);
        let mut most = U256::MAX;
        for token in Token::BOTH {
            let amount = Lower::from(check::amount("amount", amounts[token])?);
            if !unit[token].is_zero() {
                // A deposit rounds up to a whole share, under 2^-95 of liquidity, and pads four steps.
                let liquidity = amount / (unit[token] + unit[token].scaled(-124));
                let liquidity = liquidity - Upper::ONE.scaled(-95);
                most = most.min(liquidity.floor_word().unwrap_or(U256::MAX));
            }
        }
        Ok(check::fits(most)?)
    }

    /// Opens a position.
    ///
    /// Once in every 2^32-fold growth of the pool by fees, this visits all positions.
    ///
    /// # Errors
    /// If the range is not valid, `liquidity` is zero, or a reserve or the sum of all liquidity would
    /// reach 2^128.
    pub fn deposit(&mut self, range: C::Range, liquidity: U256) -> Result<Deposit, PoolError> {
        let span = Span::new(range.ticks())?;
        check::positive_amount("liquidity", liquidity)?;
        let present = self.books.scale.whole_liquidity(self.ticks.total());
        check::fits(present.saturating_add(liquidity))?;
        let deposits = self.deposits.checked_add(1).ok_or(Error::Overflow {
            bits: 65,
            limit: 64,
        })?;

        let (scale, split_bits) = self.books.scale.rebased();
        let shares = scale.shares_up(liquidity)?;
        let cost = span.cost(&self.curve, self.price, scale.liquidity(shares));
        let amounts = cost.try_map(Upper::ceil)?;
        let mut books = Books {
            scale,
            ..self.books
        };
        for token in Token::BOTH {
            books.receive(token, amounts[token], cost[token])?;
        }

        let position = PositionId(self.deposits);
        (self.books, self.deposits) = (books, deposits);
        if split_bits > 0 {
            self.split_shares(split_bits);
        }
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
        let whole = self.books.scale.whole_liquidity(shares);
        check::require("liquidity", liquidity, Relation::AtMost, whole)?;
        let taken = if liquidity == whole {
            shares
        } else {
            self.books.scale.shares_down(liquidity)?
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

        self.ticks.remove(&span, taken, self.price);
        match shares.saturating_sub(taken) {
            U256::ZERO => self.positions.remove(&position),
            shares => self.positions.insert(position, Position { span, shares }),
        };
        self.books = if self.positions.is_empty() {
            Books::empty(books.reserves)
        } else {
            books
        };
        Ok(amounts)
    }

    fn position(&self, id: PositionId) -> Result<Position, PoolError> {
        let position = self.positions.get(&id);
        position.copied().ok_or(PoolError::UnknownPosition(id))
    }

    pub(super) fn worth(&self, position: &Position) -> Pair<Lower> {
        let liquidity = self.books.scale.liquidity(position.shares);
        position.span.worth(&self.curve, self.price, liquidity)
    }

    /// Multiplies all shares by 2^`bits`. They still fit: their liquidity is below 2^128.
    fn split_shares(&mut self, bits: usize) {
        self.ticks.split_shares(bits);
        for position in self.positions.values_mut() {
            position.shares = position.shares.wrapping_shl(bits);
        }
    }

    /// Sums eqs. 3 and 4 afresh. Rounding leaves the running bound a little above them, and that excess
    /// grows like a position that never withdraws.
    fn recount(&mut self) {
        let mut claims = Pair {
            x: Upper::ZERO,
            y: Upper::ZERO,
        };
        for Position { span, shares } in self.positions.values() {
            let cost = span.cost(&self.curve, self.price, self.books.scale.liquidity(*shares));
            (claims.x, claims.y) = (claims.x + cost.x, claims.y + cost.y);
        }
        self.books.tighten(claims);
    }
}
