//! Every pool, behind one type whose methods are called by name.

mod arguments;
mod g3m;
mod gifs;
#[cfg(feature = "stateful")]
mod json;
mod yieldspace;

use ::gifs::generic::{Concentrated, ConstantProduct};
use amm_fixed::{Q64, Wad};

pub use self::arguments::Arguments;
pub use self::gifs::convert_price;
use crate::integer::Format;
use crate::{Outcome, Refusal};

/// What every pool does. A method is named as in Rust.
trait Methods: Sized {
    fn open(arguments: &Arguments) -> Result<Self, Refusal>;

    /// Runs a quote, or another method that the npm package has.
    fn read(&self, method: &str, arguments: &Arguments) -> Outcome;

    /// Runs any other, which may change the pool. The WebAssembly module links only those that `read` calls.
    fn run(&mut self, method: &str, arguments: &Arguments) -> Outcome;
}

fn no_method(method: &str) -> Outcome {
    Err(Refusal::unknown("method", method))
}

/// A pool of any model, with its ratios in either format.
#[derive(Clone, Debug)]
pub struct Pool(InFormat);

#[derive(Clone, Debug)]
enum InFormat {
    Wad(Model<Wad>),
    Q64(Model<Q64>),
}

#[derive(Clone, Debug)]
enum Model<R> {
    YieldSpace(::yieldspace::generic::Pool<R>),
    TwoAsset(::g3m::generic::Pool<R>),
    Weighted(Box<::g3m::generic::WeightedPool<R>>),
    ConstantProduct(::gifs::generic::Pool<ConstantProduct, R>),
    Concentrated(::gifs::generic::Pool<Concentrated, R>),
    #[cfg(feature = "stateful")]
    InRange(::gifs::generic::InRangePool<R>),
    Quoter(::gifs::generic::InRangeQuoter<R>),
}

/// Evaluates `$body` with `$pool` as whichever pool `$any` is.
macro_rules! with_pool {
    ($any:expr, $pool:ident => $body:expr) => {
        match $any {
            InFormat::Wad(model) => with_pool!(@model, $pool => $body),
            InFormat::Q64(model) => with_pool!(@model, $pool => $body),
        }
    };
    (@$model:ident, $pool:ident => $body:expr) => {
        match $model {
            Model::YieldSpace($pool) => $body,
            Model::TwoAsset($pool) => $body,
            Model::Weighted($pool) => $body,
            Model::ConstantProduct($pool) => $body,
            Model::Concentrated($pool) => $body,
            #[cfg(feature = "stateful")]
            Model::InRange($pool) => $body,
            Model::Quoter($pool) => $body,
        }
    };
}

impl<R: Format> Model<R> {
    fn open(kind: &str, arguments: &Arguments) -> Result<Self, Refusal> {
        match kind {
            "yieldspace.Pool" => Methods::open(arguments).map(Self::YieldSpace),
            "g3m.Pool" => Methods::open(arguments).map(Self::TwoAsset),
            "g3m.WeightedPool" => Methods::open(arguments).map(Box::new).map(Self::Weighted),
            "gifs.ConstantProductPool" => Methods::open(arguments).map(Self::ConstantProduct),
            "gifs.ConcentratedPool" => Methods::open(arguments).map(Self::Concentrated),
            // Without a state to keep it is its quoter, and would only enlarge the WebAssembly module.
            #[cfg(feature = "stateful")]
            "gifs.InRangePool" => Methods::open(arguments).map(Self::InRange),
            "gifs.InRangeQuoter" => Methods::open(arguments).map(Self::Quoter),
            _ => Err(Refusal::unknown("pool", kind)),
        }
    }
}

impl Pool {
    /// Opens a pool of a `kind` such as `g3m.WeightedPool`.
    ///
    /// # Errors
    /// If there is no such kind, or it refuses the arguments.
    pub fn open(
        kind: &str,
        ratios: amm_fixed::Format,
        arguments: &Arguments,
    ) -> Result<Self, Refusal> {
        Ok(Self(match ratios {
            amm_fixed::Format::Wad => InFormat::Wad(Model::open(kind, arguments)?),
            _ => InFormat::Q64(Model::open(kind, arguments)?),
        }))
    }

    /// Reads the state, or quotes an operation.
    ///
    /// # Errors
    /// If there is no such method, or it refuses.
    pub fn read(&self, method: &str, arguments: &Arguments) -> Outcome {
        with_pool!(&self.0, pool => pool.read(method, arguments))
    }

    /// Carries out an operation, or reads what [`read`](Self::read) leaves out.
    ///
    /// # Errors
    /// If there is no such method, or it refuses. The pool is then as it was.
    pub fn run(&mut self, method: &str, arguments: &Arguments) -> Outcome {
        with_pool!(&mut self.0, pool => pool.run(method, arguments))
    }
}
