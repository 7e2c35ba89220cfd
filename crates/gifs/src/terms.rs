//! The words that both tiers share. Nothing here does arithmetic.

use core::fmt;
use core::ops::{Index, IndexMut};

/// The lowest tick, at a price of about 2^-128.
pub const MIN_TICK: i32 = -MAX_TICK;

/// The highest tick, at a price of about 2^128.
pub const MAX_TICK: i32 = 887_272;

/// The constant-product curve (eqs. 1 and 2): x = L/√p and y = L·√p at every price.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct ConstantProduct;

/// Concentrated liquidity (eqs. 3 to 5): constant product, with each position held to a [`TickRange`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Concentrated;

/// The range of a position that trades at every price.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct FullRange;

/// The range of a position that trades between the prices 1.0001^`lower` and 1.0001^`upper`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct TickRange {
    /// The tick below which the position holds only x. At least [`MIN_TICK`].
    pub lower: i32,
    /// The tick above which it holds only y. Above `lower`, and at most [`MAX_TICK`].
    pub upper: i32,
}

/// An initialized tick, as Uniswap v3's tooling lists it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Tick {
    /// The tick, whose price is 1.0001^`index`.
    pub index: i32,
    /// The liquidity that starts here less that which ends here, as the price rises.
    pub liquidity_net: i128,
}

/// A kind of range that a curve's positions have: [`FullRange`] or [`TickRange`].
pub trait Range: sealed::Ticks {}

impl Range for FullRange {}

impl Range for TickRange {}

pub(crate) mod sealed {
    use super::{FullRange, TickRange};

    pub trait Ticks {
        const HAS_TICKS: bool;

        fn ticks(self) -> Option<TickRange>;
    }

    impl Ticks for FullRange {
        const HAS_TICKS: bool = false;

        fn ticks(self) -> Option<TickRange> {
            None
        }
    }

    impl Ticks for TickRange {
        const HAS_TICKS: bool = true;

        fn ticks(self) -> Option<TickRange> {
            Some(self)
        }
    }
}

/// The name of a position in its pool. A pool never gives one out twice.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct PositionId(pub u64);

impl fmt::Display for PositionId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// One of a pool's two tokens. Prices are units of y for one unit of x.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Token {
    /// Uniswap's `token0`. Paying it in lowers the price.
    X,
    /// Uniswap's `token1`. Paying it in raises the price.
    Y,
}

impl Token {
    pub(crate) const BOTH: [Self; 2] = [Self::X, Self::Y];

    /// The token on the other side of a trade.
    #[must_use]
    pub const fn other(self) -> Self {
        match self {
            Self::X => Self::Y,
            Self::Y => Self::X,
        }
    }

    /// The token that is paid in to move the price.
    pub(crate) fn paid_to_move<P: PartialOrd>(from: P, to: P) -> Self {
        if to < from { Self::X } else { Self::Y }
    }
}

/// A quantity of each token. It can be indexed by [`Token`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Pair<T> {
    /// The quantity of [`Token::X`].
    pub x: T,
    /// The quantity of [`Token::Y`].
    pub y: T,
}

impl<T> Pair<T> {
    pub(crate) fn map<U>(self, f: impl Fn(T) -> U) -> Pair<U> {
        Pair {
            x: f(self.x),
            y: f(self.y),
        }
    }

    pub(crate) fn try_map<U, E>(self, f: impl Fn(T) -> Result<U, E>) -> Result<Pair<U>, E> {
        Ok(Pair {
            x: f(self.x)?,
            y: f(self.y)?,
        })
    }
}

impl<T> Index<Token> for Pair<T> {
    type Output = T;

    fn index(&self, token: Token) -> &T {
        match token {
            Token::X => &self.x,
            Token::Y => &self.y,
        }
    }
}

impl<T> IndexMut<Token> for Pair<T> {
    fn index_mut(&mut self, token: Token) -> &mut T {
        match token {
            Token::X => &mut self.x,
            Token::Y => &mut self.y,
        }
    }
}
