//! `amm_verify::toolkit`.

use amm_exact::{EvalError, IBig, RBig, Value};
use amm_verify::toolkit::{
    Deviation, Exhibit, Page, Point, Rounding, Sampler, Section, Statistics, Tally, magnitude,
    shrink, within,
};

use super::{Debug, Serialize};

items! {
    Deviation::new: fn(&IBig, &Value, Rounding) -> Deviation;
    within: fn(&IBig, &Value, &RBig) -> Result<bool, EvalError>;
    magnitude: fn(f64) -> String;
    Page::html: fn(&Page) -> String;
    Sampler::new: fn(u64, &str, u64) -> Sampler;
    Sampler::below: fn(&mut Sampler, usize) -> usize;
    Sampler::one_in: fn(&mut Sampler, usize) -> bool;
    Sampler::uniform: fn(&mut Sampler, &IBig, &IBig) -> IBig;
    Sampler::log_uniform: fn(&mut Sampler, &IBig, &IBig) -> IBig;
    Sampler::edge: fn(&mut Sampler, &IBig, &IBig) -> IBig;
    Sampler::beside: fn(&mut Sampler, &IBig, &IBig, &IBig) -> IBig;
    Sampler::any: fn(&mut Sampler, &IBig, &IBig) -> IBig;
    Tally::<u8>::merge: fn(&mut Tally<u8>, Tally<u8>);
    Tally::<u8>::worst: fn(&Tally<u8>) -> Option<&u8>;
    Tally::<u8>::worst_wrong_side: fn(&Tally<u8>) -> Option<&u8>;
    Tally::<u8>::points: fn(&Tally<u8>) -> Vec<Point>;
    Tally::<u8>::statistics: fn(&Tally<u8>) -> Statistics;
}

literals! {
    Page { title: String, facts: Vec<(String, String)>, checks: Vec<Section> }
    Section {
        name: String, passed: bool, rounding: Rounding, statistics: Statistics,
        points: Vec<Point>, size_label: String, facts: Vec<(String, String)>, cases: Vec<Exhibit>,
    }
    Exhibit { title: String, is_finding: bool, values: Vec<(String, String)>, replay: String }
}

fields! {
    Deviation { error: f64, relative: f64, wrong_side: bool }
    Statistics {
        cases: u64, wrong_side: u64, median_error: f64, worst_error: f64,
        median_relative_error: f64, worst_relative_error: f64,
    }
    Point { size: f64, error: f64, wrong_side: bool }
}

traits! {
    [Deviation, Point]: [Copy + Debug + PartialEq];
    [Page, Section, Exhibit, Tally<u8>]: [Clone + Debug];
    [Sampler]: [Debug];
    [Statistics]: [Copy + Debug + Default + PartialEq + Serialize];
}

items! {
    Rounding::Down: amm_verify::Rounding;
    Tally::default: fn() -> Tally<Sampler>;
}

#[test]
fn closures_are_taken_as_they_were() {
    let exact = Value::from(RBig::from(10));
    let mut tally = Tally::default();
    tally.record(
        0,
        1.0,
        &Deviation::new(&11.into(), &exact, Rounding::Down),
        || "high",
    );
    assert_eq!(tally.worst_wrong_side(), Some(&"high"));

    let limit = IBig::from(1000);
    let shrunk = shrink(vec![987_654_321.into()], &[IBig::ONE], |case| {
        case[0] >= limit
    });
    assert_eq!(shrunk, [limit]);
}
