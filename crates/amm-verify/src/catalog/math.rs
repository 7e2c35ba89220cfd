//! The elementary functions of `amm-fixed`. Their references are the standard library's.

use amm_core::check;
use amm_fixed::generic::{exp_down, exp_up, ln_down, ln_up, pow_down, pow_up, sqrt_down, sqrt_up};
use amm_fixed::{mul_div_down, mul_div_up};

use super::body::Format;
use super::entry::{Entry, Input, Output};

pub(super) fn entries<R: Format>() -> Vec<Entry> {
    vec![
        mul_div::<R>(),
        sqrt::<R>(),
        ln::<R>(),
        exp::<R>(),
        pow::<R>(),
    ]
}

/// Gives an entry the outputs `down` and `up`: one value, rounded each way.
fn both_ways(entry: Entry, value: &str, output: fn(&'static str, &'static str) -> Output) -> Entry {
    entry
        .output(output("down", "the result, rounded down").down(value))
        .output(output("up", "the result, rounded up").up(value))
}

/// A reference knows no rounding, so it gives both outputs one value.
fn twice(value: f64) -> Result<(f64, f64), amm_core::Error> {
    check::result("the result", value).map(|value| (value, value))
}

fn mul_div<R: Format>() -> Entry {
    let entry = Entry::new("math.mul_div", "a·b / divisor, through a 512-bit product")
        .input(Input::word("a", "a factor", "1e40"))
        .input(Input::word("b", "the other factor", "2e40"))
        .input(Input::word("divisor", "the divisor", "3e50"))
        .require("divisor > 0")
        .draw("divisor", "1", "2^256 - 1")
        .draw("divisor", "a * b / (2^256 - 1)", "a * b")
        .near("divisor", "a")
        .near("divisor", "a * b / 2^256")
        // Only the rounding up overflows: 2^257 - 1 = 535006138814359 · b.
        .regression("a=535006138814359 b=432862656469423142931042426214547535783388063929571229938474969 divisor=2")
        .fixed::<R, _>(|x| {
            let (a, b, divisor) = (x.amount("a"), x.amount("b"), x.amount("divisor"));
            Ok((mul_div_down(a, b, divisor)?, mul_div_up(a, b, divisor)?))
        })
        .reference(|x| twice(x.get("a") * x.get("b") / x.get("divisor")));
    both_ways(entry, "a * b / divisor", |name, meaning| {
        Output::word(name, meaning).correctly_rounded()
    })
}

fn sqrt<R: Format>() -> Entry {
    let entry = Entry::new("math.sqrt", "The square root")
        .input(Input::ratio("x", "the argument", "2"))
        .fixed::<R, _>(|x| Ok((sqrt_down(x.ratio("x")), sqrt_up(x.ratio("x")))))
        .reference(|x| twice(x.get("x").sqrt()));
    both_ways(entry, "sqrt(x)", |name, meaning| {
        Output::ratio(name, meaning).correctly_rounded()
    })
}

fn ln<R: Format>() -> Entry {
    let entry = Entry::new("math.ln", "The natural logarithm")
        .input(Input::ratio("x", "the argument", "0.75"))
        .require("x > 0")
        .draw("x", "ulp", "top")
        .draw("x", "0.5", "2")
        .near("x", "1")
        .fixed::<R, _>(|x| Ok((ln_down(x.ratio("x"))?, ln_up(x.ratio("x"))?)))
        .reference(|x| twice(check::positive("x", x.get("x"))?.ln()));
    both_ways(entry, "ln(x)", |name, meaning| {
        Output::signed_ratio(name, meaning)
            .exact_when("x == 1")
            .reference_scale(
                "1",
                "rounding x to f64 moves its logarithm by 1e-16, however small that is",
            )
    })
}

fn exp<R: Format>() -> Entry {
    let entry = Entry::new("math.exp", "e to the power x")
        .input(Input::signed_ratio("x", "the exponent", "-2.5"))
        .draw("x", "-46", "ln(top * 2^-16) - 0.001")
        .draw("x", "-100", "ln(top) + 1")
        .near("x", "ln(2) / 2")
        .near("x", "ln(top)")
        .near("x", "ln(ulp)")
        .fixed::<R, _>(|x| {
            Ok((
                exp_down::<R>(x.signed_ratio("x"))?,
                exp_up::<R>(x.signed_ratio("x"))?,
            ))
        })
        .reference(|x| twice(x.get("x").exp()));
    both_ways(entry, "exp(x)", |name, meaning| {
        Output::ratio(name, meaning).exact_when("x == 0")
    })
}

fn pow<R: Format>() -> Entry {
    let entry = Entry::new("math.pow", "x to the power y, with 0^0 = 1")
        .input(Input::ratio("x", "the base", "1234.5"))
        .input(Input::ratio("y", "the exponent", "0.93"))
        .tight("y <= 100")
        .draw("y", "0", "100")
        .draw("y", "0.01", "100")
        .draw("y", "0.5", "2")
        .near("y", "1")
        // Bases whose power is neither tiny nor too large, then any base, then the overflow's edge.
        .draw(
            "x",
            "ulp^(1 / max(y, 1))",
            "(top * 2^-16.1)^(1 / max(y, 0.7))",
        )
        .draw("x", "0", "top")
        .near("x", "1")
        .near("x", "top^(1 / max(y, 1))")
        .regression("x=0 y=0")
        .regression("x=2 y=64")
        .regression("x=2 y=9223372036854775808")
        .regression("x=q64:18446744073709551617 y=1e19")
        .regression("x=wad:1000000000000000001 y=1e19")
        .fixed::<R, _>(|x| {
            Ok((
                pow_down(x.ratio("x"), x.ratio("y"))?,
                pow_up(x.ratio("x"), x.ratio("y"))?,
            ))
        })
        .reference(|x| twice(x.get("x").powf(x.get("y"))));
    both_ways(entry, "x^y", |name, meaning| {
        Output::ratio(name, meaning)
            .exact_when("x == 0 or x == 1 or y == 0 or y == 1")
            .beyond_scale("result * y / 1000")
    })
}
