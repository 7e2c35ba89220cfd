//! In-range GIFS the slow way: every leg visits every position, with the paper's formulas as printed.
//!
//! It has no ticks, no shares and no growth. Numbers are rationals, cut to 400 fractional bits.

use std::collections::BTreeMap;

use dashu_int::UBig;
use dashu_ratio::RBig;
use gifs::fixed::{Pair, PositionId, SqrtPrice, TickRange, Token, U256};

use crate::exact::{self, real, root};
use crate::support::tick;

pub(crate) struct Model {
    fee: RBig,
    price: SqrtPrice,
    pub(crate) positions: BTreeMap<PositionId, Position>,
    /// The first unit of liquidity that fees bought, and what that has earned since.
    pub(crate) ownerless: RBig,
}

pub(crate) struct Position {
    range: TickRange,
    prices: std::ops::Range<SqrtPrice>,
    liquidity: U256,
    /// On the full range.
    pub(crate) earned: RBig,
}

/// The amounts of a trade, and how many legs it had.
#[derive(Default)]
pub(crate) struct Traded {
    pub(crate) amount_in: RBig,
    pub(crate) amount_out: RBig,
    pub(crate) legs: u32,
}

fn cut(value: RBig) -> RBig {
    let unit = RBig::from(UBig::ONE << 400);
    RBig::from((value * &unit).floor()) / unit
}

/// What this much full-range liquidity holds.
pub(crate) fn full_range(liquidity: &RBig, price: SqrtPrice) -> Pair<RBig> {
    Pair {
        x: liquidity / root(price),
        y: liquidity * root(price),
    }
}

/// The amount in, the amount out and η of a constant-product move.
pub(crate) fn leg(liquidity: &RBig, from: SqrtPrice, to: SqrtPrice, fee: &RBig) -> [RBig; 3] {
    let (before, after) = (full_range(liquidity, from), full_range(liquidity, to));
    let i = if to < from { Token::X } else { Token::Y };
    let o = i.other();
    let deltas = (&after[i] - &before[i], &before[o] - &after[o]);
    exact::trade_at([&before[i], &before[o], &deltas.0, &deltas.1], fee)
}

impl Position {
    fn in_range(&self, price: SqrtPrice) -> U256 {
        self.liquidity * U256::from(self.prices.contains(&price))
    }
}

impl Model {
    pub(crate) fn new(price: SqrtPrice, fee: RBig) -> Self {
        Self {
            fee,
            price,
            positions: BTreeMap::new(),
            ownerless: RBig::ZERO,
        }
    }

    pub(crate) fn active_liquidity(&self) -> U256 {
        self.positions
            .values()
            .map(|p| p.in_range(self.price))
            .sum()
    }

    pub(crate) fn holdings(&self, position: PositionId) -> Pair<RBig> {
        let Position {
            range,
            liquidity,
            earned,
            ..
        } = &self.positions[&position];
        let held = exact::reserves(&[(range.lower, range.upper, *liquidity)], self.price);
        let fees = full_range(earned, self.price);
        Pair {
            x: held.x + fees.x,
            y: held.y + fees.y,
        }
    }

    pub(crate) fn deposit(
        &mut self,
        id: PositionId,
        range: TickRange,
        liquidity: U256,
    ) -> Pair<RBig> {
        let position = Position {
            range,
            prices: tick(range.lower)..tick(range.upper),
            liquidity,
            earned: RBig::ZERO,
        };
        self.positions.insert(id, position);
        self.holdings(id)
    }

    pub(crate) fn withdraw_part(&mut self, id: PositionId, liquidity: U256) -> Pair<RBig> {
        let whole = self.holdings(id);
        let position = self.positions.get_mut(&id).unwrap();
        let part = real(liquidity) / real(position.liquidity);
        position.earned = cut(&position.earned * (RBig::ONE - &part));
        position.liquidity -= liquidity;
        self.positions
            .retain(|_, position| !position.liquidity.is_zero());
        if self.positions.is_empty() {
            self.ownerless = RBig::ZERO;
        }
        Pair {
            x: whole.x * &part,
            y: whole.y * &part,
        }
    }

    pub(crate) fn trade_to(&mut self, to: SqrtPrice) -> Traded {
        let (low, high) = (self.price.min(to), self.price.max(to));
        let ends = self
            .positions
            .values()
            .flat_map(|p| [p.prices.start, p.prices.end]);
        let mut stops: Vec<_> = ends
            .filter(|&at| low < at && at < high)
            .chain([to])
            .collect();
        stops.sort_by_key(|at| at.get().abs_diff(self.price.get()));
        stops.dedup();
        let mut traded = Traded::default();
        for stop in stops {
            let [amount_in, amount_out] = self.trade_leg(stop);
            traded.amount_in += cut(amount_in);
            traded.amount_out += cut(amount_out);
            traded.legs += 1;
        }
        traded
    }

    fn trade_leg(&mut self, to: SqrtPrice) -> [RBig; 2] {
        let (from, lower) = (self.price, self.price.min(to));
        self.price = to;
        let trading = |position: &Position| real(position.in_range(lower)) + &position.earned;
        let owned = self
            .positions
            .values()
            .map(trading)
            .fold(RBig::ZERO, |sum, part| sum + part);
        let liquidity = &owned + &self.ownerless;
        let [amount_in, amount_out, eta] = leg(&liquidity, from, to, &self.fee);

        let bought = cut((eta - RBig::ONE) * liquidity);
        let to_floor = (RBig::ONE - &self.ownerless).clamp(RBig::ZERO, bought.clone());
        self.ownerless += &to_floor;
        if bought > to_floor {
            let rate = (bought - to_floor) / (owned + &self.ownerless);
            self.ownerless += cut(&rate * &self.ownerless);
            for position in self.positions.values_mut() {
                position.earned += cut(&rate * trading(position));
            }
        }
        [amount_in, amount_out]
    }
}
