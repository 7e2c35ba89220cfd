//! The amount that an order asks for, and how a price measures up to it.

use amm_fixed::bound::{Lower, Upper};

use crate::generic::SqrtPrice;
use crate::generic::estimate::Estimate;

/// Which of a trade's two amounts the order gives.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Given {
    AmountIn,
    AmountOut,
}

/// The amount of an order.
#[derive(Clone, Copy)]
pub(crate) struct Goal {
    pub(crate) given: Given,
    pub(crate) amount: u128,
}

/// A price that has been tried.
#[derive(Clone, Copy)]
pub(crate) struct Probe<T> {
    pub(crate) price: SqrtPrice,
    /// What the pool worked out for the trade to that price.
    pub(crate) outcome: T,
    /// Whether that trade costs more than the amount in, or delivers the amount out.
    pub(crate) is_past: bool,
    /// How far its amount is from the goal's, to either side.
    pub(crate) miss: Estimate,
}

impl Goal {
    /// Whether a trade with these amounts costs more than the amount in, or delivers the amount out.
    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    pub(crate) fn is_passed_by(&self, amount_in: Upper, amount_out: Lower) -> bool {
        match self.given {
            Given::AmountIn => !Lower::from(self.amount).is_at_least(amount_in),
            Given::AmountOut => amount_out.is_at_least(Upper::from(self.amount)),
        }
    }

    /// Measures the trade to `price`, which has these amounts.
    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    pub(crate) fn probe<T>(
        &self,
        price: SqrtPrice,
        amount_in: Upper,
        amount_out: Lower,
        outcome: T,
    ) -> Probe<T> {
        let is_past = self.is_passed_by(amount_in, amount_out);
        let wanted = Estimate::from(self.amount);
        let reached = match self.given {
            Given::AmountIn => Estimate::of(amount_in),
            Given::AmountOut => Estimate::of(amount_out),
        };
        let miss = if is_past {
            reached - wanted
        } else {
            wanted - reached
        };
        Probe {
            price,
            outcome,
            is_past,
            miss,
        }
    }

    /// Whether the pool can book a probe for this order: the amount in pays for it, or it delivers the
    /// amount out.
    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    pub(crate) fn is_filled_by<T>(&self, probe: &Probe<T>) -> bool {
        match self.given {
            Given::AmountIn => !probe.is_past,
            Given::AmountOut => probe.is_past,
        }
    }
}
