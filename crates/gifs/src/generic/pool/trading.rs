//! Trades: the walk over the ticks, and the booking of its result.

use amm_fixed::{Ratio, U256};

use super::Pool;
use super::books::Books;
use super::market::{Charged, Leg, Market, Stop};
use super::scale::Rescaled;
use super::search::Search;
use crate::generic::estimate::Estimate;
use crate::generic::route::Route;
use crate::generic::solve::{Given, Goal};
use crate::generic::{Curve, Fill, Order, PoolError, SqrtPrice, Step};
use crate::terms::Token;

/// A trade that has been priced and checked, but not made.
struct Plan {
    fill: Fill,
    books: Books,
    rescaled: Rescaled,
}

impl<C: Curve, R: Ratio> Pool<C, R> {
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
    /// If fees grow the pool 2^60-fold between two deposits, the next trade visits all positions.
    ///
    /// # Errors
    /// As for [`quote`](Self::quote).
    pub fn trade(&mut self, order: &Order) -> Result<Fill, PoolError> {
        let plan = self.plan(order)?;
        let Rescaled { scale, split_bits } = plan.rescaled;
        (self.price, self.books, self.scale) = (plan.fill.price, plan.books, scale);
        self.ticks.move_to(self.price, |()| ());
        if split_bits > 0 {
            self.split_shares(split_bits);
            self.recount();
        }
        Ok(plan.fill)
    }

    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    fn plan(&self, order: &Order) -> Result<Plan, PoolError> {
        let route = Route::new(order, self.price)?;
        match route.goal {
            None => self.plan_move(&route),
            Some(goal) => self.plan_amount(&route, goal),
        }
    }

    fn plan_move(&self, route: &Route) -> Result<Plan, PoolError> {
        let last = self.walk(route, |_| false);
        let charged = self.market(route.token_in).charge(last.moved);
        self.book(route.token_in, route.end, &charged, None)
    }

    fn plan_amount(&self, route: &Route, goal: Goal) -> Result<Plan, PoolError> {
        let (token_in, market) = (route.token_in, &self.market(route.token_in));
        let mut found = None;
        let last = self.walk(route, |leg| {
            let search = Search {
                curve: &self.curve,
                market,
                leg,
                goal,
            };
            found = search.run();
            found.is_some()
        });
        if let Some(found) = found {
            return self.book(token_in, found.price, &found.outcome, Some(goal));
        }

        // The route is at its end. Rounding up may yet make the amount in come out even.
        let charged = market.charge(last.moved);
        let reached = match goal.given {
            Given::AmountIn => charged.amount_in.ceil()?,
            Given::AmountOut => charged.amount_out.floor()?,
        };
        if reached == U256::from(goal.amount) {
            return self.book(token_in, last.price, &charged, Some(goal));
        }
        route.allow_partial(goal, reached)?;
        let mut plan = self.book(token_in, route.end, &charged, None)?;
        plan.fill.partial = true;
        Ok(plan)
    }

    /// Shows `is_done` each leg with liquidity on the route, until it says yes. Returns the end of the
    /// last leg that it said no to.
    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    fn walk(&self, route: &Route, mut is_done: impl FnMut(&Leg) -> bool) -> Stop {
        let (mut cell, mut price) = (self.ticks.current(), self.price);
        let mut last = Stop {
            price,
            moved: Step::NONE,
        };
        loop {
            let exit = cell.exit(route.token_in, route.end);
            if exit != price && !cell.active.is_zero() {
                let leg = Leg {
                    start: Stop { price, ..last },
                    end: exit,
                    liquidity: self.scale.liquidity(cell.active),
                };
                if is_done(&leg) {
                    return last;
                }
                last = leg.stop(&self.curve, exit);
            }
            if exit == route.end {
                return last;
            }
            (cell, price) = (self.ticks.next(cell, route.token_in), exit);
        }
    }

    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    fn market(&self, token_in: Token) -> Market {
        let kept = R::from_raw(R::SCALE.saturating_sub(self.fee.raw()));
        Market {
            token_in,
            reserve_in: self.books.owed(token_in),
            reserve_out: self.books.owed(token_in.other()),
            fee: Estimate::from(self.fee),
            kept: Estimate::from(kept),
        }
    }

    /// Rounds a trade to whole units, and works out the books after it. The amount of a `filled` goal,
    /// which the search has found to be no worse for the pool, takes the place of the rounded one.
    #[inline]
    fn book(
        &self,
        token_in: Token,
        price: SqrtPrice,
        charged: &Charged,
        filled: Option<Goal>,
    ) -> Result<Plan, PoolError> {
        let (amount_in, amount_out) = match filled.map(|goal| (goal.given, goal.amount)) {
            None => (charged.amount_in.ceil()?, charged.amount_out.floor()?),
            Some((Given::AmountIn, amount)) => (U256::from(amount), charged.amount_out.floor()?),
            Some((Given::AmountOut, amount)) => (charged.amount_in.ceil()?, U256::from(amount)),
        };
        let mut books = self.books;
        books.receive(token_in, amount_in, charged.amount_in)?;
        books.pay(token_in.other(), amount_out, charged.amount_out)?;
        let rescaled = self.scale.grown(charged.growth)?;
        rescaled.require_room(self.shares)?;
        let fill = Fill {
            token_in,
            amount_in,
            amount_out,
            price,
            partial: false,
        };
        Ok(Plan {
            fill,
            books,
            rescaled,
        })
    }
}
