//! No history leaves a pool short, or lets anybody take from it.

use std::fmt::Debug;

use gifs::fixed::{
    Concentrated, ConstantProduct, Curve, FullRange, Order, Pair, Pool, PoolError, Q64, SqrtPrice,
    TickRange, Token, U256,
};
use proptest::prelude::*;

use crate::history::{Event, Grid, Trade, events, grid, trade, withdrawal};
use crate::support::{any_fee, beside, bits, bps, config, exact_in, pool, tick, units, usual_fee};
use crate::third_curve::Parabola;

const TOKENS: [Token; 2] = [Token::X, Token::Y];

/// A pool, beside an independent count of its tokens and of the dust that the docs allow.
struct Audit<C: Curve> {
    pool: Pool<C>,
    to_range: fn(TickRange) -> C::Range,
    tokens: Pair<U256>,
    /// The allowance for rounding to whole units, and for amounts too small to move the price.
    dust: Pair<f64>,
    /// The allowance of 2^-120 of the reserves. It is owed to nobody, but grows with the pool.
    drift: Pair<f64>,
}

impl<C: Curve + Clone + Debug + PartialEq> Audit<C> {
    fn run(curve: C, to_range: fn(TickRange) -> C::Range, case: &Case) -> Self {
        let mut audit = Self {
            pool: Pool::new(curve, tick(case.grid.centre), case.fee).unwrap(),
            to_range,
            tokens: Pair::default(),
            dust: Pair::default(),
            drift: Pair::default(),
        };
        case.events.iter().for_each(|event| audit.record(event));
        audit
    }

    fn record(&mut self, event: &Event) {
        let before = self.pool.clone();
        if let Err(error) = self.apply(event) {
            assert_ne!(error, PoolError::InconsistentCurve);
            assert_eq!(self.pool, before, "a refusal changed the pool: {error}");
            return;
        }
        assert_eq!(self.pool.reserves(), self.tokens);
        for token in TOKENS {
            let reserve = self.tokens[token].max(before.reserves()[token]);
            self.dust[token] += 1.0;
            self.drift[token] += f64::from(reserve) * 2_f64.powi(-120);
            let holdings = |position| self.pool.holdings(position).unwrap()[token];
            assert!(self.pool.positions().map(holdings).sum::<U256>() <= self.tokens[token]);
        }
    }

    fn apply(&mut self, event: &Event) -> Result<(), PoolError> {
        match *event {
            Event::Deposit(range, liquidity) => {
                let amounts = (self.pool.deposit((self.to_range)(range), liquidity)?).amounts;
                self.tokens.x += amounts.x;
                self.tokens.y += amounts.y;
            }
            Event::Withdraw(index, quarters) => {
                if let Some((position, liquidity)) = withdrawal(&self.pool, index, quarters) {
                    let amounts = self.pool.withdraw_part(position, liquidity).unwrap();
                    self.pay(amounts);
                }
            }
            Event::Trade(ref trade) => self.trade(&trade.order(&self.pool))?,
        }
        Ok(())
    }

    fn trade(&mut self, order: &Order) -> Result<(), PoolError> {
        let (before, quote) = (self.pool.clone(), self.pool.quote(order));
        let fill = self.pool.trade(order);
        assert_eq!(fill, quote);
        let fill = fill?;
        let (token_in, token_out) = (fill.token_in, fill.token_in.other());
        self.tokens[token_in] += fill.amount_in;
        self.tokens[token_out] = self.tokens[token_out].checked_sub(fill.amount_out).unwrap();

        let onward = if token_in == Token::X { -2 } else { 2 };
        let quote = |units| before.quote(&Order::ToPrice(beside(fill.price, units)));
        match (order, quote(-onward), quote(0)?, quote(onward)) {
            (Order::ExactIn { .. }, _, here, next) => {
                let next = next.map_or(fill.amount_in, |next| next.amount_in);
                self.dust[token_in] += f64::from(next.saturating_sub(here.amount_in));
            }
            (Order::ExactOut { .. }, Ok(last), here, _) => {
                let last = last.amount_out * U256::from(last.token_in == token_in);
                self.dust[token_out] += f64::from(here.amount_out.saturating_sub(last)) + 1.0;
            }
            _ => {}
        }
        if let Some(position) = self.pool.positions().next() {
            let liquidity = |pool: &Pool<C>| f64::from(pool.liquidity(position).unwrap());
            let eta = (liquidity(&self.pool) / liquidity(&before).max(1.0)).max(1.0);
            self.drift.x *= eta;
            self.drift.y *= eta;
        }
        Ok(())
    }

    fn pay(&mut self, amounts: Pair<U256>) {
        for token in TOKENS {
            self.tokens[token] = self.tokens[token].checked_sub(amounts[token]).unwrap();
        }
    }

    /// Withdraws every position in full, and returns what is left.
    fn empty(&mut self) -> Pair<U256> {
        for position in self.pool.positions().collect::<Vec<_>>() {
            let owed = self.pool.holdings(position).unwrap();
            assert_eq!(self.pool.withdraw(position), Ok(owed));
            self.pay(owed);
            self.dust.x += 1.0;
            self.dust.y += 1.0;
        }
        assert_eq!(self.pool.reserves(), self.tokens);
        assert_eq!(self.pool.active_liquidity(), U256::ZERO);
        self.tokens
    }

    fn leaves_only_dust(mut self) {
        let left = self.empty();
        for token in TOKENS {
            let allowed = self.dust[token] + self.drift[token];
            assert!(f64::from(left[token]) <= allowed, "{left:?} > {allowed}");
        }
    }
}

#[derive(Clone, Debug)]
struct Case {
    grid: Grid,
    fee: Q64,
    events: Vec<Event>,
}

/// Histories with sizes of a few lengths, in bits, or of any.
fn cases(fee: impl Strategy<Value = Q64>, most: usize) -> impl Strategy<Value = Case> {
    let lengths = prop::sample::select(&[(1, 12), (50, 90), (90, 112), (1, 128)]);
    let grids = grid(400_000, &[1, 60, 2_000, 60_000]);
    (grids, fee, lengths).prop_flat_map(move |(grid, fee, (least, longest))| {
        let events = events(grid, bits(least, longest), most);
        events.prop_map(move |events| Case { grid, fee, events })
    })
}

proptest! {
    #![proptest_config(config(400))]

    #[test]
    fn a_concentrated_pool_pays_everyone_and_leaves_dust(case in cases(usual_fee(), 120)) {
        Audit::run(Concentrated, |range| range, &case).leaves_only_dust();
    }

    #[test]
    fn so_does_a_constant_product_pool(case in cases(usual_fee(), 60)) {
        Audit::run(ConstantProduct, |_| FullRange, &case).leaves_only_dust();
    }

    #[test]
    fn any_curve_pays_everyone_at_any_fee(case in cases(any_fee(), 40)) {
        Audit::run(Concentrated, |range| range, &case).empty();
        Audit::run(Parabola, |_| FullRange, &case).empty();
    }

    #[test]
    fn depositing_and_withdrawing_at_once_gains_nothing(
        (case, range) in cases(any_fee(), 30).prop_flat_map(|case| (Just(case.clone()), case.grid.range())),
        liquidity in bits(1, 127),
    ) {
        let mut pool = Audit::run(Concentrated, |range| range, &case).pool;
        if let Ok(deposit) = pool.deposit(range, liquidity) {
            prop_assert_eq!(pool.liquidity(deposit.position)?, liquidity);
            let first = pool.withdraw_part(deposit.position, liquidity / U256::from(3))?;
            let second = pool.withdraw(deposit.position)?;
            prop_assert!(TOKENS.iter().all(|&t| first[t] + second[t] <= deposit.amounts[t]));
        }
    }

    #[test]
    fn a_round_trip_never_pays(
        (case, there) in cases(any_fee(), 30)
            .prop_flat_map(|case| (Just(case.clone()), trade(case.grid, bits(1, 112)))),
    ) {
        let mut pool = Audit::run(Concentrated, |range| range, &case).pool;
        let start = pool.price();
        if let Ok(there) = pool.trade(&there.order(&pool)) {
            let sell_all = exact_in(there.token_in.other(), there.amount_out, None);
            if let Ok(back) = pool.quote(&sell_all) {
                prop_assert!(back.amount_out <= there.amount_in);
            }
            if let Ok(back) = pool.quote(&Order::ToPrice(start)) {
                prop_assert!(back.amount_out <= there.amount_in && back.amount_in >= there.amount_out);
            }
        }
    }
}

/// A pool that reinvested its fees was once emptied by trades that ended beside a tick, after which it
/// counted the liquidity beyond that tick twice.
#[test]
fn every_way_over_a_tick_counts_each_position_once() {
    let (below, above) = (units(1, 24), units(5, 24));
    let edge = tick(60);
    let stops: Vec<SqrtPrice> = (-1..=1).map(|units| beside(edge, units)).collect();
    for path in 0..3_usize.pow(5) {
        let mut pool = pool(bps(30), &[(-60, 60, below), (60, 120, above)]);
        for step in 0..5 {
            let stop = stops[path / 3_usize.pow(step) % 3];
            pool.trade(&Order::ToPrice(stop)).unwrap();
            let active = pool.positions().nth(usize::from(stop >= edge)).unwrap();
            assert_eq!(pool.active_liquidity(), pool.liquidity(active).unwrap());
        }
    }
}

#[test]
fn orders_that_end_on_a_tick_or_a_unit_beside_it_leave_only_dust() {
    let deposit = |lower, upper| Event::Deposit(TickRange { lower, upper }, units(3, 30));
    let mut events = vec![deposit(-120, 0), deposit(0, 60), deposit(120, 180)];
    for at in [60, -120, 120, 0, 180, 0] {
        for (units, offset) in (-1..=1).flat_map(|units| [0, 1, 2].map(|offset| (units, offset))) {
            for is_in in [true, false] {
                let at = beside(tick(at), units);
                events.push(Event::Trade(Trade::Aimed { at, is_in, offset }));
                events.push(Event::Trade(Trade::ToPrice(tick(30))));
            }
        }
    }
    let grid = Grid {
        centre: 30,
        spacing: 60,
    };
    let fee = bps(30);
    Audit::run(Concentrated, |range| range, &Case { grid, fee, events }).leaves_only_dust();
}
