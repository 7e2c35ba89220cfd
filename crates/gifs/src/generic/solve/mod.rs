//! Finds the price on one leg at which an order for an amount is filled.
//!
//! A *leg* is a stretch of prices on which the liquidity does not change. A *probe* is a price on it,
//! with what the pool charges for going there. Nothing here computes a charge or bears on solvency:
//! it chooses which prices to probe, and the pool books one of those probes.
//!
//! | Way | Works on | Takes |
//! |---|---|---|
//! | [`Shortcut`] | a constant-product leg, nearly always | a [cubic], and one probe |
//! | [`Bracket`] | any leg | about 8 probes, and at most 192 |

mod bracket;
mod cubic;
mod goal;
mod shortcut;

pub(super) use self::bracket::{Bracket, between};
pub(super) use self::cubic::{FeeSplit, Line};
pub(super) use self::goal::{Given, Goal, Probe};
pub(super) use self::shortcut::Shortcut;
