//! Trades: the walk over the ticks, and the booking of its result.

use amm_fixed::{Q64, Relation, U256, check};

use super::books::Books;
use super::market::{Charged, Leg, Market, Stop};
use super::search::Search;
use super::{Pool, PoolError};
use crate::fixed::estimate::Estimate;
use crate::fixed::solve::{Given, Goal};
use crate::fixed::{Curve, Fill, Order, SqrtPrice, Step};
use crate::terms::Token;

/// A trade that has been priced and checked, but not made.
struct Plan {
    fill: Fill,
    books: Books,
}

impl<C: Curve> Pool<C> {
    /// What [`trade`](Self::trade) would return, without trading.
    ///
    /// # Errors
    /// [`PoolError::Unfilled`] if an order without a limit is too large. [`PoolError::Math`] if the
    /// limit lies behind the price, or the amount or a reserve would be 2^128 or more.
    pub fn quote(&self, order: &Order) -> Result<Fill, PoolError> {
        Ok(self.plan(order)?.fill)
    }

    /// Makes a trade, and scales every position by η.
    ///
    /// # Errors
    /// As for [`quote`](Self::quote).
    pub fn trade(&mut self, order: &Order) -> Result<Fill, PoolError> {
        let Plan { fill, books } = self.plan(order)?;
        (self.price, self.books) = (fill.price, books);
        self.ticks.move_to(fill.price);
        Ok(fill)
    }

    #[inline(always)]
    fn plan(&self, order: &Order) -> Result<Plan, PoolError> {
        match *order {
            Order::ToPrice(to) => self.plan_move(Token::paid_to_move(self.price, to), to),
            Order::ExactIn {
                token,
                amount,
                limit,
            } => self.plan_amount(token, Given::AmountIn, amount, limit),
            Order::ExactOut {
                token,
                amount,
                limit,
            } => self.plan_amount(token.other(), Given::AmountOut, amount, limit),
        }
    }

    fn plan_move(&self, token_in: Token, to: SqrtPrice) -> Result<Plan, PoolError> {
        let last = self.walk(token_in, to, |_| false);
        let charged = self.market(token_in).charge(last.moved);
        self.book(token_in, to, &charged, None)
    }

    fn plan_amount(
        &self,
        token_in: Token,
        given: Given,
        amount: U256,
        limit: Option<SqrtPrice>,
    ) -> Result<Plan, PoolError> {
        let goal = Goal {
            given,
            amount: check::amount("amount", amount)?,
        };
        let end = self.end(token_in, limit)?;
        if amount.is_zero() {
            return self.plan_move(token_in, self.price);
        }
        let market = self.market(token_in);
        let mut found = None;
        let last = self.walk(token_in, end, |leg| {
            let search = Search {
                curve: &self.curve,
                market: &market,
                leg,
                goal,
            };
            found = search.run();
            found.is_some()
        });
        let exact = Some((given, amount));
        if let Some(found) = found {
            return self.book(token_in, found.price, &found.outcome, exact);
        }

        // The way is at its end. Rounding up may yet make the amount in come out even.
        let charged = market.charge(last.moved);
        let reached = match given {
            Given::AmountIn => charged.amount_in.ceil()?,
            Given::AmountOut => charged.amount_out.floor()?,
        };
        if reached == amount {
            return self.book(token_in, last.price, &charged, exact);
        }
        let limit = limit.ok_or(PoolError::Unfilled { amount, reached })?;
        let mut plan = self.book(token_in, limit, &charged, None)?;
        plan.fill.partial = true;
        Ok(plan)
    }

    /// The price beyond which an order does not go.
    #[inline(always)]
    fn end(&self, token_in: Token, limit: Option<SqrtPrice>) -> Result<SqrtPrice, PoolError> {
        let (end, must_be) = match token_in {
            Token::X => (limit.unwrap_or(SqrtPrice::MIN), Relation::AtMost),
            Token::Y => (limit.unwrap_or(SqrtPrice::MAX), Relation::AtLeast),
        };
        check::require("limit", end.0, must_be, self.price.0)?;
        Ok(end)
    }

    /// Shows `is_done` each leg with liquidity on the way to `end`, until it says yes. Returns the end
    /// of the last leg that it said no to.
    #[inline(always)]
    fn walk(&self, token_in: Token, end: SqrtPrice, mut is_done: impl FnMut(&Leg) -> bool) -> Stop {
        let (mut cell, mut price) = (self.ticks.current(), self.price);
        let mut last = Stop {
            price,
            moved: Step::NONE,
        };
        loop {
            let exit = cell.exit(token_in, end);
            if exit != price && !cell.shares.is_zero() {
                let leg = Leg {
                    start: Stop { price, ..last },
                    end: exit,
                    liquidity: self.books.scale.liquidity(cell.shares),
                };
                if is_done(&leg) {
                    return last;
                }
                last = leg.stop(&self.curve, exit);
            }
            if exit == end {
                return last;
            }
            (cell, price) = (self.ticks.next(cell, token_in), exit);
        }
    }

    #[inline(always)]
    fn market(&self, token_in: Token) -> Market {
        Market {
            token_in,
            reserve_in: self.books.owed(token_in),
            reserve_out: self.books.owed(token_in.other()),
            fee: Estimate::from(self.fee),
            kept: Estimate::from(Q64::ONE.saturating_sub(self.fee)),
        }
    }

    /// Rounds a trade to whole units, and works out the books after it. An `exact` amount, which the
    /// search has found to be no worse for the pool, takes the place of the rounded one.
    #[inline]
    fn book(
        &self,
        token_in: Token,
        price: SqrtPrice,
        charged: &Charged,
        exact: Option<(Given, U256)>,
    ) -> Result<Plan, PoolError> {
        let (amount_in, amount_out) = match exact {
            None => (charged.amount_in.ceil()?, charged.amount_out.floor()?),
            Some((Given::AmountIn, amount)) => (amount, charged.amount_out.floor()?),
            Some((Given::AmountOut, amount)) => (charged.amount_in.ceil()?, amount),
        };
        let mut books = self.books;
        books.receive(token_in, amount_in, charged.amount_in)?;
        books.pay(token_in.other(), amount_out, charged.amount_out)?;
        books.scale = books.scale.grown(charged.growth)?;
        let fill = Fill {
            token_in,
            amount_in,
            amount_out,
            price,
            partial: false,
        };
        Ok(Plan { fill, books })
    }
}
