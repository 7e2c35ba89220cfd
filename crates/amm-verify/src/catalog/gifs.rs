//! Fees by scaling liquidity.

use gifs::{generic, reference};

use super::body::{FixedArgs, Format, ReferenceArgs};
use super::entry::{Entry, Input, Output};

pub(super) fn entries<R: Format>() -> Vec<Entry> {
    vec![
        trade::<R>(),
        trade_exact_fee::<R>(),
        split::<R>(),
        out_given_in::<R>(),
        in_given_out::<R>(),
    ]
}

fn with_fee(entry: Entry) -> Entry {
    entry
        .input(Input::ratio("fee", "the target fee φ", "0.3%"))
        .require("fee < 1")
        .tight("fee <= 0.5")
        .draw("fee", "0", "0.5")
        .draw("fee", "0", "0.01")
        .draw("fee", "0", "1 - ulp")
}

fn with_reserves(entry: Entry) -> Entry {
    let (paid_in, paid_out) = (
        "the pool's reserve of the token paid in",
        "its reserve of the token paid out",
    );
    entry
        .input(Input::amount("reserve_in", paid_in, "1e24"))
        .input(Input::amount("reserve_out", paid_out, "3e24"))
}

/// The inputs of a move along any curve.
fn fee_free_move(id: &'static str, summary: &'static str) -> Entry {
    let entry = with_reserves(Entry::new(id, summary))
        .input(Input::amount(
            "delta_in",
            "the amount in, without fees",
            "1e22",
        ))
        .input(Input::amount(
            "delta_out",
            "the amount out, without fees",
            "2.9e22",
        ))
        .input(Input::amount("liquidity", "the liquidity to scale", "5e25"))
        .require("delta_out <= reserve_out")
        .require("delta_in > 0 and delta_out > 0 or delta_in + delta_out == 0")
        .draw("reserve_in", "0", "2^112 - 1")
        .draw("delta_out", "1", "reserve_out")
        .near("delta_out", "reserve_out")
        .regression("delta_in=0 delta_out=0")
        .regression("reserve_in=0 reserve_out=0 delta_in=0 delta_out=0");
    with_fee(entry)
}

/// The outputs of a move that is scaled by `eta` (eqs. 68, 69 and 32).
fn scaled(entry: Entry, eta: &'static str) -> Entry {
    let output = |output: Output, scale| {
        let exact = output.exact_when("fee == 0 or delta_in == 0");
        exact.beyond_scale(scale)
    };
    let paid = Output::amount("amount_in", "what the trader pays");
    let got = Output::amount("amount_out", "what the trader gets");
    let liquidity = Output::amount("liquidity_after", "the scaled liquidity");
    entry
        .define("eta", eta)
        .output(output(
            paid.up("eta * delta_in + (eta - 1) * reserve_in"),
            "result / (1 - fee)",
        ))
        .output(output(
            got.down("eta * delta_out - (eta - 1) * reserve_out"),
            "delta_out / (1 - fee)",
        ))
        .output(output(
            liquidity.down("eta * liquidity"),
            "result / (1 - fee)",
        ))
}

fn trade<R: Format>() -> Entry {
    let entry = fee_free_move(
        "gifs.trade",
        "A move along any curve, with its fee (eq. 103)",
    )
    .define("a", "reserve_in * delta_out")
    .define("b", "reserve_out * delta_in")
    .define("c", "delta_in * delta_out");
    let eta = "if(c == 0, 1, 1 + c * (a + b) * fee / ((a + b)^2 - (a + c)^2 * fee))";
    scaled(entry, eta)
        .fixed::<R, _>(|x| generic::trade(&fixed_move(x)).map(fixed_results))
        .reference(|x| reference::trade(&reference_move(x)).map(reference_results))
}

fn trade_exact_fee<R: Format>() -> Entry {
    let summary = "The same, split so that the fee is exactly φ (eq. 27)";
    let entry = fee_free_move("gifs.trade_exact_fee", summary)
        .define("tau", "reserve_in / delta_in + 1")
        .define(
            "delta",
            "(reserve_in / delta_in + reserve_out / delta_out) / tau",
        );
    let eta = "if(delta_in == 0, 1, 1 + theta * fee / (1 - theta * fee) / tau)";
    scaled(with_theta(entry, "theta"), eta)
        .fixed::<R, _>(|x| generic::trade_exact_fee(&fixed_move(x)).map(fixed_results))
        .reference(|x| reference::trade_exact_fee(&reference_move(x)).map(reference_results))
}

/// Eqs. 25 and 27, with their limit at no fee.
fn with_theta(entry: Entry, name: &'static str) -> Entry {
    entry.define("beta", "(delta + fee) / (2 * fee)").define(
        name,
        "if(fee == 0, 1 / delta, beta - sqrt(beta^2 - 1 / fee))",
    )
}

fn split<R: Format>() -> Entry {
    let output = |name, meaning, formula| {
        let output = Output::ratio(name, meaning).down(formula);
        output.exact_when("fee == 0 or delta == 1")
    };
    let entry = Entry::new(
        "gifs.split",
        "The share of the fee that is charged on the way in",
    )
    .input(Input::ratio(
        "delta",
        "δ, the shape of the move (eq. 23)",
        "2",
    ))
    .require("delta >= 1")
    .draw("delta", "1", "top - 1")
    .draw("delta", "1", "4");
    with_theta(with_fee(entry), "exact_share")
        .define("k", "delta * fee / (delta^2 - fee)")
        .output(output("theta", "the exact share (eq. 27)", "exact_share"))
        .output(output(
            "theta_approx",
            "the share without a root (eq. 28)",
            "delta / (delta^2 + (delta - 1) * fee)",
        ))
        .output(output(
            "effective_fee",
            "the fee that this comes to (eq. 89)",
            "k * (delta + k * (delta - 1)) / (1 + k)",
        ))
        .fixed::<R, _>(|x| {
            let (delta, fee) = (x.ratio("delta"), x.ratio("fee"));
            generic::split(&generic::Charge { delta, fee })
                .map(|parts| (parts.theta, parts.theta_approx, parts.effective_fee))
        })
        .reference(|x| {
            let (delta, fee) = (x.get("delta"), x.get("fee"));
            reference::split(&reference::Charge { delta, fee })
                .map(|parts| (parts.theta, parts.theta_approx, parts.effective_fee))
        })
}

/// A constant-product swap. `x` is Δᵢ/tᵢ of the move without fees, on which eq. 103 is
/// η = 1 + φx(2 + x)/((2 + x)² − φ(1 + x)²).
fn swap(id: &'static str, summary: &'static str, amount: &'static str, x: &'static str) -> Entry {
    let entry = with_reserves(Entry::new(id, summary))
        .input(Input::amount("amount", amount, "1e22"))
        .require("reserve_in > 0")
        .require("reserve_out > 0");
    with_fee(entry).define("x", x).define(
        "eta",
        "1 + fee * x * (2 + x) / ((2 + x)^2 - fee * (1 + x)^2)",
    )
}

fn out_given_in<R: Format>() -> Entry {
    let summary = "What a trader gets from a constant-product pool";
    let x = "root(u, (1 + fee * u * (2 + u) / ((2 + u)^2 - fee * (1 + u)^2)) * (1 + u) \
             - (1 + amount / reserve_in), 0, amount / reserve_in)";
    swap("gifs.out_given_in", summary, "what the trader pays", x)
        .output(
            Output::amount("amount", "what the trader gets")
                .down("reserve_out * (1 - eta / (1 + x))")
                .exact_when("fee == 0 or amount == 0"),
        )
        .near("amount", "reserve_in")
        .regression("reserve_in=1 amount=3e38 fee=q64:18446744073709551615")
        .regression("reserve_in=1 amount=3e38 fee=wad:999999999999999999")
        .fixed::<R, _>(|x| generic::out_given_in(&fixed_swap(x), x.amount("amount")))
        .reference(|x| reference::out_given_in(&reference_swap(x), x.get("amount")))
}

fn in_given_out<R: Format>() -> Entry {
    let summary = "What a trader pays a constant-product pool";
    let x = "root(u, (1 + fee * u * (2 + u) / ((2 + u)^2 - fee * (1 + u)^2)) / (1 + u) \
             - (1 - amount / reserve_out), 0, amount / (reserve_out - amount) / (1 - fee))";
    swap("gifs.in_given_out", summary, "what the trader gets", x)
        .require("amount < reserve_out")
        .output(
            Output::amount("amount", "what the trader pays")
                .up("reserve_in * (eta * (1 + x) - 1)")
                .exact_when("fee == 0 or amount == 0")
                .beyond_scale("result / (1 - fee)")
                .reference_scale(
                    "result * reserve_out / (reserve_out - amount) / (1 - fee)",
                    "the result divides by reserve_out - amount, which cancels in f64",
                ),
        )
        .draw("amount", "0", "reserve_out - 1")
        .near("amount", "reserve_out / 2")
        .regression("reserve_in=1 amount=1.5e24 fee=q64:18446744073709551615")
        .regression("reserve_in=1 amount=1.5e24 fee=wad:999999999999999999")
        .fixed::<R, _>(|x| generic::in_given_out(&fixed_swap(x), x.amount("amount")))
        .reference(|x| reference::in_given_out(&reference_swap(x), x.get("amount")))
}

fn fixed_move<R: Format>(x: &FixedArgs<'_, R>) -> generic::Move<R> {
    generic::Move {
        reserve_in: x.amount("reserve_in"),
        reserve_out: x.amount("reserve_out"),
        delta_in: x.amount("delta_in"),
        delta_out: x.amount("delta_out"),
        liquidity: x.amount("liquidity"),
        fee: x.ratio("fee"),
    }
}

fn reference_move(x: &ReferenceArgs) -> reference::Move {
    reference::Move {
        reserve_in: x.get("reserve_in"),
        reserve_out: x.get("reserve_out"),
        delta_in: x.get("delta_in"),
        delta_out: x.get("delta_out"),
        liquidity: x.get("liquidity"),
        fee: x.get("fee"),
    }
}

fn fixed_results(trade: generic::Trade) -> (generic::U256, generic::U256, generic::U256) {
    (trade.amount_in, trade.amount_out, trade.liquidity_after)
}

fn reference_results(trade: reference::Trade) -> (f64, f64, f64) {
    (trade.amount_in, trade.amount_out, trade.liquidity_after)
}

fn fixed_swap<R: Format>(x: &FixedArgs<'_, R>) -> generic::Swap<R> {
    generic::Swap {
        reserve_in: x.amount("reserve_in"),
        reserve_out: x.amount("reserve_out"),
        fee: x.ratio("fee"),
    }
}

fn reference_swap(x: &ReferenceArgs) -> reference::Swap {
    reference::Swap {
        reserve_in: x.get("reserve_in"),
        reserve_out: x.get("reserve_out"),
        fee: x.get("fee"),
    }
}
