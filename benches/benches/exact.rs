//! The exact tier, which sets the pace of `amm verify` and `amm audit`.

use amm_benches::{Draw, time};
use amm_exact::{Formula, RBig, UBig};
use amm_fixed::{Q64, U256};
use criterion::Criterion;

const INPUTS: [&str; 6] = ["z", "y", "amount", "c", "mu", "a"];

const FORMULAS: [(&str, &str); 4] = [
    ("rational", "y * amount * a / (z + amount * a)"),
    ("pow", "z ^ a"),
    (
        "yieldspace_swap",
        "y - (c / mu * ((mu * z)^a - (mu * (z + amount))^a) + y^a) ^ (1 / a)",
    ),
    (
        "root",
        "z * root(x, 1 / (1 - x) - exp(x) - amount / z, 0, 0.9)",
    ),
];

fn case(draw: &mut Draw) -> Vec<RBig> {
    let z = draw.reserve();
    let amounts = [z, draw.multiple(z, 1.1, 2.0), draw.trade(z)];
    let ratios = [
        draw.ratio(1.1, 1.3),
        draw.ratio(1.0, 1.1),
        draw.ratio(0.9, 1.0),
    ];
    let amount = |amount: U256| RBig::from(amount.saturating_to::<u128>());
    let ratio = |ratio: Q64| RBig::from_parts(ratio.to_bits().into(), UBig::ONE << 64);
    [amounts.map(amount), ratios.map(ratio)].concat()
}

fn main() -> Result<(), amm_exact::ParseError> {
    let mut criterion = Criterion::default().configure_from_args();
    let cases = Draw::cases(case);
    for (name, text) in FORMULAS {
        let formula = Formula::parse(text, &INPUTS)?;
        time(&mut criterion, &format!("exact/{name}"), &cases, |inputs| {
            formula.eval(inputs)
        });
    }
    criterion.final_summary();
    Ok(())
}
