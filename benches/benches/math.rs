//! The five math functions, rounding down.

use amm_benches::{Draw, Tiers, float};
use amm_fixed::{Error, Q64, SignedQ64, exp_down, ln_down, mul_div_down, pow_down, sqrt_down};
use criterion::Criterion;

fn sure<T>(value: T) -> Result<T, Error> {
    Ok(value)
}

fn main() {
    let c = &mut Criterion::default().configure_from_args();

    let words = |draw: &mut Draw| [draw.reserve() << 96, draw.reserve(), draw.reserve() << 32];
    Tiers::new(words, |words| {
        words.map(|word| float(word >> 96) + float(word))
    })
    .time(
        c,
        "math.mul_div",
        |&[a, b, divisor]| mul_div_down(a, b, divisor),
        |&[a, b, divisor]| sure(a * b / divisor),
    );

    let ratios = Tiers::new(
        |draw| {
            [
                Q64::from_num(draw.log_uniform(1e3, 1e9)),
                draw.ratio(0.9, 1.1),
            ]
        },
        |ratios| ratios.map(Q64::to_num::<f64>),
    );
    ratios.time(
        c,
        "math.sqrt",
        |&[x, _]| sure(sqrt_down(x)),
        |[x, _]| sure(x.sqrt()),
    );
    ratios.time(c, "math.ln", |&[x, _]| ln_down(x), |[x, _]| sure(x.ln()));
    ratios.time(
        c,
        "math.pow",
        |&[x, y]| pow_down(x, y),
        |&[x, y]| sure(x.powf(y)),
    );

    Tiers::new(
        |draw| SignedQ64::from_num(draw.uniform(-20.0, 20.0)),
        |x| x.to_num::<f64>(),
    )
    .time(c, "math.exp", |&x| exp_down(x), |x| sure(x.exp()));
    c.final_summary();
}
