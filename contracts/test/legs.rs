//! A leg of in-range GIFS: alone, and in the loop over ticks that a pool would put around it.

use alloy_primitives::U256;
use amm_fixed::{Q64, Ratio, Wad};
use gifs::generic::{
    InRangeQuoter, Leg, MAX_TICK, Order, PoolError, SqrtPrice, Tick, Token, trade_leg,
};
use rayon::prelude::*;

use crate::draw::{Draw, cases};
use crate::port::{Answer, Refusal, call_in};

/// Any price, or one close to `near`.
fn price(draw: &mut Draw, near: Option<SqrtPrice>) -> SqrtPrice {
    let raw = match (near.map(SqrtPrice::get), draw.below(3)) {
        (Some(near), 0) => near + draw.up_to(near),
        (Some(near), 1) => near - draw.up_to(near),
        _ => draw.bits(129) << 32 | draw.bits(32),
    };
    SqrtPrice::new(raw.clamp(SqrtPrice::MIN.get(), SqrtPrice::MAX.get())).unwrap()
}

fn arguments<R: Ratio>(leg: &Leg<R>) -> Vec<U256> {
    vec![
        leg.from.get(),
        leg.to.get(),
        leg.liquidity,
        U256::from(leg.fee.raw()),
    ]
}

/// Whether the leg has a result.
fn assert_same_leg<R: Ratio>(case: usize) -> bool {
    let mut draw = Draw::new(case);
    let from = price(&mut draw, None);
    let leg = Leg {
        from,
        to: price(&mut draw, Some(from)),
        liquidity: draw.bits(256),
        fee: if case.is_multiple_of(100) {
            R::ONE
        } else {
            draw.fee()
        },
    };
    let rust = trade_leg(&leg)
        .map(|trade| vec![trade.amount_in, trade.amount_out, trade.reinvested])
        .map_err(Refusal::from);
    assert_eq!(call_in::<R>("tradeLeg", &arguments(&leg)), rust, "{leg:?}");
    rust.is_ok()
}

#[test]
fn a_whole_leg_has_the_same_bits() {
    for check in [assert_same_leg::<Q64>, assert_same_leg::<Wad>] {
        assert!(
            (0..cases())
                .into_par_iter()
                .filter(|&case| check(case))
                .count()
                > cases() / 2
        );
    }
}

#[test]
fn a_price_out_of_range_or_too_large_an_amount_is_refused() {
    let (least, most) = (SqrtPrice::MIN.get(), SqrtPrice::MAX.get());
    let valid = [least, most, U256::ONE, U256::ONE, U256::ONE];
    for (place, name, value) in [
        (0, "sqrt_price", least - U256::ONE),
        (1, "sqrt_price", most + U256::ONE),
        (3, "fee", U256::MAX),
        (4, "amount", U256::ONE << 128),
    ] {
        let mut arguments = valid;
        arguments[place] = value;
        for function in ["tradeLegGivenIn", "tradeLegGivenOut"] {
            assert_eq!(
                call_in::<Wad>(function, &arguments),
                Err(Refusal::invalid_input(name, value))
            );
        }
    }
}

/// A pool with liquidity over the full range, and one position.
#[derive(Debug)]
struct Market<R> {
    price: SqrtPrice,
    fee: R,
    reinvested: U256,
    position: [Tick; 2],
}

impl<R: Ratio> Market<R> {
    fn new(draw: &mut Draw) -> Self {
        let price = price(draw, None);
        let mut tick = |way: i32| {
            (price.tick() + way * (1 + draw.bits(16).to::<i32>())).clamp(-MAX_TICK, MAX_TICK)
        };
        let (lower, upper) = (tick(-1), tick(1));
        let liquidity: i128 = draw.bits(127).to();
        Self {
            price,
            fee: draw.fee(),
            reinvested: draw.bits(128),
            position: [(lower, liquidity), (upper, -liquidity)].map(|(index, liquidity_net)| {
                Tick {
                    index,
                    liquidity_net,
                }
            }),
        }
    }

    fn quote(&self, order: &Order) -> Answer {
        let quoter = InRangeQuoter::from_ticks(self.price, self.fee, self.position).unwrap();
        match quoter
            .with_reinvested(self.reinvested)
            .unwrap()
            .quote(order)
        {
            Ok(fill) => Ok(vec![fill.price.get(), fill.amount_in, fill.amount_out]),
            Err(PoolError::Math(error)) => Err(error.into()),
            Err(other) => panic!("{other}"),
        }
    }

    /// The same quote from the port: a leg within the position, and then one beyond it.
    fn walk(&self, is_amount_in: bool, amount: U256, limit: SqrtPrice) -> Answer {
        let [lower, upper] = self
            .position
            .map(|tick| SqrtPrice::from_tick(tick.index).unwrap());
        let in_range = U256::from(self.position[0].liquidity_net) << 64;
        let function = if is_amount_in {
            "tradeLegGivenIn"
        } else {
            "tradeLegGivenOut"
        };
        let (mut price, mut reinvested, mut total) =
            (self.price.get(), self.reinvested << 64, [U256::ZERO; 2]);
        for (to, active) in [(limit.clamp(lower, upper), in_range), (limit, U256::ZERO)] {
            let rest = amount - total[usize::from(!is_amount_in)];
            let leg = [
                price,
                to.get(),
                active + reinvested,
                U256::from(self.fee.raw()),
                rest,
            ];
            let traded = call_in::<R>(function, &leg)?;
            (price, reinvested) = (traded[0], reinvested + traded[3]);
            total = [total[0] + traded[1], total[1] + traded[2]];
        }
        for sum in [total[0], total[1], reinvested >> 64] {
            amm_fixed::check::fits(sum)?;
        }
        Ok(vec![price, total[0], total[1]])
    }
}

/// Whether the order stops short of its limit.
fn assert_same_order<R: Ratio>(case: usize) -> bool {
    let mut draw = Draw::new(case);
    let market = Market::<R>::new(&mut draw);
    let (end, is_amount_in) = (price(&mut draw, Some(market.price)), case.is_multiple_of(2));
    // Up to the amount that just reaches the limit, and a little beyond.
    let whole = market.quote(&Order::ToPrice(end));
    let most = whole.map_or(U256::MAX, |whole| {
        whole[2 - usize::from(is_amount_in)] + U256::ONE
    });
    let amount = draw.up_to(most.min(U256::from(u128::MAX)));
    let (token, limit) = (
        if end < market.price {
            Token::X
        } else {
            Token::Y
        },
        Some(end),
    );
    let order = match is_amount_in {
        true => Order::ExactIn {
            token,
            amount,
            limit,
        },
        false => Order::ExactOut {
            token: token.other(),
            amount,
            limit,
        },
    };
    let (solidity, rust) = (market.walk(is_amount_in, amount, end), market.quote(&order));
    assert_eq!(solidity, rust, "{market:?}, {order:?}");
    rust.is_ok_and(|fill| fill[0] != end.get() && fill[0] != market.price.get())
}

#[test]
fn legs_for_an_amount_add_up_to_the_rust_quote() {
    for check in [assert_same_order::<Q64>, assert_same_order::<Wad>] {
        assert!(
            (0..cases())
                .into_par_iter()
                .filter(|&case| check(case))
                .count()
                > cases() / 4
        );
    }
}
