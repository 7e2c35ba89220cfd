//! Prices an order, leg by leg.

use amm_core::{Error, check};

use super::leg;
use crate::reference::quote::NOISE;
use crate::reference::route::Route;
use crate::reference::{Fill, Order, Span, SqrtPrice};
use crate::terms::{Tick, TickRange, Token};

/// All that a quote under in-range GIFS needs: a price, the liquidity between ticks, and a fee.
#[derive(Clone, Debug, PartialEq)]
pub struct InRangeQuoter {
    pub(super) fee: f64,
    pub(super) price: SqrtPrice,
    /// Ranges with their liquidity. They may overlap.
    pub(super) ranges: Vec<(Span, f64)>,
    pub(super) reinvested: f64,
}

impl InRangeQuoter {
    /// Takes every initialized tick of a pool, in any order.
    ///
    /// # Errors
    /// If `fee` is not in [0, 1), a tick is out of range, or no set of positions has these ticks.
    pub fn from_ticks(
        price: SqrtPrice,
        fee: f64,
        ticks: impl IntoIterator<Item = Tick>,
    ) -> Result<Self, Error> {
        let refuse = |reason| Error::Undefined { reason };
        let mut ticks: Vec<_> = ticks.into_iter().collect();
        ticks.sort_by_key(|tick| tick.index);
        let (mut ranges, mut active, mut below) = (Vec::new(), 0_u128, None);
        for Tick {
            index,
            liquidity_net,
        } in ticks
        {
            SqrtPrice::from_tick(index)?;
            if below == Some(index) {
                return Err(refuse("a tick is listed twice"));
            }
            if let Some(lower) = below.replace(index) {
                let range = TickRange {
                    lower,
                    upper: index,
                };
                ranges.push((Span::new(Some(range))?, active as f64));
            }
            let above = active.checked_add_signed(liquidity_net);
            active = above.ok_or(refuse(
                "the liquidity above a tick is negative, or 2^128 or more",
            ))?;
        }
        if active > 0 {
            return Err(refuse("liquidity is left above the highest tick"));
        }
        Ok(Self {
            fee: check::fee("fee", fee)?,
            price,
            ranges,
            reinvested: 0.0,
        })
    }

    /// The same ticks, with this much full-range `liquidity` that earlier fees have bought.
    ///
    /// # Errors
    /// If it is negative.
    pub fn with_reinvested(self, liquidity: f64) -> Result<Self, Error> {
        let reinvested = check::non_negative("liquidity", liquidity)?;
        Ok(Self { reinvested, ..self })
    }

    /// The liquidity between the ticks on either side of the price.
    pub fn active_liquidity(&self) -> f64 {
        self.liquidity_at(self.price)
    }

    /// What an order would pay and get.
    ///
    /// # Errors
    /// If the amount is negative, the limit lies behind the price, or an order without a limit
    /// cannot be filled.
    pub fn quote(&self, order: &Order) -> Result<Fill, Error> {
        self.walk(order, |_, _| ())
    }

    /// Adds up the legs of an order. `on_leg` is shown each one's lower price and its η − 1.
    pub(super) fn walk(
        &self,
        order: &Order,
        mut on_leg: impl FnMut(SqrtPrice, f64),
    ) -> Result<Fill, Error> {
        let route = Route::new(order, self.price)?;
        let mut reinvested = self.reinvested;
        let mut total = Fill {
            token_in: route.token_in,
            amount_in: 0.0,
            amount_out: 0.0,
            price: self.price,
            partial: false,
        };
        loop {
            let (from, to) = (total.price, self.exit(total.price, &route));
            let lower = if to < from { to } else { from };
            let liquidity = self.liquidity_at(lower) + reinvested;
            let rest = route.goal.map(|goal| goal.rest_after(&total, to));
            let (fill, growth) = leg::fill(
                from,
                liquidity,
                self.fee,
                &rest.unwrap_or(Order::ToPrice(to)),
            )?;
            on_leg(lower, growth);
            reinvested =
                check::result("the reinvested liquidity", reinvested + growth * liquidity)?;
            total.amount_in = check::result("amount_in", total.amount_in + fill.amount_in)?;
            total.amount_out = check::result("amount_out", total.amount_out + fill.amount_out)?;
            total.price = fill.price;
            if let Some(goal) = route.goal
                && goal.part_of(&total) >= goal.amount * (1.0 - NOISE)
            {
                return Ok(goal.filled(total));
            }
            if to == route.end {
                return route.ended(total);
            }
        }
    }

    /// The next tick after `price`, or the route's end if that comes first.
    fn exit(&self, price: SqrtPrice, route: &Route) -> SqrtPrice {
        let is_ahead = |a: SqrtPrice, b: SqrtPrice| match route.token_in {
            Token::X => a < b,
            Token::Y => a > b,
        };
        let ticks = self.ranges.iter().flat_map(|(span, _)| span.ends());
        let ahead = ticks.filter(|&tick| is_ahead(tick, price));
        ahead.fold(
            route.end,
            |exit, tick| if is_ahead(exit, tick) { tick } else { exit },
        )
    }

    fn liquidity_at(&self, price: SqrtPrice) -> f64 {
        let active = self.ranges.iter().filter(|(span, _)| span.contains(price));
        active.fold(0.0, |sum, (_, liquidity)| sum + liquidity)
    }
}
