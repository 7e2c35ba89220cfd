//! `compounding::fixed`.

use compounding::fixed::{
    Error, Optimum, Position, Q64, Terms, U256, best_period, equivalent_rate, frictionless_growth,
    growth, optimum, retention_from_efficiency, retention_from_interest_ratio, should_compound,
    threshold, uneven_growth,
};

use super::Debug;

items! {
    growth: fn(&Terms, Q64) -> Result<Q64, Error>;
    frictionless_growth: fn(Q64) -> Result<Q64, Error>;
    uneven_growth: fn(&Terms, &[Q64]) -> Result<Q64, Error>;
    optimum: fn(Q64) -> Result<Optimum, Error>;
    best_period: fn(&Terms) -> Result<Q64, Error>;
    equivalent_rate: fn(&Terms) -> Result<Q64, Error>;
    retention_from_interest_ratio: fn(Q64) -> Q64;
    retention_from_efficiency: fn(Q64) -> Result<Q64, Error>;
    threshold: fn(&Position) -> Result<U256, Error>;
    should_compound: fn(U256, U256, U256) -> Result<bool, Error>;
}

literals! {
    Terms { rate: Q64, fee: Q64 }
    Position { principal: U256, fee: U256 }
}

fields! {
    Optimum { interest_ratio: Q64, efficiency: Q64 }
}

traits! {
    [Terms, Optimum, Position]: [Debug + Copy + Eq];
}

#[test]
fn types_are_inferred_as_they_were() -> anyhow::Result<()> {
    let terms = Terms {
        rate: "0.2".parse()?,
        fee: "0.001".parse()?,
    };
    assert_eq!(growth(&terms, 12_u8.into())?.to_num::<u8>(), 1);
    assert_eq!(
        uneven_growth(&terms, &["0.5".parse()?, "0.5".parse()?])?.to_num::<u8>(),
        1
    );
    assert_eq!(frictionless_growth("1".parse()?)?.to_num::<u8>(), 2);
    assert!(optimum("0.1".parse()?)?.efficiency.to_bits() < 1 << 64);
    Ok(())
}
