//! The small functions that the catalog does not list.

use alloy_primitives::U256;
use amm_fixed::{Q64, Ratio, Wad};
use compounding::fixed::should_compound;
use gifs::fixed::{MAX_TICK, MIN_TICK, SqrtPrice};
use rayon::prelude::*;
use yieldspace::generic::stretched_time;

use crate::draw::{Draw, cases};
use crate::port::{Refusal, call, call_in, word, words};

/// At and around each threshold, where the answer turns.
#[test]
fn should_compound_turns_where_rust_does() {
    let thresholds = amm_verify::find("compounding.threshold")
        .unwrap()
        .cases(1)
        .take(cases() / 4);
    thresholds.par_bridge().for_each(|case| {
        let inputs = words(&case.inputs());
        let (principal, fee) = (inputs[0], inputs[1]);
        assert_eq!(call("thresholdWad", &inputs), call("threshold", &inputs));
        let turn = case
            .fixed()
            .map_or(U256::from(u128::MAX), |outputs| word(&outputs[0]));
        let below = [0, 1, 2].map(|units| turn.saturating_sub(U256::from(units)));
        for accrued in below
            .into_iter()
            .chain([turn - (turn >> 120), turn << 1, fee, U256::ZERO])
        {
            let rust = should_compound(principal, accrued, fee)
                .map(|answer| vec![U256::from(answer)])
                .map_err(Refusal::from);
            for function in ["shouldCompound", "shouldCompoundWad"] {
                assert_eq!(
                    call(function, &[principal, accrued, fee]),
                    rust,
                    "{accrued} accrued, at {}",
                    case.replay()
                );
            }
        }
    });
}

fn assert_same_time<R: Ratio>() {
    for case in 0..cases() / 4 {
        let mut draw = Draw::new(case);
        let times = [draw.bits(64), draw.bits(64)];
        let rust = stretched_time::<R>(times[0].to(), times[1].to());
        let rust = rust
            .map(|t| vec![U256::from(t.raw())])
            .map_err(Refusal::from);
        assert_eq!(call_in::<R>("stretchedTime", &times), rust, "{times:?}");
    }
    // Rust takes 64 bits.
    let wide = U256::ONE << 64;
    for (name, times) in [
        ("seconds_to_maturity", [wide, U256::ONE]),
        ("time_stretch", [U256::ONE, wide]),
    ] {
        assert_eq!(
            call_in::<R>("stretchedTime", &times),
            Err(Refusal::invalid_input(name, wide))
        );
    }
}

#[test]
fn stretched_time_has_the_same_bits() {
    assert_same_time::<Q64>();
    assert_same_time::<Wad>();
}

fn assert_same_tick(price: U256) {
    let rust = SqrtPrice::new(price).map(|price| vec![word(price.tick())]);
    assert_eq!(
        call("tickAt", &[price]),
        rust.map_err(Refusal::from),
        "{price}"
    );
}

/// With as many cases as there are ticks, it tries every one.
#[test]
fn ticks_and_their_prices_have_the_same_bits() {
    let spread = (MIN_TICK..=MAX_TICK).step_by((2 * MAX_TICK as usize / cases()).max(1));
    let ends = [MIN_TICK + 1, -1, 0, 1, MAX_TICK - 1, MAX_TICK];
    spread.chain(ends).par_bridge().for_each(|tick| {
        let price = SqrtPrice::from_tick(tick).unwrap().get();
        assert_eq!(
            call("sqrtPriceAt", &[word(tick)]),
            Ok(vec![price]),
            "{tick}"
        );
        let within =
            price + Draw::new(tick.unsigned_abs() as usize).up_to(price / U256::from(20_000));
        [price - U256::ONE, price, price + U256::ONE, within]
            .into_iter()
            .for_each(assert_same_tick);
    });
    [U256::ZERO, U256::MAX]
        .into_iter()
        .for_each(assert_same_tick);
    for tick in [i32::MIN, MIN_TICK - 1, MAX_TICK + 1, i32::MAX] {
        assert!(SqrtPrice::from_tick(tick).is_err());
        assert_eq!(
            call("sqrtPriceAt", &[word(tick)]),
            Err(Refusal::invalid_input("tick", word(tick)))
        );
    }
}
