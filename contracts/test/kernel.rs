//! The kernel's own operations, also on zero, infinity and the ends of the exponent's range, which
//! no library function reaches.

use alloy_primitives::{I256, U256};
use amm_audit::Contract;
use amm_fixed::bound::{Bound, Direction, Down, Interval, Up};

use crate::call;

const EDGE: i32 = 1 << 20;
const INFINITE: i32 = 1 << 28;

/// A mantissa and an exponent.
type Parts = (u128, i32);

const ZERO: Parts = (0, -2 * INFINITE);

fn pack((mantissa, exponent): Parts) -> U256 {
    I256::unchecked_from(exponent).into_raw() << 128 | U256::from(mantissa)
}

/// The same number in Rust, which reaches a far exponent in steps.
fn unpack<D: Direction>(word: U256) -> Bound<D> {
    let exponent = I256::from_raw(word).asr(128).as_i32();
    let mut bound = Bound::from(word.wrapping_to::<u128>()).scaled(-127);
    let mut rest = exponent.clamp(-EDGE - 1, EDGE + 1);
    while rest != 0 {
        let step = rest.clamp(i16::MIN.into(), i16::MAX.into());
        (bound, rest) = (bound.scaled(step as i16), rest - step);
    }
    bound
}

fn operands() -> Vec<Parts> {
    let mantissas = [
        1 << 127,
        0x9e37_79b9_7f4a_7c15_f39c_c060_5ced_c834,
        u128::MAX,
    ];
    let exponents = [
        -EDGE,
        -EDGE / 2,
        -200,
        -6,
        -5,
        -4,
        -1,
        0,
        1,
        15,
        16,
        99,
        100,
        127,
        EDGE / 2,
        EDGE,
    ];
    let finite = exponents
        .into_iter()
        .flat_map(|exponent| mantissas.map(|mantissa| (mantissa, exponent)));
    finite.chain([ZERO]).collect()
}

fn assert_same_bits<D: Direction>(contract: &Contract, side: u8, x: Parts, y: Parts) {
    let words = call(
        contract,
        "operations(int256,int256,uint256)",
        &[pack(x), pack(y), U256::from(side)],
    )
    .unwrap();
    let (a, b, other) = (unpack::<D>(pack(x)), unpack::<D>(pack(y)), unpack(pack(y)));
    let rust = [
        a + b,
        a - other,
        a * b,
        a / other,
        a.scaled(999),
        a.over_1p(),
        a.ln_1p(),
        a.exp_m1(),
        a.compound(b),
        a.discount(b),
        a.pow(Interval::at(b)),
    ];
    // Only an upper bound can be infinite, so such a y fits just the operations that take one.
    let fits = |operation| y.1 != INFINITE || [1, 3].contains(&operation) == (side == 0);
    for (operation, (word, rust)) in words
        .into_iter()
        .zip(rust)
        .enumerate()
        .filter(|(operation, _)| fits(*operation))
    {
        assert_eq!(
            unpack::<D>(word),
            rust,
            "operation {operation}, side {side}: {x:x?} and {y:x?}"
        );
        let exponent = I256::from_raw(word).asr(128).as_i32();
        assert!(
            side == 1 || exponent <= EDGE,
            "a lower bound is never infinite"
        );
    }
}

#[test]
fn every_operation_agrees_to_the_ends_of_the_range() {
    let contract = Contract::open("test/KernelHarness.json").unwrap();
    let infinity = (1 << 127, INFINITE);
    for y in operands().into_iter().chain([infinity]) {
        for x in operands() {
            assert_same_bits::<Down>(&contract, 0, x, y);
            assert_same_bits::<Up>(&contract, 1, x, y);
        }
        assert_same_bits::<Up>(&contract, 1, infinity, y);
    }
}
