//! Hyperdrive's fyTokens out for shares in, and its power. Its curve has no fee, so g is 1.

use amm_benches::Draw;
use amm_exact::RBig;
use anyhow::Result;
use ethers_core::types::I256;
use hyperdrive_math::YieldSpace;
use yieldspace::fixed::{Curve, Q64, U256, fy_out_for_shares_in};

use crate::contest::{Row, Side, exact};
use crate::numbers::{WAD, amount, common, decimal, ratio};
use crate::pow::Powers;

/// The number format of hyperdrive-math.
type Hyperdrive = fixedpointmath::FixedPoint<ethers_core::types::U256>;

fn to_hyperdrive(raw: u128) -> Hyperdrive {
    Hyperdrive::new(raw)
}

fn from_hyperdrive(value: Hyperdrive) -> RBig {
    amount(U256::from_limbs(value.raw().0))
}

fn case(draw: &mut Draw) -> (Curve, U256) {
    let (shares, mu) = (draw.reserve(), draw.ratio(1.0, 1.1));
    let fy = draw.multiple(shares, 1.1, 2.0);
    let [c, mu, t] = [mu * draw.ratio(1.0, 1.2), mu, draw.ratio(0.001, 0.1)].map(common);
    (
        Curve {
            shares,
            fy,
            c,
            mu,
            t,
            g: Q64::ONE,
        },
        draw.trade(shares),
    )
}

/// z, y, c, μ and t.
struct PeerCurve([Hyperdrive; 5]);

impl PeerCurve {
    fn new(curve: &Curve) -> Self {
        let [c, mu, t] = [curve.c, curve.mu, curve.t].map(|value| decimal(value, WAD));
        Self([curve.shares.to(), curve.fy.to(), c, mu, t].map(to_hyperdrive))
    }
}

impl YieldSpace for PeerCurve {
    fn z(&self) -> Hyperdrive {
        self.0[0]
    }

    fn zeta(&self) -> I256 {
        I256::zero()
    }

    fn y(&self) -> Hyperdrive {
        self.0[1]
    }

    fn c(&self) -> Hyperdrive {
        self.0[2]
    }

    fn mu(&self) -> Hyperdrive {
        self.0[3]
    }

    fn t(&self) -> Hyperdrive {
        self.0[4]
    }
}

pub fn rows() -> Result<Vec<Row>> {
    let cases = Draw::cases(case);
    let exact = exact(
        "let a = 1 - t; y - (c/mu * ((mu * z)^a - (mu * (z + paid))^a) + y^a)^(1/a)",
        ["z", "y", "c", "mu", "t", "paid"],
        &cases,
        |&(
            Curve {
                shares,
                fy,
                c,
                mu,
                t,
                ..
            },
            paid,
        )| {
            [
                amount(shares),
                amount(fy),
                ratio(c),
                ratio(mu),
                ratio(t),
                amount(paid),
            ]
        },
    )?;
    let ours = Side::new(
        cases.clone(),
        |(curve, paid)| fy_out_for_shares_in(curve, *paid),
        amount,
        &exact,
    )?;
    let theirs = Side::new(
        cases
            .iter()
            .map(|(curve, paid)| (PeerCurve::new(curve), to_hyperdrive(paid.to())))
            .collect(),
        |(curve, paid)| curve.calculate_bonds_out_given_shares_in_down(*paid),
        from_hyperdrive,
        &exact,
    )?;
    Ok(vec![
        ours.against(
            &theirs,
            "yieldspace.fy_out_for_shares_in",
            "no fee",
            "hyperdrive-math",
        ),
        Powers::new()?.against(
            "fixedpointmath",
            WAD,
            (to_hyperdrive, from_hyperdrive),
            |&[x, y]| x.pow(y),
        )?,
    ])
}
