//! The judge's search of histories, on our own pools. Each attacker has a wallet of two tokens.
#![cfg(test)]

use amm_fixed::{U256, Wad};
use amm_judge::{FindingKind, History};

const TOKEN: u128 = 10_u128.pow(18);

#[derive(Clone)]
struct Table<P> {
    pool: P,
    wallet: [U256; 2],
    /// The attacker's LP tokens.
    mine: U256,
    has_victim: bool,
}

impl<P> Table<P> {
    fn new(pool: P, mine: U256) -> Self {
        let wallet = [U256::from(1_000_000 * TOKEN); 2];
        Self {
            pool,
            wallet,
            mine,
            has_victim: false,
        }
    }

    /// Refuses what the wallet cannot pay.
    fn settle(&mut self, paid: [U256; 2], received: [U256; 2]) -> Option<()> {
        for at in 0..2 {
            self.wallet[at] = self.wallet[at].checked_sub(paid[at])? + received[at];
        }
        Some(())
    }
}

fn watching<P: Clone + Sync>(table: Table<P>) -> History<'static, Table<P>> {
    History::new(table)
        .watch("x", |table| table.wallet[0])
        .watch("y", |table| table.wallet[1])
        .watch("mine", |table| table.mine)
}

/// A pass alone would hide an action that never succeeds, and a panic, which counts as a refusal.
#[track_caller]
fn assert_sound<P: Clone + Sync>(history: History<'_, Table<P>>) {
    let report = history.run().unwrap();
    let mut reverts = report.actions.iter().flat_map(|action| &action.reverts);
    let has_panicked = reverts.any(|revert| revert.reason.starts_with("a panic"));
    assert!(
        report.passed && report.warnings.is_empty() && !has_panicked,
        "{report}"
    );
}

mod yieldspace_pool {
    use yieldspace::wad::{FyReserve, Offer, Pool, State, Terms};

    use super::*;

    const YEAR: u64 = 365 * 86_400;
    const ZERO: U256 = U256::ZERO;

    /// The planted fault: a mint leaves one virtual fyToken for each LP token, whatever the rate.
    fn without_the_guard(pool: &Pool) -> Pool {
        let curve = pool.curve();
        let state = State {
            shares: curve.shares,
            fy: FyReserve::Real(pool.real_fy()),
            supply: pool.supply(),
            c: curve.c,
            mu: curve.mu,
            g: curve.g,
            now: 0,
            maturity: YEAR,
            time_stretch: 10 * YEAR,
        };
        Pool::from_state(&state).unwrap()
    }

    /// The attacker has opened the pool with 1,000 shares of 2 base each, and a fyToken counts as 1.
    /// The victim offers shares alone, and so joins only where no trade has raised the rate.
    fn first_depositor(is_guarded: bool) -> History<'static, Table<Pool>> {
        let two = Wad::from_bps(20_000);
        let terms = Terms {
            c: two,
            mu: two,
            g: Wad::from_bps(9_500),
            seconds_to_maturity: YEAR,
            time_stretch: 10 * YEAR,
        };
        let pool = Pool::new(U256::from(1_000 * TOKEN), &terms).unwrap();
        let after_mint = move |pool: &mut Pool| {
            if !is_guarded {
                *pool = without_the_guard(pool);
            }
        };
        watching(Table::new(pool.clone(), pool.supply()))
            .action("mint", move |table: &mut Table<Pool>, count: U256| {
                let cost = table.pool.mint(count).ok()?;
                after_mint(&mut table.pool);
                table.mine += count;
                table.settle([cost.shares, cost.fy], [ZERO; 2])
            })
            .input("count", 0, "before.x")
            .action("burn", |table: &mut Table<Pool>, count: U256| {
                let paid = table.pool.burn(count).ok()?;
                table.mine -= count;
                table.settle([ZERO; 2], [paid.shares, paid.fy])
            })
            .input("count", 0, "before.mine")
            .action("sell_fy", |table: &mut Table<Pool>, amount: U256| {
                let shares = table.pool.sell_fy(amount).ok()?;
                table.settle([ZERO, amount], [shares, ZERO])
            })
            .input("amount", 0, "before.y")
            .action("sell_shares", |table: &mut Table<Pool>, amount: U256| {
                let fy = table.pool.sell_shares(amount).ok()?;
                table.settle([amount, ZERO], [ZERO, fy])
            })
            .input("amount", 0, "before.x")
            .action("victim", move |table: &mut Table<Pool>| {
                let offer = Offer {
                    shares: U256::from(1_000 * TOKEN),
                    fy: ZERO,
                };
                let is_first = !std::mem::replace(&mut table.has_victim, true);
                (is_first && table.pool.mint_from(offer).is_ok())
                    .then(|| after_mint(&mut table.pool))
            })
            .gain("2 * (after.x - start.x - 1000e18) + after.y - start.y")
            .tolerance(10)
    }

    /// Selling down to a zero rate takes 0.9% of the deposit of 2,000 base, and cannot take more.
    #[test]
    fn without_its_guard_a_first_depositor_robs_the_second() {
        for seed in 1..=5 {
            let report = first_depositor(false).seed(seed).run().unwrap();
            assert_eq!(report.findings[0].kind, FindingKind::Gain);
            assert!(
                (1e19..1.9e19).contains(&report.worst_gain),
                "seed {seed}: {report}"
            );
        }
    }

    #[test]
    fn with_it_nobody_gains() {
        assert_sound(first_depositor(true));
    }
}

/// Weights of 80:20 make the invariant's fifth power x⁴·y.
#[test]
fn no_history_lowers_a_weighted_pool_s_invariant_for_an_lp_token() {
    use g3m::wad::{Operation, Token, WeightedPool};

    fn apply(table: &mut Table<WeightedPool>, operation: Operation<'_>) -> Option<()> {
        let receipt = table.pool.apply(operation).ok()?;
        table.mine = (table.mine + receipt.minted()).checked_sub(receipt.burned())?;
        table.settle(
            receipt.paid_in().try_into().ok()?,
            receipt.paid_out().try_into().ok()?,
        )
    }

    let token = |bps| Token {
        balance: U256::from(1_000 * TOKEN),
        weight: Wad::from_bps(bps),
    };
    let pool = WeightedPool::new(&[token(8_000), token(2_000)], Wad::from_bps(30)).unwrap();
    let mut history = watching(Table::new(pool.clone(), pool.redeemable()))
        .watch("a", |table| table.pool.tokens()[0].balance)
        .watch("b", |table| table.pool.tokens()[1].balance)
        .watch("supply", |table| table.pool.supply())
        .assert("after.a^4 * after.b * before.supply^5 >= before.a^4 * before.b * after.supply^5");
    type Make = fn(usize, U256) -> Operation<'static>;
    let operations: [(&str, &str, Make); 8] = [
        ("swap in", "1e24", |token, amount| Operation::SwapExactIn {
            token_in: token,
            token_out: 1 - token,
            amount,
        }),
        ("swap out", "max(before.a, before.b)", |token, amount| {
            Operation::SwapExactOut {
                token_in: token,
                token_out: 1 - token,
                amount,
            }
        }),
        ("join", "1e30", |_, lp_tokens| Operation::Join { lp_tokens }),
        ("exit", "before.mine", |_, lp_tokens| Operation::Exit {
            lp_tokens,
        }),
        ("join with", "1e24", |token, amount| {
            Operation::JoinGivenIn { token, amount }
        }),
        ("join for", "1e30", |token, lp_tokens| {
            Operation::JoinGivenLpOut { token, lp_tokens }
        }),
        ("exit with", "before.mine", |token, lp_tokens| {
            Operation::ExitGivenLpIn { token, lp_tokens }
        }),
        ("exit for", "max(before.a, before.b)", |token, amount| {
            Operation::ExitGivenOut { token, amount }
        }),
    ];
    for (name, most, make) in operations {
        let action = move |table: &mut Table<WeightedPool>, token: usize, amount: U256| {
            apply(table, make(token, amount))
        };
        history = history
            .action(name, action)
            .values("token", [0, 1])
            .input("amount", 0, most);
    }
    assert_sound(history);
}

/// The other provider's holdings are worth least at the price of 1 at which the pool starts.
#[test]
fn no_history_takes_value_from_an_in_range_gifs_pool() {
    use gifs::wad::{InRangePool, Order, SqrtPrice, TickRange, Token};

    let range = |lower, width: i32| TickRange {
        lower,
        upper: lower + width,
    };
    let (price, fee) = (SqrtPrice::from_tick(0).unwrap(), Wad::from_bps(30));
    let pool = InRangePool::from_positions(
        price,
        fee,
        [(range(-600, 1_200), U256::from(1_000 * TOKEN))],
    )
    .unwrap();
    let trade = |table: &mut Table<InRangePool>, order: Order| {
        let fill = table.pool.trade(&order).ok()?;
        let (mut paid, mut received, at) = (
            [U256::ZERO; 2],
            [U256::ZERO; 2],
            usize::from(fill.token_in == Token::Y),
        );
        (paid[at], received[1 - at]) = (fill.amount_in, fill.amount_out);
        table.settle(paid, received)
    };
    let history = watching(Table::new(pool, U256::ZERO))
        .action(
            "deposit",
            move |table: &mut Table<InRangePool>, lower: i32, width: i32, liquidity: U256| {
                let cost = table
                    .pool
                    .deposit(range(lower, width), liquidity)
                    .ok()?
                    .amounts;
                table.mine += U256::ONE;
                table.settle([cost.x, cost.y], [U256::ZERO; 2])
            },
        )
        .input("lower", -2_000, 2_000)
        .input("width", 1, 4_000)
        .input("liquidity", 1, "1e27")
        .action(
            "withdraw",
            |table: &mut Table<InRangePool>, which: usize| {
                let position = table.pool.positions().nth(which)?;
                let paid = table.pool.withdraw(position).ok()?;
                table.mine -= U256::ONE;
                table.settle([U256::ZERO; 2], [paid.x, paid.y])
            },
        )
        .input("which", 1, "before.mine")
        .action(
            "sell",
            move |table: &mut Table<InRangePool>, token: usize, amount: U256| {
                trade(
                    table,
                    Order::ExactIn {
                        token: [Token::X, Token::Y][token],
                        amount,
                        limit: None,
                    },
                )
            },
        )
        .values("token", [0, 1])
        .input("amount", 0, "1e24")
        .action(
            "move to",
            move |table: &mut Table<InRangePool>, tick: i32| {
                trade(table, Order::ToPrice(SqrtPrice::from_tick(tick).ok()?))
            },
        )
        .input("tick", -3_000, 3_000)
        .gain("after.x + after.y - start.x - start.y");
    assert_sound(history);
}
