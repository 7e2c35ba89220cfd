//! A pool that applies GIFS to any curve.

mod books;
mod error;
mod market;
mod peaks;
mod positions;
mod search;
mod span;
#[cfg(feature = "serde")]
mod stored;
mod ticks;
mod trading;

use alloc::collections::BTreeMap;

use amm_fixed::{Q64, U256, check};

use self::books::Books;
pub use self::error::PoolError;
pub use self::positions::Deposit;
use self::positions::Position;
use self::ticks::Ticks;
use super::{Curve, SqrtPrice};
use crate::terms::{Pair, PositionId};

/// A pool on any [`Curve`] that keeps its fees by scaling every position.
///
/// - **Solvent.** Every position can always withdraw in full. An operation leaves less than one unit
///   of each token behind, plus 2^-120 of the reserve, which later trades scale by their η. An
///   order for an amount also leaves what is too little to move the price: at most what two units of
///   [`SqrtPrice`] trade.
/// - **Cheap.** A trade visits the ticks that it crosses, and no position.
/// - **Whole or not at all.** A refused operation leaves the pool unchanged.
///
/// η applies to the whole pool, so positions that are out of range share in the fees. Reserves stay
/// below 2^128. The [crate page](crate) has an example.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pool<C> {
    curve: C,
    fee: Q64,
    price: SqrtPrice,
    books: Books,
    ticks: Ticks,
    positions: BTreeMap<PositionId, Position>,
    deposits: u64,
}

impl<C: Curve> Pool<C> {
    /// An empty pool.
    ///
    /// # Errors
    /// If `fee` is 1 or more.
    pub fn new(curve: C, price: SqrtPrice, fee: Q64) -> Result<Self, PoolError> {
        check::after_fee("fee", fee)?;
        Ok(Self {
            curve,
            fee,
            price,
            books: Books::empty(Pair::default()),
            ticks: Ticks::new(),
            positions: BTreeMap::new(),
            deposits: 0,
        })
    }

    /// The curve.
    pub fn curve(&self) -> &C {
        &self.curve
    }

    /// The target fee φ.
    pub fn fee(&self) -> Q64 {
        self.fee
    }

    /// The current price.
    pub fn price(&self) -> SqrtPrice {
        self.price
    }

    /// The tokens in the pool: all that was paid in, less all that was paid out.
    pub fn reserves(&self) -> Pair<U256> {
        self.books.reserves
    }

    /// The liquidity of the positions whose range holds the price, rounded down. A range includes its
    /// lower tick, and not its upper one.
    pub fn active_liquidity(&self) -> U256 {
        (self.books.scale).whole_liquidity(self.ticks.current().shares)
    }
}
