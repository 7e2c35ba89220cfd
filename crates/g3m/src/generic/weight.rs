//! A weight, and the weight that it leaves to the other asset.

use amm_fixed::generic::check;
use amm_fixed::{Error, Ratio};

/// Checks that `weight` is in (0, 1), and returns the raw values of 1 − `weight` and `weight`: the
/// numéraire's share, and the risky asset's.
pub(super) fn split<R: Ratio>(name: &'static str, weight: R) -> Result<(u128, u128), Error> {
    check::positive_ratio(name, weight)?;
    Ok((check::after_fee(name, weight)?.raw(), weight.raw()))
}
