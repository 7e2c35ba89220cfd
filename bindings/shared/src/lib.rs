//! What the Python and the npm package share: the catalog's integer functions and the pools, called by
//! name on plain integers. It converts and holds no math.

mod catalog;
mod integer;
mod pools;
mod refusal;

pub use catalog::Function;
pub use integer::Integer;
pub use pools::{Arguments, Pool, convert_price};
pub use refusal::{Detail, Reason, Refusal};

/// The results of a call, in a fixed order.
pub type Outcome = Result<Vec<Integer>, Refusal>;
