//! `yieldspace::fixed`.

use yieldspace::fixed::{
    Amounts, Curve, Deltas, Error, LpValue, Pool, PoolError, Q64, Quoter, SignedAmount, SignedQ64,
    Spot, Terms, U256, accrual_is_safe, fy_in_for_shares_out, fy_out_for_shares_in, lp_value,
    max_fy_in, max_fy_out, max_shares_in, max_shares_out, shares_in_for_fy_out,
    shares_out_for_fy_in, spot, stretched_time, trade_to_rate,
};

use super::{Debug, StdError};

items! {
    stretched_time: fn(u64, u64) -> Result<Q64, Error>;
    accrual_is_safe: fn(&Curve) -> Result<bool, Error>;
    max_fy_in: fn(&Curve) -> Result<U256, Error>;
    max_fy_out: fn(&Curve) -> Result<U256, Error>;
    max_shares_in: fn(&Curve) -> Result<U256, Error>;
    max_shares_out: fn(&Curve) -> Result<U256, Error>;
    Pool::new: fn(U256, &Terms) -> Result<Pool, PoolError>;
    Pool::curve: fn(&Pool) -> &Curve;
    Pool::supply: fn(&Pool) -> U256;
    Pool::real_fy: fn(&Pool) -> U256;
    Pool::seconds_to_maturity: fn(&Pool) -> u64;
    Pool::sell_shares: fn(&mut Pool, U256) -> Result<U256, PoolError>;
    Pool::buy_fy: fn(&mut Pool, U256) -> Result<U256, PoolError>;
    Pool::sell_fy: fn(&mut Pool, U256) -> Result<U256, PoolError>;
    Pool::buy_shares: fn(&mut Pool, U256) -> Result<U256, PoolError>;
    Pool::max_shares_in: fn(&Pool) -> Result<U256, PoolError>;
    Pool::max_fy_out: fn(&Pool) -> Result<U256, PoolError>;
    Pool::max_fy_in: fn(&Pool) -> Result<U256, PoolError>;
    Pool::max_shares_out: fn(&Pool) -> Result<U256, PoolError>;
    Pool::mint: fn(&mut Pool, U256) -> Result<Amounts, PoolError>;
    Pool::burn: fn(&mut Pool, U256) -> Result<Amounts, PoolError>;
    Pool::accrue: fn(&mut Pool, Q64) -> Result<(), PoolError>;
    Pool::advance: fn(&mut Pool, u64) -> Result<(), PoolError>;
    spot: fn(&Curve) -> Result<Spot, Error>;
    trade_to_rate: fn(&Curve, SignedQ64) -> Result<Deltas, Error>;
    fy_out_for_shares_in: fn(&Curve, U256) -> Result<U256, Error>;
    shares_in_for_fy_out: fn(&Curve, U256) -> Result<U256, Error>;
    shares_out_for_fy_in: fn(&Curve, U256) -> Result<U256, Error>;
    fy_in_for_shares_out: fn(&Curve, U256) -> Result<U256, Error>;
    Quoter::new: fn(&Curve) -> Result<Quoter, Error>;
    Quoter::fy_out_for_shares_in: fn(&Quoter, U256) -> Result<U256, Error>;
    Quoter::shares_in_for_fy_out: fn(&Quoter, U256) -> Result<U256, Error>;
    Quoter::shares_out_for_fy_in: fn(&Quoter, U256) -> Result<U256, Error>;
    Quoter::fy_in_for_shares_out: fn(&Quoter, U256) -> Result<U256, Error>;
    lp_value: fn(&Curve, U256) -> Result<LpValue, Error>;
}

literals! {
    Curve { shares: U256, fy: U256, c: Q64, mu: Q64, t: Q64, g: Q64 }
    Terms { c: Q64, mu: Q64, g: Q64, seconds_to_maturity: u64, time_stretch: u64 }
}

fields! {
    Amounts { shares: U256, fy: U256 }
    Spot { rate: SignedQ64, price: Q64 }
    Deltas { shares_delta: SignedAmount, fy_delta: SignedAmount }
    LpValue { base: Q64, fy: Q64 }
}

traits! {
    [Curve, Terms, Amounts, Spot, Deltas, LpValue]: [Debug + Copy + Eq];
    [Pool]: [Debug + Clone + Eq];
    [Quoter]: [Debug + Copy];
}

items! {
    PoolError::Math: fn(Error) -> yieldspace::PoolError<U256, Error>;
}

traits! {
    [PoolError]: [Copy + Eq + StdError + From<Error>];
}

const _: [PoolError; 5] = [
    PoolError::NegativeRate {
        shares: U256::ZERO,
        fy: U256::ZERO,
    },
    PoolError::VirtualFy {
        needed: U256::ZERO,
        held: U256::ZERO,
    },
    PoolError::Matured { seconds_ago: 0 },
    PoolError::Empty,
    PoolError::ClockOverflow { seconds: 0 },
];

#[test]
fn types_are_inferred_as_they_were() -> anyhow::Result<()> {
    let curve = Curve {
        shares: "1000".parse()?,
        fy: "2000".parse()?,
        c: 1_u8.into(),
        mu: "1".parse()?,
        t: "0.1".parse()?,
        g: "0.95".parse()?,
    };
    assert!(fy_out_for_shares_in(&curve, "100".parse()?)? > 100);
    assert!(
        trade_to_rate(&curve, "0.5".parse()?)?
            .fy_delta
            .is_negative()
    );
    assert_eq!(spot(&curve)?.rate.round().to_num::<i8>(), 1);
    assert_eq!(stretched_time(1, 4)?.to_string(), "0.25");

    let terms = Terms {
        c: "1.05".parse()?,
        mu: "1.05".parse()?,
        g: "0.95".parse()?,
        seconds_to_maturity: 1,
        time_stretch: 10,
    };
    let mut pool = Pool::new("1000".parse()?, &terms)?;
    pool.accrue("2".parse()?)?;
    assert_eq!(pool.curve().c.to_string(), "2");
    Ok(())
}
