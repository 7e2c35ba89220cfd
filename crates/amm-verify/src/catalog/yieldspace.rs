//! YieldSpace with yield-bearing vaults, as its paper prints the formulas.

use yieldspace::{generic, reference};

use super::body::{FixedArgs, Format, ReferenceArgs};
use super::entry::{Entry, Input, Output};

/// The exponent when the trader buys fyTokens.
const BUYS: &str = "1 - g * t";

/// The exponent when the trader sells them.
const SELLS: &str = "1 - t / g";

const NEAR_EQUAL_RESERVES: &str = "it is a difference of reserves that can be all but equal";

pub(super) fn entries<R: Format>() -> Vec<Entry> {
    vec![
        fy_out_for_shares_in::<R>(),
        shares_in_for_fy_out::<R>(),
        shares_out_for_fy_in::<R>(),
        fy_in_for_shares_out::<R>(),
        max_fy_in::<R>(),
        max_fy_out::<R>(),
        max_shares_in::<R>(),
        max_shares_out::<R>(),
        spot::<R>(),
        trade_to_rate::<R>(),
        lp_value::<R>(),
    ]
}

/// The inputs, the domain and the tight domain that all eleven share.
fn state(id: &'static str, summary: &'static str) -> Entry {
    Entry::new(id, summary)
        .input(Input::amount(
            "shares",
            "z, the vault shares in the pool",
            "2e24",
        ))
        .input(Input::amount(
            "fy",
            "y, the fyTokens in the pool, virtual ones included",
            "2.6e24",
        ))
        .input(Input::ratio("c", "what a share is worth in base", "1.08"))
        .input(Input::ratio(
            "mu",
            "μ, the share price that rates are measured from",
            "1.02",
        ))
        .input(Input::ratio("t", "the stretched time to maturity", "0.04"))
        .input(Input::ratio("g", "the fee parameter; 1 is no fee", "0.95"))
        .require("c > 0")
        .require("mu > 0")
        .require("0 < g <= 1")
        .require("t < g")
        .tight("0.01 <= c <= 100")
        .tight("0.01 <= mu <= 100")
        .draw("c", "0.01", "100")
        .draw("c", "0.5", "2")
        .draw("mu", "0.01", "100")
        .draw("mu", "0.5", "2")
        .near("mu", "c")
        .draw("g", "ulp", "1")
        .draw("g", "0.5", "1")
        .draw("t", "0", "0.95 * g")
        .draw("t", "0.001 * g", "0.95 * g")
        .draw("t", "0", "g")
        .draw("shares", "1", "2^112 - 1")
        .draw("shares", "2^100", "2^112 - 1")
        .draw("fy", "1", "2^112 - 1")
        .draw("fy", "mu * shares / 2", "4 * mu * shares")
        .near("fy", "mu * shares")
}

/// A function of the curve whose exponent is `a`.
///
/// The integer code is tight however large a reserve is when valued in the other token, so that is
/// no condition here.
fn on_curve(entry: Entry, a: &str) -> Entry {
    entry
        .define("a", a)
        .define("K", "c/mu * (mu * shares)^a + fy^a")
        .tight("a >= 0.05")
}

fn swap(id: &'static str, summary: &'static str, a: &str, amount: &'static str) -> Entry {
    on_curve(state(id, summary), a).input(Input::amount("amount", amount, "1e22"))
}

/// A swap of an exact amount into `reserve`, which can take at most `most`.
fn exact_in(entry: Entry, reserve: &str, most: &str, output: Output) -> Entry {
    entry
        .define("most", most)
        .limit("amount", "most")
        .may_refuse(
            format!("(most >= 2^112 or a < 0.05) and amount > most - 1 - most / 2^110 / if({reserve} == 0, a, 1)"),
            "beyond the tight domain the limit is only known to within its error bound",
        )
        .draw("amount", "0", "most")
        .draw("amount", "0", format!("min({reserve}, most)"))
        .output(output.exact_when("amount == 0 or t == 0"))
}

/// A swap of an exact amount out of `reserve` that is paid into `other`. `price` is that of the last
/// unit taken.
fn exact_out(entry: Entry, [reserve, other]: [&str; 2], price: &str, output: Output) -> Entry {
    let reason = "the price of the last unit soars as a reserve runs out, and f64 cannot tell how much is left";
    let output = output
        .exact_when("amount == 0 or t == 0")
        .beyond_scale(format!("if({other} == 0, result / a, 0)"))
        .reference_scale(
            format!("if(amount < {reserve}, amount * {price}, 0)"),
            reason,
        );
    entry
        .require(format!("amount <= {reserve}"))
        .draw("amount", "0", reserve)
        .near("amount", reserve)
        .output(output)
}

fn fy_out_for_shares_in<R: Format>() -> Entry {
    let summary = "The fyTokens that an amount of shares buys";
    exact_in(
        swap(
            "yieldspace.fy_out_for_shares_in",
            summary,
            BUYS,
            "the shares paid in",
        ),
        "shares",
        "(K / (c/mu))^(1/a) / mu - shares",
        Output::amount("amount", "the fyTokens paid out")
            .down("fy - (K - c/mu * (mu * (shares + amount))^a)^(1/a)"),
    )
    // The payment replaces exactly the whole of the other term.
    .regression("shares=0 fy=1 c=1 mu=1 amount=1")
    // As an `f64` this g is valid, and the amount is then at its limit.
    .regression("shares=0 fy=1 c=0.01 mu=1 t=0 g=1.00000000000000001 amount=100")
    .fixed::<R, _>(|x| generic::fy_out_for_shares_in(&curve(x), x.amount("amount")))
    .reference(|x| reference::fy_out_for_shares_in(&float_curve(x), x.get("amount")))
}

fn shares_in_for_fy_out<R: Format>() -> Entry {
    let summary = "The shares that an amount of fyTokens costs";
    exact_out(
        swap(
            "yieldspace.shares_in_for_fy_out",
            summary,
            BUYS,
            "the fyTokens paid out",
        ),
        ["fy", "shares"],
        "(mu * (shares + result) / (fy - amount))^(1 - a) / c",
        Output::amount("amount", "the shares paid in")
            .up("((K - (fy - amount)^a) / (c/mu))^(1/a) / mu - shares"),
    )
    .regression("shares=0")
    .regression("shares=0 fy=1e24 c=1.500003 mu=1.5 t=0.999999 g=1 amount=1e24")
    .fixed::<R, _>(|x| generic::shares_in_for_fy_out(&curve(x), x.amount("amount")))
    .reference(|x| reference::shares_in_for_fy_out(&float_curve(x), x.get("amount")))
}

fn shares_out_for_fy_in<R: Format>() -> Entry {
    let summary = "The shares that an amount of fyTokens fetches";
    exact_in(
        swap(
            "yieldspace.shares_out_for_fy_in",
            summary,
            SELLS,
            "the fyTokens paid in",
        ),
        "fy",
        "K^(1/a) - fy",
        Output::amount("amount", "the shares paid out")
            .down("shares - ((K - (fy + amount)^a) / (c/mu))^(1/a) / mu"),
    )
    .regression("shares=200 c=1.5 t=0 amount=300")
    // Converted from WAD to Q64.64, this state pays the trader 422,329 units too much.
    .regression("shares=1e27 fy=1.2e27 c=1.05 mu=1.02 t=0.1 g=0.95 amount=1e25")
    .fixed::<R, _>(|x| generic::shares_out_for_fy_in(&curve(x), x.amount("amount")))
    .reference(|x| reference::shares_out_for_fy_in(&float_curve(x), x.get("amount")))
}

fn fy_in_for_shares_out<R: Format>() -> Entry {
    let summary = "The fyTokens that an amount of shares costs";
    exact_out(
        swap(
            "yieldspace.fy_in_for_shares_out",
            summary,
            SELLS,
            "the shares paid out",
        ),
        ["shares", "fy"],
        "c * ((fy + result) / (mu * (shares - amount)))^(1 - a)",
        Output::amount("amount", "the fyTokens paid in")
            .up("(K - c/mu * (mu * (shares - amount))^a)^(1/a) - fy"),
    )
    // The trade multiplies the fyToken reserve by a million, which magnifies any absolute error.
    .regression("shares=5e33 fy=4e27 c=100 mu=0.01 t=0.9499 g=1 amount=5e30")
    .regression("shares=1e24 fy=0 c=1.07 mu=1.07 t=q64:18446744073709549568 g=1 amount=1e24")
    .fixed::<R, _>(|x| generic::fy_in_for_shares_out(&curve(x), x.amount("amount")))
    .reference(|x| reference::fy_in_for_shares_out(&float_curve(x), x.get("amount")))
}

fn max_fy_in<R: Format>() -> Entry {
    let output = Output::amount("amount", "the most fyTokens that can be paid in")
        .down("K^(1/a) - fy")
        .exact_when("shares == 0 or t == 0")
        .beyond_scale("if(fy == 0, result / a, 0)");
    on_curve(
        state(
            "yieldspace.max_fy_in",
            "The fyTokens whose sale takes every share",
        ),
        SELLS,
    )
    .output(output)
    // Exactly 2^128, which a lower bound alone would miss.
    .regression("shares=0x40000000000000000000000000000000 fy=0 c=2 mu=1 t=0.5 g=1")
    .regression("shares=1e24 fy=0 c=1.500003 mu=1.5 t=0.4999995 g=0.5")
    .regression("shares=1e24 fy=0 c=1.0999999 mu=1.1 t=0.9499999 g=0.95")
    .fixed::<R, _>(|x| generic::max_fy_in(&curve(x)))
    .reference(|x| reference::max_fy_in(&float_curve(x)))
}

/// A purchase down to a zero rate, where y and μz are both `level`.
fn to_zero_rate(id: &'static str, summary: &'static str) -> Entry {
    on_curve(state(id, summary), BUYS).define("level", "(K / (c/mu + 1))^(1/a)")
}

fn max_fy_out<R: Format>() -> Entry {
    let output = Output::amount("amount", "the most fyTokens that can be bought")
        .down("if(fy > mu * shares, fy - level, 0)")
        .exact_when("fy <= mu * shares")
        .reference_scale("fy", NEAR_EQUAL_RESERVES);
    to_zero_rate(
        "yieldspace.max_fy_out",
        "The fyTokens whose purchase brings the rate to zero",
    )
    .output(output)
    .fixed::<R, _>(|x| generic::max_fy_out(&curve(x)))
    .reference(|x| reference::max_fy_out(&float_curve(x)))
}

fn max_shares_in<R: Format>() -> Entry {
    let output = Output::amount("amount", "the most shares that can be sold")
        .down("if(fy > mu * shares, level / mu - shares, 0)")
        .exact_when("fy <= mu * shares")
        .beyond_scale("shares + result")
        .reference_scale("shares", NEAR_EQUAL_RESERVES);
    to_zero_rate(
        "yieldspace.max_shares_in",
        "The shares whose sale brings the rate to zero",
    )
    .output(output)
    .fixed::<R, _>(|x| generic::max_shares_in(&curve(x)))
    .reference(|x| reference::max_shares_in(&float_curve(x)))
}

fn max_shares_out<R: Format>() -> Entry {
    state(
        "yieldspace.max_shares_out",
        "The most shares that can be bought: all of them",
    )
    .output(
        Output::amount("amount", "the share reserve")
            .down("shares")
            .correctly_rounded(),
    )
    .fixed::<R, _>(|x| generic::max_shares_out(&curve(x)))
    .reference(|x| reference::max_shares_out(&float_curve(x)))
}

fn spot<R: Format>() -> Entry {
    let rate = Output::signed_ratio("rate", "the marginal interest rate")
        .down("fy / (mu * shares) - 1")
        .correctly_rounded()
        .reference_scale("1", NEAR_EQUAL_RESERVES);
    let price = Output::ratio("price", "a fyToken's price in base")
        .down("(mu * shares / fy)^t")
        .exact_when("t == 0 or fy == mu * shares");
    state(
        "yieldspace.spot",
        "The marginal rate and price, without a fee",
    )
    .require("shares > 0")
    .require("fy > 0")
    .output(rate)
    .output(price)
    .fixed::<R, _>(|x| generic::spot(&curve(x)).map(|spot| (spot.rate, spot.price)))
    .reference(|x| reference::spot(&float_curve(x)).map(|spot| (spot.rate, spot.price)))
}

fn trade_to_rate<R: Format>() -> Entry {
    let change = |name, meaning, reserve: &str, after: &str| {
        let scale = format!("max({reserve}, {after}) * max(1, 1 / (1 + rate))");
        Output::signed_amount(name, meaning)
            .up(format!("{after} - {reserve}"))
            .exact_when("fy == mu * shares * (1 + rate)")
            .beyond_scale(after)
            .reference_scale(
                scale,
                "it is a difference of reserves, and 1 + rate cancels near a rate of -1",
            )
    };
    let entry = state(
        "yieldspace.trade_to_rate",
        "The trade that leaves the pool at a given rate",
    )
    .input(Input::signed_ratio(
        "rate",
        "the rate after the trade",
        "0.125",
    ))
    .require("rate > -1");
    on_curve(
        entry,
        &format!("if(fy > mu * shares * (1 + rate), {BUYS}, {SELLS})"),
    )
    .define("shares_after", "(K / (c/mu + (1 + rate)^a))^(1/a) / mu")
    .define("fy_after", "(K / (c/mu * (1 / (1 + rate))^a + 1))^(1/a)")
    .draw("rate", "-1 + ulp", "top * 2^-16")
    .draw("rate", "-0.5", "2")
    .near("rate", "fy / (mu * shares) - 1")
    .output(change(
        "shares_delta",
        "the change of the share reserve",
        "shares",
        "shares_after",
    ))
    .output(change(
        "fy_delta",
        "the change of the fyToken reserve",
        "fy",
        "fy_after",
    ))
    .fixed::<R, _>(|x| {
        let deltas = generic::trade_to_rate(&curve(x), x.signed_ratio("rate"))?;
        Ok((deltas.shares_delta, deltas.fy_delta))
    })
    .reference(|x| {
        let deltas = reference::trade_to_rate(&float_curve(x), x.get("rate"))?;
        Ok((deltas.shares_delta, deltas.fy_delta))
    })
}

fn lp_value<R: Format>() -> Entry {
    let base = Output::ratio("base", "its value in base, which never falls")
        .down("c/mu * (K / (c/mu + 1))^(1/a) / supply");
    let fy = Output::ratio("fy", "its value in fyTokens")
        .down("K^(1/a) / supply")
        .beyond_scale("if(fy == 0, result / a, 0)");
    on_curve(
        state("yieldspace.lp_value", "The value of one LP token"),
        SELLS,
    )
    .input(Input::amount(
        "supply",
        "the LP tokens in existence",
        "2.1e24",
    ))
    .require("supply > 0")
    .draw("supply", "K^(1/a) / top * 2^16", "2^112 - 1")
    .draw("supply", "fy / 2", "fy")
    .near("supply", "K^(1/a) / top")
    .regression("shares=0x10000000000000000 fy=0x10000000000000000 c=1 mu=1 t=0 supply=2")
    // An exponent near zero magnifies the reference's rounding where a reserve is empty.
    .regression("shares=1 fy=0 c=0.01 mu=0.01 t=q64:999998 g=q64:1000000 supply=1")
    .output(base)
    .output(fy)
    .fixed::<R, _>(|x| {
        generic::lp_value(&curve(x), x.amount("supply")).map(|value| (value.base, value.fy))
    })
    .reference(|x| {
        reference::lp_value(&float_curve(x), x.get("supply")).map(|value| (value.base, value.fy))
    })
}

fn curve<R: Format>(x: &FixedArgs<'_, R>) -> generic::Curve<R> {
    let [c, mu, t, g] = ["c", "mu", "t", "g"].map(|name| x.ratio(name));
    generic::Curve {
        shares: x.amount("shares"),
        fy: x.amount("fy"),
        c,
        mu,
        t,
        g,
    }
}

fn float_curve(x: &ReferenceArgs) -> reference::Curve {
    let [shares, fy, c, mu, t, g] = ["shares", "fy", "c", "mu", "t", "g"].map(|name| x.get(name));
    reference::Curve {
        shares,
        fy,
        c,
        mu,
        t,
        g,
    }
}
