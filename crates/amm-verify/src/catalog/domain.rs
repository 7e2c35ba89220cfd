//! An entry's inputs as the judge searches them: raw integers, from all that a caller can pass.

use amm_exact::{Formula, IBig};
use amm_judge::engine::{self, Domain, Expression, Range};

use super::entry::{Draw, Entry};
use super::formulas::over_raw;
use super::signature::Input;
use crate::unit::{TIGHT_BITS, Unit};

/// A draw's end is often an integer, which can take 4,096 bits to show. It only steers, so it is moved
/// off the integer by this much before it is rounded.
const HAIR: &str = "2^-70 / 3";

/// Its examples are the entry's own and its regressions. With `amount_bits`, every other case has
/// only amounts of at most that many bits.
pub(crate) fn domain(entry: &Entry, amount_bits: Option<usize>) -> Domain {
    let inputs = entry
        .inputs
        .iter()
        .map(|input| searched(entry, input, amount_bits));
    let circular = |_| amm_judge::Error::new("its draws use each other");
    let mut domain = entry.sound(Domain::new(inputs.collect(), circular));
    let changes = [""]
        .into_iter()
        .chain(entry.regressions.iter().map(String::as_str));
    domain.examples = changes.map(|changes| example(entry, changes)).collect();
    domain
}

/// The raw example values, with the inputs that `changes` lists as `name=value` in place of their own.
fn example(entry: &Entry, changes: &str) -> Vec<IBig> {
    let mut texts: Vec<_> = entry.inputs.iter().map(|input| input.example).collect();
    for change in changes.split_whitespace() {
        let (name, text) = entry.sound(change.split_once('=').ok_or(change));
        texts[entry.position(name)] = text;
    }
    let raw = |(input, text): (&Input, &str)| {
        let (value, _) = entry.sound(input.unit.parse(input.signed, text));
        (value * input.unit.one()).round()
    };
    entry.inputs.iter().zip(texts).map(raw).collect()
}

fn searched(entry: &Entry, input: &Input, amount_bits: Option<usize>) -> engine::Input {
    let formula = |text: &str| Expression::new(over_raw(entry, text), entry.inputs.len());
    let constant = |end: &IBig| entry.sound(Formula::parse(&end.to_string(), &[]));
    let between = |ends: [&IBig; 2]| ends.map(|end| Expression::new(constant(end), 0));
    let (least, most) = input.unit.range(input.signed).into_inner();
    let narrow = amount_bits.and_then(|bits| input.unit.narrowed(input.signed, bits));
    let (lowest, highest) = narrow
        .unwrap_or(input.unit.passable(input.signed))
        .into_inner();
    let (one, tight) = (IBig::from(input.unit.one()), IBig::ONE << TIGHT_BITS);
    let mut searched = engine::Input::new(
        input.name,
        Range::Between(between([&lowest, &highest]).into()),
    );
    for (_, draw) in entry.draws.iter().filter(|(name, _)| *name == input.name) {
        let raw = |text| format!("min(({text}) * {one}, {most})");
        match draw {
            Draw::Between(min, max) => searched.usual.push([
                formula(&format!("{} - {HAIR}", raw(min))),
                formula(&format!("{} + {HAIR}", raw(max))),
            ]),
            Draw::Near(point) => {
                let nearest = format!("({point}) * {one} + 0.5 + {HAIR}");
                searched.near.push(formula(&nearest));
            }
        }
    }
    if searched.usual.is_empty() && input.unit == Unit::Amount {
        searched.usual.push(between([&IBig::ONE, &(&tight - 1_u8)]));
    }
    // Often from where ordinary ranges end, and seldom from where every amount is refused.
    let (all, fractions) = ([&least, &most], [&(-&one).max(least.clone()), &one]);
    let rare = match input.unit {
        Unit::Amount => [&[[&tight, &most]; 5][..], &[all; 3], &[[&most, &highest]]].concat(),
        Unit::Word => vec![all],
        _ => vec![all, fractions],
    };
    searched.rare = rare.into_iter().map(between).collect();
    searched.marks = extremes(input);
    searched.one = one;
    searched
}

/// The raw values at which an input's type or the number contract changes.
fn extremes(input: &Input) -> Vec<IBig> {
    let (least, most) = input.unit.range(input.signed).into_inner();
    let (one, bit) = (IBig::from(input.unit.one()), |n: usize| IBig::ONE << n);
    let [a, b, c, d, e] = match input.unit {
        Unit::Amount => [
            bit(128),
            bit(256) - 1u8,
            bit(TIGHT_BITS) - 1u8,
            bit(TIGHT_BITS),
            bit(64),
        ],
        Unit::Word => [bit(128), bit(128) - 1u8, bit(255), &most - 1u8, 2.into()],
        _ if input.signed => [&one - 1u8, one.clone(), -&one, 1u8 - &one, least],
        _ => [&one - 1u8, one.clone(), &one + 1u8, &one >> 1, &one << 1],
    };
    vec![IBig::ZERO, IBig::ONE, most, a, b, c, d, e]
}
