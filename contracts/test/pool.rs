//! The example pool follows the Rust pool through random histories, and guards what that leaves to a contract.

use std::collections::BTreeSet;
use std::sync::LazyLock;

use alloy_primitives::{U256, uint};
use rayon::prelude::*;
use yieldspace::wad::{Pool, PoolError, Terms, Wad};

use crate::chain::{Chain, Deployed};
use crate::draw::{Draw, cases};
use crate::port::{Answer, Interface, Refusal};

const OWNER: U256 = uint!(0xa11ce_U256);
const STRANGER: U256 = uint!(0xb0b_U256);
const ONE: U256 = uint!(1_000_000_000_000_000_000_U256);
const YEAR: u64 = 365 * 86_400;

/// The owner's tokens of each kind. It is more than any operation can ask for, and a multiple of `ONE`.
const WEALTH: U256 = ONE.wrapping_shl(130);

impl From<PoolError> for Refusal {
    fn from(error: PoolError) -> Self {
        match error {
            PoolError::Math(error) => error.into(),
            PoolError::NegativeRate { shares, fy } => Self::new("NegativeRate", &[shares, fy]),
            PoolError::VirtualFy { needed, held } => Self::new("VirtualFy", &[needed, held]),
            PoolError::Matured { seconds_ago } => Self::new("Matured", &[U256::from(seconds_ago)]),
            PoolError::Empty => Self::new("Empty", &[]),
            other => panic!("the example has no error for: {other}"),
        }
    }
}

/// The example on a chain, with its two tokens.
struct Example {
    chain: Chain,
    vault: Deployed,
    fy_token: Deployed,
    pool: Deployed,
}

impl Example {
    fn new(terms: &Terms) -> Self {
        static CODE: LazyLock<[Interface; 3]> = LazyLock::new(|| {
            ["TestVault", "TestToken", "YieldSpacePool"]
                .map(|name| Interface::open(&format!("example/{name}.json")))
        });
        let mut chain = Chain::new();
        let (vault, fy_token) = (
            chain.deploy(OWNER, &CODE[0], &[]),
            chain.deploy(OWNER, &CODE[1], &[]),
        );
        let maturity = chain.now() + U256::from(terms.seconds_to_maturity);
        let arguments = [
            vault.word(),
            fy_token.word(),
            maturity,
            U256::from(terms.time_stretch),
            terms.g.to_u256(),
        ];
        let pool = chain.deploy(OWNER, &CODE[2], &arguments);
        for token in [vault, fy_token] {
            chain.send(OWNER, token, "mint", &[OWNER, WEALTH]).unwrap();
            for holder in [OWNER, STRANGER] {
                chain
                    .send(holder, token, "approve", &[pool.word(), U256::MAX])
                    .unwrap();
            }
        }
        let mut example = Self {
            chain,
            vault,
            fy_token,
            pool,
        };
        example.accrue(terms.c);
        example
    }

    fn accrue(&mut self, c: Wad) {
        let assets = WEALTH / ONE * c.to_u256();
        self.chain
            .send(OWNER, self.vault, "setTotalAssets", &[assets])
            .unwrap();
    }

    fn send(&mut self, function: &str, arguments: &[U256]) -> Answer {
        self.chain.send(OWNER, self.pool, function, arguments)
    }

    /// Its curve, its books and the tokens that it really holds are those of `rust`.
    fn assert_mirrors(&mut self, rust: &Pool, step: &str) {
        let curve = rust.curve();
        let ratios = [curve.c, curve.mu, curve.t, curve.g].map(Wad::to_u256);
        assert_eq!(
            self.send("curve", &[]),
            Ok([&[curve.shares, curve.fy], &ratios[..]].concat()),
            "{step}"
        );
        let holder = [self.pool.word()];
        for (contract, function, arguments, value) in [
            (self.pool, "realFy", &[][..], rust.real_fy()),
            (self.pool, "totalSupply", &[], rust.supply()),
            (self.pool, "balanceOf", &[OWNER], rust.supply()),
            (self.vault, "balanceOf", &holder, curve.shares),
            (self.fy_token, "balanceOf", &holder, rust.real_fy()),
        ] {
            assert_eq!(
                self.chain.send(OWNER, contract, function, arguments),
                Ok(vec![value]),
                "{function} after {step}"
            );
        }
    }
}

/// An operation with an amount that suits the pool: its function, its arguments without limits, and Rust's answer.
fn operate(rust: &mut Pool, draw: &mut Draw) -> (&'static str, Vec<U256>, Answer) {
    let (curve, supply, any) = (*rust.curve(), rust.supply(), U256::MAX);
    let kind = draw.below(7);
    let most = match kind {
        _ if draw.below(20) == 0 => U256::ONE << 128,
        0 => rust.max_shares_in().unwrap_or_default(),
        1 => rust.max_fy_out().unwrap_or_default(),
        2 => curve.fy,
        3 => curve.shares,
        4 => supply,
        _ => (supply << draw.below(70)).min(U256::from(u128::MAX)),
    };
    // One more than a limit has to be refused. Burning nearly all leaves a pool whose rate is set by rounding.
    let amount = draw.up_to(most + U256::ONE);
    let one = |result: Result<U256, PoolError>| result.map(|amount| vec![amount]);
    let two = |result: Result<yieldspace::wad::Amounts, PoolError>| {
        result.map(|paid| vec![paid.shares, paid.fy])
    };
    let (function, limits, answer) = match kind {
        0 => (
            "sellShares",
            &[U256::ZERO][..],
            one(rust.sell_shares(amount)),
        ),
        1 => ("buyFy", &[any][..], one(rust.buy_fy(amount))),
        2 => ("sellFy", &[U256::ZERO][..], one(rust.sell_fy(amount))),
        3 => ("buyShares", &[any][..], one(rust.buy_shares(amount))),
        4 => ("burn", &[U256::ZERO; 2][..], two(rust.burn(amount))),
        _ => ("mint", &[any; 2][..], two(rust.mint(amount))),
    };
    (
        function,
        [&[amount], limits].concat(),
        answer.map_err(Refusal::from),
    )
}

/// Plays a history on both pools, and gives the names of the functions that succeeded and of the errors.
fn play(case: usize) -> BTreeSet<String> {
    let mut draw = Draw::new(case);
    let wad = |raw: U256| Wad::from_u256(raw.max(U256::ONE)).unwrap();
    let c = wad(ONE / U256::from(4) + draw.up_to(ONE << 4));
    let terms = Terms {
        c,
        mu: c,
        g: wad(ONE - draw.up_to(ONE / U256::from(2))),
        seconds_to_maturity: draw.up_to(U256::from(6 * YEAR)).to(),
        time_stretch: 10 * YEAR,
    };
    let (mut example, shares) = (Example::new(&terms), draw.bits(128));
    let opened = Pool::new(shares, &terms).map_err(Refusal::from);
    let supply = opened.clone().map(|pool| vec![pool.supply()]);
    assert_eq!(example.send("open", &[shares]), supply, "history {case}");

    let mut seen = BTreeSet::new();
    let Ok(mut rust) = opened else { return seen };
    for step in 0..40 {
        if draw.below(4) == 0 {
            let left = rust.seconds_to_maturity();
            let seconds = draw.up_to(U256::from(left + 1)).to();
            // The share price may fall too.
            let c = rust.curve().c.to_u256();
            let c = wad(c - c / U256::from(100) + draw.up_to(c / U256::from(10)));
            rust.advance(seconds).and_then(|()| rust.accrue(c)).unwrap();
            example.chain.wait(seconds);
            example.accrue(c);
        }
        let (function, arguments, answer) = operate(&mut rust, &mut draw);
        let step = format!("history {case}, step {step}: {function}{arguments:?}");
        assert_eq!(example.send(function, &arguments), answer, "{step}");
        example.assert_mirrors(&rust, &step);
        seen.insert(answer.map_or_else(|refusal| refusal.0, |_| function.to_owned()));
    }
    seen
}

#[test]
fn it_follows_the_rust_pool_bit_for_bit() {
    let seen: BTreeSet<String> = (0..cases() / 10).into_par_iter().flat_map(play).collect();
    let all = "sellShares buyFy sellFy buyShares mint burn \
               Empty InsufficientReserves InvalidInput Matured NegativeRate Overflow VirtualFy";
    assert_eq!(seen, all.split(' ').map(str::to_owned).collect());
}

/// A pool at a positive rate, and its twin in Rust.
fn running() -> (Example, Pool) {
    let (one, g) = (Wad::ONE, Wad::from_bps(9500));
    let terms = Terms {
        c: one,
        mu: one,
        g,
        seconds_to_maturity: YEAR,
        time_stretch: 10 * YEAR,
    };
    let (mut example, shares) = (Example::new(&terms), ONE << 10);
    assert_eq!(
        example
            .chain
            .send(STRANGER, example.pool, "open", &[shares]),
        Err(Refusal::new("CannotOpen", &[]))
    );
    example.send("open", &[shares]).unwrap();
    example.send("sellFy", &[ONE << 7, U256::ZERO]).unwrap();
    let mut rust = Pool::new(shares, &terms).unwrap();
    rust.sell_fy(ONE << 7).unwrap();
    (example, rust)
}

#[test]
fn a_limit_accepts_the_very_amount_and_nothing_worse() {
    let (mut example, mut rust) = running();
    let both = |paid: yieldspace::wad::Amounts| vec![paid.shares, paid.fy];
    for (function, is_paid_in, amounts) in [
        ("sellShares", false, vec![rust.sell_shares(ONE).unwrap()]),
        ("buyFy", true, vec![rust.buy_fy(ONE).unwrap()]),
        ("sellFy", false, vec![rust.sell_fy(ONE).unwrap()]),
        ("buyShares", true, vec![rust.buy_shares(ONE).unwrap()]),
        ("mint", true, both(rust.mint(ONE).unwrap())),
        ("burn", false, both(rust.burn(ONE).unwrap())),
    ] {
        let exact = [&[ONE], &amounts[..]].concat();
        for (place, &amount) in exact.iter().enumerate().skip(1) {
            let mut strict = exact.clone();
            strict[place] = if is_paid_in {
                amount - U256::ONE
            } else {
                amount + U256::ONE
            };
            assert_eq!(
                example.send(function, &strict),
                Err(Refusal::new("Slippage", &[amount, strict[place]])),
                "{function}"
            );
        }
        assert_eq!(example.send(function, &exact), Ok(amounts), "{function}");
    }
}

#[test]
fn it_opens_once_and_serves_nobody_who_lacks_the_tokens() {
    let (mut example, rust) = running();
    assert_eq!(
        example.send("open", &[ONE]),
        Err(Refusal::new("CannotOpen", &[]))
    );
    let (pool, fy_token) = (example.pool, example.fy_token.word());
    let mut by_stranger =
        |function, arguments: &[U256]| example.chain.send(STRANGER, pool, function, arguments);
    assert_eq!(
        by_stranger("burn", &[ONE, U256::ZERO, U256::ZERO]),
        Err(Refusal::invalid_input("lp_tokens", ONE))
    );
    assert_eq!(
        by_stranger("sellFy", &[ONE, U256::ZERO]),
        Err(Refusal::new("TransferFailed", &[fy_token]))
    );
    example.assert_mirrors(&rust, "the refusals");
}
