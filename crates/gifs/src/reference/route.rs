//! An order, checked against a pool's price.

use amm_core::{Error, check};

use super::{Fill, Order, SqrtPrice};
use crate::terms::Token;

/// Which way a trade goes, and what stops it.
#[derive(Clone, Copy)]
pub(super) struct Route {
    pub(super) token_in: Token,
    /// The price beyond which it does not go.
    pub(super) end: SqrtPrice,
    /// The amount at which it stops before that. It is not zero.
    pub(super) goal: Option<Goal>,
    has_limit: bool,
}

/// The amount of an order.
#[derive(Clone, Copy)]
pub(super) struct Goal {
    pub(super) token_in: Token,
    /// Whether it is the amount in, and not the amount out.
    pub(super) is_paid: bool,
    pub(super) amount: f64,
}

impl Route {
    pub(super) fn new(order: &Order, price: SqrtPrice) -> Result<Self, Error> {
        let to = |token_in, end| Self {
            token_in,
            end,
            goal: None,
            has_limit: true,
        };
        let (token_in, is_paid, amount, limit) = match *order {
            Order::ToPrice(end) => return Ok(to(Token::paid_to_move(price, end), end)),
            Order::ExactIn {
                token,
                amount,
                limit,
            } => (token, true, amount, limit),
            Order::ExactOut {
                token,
                amount,
                limit,
            } => (token.other(), false, amount, limit),
        };
        check::non_negative("amount", amount)?;
        let end = match (token_in, limit) {
            (Token::X, None) => SqrtPrice::MIN,
            (Token::Y, None) => SqrtPrice::MAX,
            (Token::X, Some(limit)) => SqrtPrice(check::at_most("limit", limit.0, price.0)?),
            (Token::Y, Some(limit)) => SqrtPrice(check::at_least("limit", limit.0, price.0)?),
        };
        if amount == 0.0 {
            return Ok(to(token_in, price));
        }
        let goal = Goal {
            token_in,
            is_paid,
            amount,
        };
        Ok(Self {
            goal: Some(goal),
            has_limit: limit.is_some(),
            ..to(token_in, end)
        })
    }

    /// The outcome of a trade that went all the way. If it had a goal, it fell short of that.
    pub(super) fn ended(&self, fill: Fill) -> Result<Fill, Error> {
        match self.goal {
            Some(goal) if !self.has_limit => Err(Error::InsufficientReserves {
                name: "amount",
                value: goal.amount,
                limit: goal.part_of(&fill),
            }),
            goal => Ok(Fill {
                partial: goal.is_some(),
                ..fill
            }),
        }
    }
}

impl Goal {
    /// The amount of `fill` that the order gives.
    pub(super) fn part_of(self, fill: &Fill) -> f64 {
        if self.is_paid {
            fill.amount_in
        } else {
            fill.amount_out
        }
    }

    /// `fill`, with the order's very amount.
    pub(super) fn filled(self, mut fill: Fill) -> Fill {
        if self.is_paid {
            fill.amount_in = self.amount;
        } else {
            fill.amount_out = self.amount;
        }
        fill
    }

    /// An order for what `fill` leaves of the amount, up to `limit`.
    pub(super) fn rest_after(self, fill: &Fill, limit: SqrtPrice) -> Order {
        let (amount, limit) = (self.amount - self.part_of(fill), Some(limit));
        if self.is_paid {
            let token = self.token_in;
            Order::ExactIn {
                token,
                amount,
                limit,
            }
        } else {
            let token = self.token_in.other();
            Order::ExactOut {
                token,
                amount,
                limit,
            }
        }
    }
}
