//! Compounding under fees. The equations are those of Chang's paper.

use compounding::{generic, reference};

use super::body::Format;
use super::entry::{Entry, Input, Output};

pub(super) fn entries<R: Format>() -> Vec<Entry> {
    vec![growth::<R>(), optimum::<R>(), threshold::<R>()]
}

/// Gives an entry the input `fee`, a share of the funds.
fn with_proportional_fee(entry: Entry, example: &'static str) -> Entry {
    let meaning = "the share of the funds that a reinvestment costs, 1 − β";
    entry
        .input(Input::ratio("fee", meaning, example))
        .require("0 <= fee < 1")
        .define("beta", "1 - fee")
        .tight("fee <= 0.999")
        .draw("fee", "0", "0.999")
        .draw("fee", "0", "1")
}

fn growth<R: Format>() -> Entry {
    let summary = "What a unit grows to with evenly spaced reinvestments (eq. 1)";
    let entry = Entry::new("compounding.growth", summary)
        .input(Input::ratio(
            "rate",
            "simple interest per unit of time",
            "20%",
        ))
        .input(Input::ratio(
            "periods",
            "reinvestments per unit of time",
            "12",
        ));
    with_proportional_fee(entry, "0.1%")
        .require("periods > 0")
        .define("factor", "(beta * (1 + rate / periods))^periods")
        .output(
            Output::ratio("growth", "the funds after a unit of time")
                .down("factor")
                .exact_when("beta * (1 + rate / periods) == 1")
                .reference_scale(
                    "result * periods * (fee / beta + ln(1 + rate / periods)) / 1000",
                    "the number of periods multiplies what f64 loses in the base",
                ),
        )
        .tight("periods <= 1e6")
        .tight("factor <= 2^32")
        .draw("periods", "ulp", "1e6")
        .draw("periods", "1", "top")
        .define("break_even", "periods * fee / beta")
        .draw("rate", "0", "break_even + 22")
        .draw("rate", "break_even", "break_even + 50 / beta")
        .draw("rate", "0", "top")
        .near("rate", "break_even")
        .regression("rate=18446744073709551615 periods=1 fee=0")
        .regression("rate=1e18 periods=1e18 fee=0.5")
        // The logarithms of β and of 1 + a/n cancel, and 5e18 periods magnify what is left.
        .regression(
            "rate=q64:3901179983334154822399808854569254912 \
             periods=q64:91914697624671446196630311804914892800 fee=q64:751066217150954783",
        )
        .fixed::<R, _>(|x| {
            let (rate, fee) = (x.ratio("rate"), x.ratio("fee"));
            generic::growth(&generic::Terms { rate, fee }, x.ratio("periods"))
        })
        .reference(|x| {
            let (rate, fee) = (x.get("rate"), x.get("fee"));
            reference::growth(&reference::Terms { rate, fee }, x.get("periods"))
        })
}

fn optimum<R: Format>() -> Entry {
    let summary = "When to reinvest under a proportional fee, and what is left of the rate";
    with_proportional_fee(Entry::new("compounding.optimum", summary), "10%")
        .define(
            "gamma",
            "if(fee == 0, 1, root(g, g * exp(1 - g) - beta, 0, 1))",
        )
        .output(
            Output::ratio(
                "interest_ratio",
                "A, the interest over the principal (eq. 5)",
            )
            .up("1 / gamma - 1")
            .exact_when("fee == 0"),
        )
        .output(
            Output::ratio(
                "efficiency",
                "γ, the log rate earned over the rate (eq. 10)",
            )
            .down("gamma")
            .exact_when("fee == 0"),
        )
        .regression("fee=q64:1")
        .regression("fee=wad:1")
        .regression("fee=wad:999999999999999999")
        // The last Q64.64 fee whose A fits, and the first that overflows.
        .regression("fee=q64:0xfffffffffffffffd")
        .regression("fee=q64:0xfffffffffffffffe")
        .fixed::<R, _>(|x| {
            generic::optimum(x.ratio("fee")).map(|best| (best.interest_ratio, best.efficiency))
        })
        .reference(|x| {
            reference::optimum(x.get("fee")).map(|best| (best.interest_ratio, best.efficiency))
        })
}

fn threshold<R: Format>() -> Entry {
    let root = "root(i, principal + i - principal * exp(i / (principal + i)) - fee, \
                0, fee + 2 * principal)";
    Entry::new(
        "compounding.threshold",
        "When to reinvest under a fixed fee (eq. 11)",
    )
    .input(Input::amount(
        "principal",
        "the funds that earn interest",
        "1000e18",
    ))
    .input(Input::amount("fee", "what a reinvestment costs", "20e18"))
    .require("principal > 0")
    .output(
        Output::amount("interest", "the accrued interest at which to reinvest")
            .up(root)
            .exact_when("fee == 0")
            .beyond_scale("principal"),
    )
    .draw("principal", "1", "2^112 - 1")
    .draw("fee", "0", "2^112 - 1")
    .draw("fee", "0", "principal")
    .near("fee", "principal / 2")
    .regression("principal=0x8000000000000000000000000000 fee=1")
    .regression("principal=1 fee=0xfffffffffffffffffffffffffffffffd")
    .fixed::<R, _>(|x| {
        let (principal, fee) = (x.amount("principal"), x.amount("fee"));
        generic::threshold(&generic::Position { principal, fee })
    })
    .reference(|x| {
        let (principal, fee) = (x.get("principal"), x.get("fee"));
        reference::threshold(&reference::Position { principal, fee })
    })
}
