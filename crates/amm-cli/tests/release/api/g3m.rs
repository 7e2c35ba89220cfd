//! `g3m::fixed`.

use g3m::fixed::{
    Adjustment, Arbitrage, Asset, Error, NoArbitrageInterval, Pool, Q64, Reserves, SignedAmount,
    Spot, Swap, Terms, U256, adjustment, arbitrage, in_given_out, no_arbitrage_interval,
    out_given_in, spot,
};

use super::{Debug, Hash};

items! {
    arbitrage: fn(&Terms, &Reserves, Q64) -> Result<Arbitrage, Error>;
    adjustment: fn(&Terms, Q64) -> Result<Adjustment, Error>;
    Pool::new: fn(&Terms, &Reserves) -> Result<Pool, Error>;
    Pool::terms: fn(&Pool) -> &Terms;
    Pool::reserves: fn(&Pool) -> &Reserves;
    Pool::as_swap: fn(&Pool, Asset) -> Swap;
    Pool::swap_exact_in: fn(&mut Pool, Asset, U256) -> Result<U256, Error>;
    Pool::swap_exact_out: fn(&mut Pool, Asset, U256) -> Result<U256, Error>;
    Pool::arbitrage: fn(&mut Pool, Q64) -> Result<Arbitrage, Error>;
    spot: fn(&Reserves, Q64) -> Result<Spot, Error>;
    out_given_in: fn(&Swap, U256) -> Result<U256, Error>;
    in_given_out: fn(&Swap, U256) -> Result<U256, Error>;
    Terms::symmetric: fn(Q64, Q64) -> Terms;
    no_arbitrage_interval: fn(&Terms) -> Result<NoArbitrageInterval, Error>;
}

literals! {
    Reserves { numeraire: U256, risky: U256 }
    Swap { balance_in: U256, weight_in: Q64, balance_out: U256, weight_out: Q64, fee: Q64 }
    Terms { theta: Q64, fee_risky: Q64, fee_numeraire: Q64 }
}

fields! {
    Arbitrage { numeraire_delta: SignedAmount, risky_delta: SignedAmount, profit: U256 }
    Adjustment { cost: Q64, weight_after: Q64 }
    Spot { price: Q64, invariant: U256 }
    NoArbitrageInterval { lower: Q64, upper: Q64 }
}

variants! {
    Asset { Numeraire, Risky }
}

traits! {
    [Arbitrage]: [Copy + Debug + Default + Eq];
    [Adjustment, Reserves, Spot, Terms, NoArbitrageInterval]: [Copy + Debug + Eq];
    [Swap]: [Debug + Copy + Eq];
    [Asset]: [Copy + Debug + Eq + Hash];
}

traits! {
    [Pool]: [Clone + Debug + Eq];
}

const _: Terms = Terms::symmetric(Q64::ONE, Q64::ZERO);

#[test]
fn types_are_inferred_as_they_were() -> anyhow::Result<()> {
    let swap = Swap {
        balance_in: "1000".parse()?,
        weight_in: 50_u8.into(),
        balance_out: "1000".parse()?,
        weight_out: "50".parse()?,
        fee: "0.003".parse()?,
    };
    assert_eq!(out_given_in(&swap, "1000".parse()?)?, 499);

    let reserves = Reserves {
        numeraire: "1000".parse()?,
        risky: "1000".parse()?,
    };
    assert_eq!(
        spot(&reserves, "0.5".parse()?)?
            .price
            .round()
            .to_num::<u8>(),
        1
    );
    let terms = Terms::symmetric("0.5".parse()?, Default::default());
    assert!(no_arbitrage_interval(&terms)?.upper.to_bits() < 1 << 64);
    let mut pool = Pool::new(&terms, &reserves)?;
    assert!(pool.arbitrage("4".parse()?)?.risky_delta.is_negative());
    Ok(())
}
