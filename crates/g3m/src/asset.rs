//! The two assets of a pool.

/// One of a pool's two assets.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Asset {
    /// The asset that prices are quoted in. Its weight is 1 − θ.
    Numeraire,
    /// The asset whose price moves. Its weight is θ.
    Risky,
}

impl Asset {
    pub(crate) const fn other(self) -> Self {
        match self {
            Self::Numeraire => Self::Risky,
            Self::Risky => Self::Numeraire,
        }
    }

    /// Puts a pair that is given as (numéraire, risky) in the order (this asset, the other), and
    /// back again.
    pub(crate) fn first<T>(self, (numeraire, risky): (T, T)) -> (T, T) {
        match self {
            Self::Numeraire => (numeraire, risky),
            Self::Risky => (risky, numeraire),
        }
    }
}
