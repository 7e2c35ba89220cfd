//! GIFS on a curve that the crate does not ship, through the public `Curve` trait alone.
//!
//! Run it with `cargo run -p gifs --example third_curve`.

use gifs::fixed::{
    Curve, FullRange, Interval, Order, Pair, Pool, PoolError, Q64, SqrtPrice, Token, U256,
};

/// The curve √x + √y = √L, which is flatter than constant product and can run out of either token.
///
/// Its slope is the price, p = √(y/x). So x = L/(1 + p)² and y = L·p²/(1 + p)².
#[derive(Clone, Debug, PartialEq)]
pub struct Parabola;

impl Curve for Parabola {
    // With `TickRange` here, each position would choose a range of its own on this curve.
    type Range = FullRange;

    fn reserves(&self, price: SqrtPrice) -> Pair<Interval> {
        let p = price.root() * price.root();
        let x = Interval::ONE / ((Interval::ONE + p) * (Interval::ONE + p));
        Pair { x, y: p * p * x }
    }
}

/// Deposits, buys and sells, and withdraws more than was deposited.
///
/// # Errors
/// If the pool refuses a step.
pub fn main() -> Result<(), PoolError> {
    let start = SqrtPrice::from_tick(0)?;
    let mut pool = Pool::new(Parabola, start, Q64::from_num(3) / 1000)?;
    let deposit = pool.deposit(FullRange, U256::from(4_000_000_000_u64))?;
    println!(
        "deposit {} x and {} y",
        deposit.amounts.x, deposit.amounts.y
    );

    let buy = Order::ExactOut {
        token: Token::X,
        amount: U256::from(100_000_000),
        limit: None,
    };
    for order in [buy, Order::ToPrice(start)] {
        let fill = pool.trade(&order)?;
        let (paid, got, tick) = (fill.amount_in, fill.amount_out, fill.price.tick());
        println!("pay {paid} for {got}, which moves the pool to tick {tick}");
    }

    let paid = pool.withdraw(deposit.position)?;
    println!("withdraw {} x and {} y", paid.x, paid.y);
    assert!(paid.x > deposit.amounts.x && paid.y > deposit.amounts.y);
    Ok(())
}
