//! How far a pool's positions have grown.

use amm_fixed::bound::{Interval, Lower};
use amm_fixed::{Error, U256};
use ruint::aliases::{U384, U512};

/// A position's part of the pool, or a sum of such parts.
///
/// They are wide enough that tokens run out first. Liquidity is nearly free on an extreme range, so a
/// tighter limit on its sum would be one that any depositor could use up.
pub(super) type Shares = U384;

/// liquidity = shares·scale / 2^this. So a share starts at 2^-127 of a unit of liquidity.
const SHARE_BITS: usize = 255;

/// A deposit brings a scale that has grown by this many bits back below 2, to keep shares fine.
const DEPOSIT_GROWTH_BITS: usize = 32;

/// So does a trade, at this many. Its own η is at most about 2^64, so the scale always fits a word.
const TRADE_GROWTH_BITS: usize = 60;

/// The product of every trade's η, in Q128.128. Positions hold shares, and this turns them into
/// liquidity: so a trade scales them all by changing one number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Scale(pub(super) U256);

/// A new scale, which holds once all shares have been multiplied by 2^`split_bits`.
#[derive(Clone, Copy)]
pub(super) struct Rescaled {
    pub(super) scale: Scale,
    pub(super) split_bits: usize,
}

impl Scale {
    pub(super) const ONE: Self = Self(U256::ONE.wrapping_shl(128));

    /// The scale to deposit at.
    pub(super) fn for_deposit(self) -> Rescaled {
        self.rebased(DEPOSIT_GROWTH_BITS)
    }

    /// The scale after a trade: times 1 + `growth`, rounded down.
    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    pub(super) fn grown(self, growth: Lower) -> Result<Rescaled, Error> {
        let Rescaled { scale, split_bits } = self.rebased(TRADE_GROWTH_BITS);
        let gain = (Lower::from(scale.0) * growth).floor_word()?;
        let scale = scale.0.checked_add(gain).map(Self).ok_or(Error::Overflow {
            bits: 257,
            limit: 256,
        })?;
        Ok(Rescaled { scale, split_bits })
    }

    /// Brings the scale back below 2, if it has grown by `least_bits` or more.
    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    fn rebased(self, least_bits: usize) -> Rescaled {
        let growth_bits = self.0.bit_len().saturating_sub(Self::ONE.0.bit_len());
        let (scale, split_bits) = if growth_bits < least_bits {
            (self, 0)
        } else {
            (Self(self.0.wrapping_shr(growth_bits)), growth_bits)
        };
        Rescaled { scale, split_bits }
    }

    /// Requires that the liquidity of all `shares` fits a word. They are then below 2^383, however they
    /// are split. On the crate's own curves, reserves below 2^128 keep that liquidity below 2^209.
    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    pub(super) fn require_room(self, shares: Shares) -> Result<(), Error> {
        require_word(shares.bit_len().saturating_add(self.0.bit_len()))
    }

    /// The liquidity of `shares`.
    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    pub(super) fn liquidity(self, shares: Shares) -> Interval {
        (Interval::from(shares) * Interval::from(self.0)).scaled(const { -(SHARE_BITS as i16) })
    }

    /// The liquidity of shares that have [room](Self::require_room), in units of 2^-255.
    pub(super) fn exact_liquidity(self, shares: Shares) -> U512 {
        U512::from(shares).wrapping_mul(U512::from(self.0))
    }

    /// The same in whole units, rounded down.
    pub(super) fn whole_liquidity(self, shares: Shares) -> U256 {
        (self.exact_liquidity(shares).wrapping_shr(SHARE_BITS)).wrapping_to()
    }

    /// The fewest shares that have `liquidity`.
    pub(super) fn shares_up(self, liquidity: U256) -> Shares {
        let exact = U512::from(liquidity).wrapping_shl(SHARE_BITS);
        exact.div_ceil(U512::from(self.0)).wrapping_to()
    }

    /// The most shares that have no more than `liquidity`.
    pub(super) fn shares_down(self, liquidity: U256) -> Shares {
        let exact = U512::from(liquidity).wrapping_shl(SHARE_BITS);
        exact.wrapping_div(U512::from(self.0)).wrapping_to()
    }
}

impl Rescaled {
    /// [`Scale::require_room`], for `shares` that have yet to be split.
    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    pub(super) fn require_room(self, shares: Shares) -> Result<(), Error> {
        let split = shares.bit_len().saturating_add(self.split_bits);
        require_word(split.saturating_add(self.scale.0.bit_len()))
    }
}

/// Requires that a product of shares and a scale, of this length, is a liquidity that fits a word.
#[cfg_attr(not(target_family = "wasm"), inline(always))]
fn require_word(product_bits: usize) -> Result<(), Error> {
    match product_bits.saturating_sub(SHARE_BITS) {
        ..=256 => Ok(()),
        bits => Err(Error::Overflow {
            bits: bits as u32,
            limit: 256,
        }),
    }
}
