//! Who owns the reinvested liquidity.
//!
//! Let S be the product of the η of all legs so far. The reinvested liquidity Q is divided into Q/S
//! *shares*, and a leg raises S by its η, so every share compounds. The leg's new shares go to the
//! positions in range: 1/S − 1/(ηS) for each unit of their liquidity. That is the rise of G = 1 − 1/S,
//! the *growth*. So a position has earned its liquidity times the growth while it was in range.
//!
//! The pool keeps Q and G, under one invariant that holds exactly:
//!
//! ```text
//! max(Q, 1)·(1 − G) ≥ 1 + Σ liquidity·growth in range
//! ```
//!
//! The 1 on the right is a share that belongs to nobody, and the first unit of liquidity that fees buy
//! goes to it. It keeps S at or below Q. So S can be raised only by giving the pool that much
//! liquidity for good, and it never reaches 2^128.

use amm_fixed::U256;
use amm_fixed::bound::{Lower, Upper};
use ruint::aliases::U512;

use super::leg::LIQUIDITY_BITS;

/// One unit of liquidity, with its fractional bits: what the share without an owner starts at.
const FLOOR: U256 = U256::ONE.wrapping_shl(LIQUIDITY_BITS as usize);

/// G, or a part of it, in units of 2^-255. As S is below 2^128, 1 − G keeps 127 bits or more.
///
/// A tick's growth has an arbitrary offset, which cancels between a position's entry and its exit. So
/// differences wrap, as Uniswap's fee growth does.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Growth(pub(super) U256);

impl Growth {
    pub(super) const ONE: Self = Self(U256::ONE.wrapping_shl(255));

    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    pub(super) const fn minus(self, other: Self) -> Self {
        Self(self.0.wrapping_sub(other.0))
    }

    /// G after a leg that took Q from `before` to `after`, with `active` liquidity in range.
    ///
    /// The rise δ is (1 − G)·(Q′ − Q)/(L + Q′), rounded down. Then Q′·(1 − G − δ) ≥ Q·(1 − G) + L·δ, and
    /// the positions have earned L·δ: so the invariant holds. δ is below 1 − G, and fits.
    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    pub(super) fn after_leg(self, active: U256, before: U256, after: U256) -> Self {
        let (before, after) = (before.max(FLOOR), after.max(FLOOR));
        let liquidity = (active.wrapping_shl(LIQUIDITY_BITS as usize)).saturating_add(after);
        let bought = Lower::from(after.saturating_sub(before));
        let rise = Lower::from(Self::ONE.minus(self).0) * bought / Upper::from(liquidity);
        Self(self.0.wrapping_add(rise.floor_word().unwrap_or_default()))
    }

    /// The part of Q that `shares` stand for, rounded down. By the invariant it is below Q, so it fits,
    /// and taking it out of Q along with the shares keeps the invariant.
    pub(super) fn liquidity_of(self, shares: Shares) -> U256 {
        let per_unit = U512::from(Self::ONE.minus(self).0);
        shares.0.wrapping_div(per_unit).wrapping_to()
    }

    /// The invariant, for a pool whose positions have `earned` these shares.
    #[cfg(feature = "serde")]
    pub(super) fn is_backed(self, reinvested: U256, earned: impl Iterator<Item = Shares>) -> bool {
        let ownerless = Shares::earned(U256::ONE, Self::ONE);
        let claimed = earned.fold(ownerless.0, |sum, shares| sum.saturating_add(shares.0));
        let all: U512 = reinvested.max(FLOOR).widening_mul(Self::ONE.minus(self).0);
        all >= claimed
    }
}

/// Shares, with the fractional bits of both Q and G.
#[derive(Clone, Copy)]
pub(super) struct Shares(U512);

impl Shares {
    /// What `liquidity`, which is below 2^128, has earned from `growth`.
    pub(super) fn earned(liquidity: U256, growth: Growth) -> Self {
        Self((liquidity.wrapping_shl(LIQUIDITY_BITS as usize)).widening_mul(growth.0))
    }
}
