//! Tick prices.

use dashu_int::UBig;
use gifs::fixed::{MAX_TICK, MIN_TICK, Q64, SqrtPrice, U256};
use proptest::prelude::*;

use crate::exact::big;
use crate::support::{beside, bits, config, tick};

/// The fractional bits of the check, which dwarf those of a price.
const BITS: usize = 600;

/// 1.0001^`tick`·2^(192 + `BITS`): the square of the true Q64.96 root.
fn true_square(tick: i32) -> UBig {
    let (over, under) = if tick < 0 {
        (10_000_u32, 10_001_u32)
    } else {
        (10_001, 10_000)
    };
    let mut base = (UBig::from(over) << BITS) / under;
    let mut power = UBig::ONE << (192 + BITS);
    for bit in 0..20 {
        if tick.unsigned_abs() >> bit & 1 == 1 {
            power = (power * &base) >> BITS;
        }
        base = base.sqr() >> BITS;
    }
    power
}

fn check(at: i32) {
    let price = tick(at);
    let slack = (price.get() >> 110_usize).max(U256::ONE);
    let square = |root: U256| big(root).sqr() << BITS;
    let near = square(price.get() - slack)..square(price.get() + slack);
    assert!(near.contains(&true_square(at)), "tick {at}");

    assert_eq!(price.tick(), at);
    assert_eq!(beside(price, 1).tick(), at);
    assert_eq!(beside(price, -1).tick(), (at - 1).max(MIN_TICK));
}

proptest! {
    #![proptest_config(config(3000))]

    #[test]
    fn a_tick_is_within_a_unit_or_110_bits_of_its_true_price(at in MIN_TICK..=MAX_TICK) {
        check(at);
    }

    #[test]
    fn the_root_of_a_price_is_rounded_down(raw in bits(1, 128)) {
        let root = big(SqrtPrice::from_price(Q64::from_bits(raw.to()))?.get());
        prop_assert!((root.sqr()..(root + 1_u8).sqr()).contains(&(big(raw) << 128)));
    }
}

#[test]
fn so_are_the_ends_and_the_powers_of_two() {
    let powers = (0..20).flat_map(|bit| [1 << bit, -(1 << bit)]);
    powers
        .chain([MIN_TICK, MIN_TICK + 1, 0, MAX_TICK - 1, MAX_TICK])
        .for_each(check);
    assert_eq!(tick(MIN_TICK), SqrtPrice::MIN);
    assert_eq!(tick(MAX_TICK), SqrtPrice::MAX);
}

#[test]
fn prices_beyond_the_ticks_are_refused() {
    let error = SqrtPrice::from_tick(MIN_TICK - 1).unwrap_err();
    assert_eq!(
        error.to_string(),
        "`tick` is -887273, but must be at least -887272"
    );
    assert!(SqrtPrice::from_price(Q64::ZERO).is_err());
    assert!(SqrtPrice::from_tick(i32::MAX).is_err());
    assert!(SqrtPrice::new(SqrtPrice::MIN.get() - U256::ONE).is_err());
    assert!(SqrtPrice::new(SqrtPrice::MAX.get() + U256::ONE).is_err());
}
