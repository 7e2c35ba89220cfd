//! The translator and the models are trusted, so they are tested: at given points, Gappa has to get
//! from them the bits that the compiled kernel gives.
//!
//! The cores are private. Each is reached through a public function whose other steps are exact, or
//! are one more product.

#![allow(clippy::unwrap_used, reason = "these are tests")]

use amm_fixed::U256;
use amm_fixed::bound::{Interval, Lower, Upper};
use amm_proofs::Case;

use crate::sandbox::Sandbox;

/// What `ln_1p` multiplies by, in units of 2^-128.
const LN_2: &str = "0xb17217f7d1cf79abc9e3b39803f2f6af";

/// `count` numbers below 2^`bits`: the least, the greatest, and scattered ones.
fn samples(bits: u32, count: u128, seed: u128) -> impl Iterator<Item = u128> {
    let scattered = (2..count)
        .map(move |n| (seed * count + n).wrapping_mul(0x9e37_79b9_7f4a_7c15_f39c_c060_5ced_c835));
    [0, u128::MAX]
        .into_iter()
        .chain(scattered)
        .map(move |n| n >> (128 - bits))
}

/// The goal that `term`, cut to 128 bits, is `bound`·2^`bits`.
fn equals(term: &str, bound: Lower, bits: i16) -> String {
    let value = bound.scaled(bits).floor_word().unwrap();
    format!("float<128,dn>({term}) in [{value}, {value}]")
}

#[test]
#[ignore = "needs Gappa and Sollya"]
fn the_translated_cores_give_the_compiled_bits() {
    let sandbox = Sandbox::new();
    let (proof, folder) = (sandbox.proof().unwrap(), sandbox.folder());

    for (j, case) in (0..).zip(proof.cases("2-cores/exp2_mantissa.g").unwrap()) {
        for rest in samples(124, 6, j) {
            let fraction = Interval::from(j << 124 | rest).scaled(-128);
            let goal = equals("result", Lower::from(2).pow(fraction), 127);
            let point = format!("rest = {rest}; Coarse = 0; E = 0;");
            case.prove_at(&point, &goal, &folder).unwrap();
        }
    }

    for (j, case) in (0..).zip(proof.cases("2-cores/log2_mantissa.g").unwrap()) {
        for rest in samples(123, 6, j) {
            // 1 + x is twice the mantissa.
            let x = Lower::from(((16 + j) << 123 | rest) - (1 << 126)).scaled(-126);
            let ln = format!("float<128,dn>(1b128 + result) * {LN_2} * 1b-1");
            let point = format!("rest = {rest}; Log_knot = 0; A = 0;");
            case.prove_at(&point, &equals(&ln, x.ln_1p(), 255), &folder)
                .unwrap();
        }
    }
}

#[test]
#[ignore = "needs Gappa and Sollya"]
fn the_translated_branches_for_small_arguments_give_the_compiled_bits() {
    let sandbox = Sandbox::new();
    let (proof, folder) = (sandbox.proof().unwrap(), sandbox.folder());
    let [log, exp] = ["log", "exp"].map(|f| proof.cases(&format!("2-cores/small_{f}.g")).unwrap());

    for exponent in [-5_i16, -6, -40, -64, -127, -128, -129, -5000] {
        for rest in samples(127, 6, exponent.unsigned_abs().into()) {
            let mantissa = 1 << 127 | rest;
            let x = Lower::from(mantissa).scaled(exponent - 127);
            let point = format!("mantissa = {mantissa}; scale = 1b{exponent}; A = 0; E = 0;");

            let ln = format!("float<128,dn>(product) * {LN_2} * 1b-128");
            let goal = equals(&ln, x.ln_1p(), 254 - exponent);
            log[0].prove_at(&point, &goal, &folder).unwrap();

            let goal = equals("product", Lower::ONE.compound(x), 255 - exponent);
            exp[0].prove_at(&point, &goal, &folder).unwrap();
        }
    }
}

#[test]
#[ignore = "needs Gappa and Sollya"]
fn the_models_of_the_arithmetic_give_the_compiled_bits() {
    let sandbox = Sandbox::new();
    let (proof, folder) = (sandbox.proof().unwrap(), sandbox.folder());
    let models = ["product", "quotient", "sum", "difference", "outward"];
    let [product, quotient, sum, difference, outward] = models.map(|name| {
        proof
            .cases(&format!("3-arithmetic/{name}.g"))
            .unwrap()
            .remove(0)
    });
    let gives = |case: &Case, point: &str, term: &str, value: U256| {
        let goal = format!("{term} in [{value}, {value}]");
        case.prove_at(point, &goal, &folder).unwrap();
    };
    let mantissas = |seed| samples(127, 4, seed).map(|rest| 1 << 127 | rest);

    for (a, b) in mantissas(1).flat_map(|a| mantissas(2).map(move |b| (a, b))) {
        let (x, y) = (Interval::from(a), Interval::from(b));

        let value = (x * y).lower.floor_word().unwrap();
        let point = format!("long = {a} * {b}; short = long; loss = 0;");
        let term = if value.bit(255) {
            "high * 1b128"
        } else {
            "doubled * 1b127"
        };
        gives(&product, &point, term, value);

        let value = (x / y).lower.scaled(128).floor_word().unwrap();
        let point = format!("a = {a}; b = {b}; small = a; large = b;");
        let term = if a < b {
            "int<dn>(raised)"
        } else {
            "int<dn>(plain) * 2"
        };
        gives(&quotient, &point, term, value);

        let value = (x.upper * Upper::ONE).ceil_word().unwrap();
        let point = format!("mantissa = {a}; pad = 1; part = 0;");
        let term = if value.bit(128) { "carried" } else { "upper" };
        gives(&outward, &point, term, value);

        for bits in [1, 130] {
            let y = y.scaled(-bits);
            let value = (x + y).lower.floor_word().unwrap();
            let point = format!("large = {a}; small = {b}; shift = 1b-{bits};");
            let term = if value.bit(128) { "halved * 2" } else { "sum" };
            gives(&sum, &point, term, value);

            let point = format!("a = {a}; b = {b}; shift = 1b-{bits};");
            gives(&difference, &point, "lower", (x - y).lower.floor().unwrap());
            gives(&difference, &point, "upper", (x - y).upper.ceil().unwrap());
        }
    }
}
