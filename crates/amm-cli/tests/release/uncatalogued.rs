//! The bits of the integer functions that the catalog does not list.

use amm_fixed::convert::{self, Rounding};
use amm_fixed::{Q64, U256};
use compounding::fixed::Terms;
use gifs::fixed::{MAX_TICK, MIN_TICK, SqrtPrice};
use yieldspace::fixed::{Curve, Quoter};

use crate::digest::{Digest, assert_released};
use crate::draw::Draw;

fn assert_repeated(name: &str, case: impl Fn(&mut Draw, &mut Digest)) {
    let (mut digest, mut draw) = (Digest::new(name), Draw::default());
    (0..1000).for_each(|_| case(&mut draw, &mut digest));
    assert_released([digest]);
}

#[test]
fn conversions_keep_their_bits() {
    assert_repeated("convert", |draw, digest| {
        let (a, b, ratio) = (draw.any(140), draw.edge(140), draw.ratio(128));
        let decimal = format!("{}.{:0>20}", draw.any(66), draw.any(100).to_string());
        let negative = format!("-{decimal}");
        for way in [Rounding::Down, Rounding::Up, Rounding::Nearest] {
            digest.result(convert::from_fraction(a, b, way).map(Q64::to_bits));
            digest.result(convert::from_wad(a, way).map(Q64::to_bits));
            digest.answer(convert::from_bps(a.wrapping_to(), way).to_bits());
            digest.answer(convert::to_wad(ratio, way));
            digest.answer(convert::to_bps(ratio, way));
            digest.result(convert::from_decimal(&decimal, way).map(Q64::to_bits));
            digest.result(convert::from_signed_decimal(&negative, way).map(|x| x.to_bits()));
        }
    });
}

#[test]
fn prices_and_ticks_keep_their_bits() {
    assert_repeated("gifs.price", |draw, digest| {
        let any = MIN_TICK + draw.below(2 * MAX_TICK as usize) as i32;
        let edge = draw.pick(&[MIN_TICK - 1, MIN_TICK, -1, 0, 1, MAX_TICK, MAX_TICK + 1]);
        for tick in [any, any % 1000, edge] {
            let price = SqrtPrice::from_tick(tick).map(SqrtPrice::get);
            digest.result(price);
            let near = draw.beside(price.unwrap_or_default());
            digest.result(SqrtPrice::new(near).map(SqrtPrice::tick));
        }
        digest.result(SqrtPrice::from_price(draw.ratio(128)).map(SqrtPrice::get));
    });
}

#[test]
fn stretched_time_keeps_its_bits() {
    assert_repeated("yieldspace.stretched_time", |draw, digest| {
        let time = yieldspace::fixed::stretched_time(draw.any(40).to(), draw.any(64).to());
        digest.result(time.map(Q64::to_bits));
    });
}

#[test]
fn quotes_and_accrual_checks_keep_their_bits() {
    assert_repeated("yieldspace.quoter", |draw, digest| {
        let size = draw.any(128);
        let curve = Curve {
            shares: draw.part(size, 2),
            fy: draw.part(size, 2),
            c: Q64::ONE + draw.ratio(64),
            mu: Q64::ONE + draw.ratio(64),
            t: Q64::ONE / 2 - draw.ratio(63),
            g: Q64::ONE - draw.ratio(63),
        };
        let (quoter, amount) = (Quoter::new(&curve).unwrap(), draw.part(size, 20));
        digest.result(quoter.fy_out_for_shares_in(amount));
        digest.result(quoter.shares_in_for_fy_out(amount));
        digest.result(quoter.shares_out_for_fy_in(amount));
        digest.result(quoter.fy_in_for_shares_out(amount));
        digest.result(yieldspace::fixed::accrual_is_safe(&curve));
    });
}

#[test]
fn compounding_keeps_its_bits() {
    use compounding::fixed as model;
    assert_repeated("compounding.others", |draw, digest| {
        let terms = Terms {
            rate: draw.ratio(70),
            fee: draw.ratio(65),
        };
        let intervals = [(); 3].map(|()| draw.ratio(65));
        let ratios = [
            model::frictionless_growth(terms.rate),
            model::uneven_growth(&terms, &intervals),
            model::best_period(&terms),
            model::equivalent_rate(&terms),
            model::retention_from_efficiency(draw.ratio(65)),
            Ok(model::retention_from_interest_ratio(draw.ratio(80))),
        ];
        for ratio in ratios {
            digest.result(ratio.map(Q64::to_bits));
        }
        let [principal, accrued, fee]: [U256; 3] = [(); 3].map(|()| draw.any(129));
        digest.result(model::should_compound(principal, accrued, fee));
    });
}
