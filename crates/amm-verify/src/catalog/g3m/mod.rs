//! Geometric mean market makers. Equation numbers are the paper's.

mod arbitrage;
mod liquidity;
mod loss;
mod swap;

use g3m::reference;

use super::body::{Format, ReferenceArgs};
use super::entry::{Entry, Input};

pub(super) fn entries<R: Format>() -> Vec<Entry> {
    vec![
        swap::out_given_in::<R>(),
        swap::in_given_out::<R>(),
        liquidity::lp_out_given_in::<R>(),
        liquidity::in_given_lp_out::<R>(),
        liquidity::out_given_lp_in::<R>(),
        liquidity::lp_in_given_out::<R>(),
        arbitrage::spot::<R>(),
        arbitrage::no_arbitrage_interval::<R>(),
        arbitrage::arbitrage::<R>(),
        arbitrage::adjustment::<R>(),
        loss::expected_loss(),
    ]
}

/// Makes an input of one unit from its name, meaning and example.
type Kind = fn(&'static str, &'static str, &'static str) -> Input;

fn with_theta(entry: Entry, kind: Kind) -> Entry {
    entry
        .input(kind("theta", "the risky asset's weight θ", "0.3"))
        .require("0 < theta < 1")
        .tight("abs(theta - 0.5) <= 0.49 + 2^-64")
        .draw("theta", "0.01", "0.99")
        .draw("theta", "0.2", "0.8")
        .near("theta", "0.5")
        .draw("theta", "ulp", "1 - ulp")
}

/// Adds θ and the two fees, and defines the ends of the no-arbitrage interval.
fn with_terms(entry: Entry, kind: Kind) -> Entry {
    let entry = with_theta(entry, kind)
        .input(kind(
            "fee_risky",
            "the fee when the risky asset is paid in",
            "1%",
        ))
        .input(kind(
            "fee_numeraire",
            "the fee when the numéraire is paid in",
            "2%",
        ))
        .require("0 <= fee_risky < 1")
        .require("0 <= fee_numeraire < 1")
        .tight("max(fee_risky, fee_numeraire) <= 0.5")
        .define("gamma1", "1 - fee_risky")
        .define("gamma2", "1 - fee_numeraire")
        .define("w_d", "gamma1 * theta / (1 - theta + gamma1 * theta)")
        .define("w_u", "theta / (gamma2 * (1 - theta) + theta)");
    draw_fee(draw_fee(entry, "fee_risky"), "fee_numeraire")
}

fn draw_fee(entry: Entry, name: &'static str) -> Entry {
    entry
        .draw(name, "0", "0.5")
        .draw(name, "1e-7", "0.1")
        .draw(name, "1e-4", "0.01")
        .draw(name, "0", "1 - ulp")
}

fn reference_terms(x: &ReferenceArgs<'_>) -> reference::Terms {
    reference::Terms {
        theta: x.get("theta"),
        fee_risky: x.get("fee_risky"),
        fee_numeraire: x.get("fee_numeraire"),
    }
}
