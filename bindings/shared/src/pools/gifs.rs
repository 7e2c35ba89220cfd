//! The GIFS pools and the quoter. A token is 0 for x, and 1 for y.

use amm_fixed::U256;
use gifs::generic::{
    Curve, Deposit, Fill, FullRange, InRangePool, InRangeQuoter, Order, Pair, Pool, PoolError,
    PositionId, SqrtPrice, Tick, TickRange, Token,
};

use super::{Arguments, Methods, no_method};
use crate::integer::{Format, FromInteger, IntoIntegers};
use crate::{Integer, Outcome, Refusal};

/// A `tick`'s square-root price, or else the tick of a `sqrt_price`.
///
/// # Errors
/// If the one that is given is out of range.
pub fn convert_price(x: &Arguments) -> Outcome {
    Ok(match x.optional("tick")? {
        Some(tick) => SqrtPrice::from_tick(tick)?.into_integers(),
        None => x.get::<SqrtPrice>("sqrt_price")?.tick().into_integers(),
    })
}

/// The methods that every pool has under the same names.
macro_rules! run {
    ($pool:ident, $method:ident, $x:ident) => {
        Ok(match $method {
            "fee" => $pool.fee().into_integers(),
            "sqrt_price" => $pool.price().into_integers(),
            "reserves" => $pool.reserves().into_integers(),
            "positions" => Vec::from_iter($pool.positions()).into_integers(),
            "liquidity" => $pool.liquidity($x.get("position")?)?.into_integers(),
            "holdings" => $pool.holdings($x.get("position")?)?.into_integers(),
            "liquidity_for" => {
                let (x, y) = ($x.get("x")?, $x.get("y")?);
                let liquidity = $pool.liquidity_for(Range::one($x)?, Pair { x, y })?;
                liquidity.into_integers()
            }
            "trade" => $pool.trade(&order($x)?)?.into_integers(),
            "deposit" => {
                let deposit = $pool.deposit(Range::one($x)?, $x.get("liquidity")?)?;
                deposit.into_integers()
            }
            "withdraw" => $pool.withdraw($x.get("position")?)?.into_integers(),
            "withdraw_part" => {
                let paid = $pool.withdraw_part($x.get("position")?, $x.get("liquidity")?)?;
                paid.into_integers()
            }
            _ => no_method($method)?,
        })
    };
}

/// Those that the quoter has too.
fn read(
    method: &str,
    x: &Arguments,
    active_liquidity: U256,
    quote: &dyn Fn(&Order) -> Result<Fill, PoolError>,
) -> Outcome {
    match method {
        "quote" => Ok(quote(&order(x)?)?.into_integers()),
        "active_liquidity" => Ok(active_liquidity.into_integers()),
        _ => no_method(method),
    }
}

impl<C: Curve<Range: Range> + Default, R: Format> Methods for Pool<C, R> {
    #[inline(never)]
    fn open(x: &Arguments) -> Result<Self, Refusal> {
        let (price, fee) = (x.get("sqrt_price")?, x.get("fee")?);
        let positions = Range::positions(x)?;
        Ok(Self::from_positions(C::default(), price, fee, positions)?)
    }

    #[inline(never)]
    fn read(&self, method: &str, x: &Arguments) -> Outcome {
        read(method, x, self.active_liquidity(), &|order| {
            self.quote(order)
        })
    }

    #[inline(never)]
    fn run(&mut self, method: &str, x: &Arguments) -> Outcome {
        run!(self, method, x)
    }
}

impl<R: Format> Methods for InRangePool<R> {
    #[inline(never)]
    fn open(x: &Arguments) -> Result<Self, Refusal> {
        let (price, fee) = (x.get("sqrt_price")?, x.get("fee")?);
        Ok(Self::from_positions(price, fee, Range::positions(x)?)?)
    }

    #[inline(never)]
    fn read(&self, method: &str, x: &Arguments) -> Outcome {
        read(method, x, self.active_liquidity(), &|order| {
            self.quote(order)
        })
    }

    #[inline(never)]
    fn run(&mut self, method: &str, x: &Arguments) -> Outcome {
        match method {
            "reinvested_liquidity" => Ok(self.reinvested_liquidity().into_integers()),
            "earned" => Ok(self.earned(x.get("position")?)?.into_integers()),
            _ => run!(self, method, x),
        }
    }
}

impl<R: Format> Methods for InRangeQuoter<R> {
    #[inline(never)]
    fn open(x: &Arguments) -> Result<Self, Refusal> {
        let ticks = x.pairs("index", "liquidity_net")?;
        let ticks = ticks.map(|(index, liquidity_net)| Tick {
            index,
            liquidity_net,
        });
        let quoter = Self::from_ticks(x.get("sqrt_price")?, x.get("fee")?, ticks)?;
        Ok(quoter.with_reinvested(x.optional("reinvested")?.unwrap_or_default())?)
    }

    #[inline(never)]
    fn read(&self, method: &str, x: &Arguments) -> Outcome {
        read(method, x, self.active_liquidity(), &|order| {
            self.quote(order)
        })
    }

    #[inline(never)]
    fn run(&mut self, method: &str, _: &Arguments) -> Outcome {
        no_method(method)
    }
}

/// To a `sqrt_price`, or else for an `amount` of a `token` that is paid in unless `is_out`.
fn order(x: &Arguments) -> Result<Order, Refusal> {
    if let Some(price) = x.optional("sqrt_price")? {
        return Ok(Order::ToPrice(price));
    }
    let token = if x.get("token")? { Token::Y } else { Token::X };
    let (amount, limit) = (x.get("amount")?, x.optional("limit")?);
    Ok(match x.get("is_out")? {
        false => Order::ExactIn {
            token,
            amount,
            limit,
        },
        true => Order::ExactOut {
            token,
            amount,
            limit,
        },
    })
}

/// How the arguments give a position's range.
trait Range: Sized {
    fn one(x: &Arguments) -> Result<Self, Refusal>;

    /// The range and the liquidity of each position in a list.
    fn positions(x: &Arguments) -> Result<Vec<(Self, U256)>, Refusal>;
}

impl Range for FullRange {
    fn one(_: &Arguments) -> Result<Self, Refusal> {
        Ok(Self)
    }

    fn positions(x: &Arguments) -> Result<Vec<(Self, U256)>, Refusal> {
        let liquidities = x.list("liquidity")?.into_iter();
        Ok(liquidities.map(|liquidity| (Self, liquidity)).collect())
    }
}

impl Range for TickRange {
    fn one(x: &Arguments) -> Result<Self, Refusal> {
        let (lower, upper) = (x.get("lower")?, x.get("upper")?);
        Ok(Self { lower, upper })
    }

    fn positions(x: &Arguments) -> Result<Vec<(Self, U256)>, Refusal> {
        let ranges = x.pairs("lower", "upper")?;
        let ranges = ranges.map(|(lower, upper)| Self { lower, upper });
        Ok(ranges.zip(x.list("liquidity")?).collect())
    }
}

impl FromInteger for SqrtPrice {
    #[inline(never)]
    fn read(name: &'static str, value: &Integer) -> Result<Self, Refusal> {
        Ok(Self::new(U256::read(name, value)?)?)
    }
}

impl FromInteger for PositionId {
    #[inline(never)]
    fn read(name: &'static str, value: &Integer) -> Result<Self, Refusal> {
        u64::read(name, value).map(Self)
    }
}

/// Implements [`IntoIntegers`] by the fields that a result is made of.
macro_rules! results {
    ($($ty:ty: $it:ident => $fields:expr;)*) => {$(
        impl IntoIntegers for $ty {
            fn append(self, results: &mut Vec<Integer>) {
                let $it = self;
                $fields.append(results);
            }
        }
    )*};
}

results! {
    SqrtPrice: price => price.get();
    PositionId: id => id.0;
    Pair<U256>: pair => (pair.x, pair.y);
    Deposit: deposit => (deposit.position, deposit.amounts);
    Fill: fill => (fill.token_in == Token::Y, fill.amount_in, fill.amount_out, fill.price, fill.partial);
}
