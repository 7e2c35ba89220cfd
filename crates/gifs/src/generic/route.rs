//! An order, checked against a pool's price.

use amm_fixed::{Error, Relation, U256, check};

use super::solve::{Given, Goal};
use super::{Order, PoolError, SqrtPrice};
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

impl Route {
    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    pub(super) fn new(order: &Order, price: SqrtPrice) -> Result<Self, Error> {
        let (token_in, given, amount, limit) = match *order {
            Order::ToPrice(to) => return Ok(Self::to(Token::paid_to_move(price, to), to)),
            Order::ExactIn {
                token,
                amount,
                limit,
            } => (token, Given::AmountIn, amount, limit),
            Order::ExactOut {
                token,
                amount,
                limit,
            } => (token.other(), Given::AmountOut, amount, limit),
        };
        let amount = check::amount("amount", amount)?;
        let (end, must_be) = match token_in {
            Token::X => (limit.unwrap_or(SqrtPrice::MIN), Relation::AtMost),
            Token::Y => (limit.unwrap_or(SqrtPrice::MAX), Relation::AtLeast),
        };
        check::require("limit", end.0, must_be, price.0)?;
        if amount == 0 {
            return Ok(Self::to(token_in, price));
        }
        Ok(Self {
            token_in,
            end,
            goal: Some(Goal { given, amount }),
            has_limit: limit.is_some(),
        })
    }

    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    const fn to(token_in: Token, end: SqrtPrice) -> Self {
        Self {
            token_in,
            end,
            goal: None,
            has_limit: true,
        }
    }

    /// Allows a trade that comes to its end with only `reached` of `goal`, if the order has a limit.
    pub(super) fn allow_partial(&self, goal: Goal, reached: U256) -> Result<(), PoolError> {
        if self.has_limit {
            return Ok(());
        }
        let amount = U256::from(goal.amount);
        Err(PoolError::Unfilled { amount, reached })
    }
}
