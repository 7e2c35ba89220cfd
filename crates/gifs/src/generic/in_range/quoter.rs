//! Prices an order, leg by leg.

use alloc::collections::BTreeMap;

use amm_fixed::generic::check;
use amm_fixed::{Ratio, U256};

use super::growth::Growth;
use super::leg::{LIQUIDITY_BITS, Leg, LegTrade};
use crate::generic::route::Route;
use crate::generic::solve::Given;
use crate::generic::ticks::{Edge, Ticks};
use crate::generic::{Fill, Order, PoolError, SqrtPrice};
use crate::terms::Tick;

/// All that a quote under in-range GIFS needs: a price, the liquidity between ticks, and a fee.
///
/// It gives the same bits as an [`InRangePool`](super::InRangePool) that has just been opened with
/// those ticks, and needs no positions.
///
/// ```
/// use gifs::wad::{InRangeQuoter, Order, SqrtPrice, Tick, Token, U256, Wad};
///
/// // `slot0().sqrtPriceX96`, and `liquidityNet` of each initialized tick.
/// let price = SqrtPrice::new(U256::from(79228162514264337593543950336_u128))?;
/// let ticks = [(-600, 10_i128.pow(24)), (600, -10_i128.pow(24))];
/// let ticks = ticks.map(|(index, liquidity_net)| Tick { index, liquidity_net });
/// let quoter = InRangeQuoter::from_ticks(price, Wad::from_bps(30), ticks)?;
///
/// let amount = U256::from(1_000_000);
/// let fill = quoter.quote(&Order::ExactIn { token: Token::X, amount, limit: None })?;
/// assert_eq!(fill.amount_out, U256::from(997_002));
/// # Ok::<(), gifs::wad::PoolError>(())
/// ```
#[derive(Clone, Debug)]
pub struct InRangeQuoter<R> {
    pub(super) fee: R,
    pub(super) price: SqrtPrice,
    /// Liquidity in whole units. Fewer than 2^64 terms below 2^128 keep each sum below 2^192 − 2^128.
    /// An edge's note is the growth on its far side from the price.
    pub(super) ticks: Ticks<U256, Growth>,
    /// The full-range liquidity that fees have bought, times 2^64. It is below 2^192.
    pub(super) reinvested: U256,
}

/// What a pool needs to know of one leg, to share out its fee.
pub(super) struct Traded {
    /// The liquidity of the positions in range.
    pub(super) active: U256,
    pub(super) reinvested_before: U256,
    pub(super) reinvested_after: U256,
    /// Whether the trade goes on over the tick at the leg's end.
    pub(super) is_crossing: bool,
}

impl<R: Ratio> InRangeQuoter<R> {
    /// Takes every initialized tick of a pool, in any order.
    ///
    /// # Errors
    /// If `fee` is 1 or more, or a tick is out of range. [`PoolError::RepeatedTick`],
    /// [`PoolError::NegativeLiquidity`] or [`PoolError::UnendedLiquidity`] if no set of positions has
    /// these ticks.
    pub fn from_ticks(
        price: SqrtPrice,
        fee: R,
        ticks: impl IntoIterator<Item = Tick>,
    ) -> Result<Self, PoolError> {
        check::after_fee("fee", fee)?;
        let mut sorted = BTreeMap::new();
        for tick in ticks {
            if sorted.insert(tick.index, tick.liquidity_net).is_some() {
                return Err(PoolError::RepeatedTick(tick.index));
            }
        }
        let (mut edges, mut active) = (BTreeMap::new(), U256::ZERO);
        for (index, net) in sorted {
            let edge = Edge {
                starting: U256::from(net.max(0).unsigned_abs()),
                ending: U256::from(net.min(0).unsigned_abs()),
                note: Growth::default(),
            };
            edges.insert(SqrtPrice::from_tick(index)?.0, edge);
            let above = active
                .saturating_add(edge.starting)
                .checked_sub(edge.ending);
            active = above.ok_or(PoolError::NegativeLiquidity(index))?;
        }
        if !active.is_zero() {
            return Err(PoolError::UnendedLiquidity(active));
        }
        Ok(Self {
            fee,
            price,
            ticks: Ticks::from_edges(edges, price),
            reinvested: U256::ZERO,
        })
    }

    /// The same ticks, with this much full-range `liquidity` that earlier fees have bought.
    ///
    /// # Errors
    /// If it is 2^128 or more.
    pub fn with_reinvested(self, liquidity: U256) -> Result<Self, PoolError> {
        check::amount("liquidity", liquidity)?;
        let reinvested = liquidity.wrapping_shl(LIQUIDITY_BITS as usize);
        Ok(Self { reinvested, ..self })
    }

    /// The liquidity between the ticks on either side of the price: Uniswap's `liquidity()`.
    pub fn active_liquidity(&self) -> U256 {
        self.ticks.current().active
    }

    /// What an order would pay and get.
    ///
    /// # Errors
    /// [`PoolError::Unfilled`] if an order without a limit is too large. [`PoolError::Math`] if the
    /// limit lies behind the price, or an amount would be 2^128 or more.
    pub fn quote(&self, order: &Order) -> Result<Fill, PoolError> {
        self.walk(order, |_| ())
    }

    /// Adds up the legs of an order, and shows each to `on_leg`. A sum that saturates is refused.
    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    pub(super) fn walk(
        &self,
        order: &Order,
        mut on_leg: impl FnMut(Traded),
    ) -> Result<Fill, PoolError> {
        let route = Route::new(order, self.price)?;
        let (mut cell, mut price, mut rest) = (self.ticks.current(), self.price, route.goal);
        let mut total = LegTrade {
            reinvested: self.reinvested,
            ..LegTrade::default()
        };
        loop {
            let in_range = cell.active.wrapping_shl(LIQUIDITY_BITS as usize);
            let leg = Leg {
                from: price,
                to: cell.exit(route.token_in, route.end),
                liquidity: in_range.saturating_add(total.reinvested),
                fee: self.fee,
            };
            let trade;
            (price, trade) = match rest {
                None => (leg.to, leg.unrounded().rounded()?),
                Some(goal) => leg.trade_toward(goal)?,
            };
            if let Some(goal) = &mut rest {
                // A leg trades at most what is left of the order.
                goal.amount = goal
                    .amount
                    .saturating_sub(trade.amount(goal.given).wrapping_to());
            }
            let is_done = price == route.end || rest.is_some_and(|goal| goal.amount == 0);
            let reinvested_before = total.reinvested;
            total = total.plus(trade);
            on_leg(Traded {
                active: cell.active,
                reinvested_before,
                reinvested_after: total.reinvested,
                is_crossing: !is_done,
            });
            if is_done {
                break;
            }
            cell = self.ticks.next(cell, route.token_in);
        }

        let partial = rest.is_some_and(|goal| goal.amount > 0);
        if partial && let Some(goal) = route.goal {
            route.allow_partial(goal, total.amount(goal.given))?;
        }
        let total = total.checked()?;
        Ok(Fill {
            token_in: route.token_in,
            amount_in: total.amount_in,
            amount_out: total.amount_out,
            price,
            partial,
        })
    }
}

impl LegTrade {
    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    const fn amount(&self, given: Given) -> U256 {
        match given {
            Given::AmountIn => self.amount_in,
            Given::AmountOut => self.amount_out,
        }
    }

    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    const fn plus(self, next: Self) -> Self {
        Self {
            amount_in: self.amount_in.saturating_add(next.amount_in),
            amount_out: self.amount_out.saturating_add(next.amount_out),
            reinvested: self.reinvested.saturating_add(next.reinvested),
        }
    }
}
