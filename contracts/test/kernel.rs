//! The kernel's own operations, also on zero, infinity and the ends of the exponent's range, which
//! no library function reaches.

use alloy_primitives::{I256, U256, U512};
use amm_fixed::bound::{Bound, Direction, Down, Interval, Up};
use amm_fixed::{Ratio, Wad};

use crate::port::{Port, Refusal};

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
        // That of 10^18, which divides by it without a remainder.
        Wad::SCALE << 68,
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

fn assert_same_bits<D: Direction>(kernel: &Port, side: u8, x: Parts, y: Parts) {
    let words = kernel
        .call("operations", &[pack(x), pack(y), U256::from(side)])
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
        a.sqrt(),
        a.times(Wad::SCALE),
        a.over(Wad::SCALE),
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
    let kernel = Port::open("test/KernelHarness.json");
    let infinity = (1 << 127, INFINITE);
    for y in operands().into_iter().chain([infinity]) {
        for x in operands() {
            assert_same_bits::<Down>(&kernel, 0, x, y);
            assert_same_bits::<Up>(&kernel, 1, x, y);
        }
        assert_same_bits::<Up>(&kernel, 1, infinity, y);
    }
}

/// Words at which truncating to 128 bits loses nothing, loses one bit, or leaves a pad to carry.
fn awkward_words() -> impl Iterator<Item = U256> {
    let mantissas = operands().into_iter().take(4);
    let raised = mantissas.map(|(mantissa, _)| U256::from(mantissa) << 128);
    raised.flat_map(|word: U256| {
        [word, word + U256::ONE, word + U256::from(u128::MAX)]
            .into_iter()
            .flat_map(|word| [0, 1, 127, 128, 196, 255].map(|bits| word >> bits))
    })
}

fn assert_same_conversions<D: Direction>(kernel: &Port, side: u8, a: U256, b: U256) {
    let words = kernel
        .call("conversions", &[a, b, U256::from(side)])
        .unwrap();
    let solidity = Vec::from_iter(words.into_iter().map(unpack::<D>));
    let rust = [
        Bound::from(a),
        Bound::<D>::from(a) / Bound::from(b),
        Bound::from(Wad::from_raw(a.wrapping_to())),
    ];
    assert_eq!(solidity[..3], rust, "side {side}: {a:x} and {b:x}");

    let more = U512::from(a) * U512::from(u128::MAX);
    let less = U512::from(b) * U512::from((1_u128 << 127) + 1);
    if more > less {
        let excess = Bound::<D>::from(more - less) / Bound::from(less);
        assert_eq!(solidity[3], excess, "side {side}: {a:x} and {b:x}");
    }
}

#[test]
fn words_become_the_same_bounds() {
    let kernel = Port::open("test/KernelHarness.json");
    for (a, b) in awkward_words().flat_map(|a| awkward_words().map(move |b| (a, b))) {
        assert_same_conversions::<Down>(&kernel, 0, a, b);
        assert_same_conversions::<Up>(&kernel, 1, a, b);
    }
}

/// The largest WAD lies between 2^68 and 2^69.
#[test]
fn bounds_round_to_the_same_integers() {
    let kernel = Port::open("test/KernelHarness.json");
    let largest = Bound::<Down>::from(Wad::MAX)
        .scaled(59)
        .floor()
        .unwrap()
        .to::<u128>();
    let near_largest = (0..4).map(|units| (largest - 1 + units, 68));
    let far = [128, 255, 256].map(|exponent| (u128::MAX, exponent));
    for x in operands()
        .into_iter()
        .chain(near_largest)
        .chain(far)
        .map(pack)
    {
        let (lower, upper) = (unpack::<Down>(x), unpack::<Up>(x));
        for (function, side, rust) in [
            ("toWad", 0, lower.floor_ratio().map(Wad::to_u256)),
            ("toWad", 1, upper.ceil_ratio().map(Wad::to_u256)),
            ("toWord", 0, lower.floor_word()),
            ("toWord", 1, upper.ceil_word()),
        ] {
            let rust = rust.map(|word| vec![word]).map_err(Refusal::from);
            assert_eq!(
                kernel.call(function, &[x, U256::from(side)]),
                rust,
                "{function}, side {side}: {x:x}"
            );
        }
    }
}
