//! For each catalogued function, its call in the harness and the inputs of working markets.

/// An input's name, and its least and greatest raw value. `ONE` stands for the raw value of 1.
pub(super) type Range = [&'static str; 3];

/// How contracts/audit.toml checks one function.
pub(super) struct Market {
    pub(super) id: &'static str,
    /// The harness's function in Q64.64. One that has `Down` and `Up` forms is named without them.
    pub(super) call: &'static str,
    /// The inputs, in the order of the call.
    pub(super) args: &'static str,
    /// The inputs, in the order in which they are drawn.
    pub(super) ranges: Vec<Range>,
}

fn market(id: &'static str, call: &'static str, args: &'static str, ranges: &[&[Range]]) -> Market {
    let ranges = ranges.concat();
    Market {
        id,
        call,
        args,
        ranges,
    }
}

/// In the order of the catalog.
pub(super) fn all() -> impl Iterator<Item = Market> {
    [math(), yieldspace(), gifs(), g3m(), compounding()]
        .into_iter()
        .flatten()
}

const FEE: Range = ["fee", "0", "0.1 * ONE"];

#[rustfmt::skip]
fn math() -> Vec<Market> {
    let mul_div = [
        ["a", "0", "2^256 - 1"],
        ["b", "0", "2^256 - 2"],
        ["divisor", "1 + a * b / (2^256 - 1)", "2^256 - 1"],
    ];
    let pow = [
        ["y", "0.01 * ONE", "100 * ONE"],
        ["x", "ONE / 1e9", "ONE * 2^(47 / max(1, y / ONE))"],
    ];
    vec![
        market("math.mul_div", "mulDiv", "a b divisor", &[&mul_div]),
        market("math.sqrt", "sqrt", "x", &[&[["x", "0", "2^128 - 1"]]]),
        market("math.ln", "ln", "x", &[&[["x", "1", "2^128 - 1"]]]),
        market("math.exp", "exp", "x", &[&[["x", "-50 * ONE", "33 * ONE"]]]),
        market("math.pow", "pow", "x y", &[&pow]),
    ]
}

#[rustfmt::skip]
fn yieldspace() -> Vec<Market> {
    let curve = [
        ["shares", "1e12", "1e30"],
        ["mu", "0.5 * ONE", "2 * ONE"],
        ["c", "0.9 * mu", "1.5 * mu"],
        ["fy", "shares * mu / ONE", "2 * shares * mu / ONE"],
        ["t", "0.001 * ONE", "0.5 * ONE"],
        ["g", "0.8 * ONE", "ONE"],
    ];
    let swap = |id, call, most| {
        market(id, call, "shares fy c mu t g amount", &[&curve, &[["amount", "0", most]]])
    };
    let of_curve = |id, call| market(id, call, "shares fy c mu t g", &[&curve]);
    let (rate, supply) = (["rate", "0", "ONE"], ["supply", "fy / 2", "fy"]);
    vec![
        swap("yieldspace.fy_out_for_shares_in", "fyOutForSharesIn", "shares / 10"),
        swap("yieldspace.shares_in_for_fy_out", "sharesInForFyOut", "fy / 10"),
        swap("yieldspace.shares_out_for_fy_in", "sharesOutForFyIn", "fy / 10"),
        swap("yieldspace.fy_in_for_shares_out", "fyInForSharesOut", "shares / 10"),
        of_curve("yieldspace.max_fy_in", "maxFyIn"),
        of_curve("yieldspace.max_fy_out", "maxFyOut"),
        of_curve("yieldspace.max_shares_in", "maxSharesIn"),
        of_curve("yieldspace.max_shares_out", "maxSharesOut"),
        of_curve("yieldspace.spot", "yieldSpaceSpot"),
        market("yieldspace.trade_to_rate", "tradeToRate", "shares fy c mu t g rate", &[&curve, &[rate]]),
        market("yieldspace.lp_value", "lpValue", "shares fy c mu t g supply", &[&curve, &[supply]]),
    ]
}

#[rustfmt::skip]
fn gifs() -> Vec<Market> {
    let fee_free = [
        ["reserve_in", "0", "1e30"],
        ["reserve_out", "1e12", "1e30"],
        ["delta_in", "1", "1e30"],
        ["delta_out", "1", "reserve_out"],
        ["liquidity", "0", "1e30"],
        FEE,
    ];
    let trade = |id, call| {
        market(id, call, "reserve_in reserve_out delta_in delta_out liquidity fee", &[&fee_free])
    };
    let pool = [["reserve_in", "1e12", "1e30"], ["reserve_out", "1e12", "1e30"], FEE];
    let swap = |id, call, most| {
        market(id, call, "reserve_in reserve_out fee amount", &[&pool, &[["amount", "0", most]]])
    };
    vec![
        trade("gifs.trade", "trade"),
        trade("gifs.trade_exact_fee", "tradeExactFee"),
        market("gifs.split", "split", "delta fee", &[&[["delta", "ONE", "100 * ONE"], FEE]]),
        swap("gifs.out_given_in", "gifsOutGivenIn", "reserve_in / 10"),
        swap("gifs.in_given_out", "gifsInGivenOut", "reserve_out / 10"),
    ]
}

#[rustfmt::skip]
fn g3m() -> Vec<Market> {
    let weight = |name| [name, "0.02 * ONE", "0.98 * ONE"];
    let pair = [
        ["balance_in", "1e12", "1e30"],
        weight("weight_in"),
        ["balance_out", "1e12", "1e30"],
        ["weight_out", "ONE - weight_in", "ONE - weight_in"],
        FEE,
    ];
    let swap = |id, call, most| {
        let args = "balance_in weight_in balance_out weight_out fee amount";
        market(id, call, args, &[&pair, &[["amount", "0", most]]])
    };
    let pool = [["balance", "1e12", "1e30"], weight("weight"), ["supply", "1e12", "1e30"], FEE];
    let one_sided = |id, call, most| {
        market(id, call, "balance weight supply fee amount", &[&pool, &[["amount", "0", most]]])
    };
    let reserves = [["numeraire", "1e18", "1e27"], ["risky", "numeraire / 1e4", "numeraire * 1e4"]];
    let terms = [weight("theta"), ["fee_risky", "0", "0.1 * ONE"], ["fee_numeraire", "0", "0.1 * ONE"]];
    let price = [
        "price",
        "ONE * theta / (ONE - theta) * numeraire / risky / 2",
        "ONE * theta / (ONE - theta) * numeraire / risky * 2",
    ];
    vec![
        swap("g3m.out_given_in", "outGivenIn", "balance_in / 10"),
        swap("g3m.in_given_out", "inGivenOut", "balance_out / 10"),
        one_sided("g3m.lp_out_given_in", "lpOutGivenIn", "balance / 10"),
        one_sided("g3m.in_given_lp_out", "inGivenLpOut", "supply / 10"),
        one_sided("g3m.out_given_lp_in", "outGivenLpIn", "supply / 10"),
        one_sided("g3m.lp_in_given_out", "lpInGivenOut", "balance / 10"),
        market("g3m.spot", "g3mSpot", "numeraire risky theta", &[&reserves, &[weight("theta")]]),
        market("g3m.no_arbitrage_interval", "noArbitrageInterval", "theta fee_risky fee_numeraire", &[&terms]),
        market(
            "g3m.arbitrage",
            "arbitrage",
            "theta fee_risky fee_numeraire numeraire risky price",
            &[&terms, &reserves, &[price]],
        ),
        market("g3m.adjustment", "adjustment", "theta fee_risky fee_numeraire weight", &[&terms, &[weight("weight")]]),
    ]
}

#[rustfmt::skip]
fn compounding() -> Vec<Market> {
    let growth = [["rate", "0", "2 * ONE"], FEE, ["periods", "ONE", "365 * ONE"]];
    let position = [["principal", "1e12", "1e30"], ["fee", "0", "principal / 10"]];
    vec![
        market("compounding.growth", "growth", "rate fee periods", &[&growth]),
        market("compounding.optimum", "optimum", "fee", &[&[FEE]]),
        market("compounding.threshold", "threshold", "principal fee", &[&position]),
    ]
}
