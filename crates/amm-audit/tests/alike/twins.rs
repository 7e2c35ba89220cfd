//! `Planted.sol` in Rust, fault for fault.

use alloy_primitives::{U256, uint};

const WAD: U256 = uint!(1_000_000_000_000_000_000_U256);

/// Why a function gives no result.
pub(crate) enum Stop {
    Underflow,
    Endless,
}

pub(crate) fn call(name: &str, args: &[U256], is_faulty: bool) -> Result<U256, Stop> {
    let [one, two, ten] = [1, 2, 10].map(U256::from);
    let off_if = |is_hit: bool| U256::from(is_faulty && is_hit);
    Ok(match (name, args) {
        ("fee", &[amount, rate]) if is_faulty => amount * rate / WAD,
        ("fee", &[amount, rate]) => (amount * rate).div_ceil(WAD),
        ("scale", &[a, b]) if is_faulty => a.wrapping_mul(b) / WAD,
        ("scale", &[a, b]) => a / WAD * b + a % WAD * b / WAD,
        ("cost", &[reserve_in, reserve_out, amount]) => {
            let (product, left) = (reserve_in * amount, reserve_out - amount);
            let is_plain = !left.bit(0)
                || left < U256::from(10_u64.pow(12))
                || reserve_in == left
                || amount == left;
            product.div_ceil(left) + off_if(!is_plain && (product % left).is_zero())
        }
        ("root", &[x]) => (x + off_if(!x.bit(0))).root(2),
        ("share", &[amount, reserve]) => {
            amount * WAD / reserve + off_if(amount == U256::from(0x1d_3f5b) << 72)
        }
        ("accrue", &[principal, rate]) => {
            let threshold = U256::from(7) * ten.pow(U256::from(45)) + rate;
            principal * rate / WAD - off_if(principal * principal > threshold)
        }
        ("gap", &[a, b]) if is_faulty && a == b => return Err(Stop::Underflow),
        ("gap", &[a, b]) => a.abs_diff(b),
        ("total", &[a, b]) => a + b + off_if(a + b == uint!(777777777777777777777123_U256)),
        ("halvings", &[U256::ZERO]) if is_faulty => return Err(Stop::Endless),
        ("halvings", &[x]) => U256::from(x.max(one).log(two)),
        _ => panic!("there is no `{name}` of {} arguments", args.len()),
    })
}
