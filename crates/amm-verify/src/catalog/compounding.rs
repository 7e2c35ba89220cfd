//! Compounding under fees. The equations are those of Chang's paper.

use compounding::{fixed, reference};

use super::entry::{Entry, Input, Output};

pub(super) fn entries() -> Vec<Entry> {
    vec![growth(), optimum(), threshold()]
}

/// Gives an entry the input `fee`, a share of the funds.
fn with_proportional_fee(entry: Entry, example: &'static str) -> Entry {
    let meaning = "the share of the funds that a reinvestment costs, 1 − β";
    entry
        .input(Input::q64("fee", meaning, example))
        .require("0 <= fee < 1")
        .define("beta", "1 - fee")
        .tight("fee <= 0.999")
        .draw("fee", "0", "0.999")
        .draw("fee", "0", "1")
}

fn growth() -> Entry {
    let summary = "What a unit grows to with evenly spaced reinvestments (eq. 1)";
    let entry = Entry::new("compounding.growth", summary)
        .input(Input::q64(
            "rate",
            "simple interest per unit of time",
            "20%",
        ))
        .input(Input::q64(
            "periods",
            "reinvestments per unit of time",
            "12",
        ));
    with_proportional_fee(entry, "0.1%")
        .require("periods > 0")
        .define("factor", "(beta * (1 + rate / periods))^periods")
        .output(
            Output::q64("growth", "the funds after a unit of time")
                .down("factor")
                .exact_when("beta * (1 + rate / periods) == 1")
                .reference_scale(
                    "result * periods * (fee / beta + ln(1 + rate / periods)) / 1000",
                    "the number of periods multiplies what f64 loses in the base",
                ),
        )
        .tight("periods <= 1e6")
        .tight("factor <= 2^32")
        .draw("periods", "2^-64", "1e6")
        .draw("periods", "1", "2^64")
        .define("break_even", "periods * fee / beta")
        .draw("rate", "0", "break_even + 22")
        .draw("rate", "break_even", "break_even + 50 / beta")
        .draw("rate", "0", "2^64")
        .near("rate", "break_even")
        .regression("rate=18446744073709551615 periods=1 fee=0")
        .regression("rate=1e18 periods=1e18 fee=0.5")
        // The logarithms of β and of 1 + a/n cancel, and 5e18 periods magnify what is left.
        .regression(
            "rate=q64:3901179983334154822399808854569254912 \
             periods=q64:91914697624671446196630311804914892800 fee=q64:751066217150954783",
        )
        .fixed(|x| {
            let (rate, fee) = (x.q64("rate"), x.q64("fee"));
            fixed::growth(&fixed::Terms { rate, fee }, x.q64("periods"))
        })
        .reference(|x| {
            let (rate, fee) = (x.get("rate"), x.get("fee"));
            reference::growth(&reference::Terms { rate, fee }, x.get("periods"))
        })
}

fn optimum() -> Entry {
    let summary = "When to reinvest under a proportional fee, and what is left of the rate";
    with_proportional_fee(Entry::new("compounding.optimum", summary), "10%")
        .define(
            "gamma",
            "if(fee == 0, 1, root(g, g * exp(1 - g) - beta, 0, 1))",
        )
        .output(
            Output::q64(
                "interest_ratio",
                "A, the interest over the principal (eq. 5)",
            )
            .up("1 / gamma - 1")
            .exact_when("fee == 0"),
        )
        .output(
            Output::q64(
                "efficiency",
                "γ, the log rate earned over the rate (eq. 10)",
            )
            .down("gamma")
            .exact_when("fee == 0"),
        )
        .regression("fee=q64:1")
        // The last fee whose A fits, and the first that overflows.
        .regression("fee=q64:0xfffffffffffffffd")
        .regression("fee=q64:0xfffffffffffffffe")
        .fixed(|x| fixed::optimum(x.q64("fee")).map(|best| (best.interest_ratio, best.efficiency)))
        .reference(|x| {
            reference::optimum(x.get("fee")).map(|best| (best.interest_ratio, best.efficiency))
        })
}

fn threshold() -> Entry {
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
    .fixed(|x| {
        let (principal, fee) = (x.amount("principal"), x.amount("fee"));
        fixed::threshold(&fixed::Position { principal, fee })
    })
    .reference(|x| {
        let (principal, fee) = (x.get("principal"), x.get("fee"));
        reference::threshold(&reference::Position { principal, fee })
    })
}
