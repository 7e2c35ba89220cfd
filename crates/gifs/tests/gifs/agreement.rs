//! The integer pool against the `f64` one, over long histories.

use gifs::fixed::{self, Concentrated, ConstantProduct, FullRange, Order, Q64, TickRange, U256};
use gifs::reference::{self, Token};
use proptest::prelude::*;

use crate::history::{Event, Grid, events, grid, withdrawal};
use crate::support::{bits, bps, config, range, tick};

/// Amounts agree within two units plus this share of the *depth*: what all the liquidity would hold of
/// the token on a full range. An `f64` price is off by 1e-16, which moves that much of the depth.
const TOLERANCE: f64 = 1e-12;

pub(crate) fn float(price: fixed::SqrtPrice) -> reference::SqrtPrice {
    reference::SqrtPrice::new(f64::from(price.get()) / 2_f64.powi(96)).unwrap()
}

struct Twins<C> {
    fixed: fixed::Pool<C>,
    float: reference::Pool<C>,
    grid: Grid,
}

impl<C, R: Copy> Twins<C>
where
    C: Copy + fixed::Curve<Range = R> + reference::Curve<Range = R>,
    fixed::Pool<C>: crate::any_pool::AnyPool,
{
    fn run(curve: C, to_range: fn(TickRange) -> R, (grid, fee, events): &(Grid, Q64, Vec<Event>)) {
        let start = tick(grid.centre);
        let mut twins = Self {
            fixed: fixed::Pool::new(curve, start, *fee).unwrap(),
            float: reference::Pool::new(curve, float(start), fee.to_num()).unwrap(),
            grid: *grid,
        };
        for event in events {
            match *event {
                Event::Deposit(range, liquidity) => twins.deposit(to_range(range), liquidity),
                Event::Withdraw(index, quarters) => {
                    if let Some((position, part)) = withdrawal(&twins.fixed, index, quarters) {
                        twins.withdraw(position, part, quarters);
                    }
                }
                Event::Trade(ref trade) => twins.trade(trade.order(&twins.fixed)),
            }
        }
        for position in twins.fixed.positions() {
            let fixed = f64::from(twins.fixed.liquidity(position).unwrap());
            let float = twins.float.liquidity(position).unwrap();
            assert!((fixed / float - 1.0).abs() < 1e-9, "{fixed} and {float}");
        }
    }

    fn deposit(&mut self, range: R, liquidity: U256) {
        let fixed = self.fixed.deposit(range, liquidity).unwrap();
        let float = self.float.deposit(range, liquidity.into()).unwrap();
        assert_eq!(fixed.position, float.position);
        self.check(Token::X, fixed.amounts.x, float.amounts.x);
        self.check(Token::Y, fixed.amounts.y, float.amounts.y);
    }

    fn withdraw(&mut self, position: fixed::PositionId, part: U256, quarters: u8) {
        let fixed = self.fixed.holdings(position).unwrap();
        let float = self.float.holdings(position).unwrap();
        self.check(Token::X, fixed.x, float.x);
        self.check(Token::Y, fixed.y, float.y);
        let float_part = self.float.liquidity(position).unwrap() * f64::from(quarters) / 4.0;
        self.fixed.withdraw_part(position, part).unwrap();
        self.float.withdraw_part(position, float_part).unwrap();
    }

    /// Both pools trade to the price that the integers chose, so that they stay on one path: next to
    /// a gap, the last bit of an amount decides which side of it the price ends on.
    fn trade(&mut self, order: Order) {
        let Ok(fill) = self.fixed.quote(&order) else {
            return;
        };
        if !self.grid.holds(fill.price) {
            return;
        }
        let float = (self.float).trade(&reference::Order::ToPrice(float(fill.price)));
        let float = float.unwrap();
        self.fixed.trade(&Order::ToPrice(fill.price)).unwrap();
        if fill.token_in == float.token_in {
            self.check(fill.token_in, fill.amount_in, float.amount_in);
            self.check(fill.token_in.other(), fill.amount_out, float.amount_out);
        }
    }

    fn check(&self, token: Token, fixed: U256, float: f64) {
        let liquidity = self.float.positions().map(|p| self.float.liquidity(p));
        let liquidity: f64 = liquidity.map(Result::unwrap).sum();
        let reach = 8 * self.grid.spacing;
        let exponent = match token {
            Token::X => reach - self.grid.centre,
            Token::Y => reach + self.grid.centre,
        };
        let depth = liquidity * 1.0001_f64.powf(f64::from(exponent) / 2.0);
        let gap = (f64::from(fixed) - float).abs();
        assert!(gap <= 2.0 + TOLERANCE * depth, "{fixed} and {float}");
    }
}

fn histories(most: usize) -> impl Strategy<Value = (Grid, Q64, Vec<Event>)> {
    let fees = prop::sample::select(vec![Q64::ZERO, bps(5), bps(30), bps(100)]);
    (grid(100_000, &[60, 2_000]), fees)
        .prop_flat_map(move |(grid, fee)| (Just(grid), Just(fee), events(grid, bits(70, 85), most)))
}

proptest! {
    #![proptest_config(config(20))]

    #[test]
    fn the_pools_agree_over_long_histories(history in histories(2000)) {
        Twins::run(Concentrated, |range| range, &history);
        Twins::run(ConstantProduct, |_| FullRange, &history);
    }
}

proptest! {
    #![proptest_config(config(1000))]

    /// The two searches have nothing in common, and must choose the same price.
    #[test]
    fn the_pools_fill_amounts_alike(
        (positions, to) in grid(0, &[60, 2_000, 20_000]).prop_flat_map(|grid| {
            (prop::collection::vec((grid.range(), bits(75, 85)), 1..8), grid.price())
        }),
        share in 1e-6..1.2_f64,
        is_limited: bool,
    ) {
        let mut fixed = fixed::Pool::new(Concentrated, tick(0), bps(100))?;
        let mut floats = reference::Pool::new(Concentrated, float(tick(0)), 0.01)?;
        for (range, liquidity) in positions {
            fixed.deposit(range, liquidity)?;
            floats.deposit(range, liquidity.into())?;
        }
        let whole = fixed.quote(&Order::ToPrice(to))?;
        prop_assume!(whole.amount_in.min(whole.amount_out) > U256::from(1_u64 << 50));
        let part = |amount: U256| (f64::from(amount) * share).round();
        let (paid, got) = (part(whole.amount_in), part(whole.amount_out));
        let (token_in, token_out) = (whole.token_in, whole.token_in.other());
        let (limit, float_limit) = is_limited.then(|| (to, float(to))).unzip();
        for (order, float_order) in [
            (
                Order::ExactIn { token: token_in, amount: U256::from(paid), limit },
                reference::Order::ExactIn { token: token_in, amount: paid, limit: float_limit },
            ),
            (
                Order::ExactOut { token: token_out, amount: U256::from(got), limit },
                reference::Order::ExactOut { token: token_out, amount: got, limit: float_limit },
            ),
        ] {
            match (fixed.quote(&order), floats.quote(&float_order)) {
                (Ok(a), Ok(b)) => {
                    let is_close = |a: f64, b: f64| (a - b).abs() <= 2.0 + 1e-9 * b;
                    prop_assert_eq!(a.partial, b.partial);
                    prop_assert!(is_close(a.amount_in.into(), b.amount_in), "{a:?} {b:?}");
                    prop_assert!(is_close(a.amount_out.into(), b.amount_out), "{a:?} {b:?}");
                    prop_assert!((float(a.price).get() / b.price.get() - 1.0).abs() < 1e-9);
                }
                (a, b) => prop_assert_eq!(a.err().map(|e| e.kind()), b.err().map(|e| e.kind())),
            }
        }
    }

    #[test]
    fn the_tiers_agree_on_ticks(at in fixed::MIN_TICK..=fixed::MAX_TICK) {
        let price = reference::SqrtPrice::from_tick(at)?;
        let gap = (price.get() - float(tick(at)).get()).abs();
        prop_assert!(gap <= 2_f64.powi(-96) + 1e-14 * price.get());
        prop_assert_eq!(price.tick(), at);
    }
}

#[test]
fn the_reference_pool_refuses_what_is_not_a_number_and_stays_as_it_was() {
    let mut pool = reference::Pool::new(ConstantProduct, float(tick(0)), 0.003).unwrap();
    let position = pool.deposit(FullRange, 1e24).unwrap().position;
    let before = pool.clone();
    for amount in [f64::NAN, f64::INFINITY, -1.0] {
        let (token, limit) = (Token::X, None);
        let order = reference::Order::ExactIn {
            token,
            amount,
            limit,
        };
        assert!(pool.trade(&order).is_err());
        assert!(pool.deposit(FullRange, amount).is_err());
        assert!(pool.withdraw_part(position, amount).is_err());
        assert!(reference::SqrtPrice::from_price(amount).is_err());
    }
    assert_eq!(pool, before);
}

/// The amounts on so little liquidity are beyond `f64` beside the reserves.
#[test]
fn a_speck_of_liquidity_in_a_gap_does_not_stop_the_reference_pool() {
    let positions = [(range(-100, 100), 1e-300), (range(1000, 2000), 1e24)];
    let pool =
        reference::Pool::from_positions(Concentrated, float(tick(0)), 0.003, positions).unwrap();
    assert!(
        pool.quote(&reference::Order::ToPrice(float(tick(50))))
            .is_ok()
    );
    let (token, amount, limit) = (Token::X, 1e20, None);
    let fill = pool.quote(&reference::Order::ExactOut {
        token,
        amount,
        limit,
    });
    assert_eq!(fill.unwrap().price.tick(), 1002);
}

#[test]
fn the_reference_pool_refuses_to_grow_beyond_f64() {
    let positions = [(range(0, 1), 1e300)];
    let mut pool =
        reference::Pool::from_positions(Concentrated, float(tick(0)), 0.5, positions).unwrap();
    let sweeps = [1, 0]
        .repeat(20)
        .into_iter()
        .map(|to| reference::SqrtPrice::from_tick(to).unwrap());
    let made = sweeps.take_while(|&to| pool.trade(&reference::Order::ToPrice(to)).is_ok());
    // Each sweep doubles the liquidity, and 2^27 is the last factor that fits.
    assert_eq!(made.count(), 27);
    assert!(pool.withdraw(fixed::PositionId(0)).unwrap().x.is_finite());
}
