//! The two sides of a true value, as types.

use core::fmt::Debug;

/// A side of a true value: [`Down`] or [`Up`].
pub trait Direction: sealed::Sealed + Debug + Copy + Eq + 'static {
    /// The other side, from which divisors and subtrahends come.
    type Opposite: Direction<Opposite = Self>;
}

/// At most the true value.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Down;

/// At least the true value.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Up;

impl Direction for Down {
    type Opposite = Up;
}

impl Direction for Up {
    type Opposite = Down;
}

mod sealed {
    pub trait Sealed {
        const UP: bool;
    }

    impl Sealed for super::Down {
        const UP: bool = false;
    }

    impl Sealed for super::Up {
        const UP: bool = true;
    }
}
