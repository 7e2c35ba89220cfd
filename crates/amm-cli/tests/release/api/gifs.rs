//! `gifs::fixed`.

use std::ops::IndexMut;

use gifs::fixed::{
    Charge, Concentrated, ConstantProduct, Curve, Deposit, Error, Fill, FullRange, Interval, Lower,
    MAX_TICK, MIN_TICK, Move, Order, Pair, Pool, PoolError, PositionId, Q64, Range, Split,
    SqrtPrice, Step, Swap, TickRange, Token, Trade, U256, Upper, in_given_out, out_given_in, split,
    trade, trade_exact_fee,
};

use super::{Debug, Display, Hash, StdError};

items! {
    trade_exact_fee: fn(&Move) -> Result<Trade, Error>;
    Order::ToPrice: fn(SqrtPrice) -> Order;
    PoolError::Math: fn(Error) -> PoolError;
    PoolError::UnknownPosition: fn(PositionId) -> PoolError;
    PoolError::kind: fn(&PoolError) -> &'static str;
    Pool::<Concentrated>::new:
        fn(Concentrated, SqrtPrice, Q64) -> Result<Pool<Concentrated>, PoolError>;
    Pool::<Concentrated>::curve: fn(&Pool<Concentrated>) -> &Concentrated;
    Pool::<Concentrated>::fee: fn(&Pool<Concentrated>) -> Q64;
    Pool::<Concentrated>::price: fn(&Pool<Concentrated>) -> SqrtPrice;
    Pool::<Concentrated>::reserves: fn(&Pool<Concentrated>) -> Pair<U256>;
    Pool::<Concentrated>::active_liquidity: fn(&Pool<Concentrated>) -> U256;
    Pool::<Concentrated>::liquidity: fn(&Pool<Concentrated>, PositionId) -> Result<U256, PoolError>;
    Pool::<Concentrated>::holdings:
        fn(&Pool<Concentrated>, PositionId) -> Result<Pair<U256>, PoolError>;
    Pool::<Concentrated>::liquidity_for:
        fn(&Pool<Concentrated>, TickRange, Pair<U256>) -> Result<U256, PoolError>;
    Pool::<Concentrated>::deposit:
        fn(&mut Pool<Concentrated>, TickRange, U256) -> Result<Deposit, PoolError>;
    Pool::<Concentrated>::withdraw:
        fn(&mut Pool<Concentrated>, PositionId) -> Result<Pair<U256>, PoolError>;
    Pool::<Concentrated>::withdraw_part:
        fn(&mut Pool<Concentrated>, PositionId, U256) -> Result<Pair<U256>, PoolError>;
    Pool::<Concentrated>::quote: fn(&Pool<Concentrated>, &Order) -> Result<Fill, PoolError>;
    Pool::<Concentrated>::trade: fn(&mut Pool<Concentrated>, &Order) -> Result<Fill, PoolError>;
    SqrtPrice::MIN: SqrtPrice;
    SqrtPrice::MAX: SqrtPrice;
    SqrtPrice::new: fn(U256) -> Result<SqrtPrice, Error>;
    SqrtPrice::from_price: fn(Q64) -> Result<SqrtPrice, Error>;
    SqrtPrice::from_tick: fn(i32) -> Result<SqrtPrice, Error>;
    SqrtPrice::get: fn(SqrtPrice) -> U256;
    SqrtPrice::root: fn(SqrtPrice) -> Interval;
    SqrtPrice::tick: fn(SqrtPrice) -> i32;
    split: fn(&Charge) -> Result<Split, Error>;
    out_given_in: fn(&Swap, U256) -> Result<U256, Error>;
    in_given_out: fn(&Swap, U256) -> Result<U256, Error>;
    trade: fn(&Move) -> Result<Trade, Error>;
    Token::other: fn(Token) -> Token;
}

literals! {
    Step { delta_in: Upper, delta_out: Lower }
    Charge { delta: Q64, fee: Q64 }
    Swap { reserve_in: U256, reserve_out: U256, fee: Q64 }
    Move {
        reserve_in: U256, reserve_out: U256, delta_in: U256, delta_out: U256, liquidity: U256,
        fee: Q64,
    }
    TickRange { lower: i32, upper: i32 }
    Pair<U256> { x: U256, y: U256 }
}

fields! {
    Fill { token_in: Token, amount_in: U256, amount_out: U256, price: SqrtPrice, partial: bool }
    Deposit { position: PositionId, amounts: Pair<U256> }
    Split { theta: Q64, theta_approx: Q64, effective_fee: Q64 }
    Trade { amount_in: U256, amount_out: U256, liquidity_after: U256 }
}

variants! {
    PoolError { InconsistentCurve }
    Token { X, Y }
}

traits! {
    [Step, Order, Fill, Deposit, Charge, Split, Swap, Move, Trade, TickRange, Token]:
        [Copy + Debug + Eq];
    [PoolError]: [Copy + Eq + StdError];
    [Pool<Concentrated>]: [Clone + Debug + Eq];
    [SqrtPrice]: [Copy + Debug + Ord + Hash];
    [ConstantProduct, Concentrated, FullRange, Pair<U256>]: [Copy + Debug + Default + Eq];
    [PositionId]: [Copy + Debug + Ord + Hash + Display];
}

traits! {
    [ConstantProduct]: [Curve<Range = FullRange>];
    [Concentrated]: [Curve<Range = TickRange>];
    [FullRange, TickRange]: [Range];
    [Pair<U256>]: [IndexMut<Token, Output = U256>];
    [PoolError]: [From<Error>];
}

const _: [i32; 2] = [MIN_TICK, MAX_TICK];
const _: U256 = SqrtPrice::MIN.get();
const _: Token = Token::X.other();
const _: &str = PoolError::Unfilled {
    amount: U256::ZERO,
    reached: U256::ZERO,
}
.kind();

/// A user's curve, with every item of the trait.
struct Borrowed;

impl Curve for Borrowed {
    type Range = FullRange;
    const IS_CONSTANT_PRODUCT: bool = true;

    fn reserves(&self, price: SqrtPrice) -> Pair<Interval> {
        ConstantProduct.reserves(price)
    }

    fn step(&self, from: SqrtPrice, to: SqrtPrice) -> Step {
        ConstantProduct.step(from, to)
    }
}

/// A user's curve, with the fewest.
struct Least;

impl Curve for Least {
    type Range = FullRange;

    fn reserves(&self, price: SqrtPrice) -> Pair<Interval> {
        ConstantProduct.reserves(price)
    }
}

fn round_trip<C: Curve>(mut pool: Pool<C>, range: C::Range) -> anyhow::Result<()> {
    pool.deposit(range, "1000000".parse()?)?;
    assert_eq!(pool.positions().collect::<Vec<_>>(), [PositionId(0)]);
    let (token, amount, limit) = (Token::X, "1000".parse()?, None);
    assert!(
        pool.trade(&Order::ExactIn {
            token,
            amount,
            limit
        })?
        .amount_out
            < amount
    );
    assert!(
        pool.trade(&Order::ExactOut {
            token,
            amount,
            limit
        })?
        .amount_in
            > U256::ZERO
    );
    Ok(())
}

#[test]
fn types_are_inferred_as_they_were() -> anyhow::Result<()> {
    let swap = Swap {
        reserve_in: "1000".parse()?,
        reserve_out: "1000".parse()?,
        fee: "0.003".parse()?,
    };
    assert!(out_given_in(&swap, "1000".parse()?)? < 500);
    let charge = Charge {
        delta: 2_u8.into(),
        fee: "0.003".parse()?,
    };
    assert!(split(&charge)?.theta.to_bits() < 1 << 64);

    let price = SqrtPrice::from_price("1".parse()?)?;
    round_trip(Pool::new(Borrowed, price, "0.003".parse()?)?, FullRange)?;
    round_trip(Pool::new(Least, price, Default::default())?, FullRange)
}
