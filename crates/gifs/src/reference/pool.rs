//! Pool-wide GIFS, on any curve.

use std::collections::BTreeMap;

use amm_core::{Error, check};

use super::quote::Market;
use super::{Curve, Fill, Order, Span, SqrtPrice, Step};
use crate::terms::sealed::Ticks as _;
use crate::terms::{Pair, PositionId, Token};

/// Pool-wide GIFS in its plainest form: every trade sums eqs. 3 and 4 over the positions, and scales each.
///
/// That makes it a plain model to hold [`fixed::Pool`](crate::fixed::Pool) against, whose cost does
/// not grow with the positions. A refused operation leaves it unchanged.
#[derive(Clone, Debug, PartialEq)]
pub struct Pool<C> {
    curve: C,
    fee: f64,
    pub(super) price: SqrtPrice,
    positions: BTreeMap<PositionId, Position>,
    deposits: u64,
}

#[derive(Clone, Copy, Debug, PartialEq)]
struct Position {
    span: Span,
    liquidity: f64,
}

/// A new position.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Deposit {
    /// Its name.
    pub position: PositionId,
    /// What it cost.
    pub amounts: Pair<f64>,
}

impl<C: Curve> Pool<C> {
    /// An empty pool.
    ///
    /// # Errors
    /// If `fee` is not in [0, 1).
    pub fn new(curve: C, price: SqrtPrice, fee: f64) -> Result<Self, Error> {
        Ok(Self {
            curve,
            fee: check::fee("fee", fee)?,
            price,
            positions: BTreeMap::new(),
            deposits: 0,
        })
    }

    /// A pool with a position for each range and liquidity of a list. Their ids count from 0.
    ///
    /// # Errors
    /// As for [`new`](Self::new) and [`deposit`](Self::deposit).
    pub fn from_positions(
        curve: C,
        price: SqrtPrice,
        fee: f64,
        positions: impl IntoIterator<Item = (C::Range, f64)>,
    ) -> Result<Self, Error> {
        let mut pool = Self::new(curve, price, fee)?;
        for (range, liquidity) in positions {
            pool.deposit(range, liquidity)?;
        }
        Ok(pool)
    }

    /// The curve.
    pub fn curve(&self) -> &C {
        &self.curve
    }

    /// The target fee φ.
    pub fn fee(&self) -> f64 {
        self.fee
    }

    /// The current price.
    pub fn price(&self) -> SqrtPrice {
        self.price
    }

    /// The tokens in the pool: x(p) and y(p).
    pub fn reserves(&self) -> Pair<f64> {
        let holdings = self.positions.values().map(|position| self.held(position));
        holdings.fold(Pair::default(), |sum, held| Pair {
            x: sum.x + held.x,
            y: sum.y + held.y,
        })
    }

    /// The open positions, oldest first.
    pub fn positions(&self) -> impl Iterator<Item = PositionId> {
        self.positions.keys().copied()
    }

    /// The liquidity of the positions whose range holds the price.
    pub fn active_liquidity(&self) -> f64 {
        let positions = self.positions.values();
        let active = positions.filter(|position| position.span.contains(self.price));
        active.fold(0.0, |sum, position| sum + position.liquidity)
    }

    /// A position's liquidity, fees included.
    ///
    /// # Errors
    /// If the pool has no such position.
    pub fn liquidity(&self, position: PositionId) -> Result<f64, Error> {
        Ok(self.position(position)?.liquidity)
    }

    /// What withdrawing a position would pay.
    ///
    /// # Errors
    /// If the pool has no such position.
    pub fn holdings(&self, position: PositionId) -> Result<Pair<f64>, Error> {
        Ok(self.held(&self.position(position)?))
    }

    /// The most liquidity that `amounts` pay for on `range`.
    ///
    /// # Errors
    /// If the range is not valid, an amount is negative, or the range holds nothing.
    pub fn liquidity_for(&self, range: C::Range, amounts: Pair<f64>) -> Result<f64, Error> {
        let unit = Span::new(range.ticks())?.holdings(&self.curve, self.price);
        let mut most = f64::INFINITY;
        for token in Token::BOTH {
            let amount = check::non_negative("amount", amounts[token])?;
            if unit[token] > 0.0 {
                most = most.min(amount / unit[token]);
            }
        }
        check::result("liquidity", most)
    }

    /// Opens a position.
    ///
    /// # Errors
    /// If the range is not valid, `liquidity` is not positive, or the deposit would not be finite.
    pub fn deposit(&mut self, range: C::Range, liquidity: f64) -> Result<Deposit, Error> {
        let opened = Position {
            span: Span::new(range.ticks())?,
            liquidity: check::positive("liquidity", liquidity)?,
        };
        let amounts = self.held(&opened);
        check::result("the deposit", amounts.x + amounts.y)?;
        let position = PositionId(self.deposits);
        self.deposits += 1;
        self.positions.insert(position, opened);
        Ok(Deposit { position, amounts })
    }

    /// Closes a position, and returns what it is paid.
    ///
    /// # Errors
    /// If the pool has no such position.
    pub fn withdraw(&mut self, position: PositionId) -> Result<Pair<f64>, Error> {
        self.withdraw_part(position, self.liquidity(position)?)
    }

    /// Takes `liquidity` out of a position, and returns what it is paid. Taking all closes it.
    ///
    /// # Errors
    /// If the pool has no such position, or `liquidity` is negative or more than it has.
    pub fn withdraw_part(
        &mut self,
        position: PositionId,
        liquidity: f64,
    ) -> Result<Pair<f64>, Error> {
        let whole = self.position(position)?;
        check::non_negative("liquidity", liquidity)?;
        check::at_most("liquidity", liquidity, whole.liquidity)?;
        if liquidity == whole.liquidity {
            self.positions.remove(&position);
        } else if let Some(rest) = self.positions.get_mut(&position) {
            rest.liquidity -= liquidity;
        }
        Ok(self.held(&Position { liquidity, ..whole }))
    }

    /// What [`trade`](Self::trade) would return, without trading.
    ///
    /// # Errors
    /// If the amount is negative, the limit lies behind the price, or an order without a limit
    /// cannot be filled.
    pub fn quote(&self, order: &Order) -> Result<Fill, Error> {
        Ok(self.plan(order)?.0)
    }

    /// Makes a trade, and scales every position by η.
    ///
    /// # Errors
    /// As for [`quote`](Self::quote).
    pub fn trade(&mut self, order: &Order) -> Result<Fill, Error> {
        let (fill, growth) = self.plan(order)?;
        self.price = fill.price;
        for position in self.positions.values_mut() {
            position.liquidity += position.liquidity * growth;
        }
        Ok(fill)
    }

    /// The fill of an order, and η − 1.
    fn plan(&self, order: &Order) -> Result<(Fill, f64), Error> {
        let step = |to| {
            let positions = self.positions.values();
            positions.fold(Step::default(), |sum, position| {
                let unit = position.span.step(&self.curve, self.price, to);
                sum.plus(position.liquidity, unit)
            })
        };
        let market = Market {
            price: self.price,
            reserves: self.reserves(),
            fee: self.fee,
            step: &step,
        };
        let (fill, growth) = market.fill(order)?;
        for (_, liquidity) in self.spans() {
            check::result("liquidity", liquidity + liquidity * growth)?;
        }
        Ok((fill, growth))
    }

    /// Each position's range and liquidity, oldest first.
    pub(super) fn spans(&self) -> impl Iterator<Item = (Span, f64)> {
        (self.positions.values()).map(|position| (position.span, position.liquidity))
    }

    fn position(&self, id: PositionId) -> Result<Position, Error> {
        self.positions.get(&id).copied().ok_or(Error::Undefined {
            reason: "the pool has no such position",
        })
    }

    fn held(&self, position: &Position) -> Pair<f64> {
        let unit = position.span.holdings(&self.curve, self.price);
        unit.map(|held| position.liquidity * held)
    }
}
