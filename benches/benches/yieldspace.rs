//! YieldSpace's eleven functions, its quoter and its pool.

use amm_benches::{Draw, Tiers, float, time, wad};
use criterion::Criterion;
use yieldspace::fixed::{self, Curve, Pool, PoolError, Q64, Quoter, SignedQ64, Terms, U256};
use yieldspace::reference;

const YEAR: u64 = 365 * 86_400;

/// A curve, a trade on it, and a rate to move it to.
fn case(draw: &mut Draw) -> (Curve, U256, SignedQ64) {
    let (shares, mu) = (draw.reserve(), draw.ratio(1.0, 1.1));
    let curve = Curve {
        shares,
        fy: draw.multiple(shares, 1.1, 2.0),
        c: mu * draw.ratio(1.0, 1.2),
        mu,
        t: draw.ratio(0.001, 0.1),
        g: draw.ratio(0.9, 1.0),
    };
    (
        curve,
        draw.trade(shares),
        SignedQ64::from_num(draw.uniform(0.0, 1.0)),
    )
}

fn to_floats(&(curve, amount, rate): &(Curve, U256, SignedQ64)) -> (reference::Curve, f64, f64) {
    let [c, mu, t, g] = [curve.c, curve.mu, curve.t, curve.g].map(Q64::to_num);
    let (shares, fy) = (float(curve.shares), float(curve.fy));
    (
        reference::Curve {
            shares,
            fy,
            c,
            mu,
            t,
            g,
        },
        float(amount),
        rate.to_num(),
    )
}

fn functions(c: &mut Criterion) {
    let tiers = Tiers::new(case, to_floats);
    macro_rules! each {
        ($($function:ident($case:ident $(, $argument:expr)?)),* $(,)?) => {$(
            tiers.time(
                c,
                concat!("yieldspace.", stringify!($function)),
                |$case| fixed::$function(&$case.0 $(, $argument)?),
                |$case| reference::$function(&$case.0 $(, $argument)?),
            );
        )*};
    }
    each!(
        fy_out_for_shares_in(case, case.1),
        shares_in_for_fy_out(case, case.1),
        shares_out_for_fy_in(case, case.1),
        fy_in_for_shares_out(case, case.1),
        max_fy_in(case),
        max_fy_out(case),
        max_shares_in(case),
        max_shares_out(case),
        spot(case),
        trade_to_rate(case, case.2),
        lp_value(case, case.0.fy),
    );
}

fn swaps_in_wad(c: &mut Criterion) {
    use yieldspace::wad as swaps;

    let wads = Tiers::new(case, to_floats).in_wad(|&(curve, amount, _)| {
        let [c, mu, t, g] = [curve.c, curve.mu, curve.t, curve.g].map(wad);
        let Curve { shares, fy, .. } = curve;
        (
            swaps::Curve {
                shares,
                fy,
                c,
                mu,
                t,
                g,
            },
            amount,
        )
    });
    macro_rules! each {
        ($($swap:ident),*) => {$(
            let name = concat!("yieldspace.", stringify!($swap), "/wad");
            time(c, name, &wads, |(curve, amount)| swaps::$swap(curve, *amount));
        )*};
    }
    each!(
        fy_out_for_shares_in,
        shares_in_for_fy_out,
        shares_out_for_fy_in,
        fy_in_for_shares_out
    );
}

fn pools(c: &mut Criterion) -> Result<(), PoolError> {
    let quotes = Draw::cases(case)
        .into_iter()
        .map(|(curve, amount, _)| Ok((Quoter::new(&curve)?, amount)));
    let quotes = quotes.collect::<Result<Vec<_>, PoolError>>()?;
    time(
        c,
        "yieldspace.fy_out_for_shares_in/quoter",
        &quotes,
        |(quoter, amount)| quoter.fy_out_for_shares_in(*amount),
    );

    let pools = Draw::cases(|draw| {
        let (
            Curve {
                shares, c, mu, g, ..
            },
            amount,
            _,
        ) = case(draw);
        let mut pool = Pool::new(
            shares,
            &Terms {
                c,
                mu,
                g,
                seconds_to_maturity: YEAR,
                time_stretch: 20 * YEAR,
            },
        )?;
        pool.sell_fy(shares >> 2)?;
        Ok((pool, amount))
    });
    let pools = pools.into_iter().collect::<Result<Vec<_>, PoolError>>()?;
    time(c, "yieldspace.pool/sell_fy", &pools, |(pool, amount)| {
        pool.clone().sell_fy(*amount)
    });
    time(c, "yieldspace.pool/buy_fy", &pools, |(pool, amount)| {
        pool.clone().buy_fy(*amount)
    });
    time(c, "yieldspace.pool/mint", &pools, |(pool, amount)| {
        pool.clone().mint(*amount)
    });
    time(c, "yieldspace.pool/max_fy_out", &pools, |(pool, _)| {
        pool.max_fy_out()
    });
    Ok(())
}

fn main() -> Result<(), PoolError> {
    let criterion = &mut Criterion::default().configure_from_args();
    functions(criterion);
    swaps_in_wad(criterion);
    pools(criterion)?;
    criterion.final_summary();
    Ok(())
}
