//! Pool-wide GIFS, on any curve.

mod books;
mod market;
mod peaks;
mod positions;
mod scale;
mod search;
#[cfg(feature = "serde")]
mod stored;
mod trading;

use alloc::collections::BTreeMap;

use amm_fixed::generic::check;
use amm_fixed::{Ratio, U256};

use self::books::Books;
use self::positions::Position;
use self::scale::{Scale, Shares};
use super::ticks::Ticks;
use super::{Curve, PoolError, SqrtPrice};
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
/// η applies to the whole pool, so positions that are out of range share in the fees. A trader who
/// parks K times the pool's value out of range pays only 1/(1 + K) of the fee. For concentrated
/// liquidity, use [`InRangePool`](super::InRangePool). Reserves stay below 2^128.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pool<C, R> {
    curve: C,
    fee: R,
    price: SqrtPrice,
    books: Books,
    scale: Scale,
    /// The shares of all positions, trading or not.
    shares: Shares,
    ticks: Ticks<Shares>,
    positions: BTreeMap<PositionId, Position>,
    deposits: u64,
}

impl<C: Curve, R: Ratio> Pool<C, R> {
    /// An empty pool.
    ///
    /// # Errors
    /// If `fee` is 1 or more.
    pub fn new(curve: C, price: SqrtPrice, fee: R) -> Result<Self, PoolError> {
        check::after_fee("fee", fee)?;
        Ok(Self {
            curve,
            fee,
            price,
            books: Books::default(),
            scale: Scale::ONE,
            shares: Shares::ZERO,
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
    pub fn fee(&self) -> R {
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
        self.scale.whole_liquidity(self.ticks.current().active)
    }
}
