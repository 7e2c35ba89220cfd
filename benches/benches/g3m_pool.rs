//! The G3M pools, and the solvers that choose a fee.

use amm_benches::{Draw, time};
use criterion::Criterion;
use g3m::analysis::{Simulation, backtest, best_fee, discrete_loss, full_loss, simulate};
use g3m::fixed::{self, Asset, Operation, Pool, Q64, Token, WeightedPool};
use g3m::reference::{Market, Terms};

const SECOND: f64 = 1.0 / (365.0 * 86_400.0);
const MARKET: Market = Market {
    drift: 0.37,
    discount: 0.05,
    volatility: 0.8,
    risk_aversion: 1.0,
};

fn pools(c: &mut Criterion) -> Result<(), fixed::Error> {
    let cases = Draw::cases(|draw| {
        let (theta, reserve) = (draw.ratio(0.05, 0.95), draw.reserve());
        let reserves = fixed::Reserves {
            numeraire: reserve,
            risky: reserve,
        };
        let pool = Pool::new(&fixed::Terms::symmetric(theta, draw.fee()), &reserves)?;
        let asset = if draw.coin() {
            Asset::Risky
        } else {
            Asset::Numeraire
        };
        Ok((
            pool,
            asset,
            draw.trade(reserve),
            theta / (Q64::ONE - theta) * draw.ratio(0.8, 1.2),
        ))
    });
    let cases = cases
        .into_iter()
        .collect::<Result<Vec<_>, fixed::Error>>()?;
    time(
        c,
        "g3m.pool/swap_exact_in",
        &cases,
        |(pool, asset, amount, _)| pool.clone().swap_exact_in(*asset, *amount),
    );
    time(
        c,
        "g3m.pool/swap_exact_out",
        &cases,
        |(pool, asset, amount, _)| pool.clone().swap_exact_out(*asset, *amount),
    );
    time(c, "g3m.pool/arbitrage", &cases, |(pool, .., price)| {
        pool.clone().arbitrage(*price)
    });

    let mut price = 1.0;
    let walk = Draw::cases(|draw| {
        price *= draw.log_uniform(1.0 / 1.05, 1.05);
        price
    });
    time(c, "g3m.backtest/2000_prices", &[walk], |prices| {
        backtest(&Terms::symmetric(0.5, 0.003), prices, |_| ())
    });
    Ok(())
}

fn weighted_pools(c: &mut Criterion) -> Result<(), fixed::PoolError> {
    for count in [2_u8, 8] {
        let cases = Draw::cases(|draw| {
            let weight = Q64::ONE / u128::from(count);
            let token = |_| Token {
                balance: draw.reserve(),
                weight,
            };
            let tokens: Vec<_> = (0..count).map(token).collect();
            let pool = WeightedPool::new(&tokens, draw.fee())?;
            let (amount, lp_tokens) = (draw.trade(tokens[0].balance), draw.trade(pool.supply()));
            let operations = [
                Operation::SwapExactIn {
                    token_in: 0,
                    token_out: 1,
                    amount,
                },
                Operation::Join { lp_tokens },
                Operation::JoinGivenIn { token: 0, amount },
            ];
            Ok((pool, operations))
        });
        let cases = cases
            .into_iter()
            .collect::<Result<Vec<_>, fixed::PoolError>>()?;
        for (index, name) in ["swap_exact_in", "join", "join_given_in"]
            .iter()
            .enumerate()
        {
            let id = format!("g3m.weighted_pool/{name}/{count}_tokens");
            time(c, &id, &cases, |(pool, operations)| {
                pool.preview(operations[index])
            });
        }
    }
    Ok(())
}

fn solvers(c: &mut Criterion) {
    let terms = [0.0005, 0.003, 0.01, 0.1].map(|fee| Terms::symmetric(0.5, fee));
    time(c, "g3m.full_loss", &terms, |terms| {
        full_loss(terms, &MARKET, 0.5)
    });
    time(c, "g3m.discrete_loss/12s", &terms, |terms| {
        discrete_loss(terms, &MARKET, 12.0 * SECOND, 0.5)
    });
    for seconds in [12.0, 0.4] {
        time(
            c,
            &format!("g3m.best_fee/{seconds}s"),
            &[seconds * SECOND],
            |&block_time| best_fee(0.5, &MARKET, block_time),
        );
    }
    // A path lasts 4/(0.05·0.008) = 10,000 blocks on average.
    let simulation = Simulation {
        block_time: 0.008,
        paths: 100,
        seed: 1,
    };
    time(c, "g3m.simulate/million_blocks", &terms, |terms| {
        simulate(terms, &MARKET, &simulation, 0.5, || ())
    });
}

fn main() -> Result<(), fixed::PoolError> {
    let criterion = &mut Criterion::default().sample_size(20).configure_from_args();
    pools(criterion)?;
    weighted_pools(criterion)?;
    solvers(criterion);
    criterion.final_summary();
    Ok(())
}
