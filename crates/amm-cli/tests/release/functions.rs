//! The bits and the error kinds of each catalogued integer function.

use amm_fixed::U256;
use amm_verify::{Function, Input, Unit};

use crate::digest::{Digest, assert_released};
use crate::draw::Draw;
use crate::read;

const CASES: usize = 3000;

#[test]
fn every_function_keeps_its_bits() {
    assert_released(read("functions.txt").lines().map(digest));
}

/// Runs a line `ID INPUT=TYPICAL… -> OUTPUT…` of `stored/functions.txt`.
fn digest(line: &str) -> Digest {
    let (id, rest) = line.split_once(' ').unwrap();
    let (inputs, outputs) = rest.split_once(" -> ").unwrap();
    let function = amm_verify::find(id).unwrap();
    let inputs: Vec<_> = inputs
        .split(' ')
        .map(|pair| Typical::read(function, pair))
        .collect();
    let position = |name| {
        function
            .outputs()
            .iter()
            .position(|output| output.name == name)
    };
    let outputs: Vec<_> = outputs
        .split(' ')
        .map(|name| position(name).unwrap())
        .collect();

    let (mut digest, mut draw) = (Digest::new(id), Draw::default());
    for _ in 0..CASES {
        let texts = case(&inputs, &mut draw);
        let names = inputs.iter().map(|typical| typical.input.name);
        let case = function
            .case(names.zip(texts.iter().map(String::as_str)))
            .unwrap();
        digest.result(case.fixed().map(|results| {
            let released: Vec<_> = outputs.iter().map(|&at| results[at].to_string()).collect();
            released.join(" ")
        }));
    }
    digest
}

/// An input, and an ordinary raw value of it.
struct Typical {
    input: &'static Input,
    raw: U256,
}

impl Typical {
    fn read(function: &'static Function, pair: &str) -> Self {
        let (name, text) = pair.split_once('=').unwrap();
        let input = function
            .inputs()
            .iter()
            .find(|input| input.name == name)
            .unwrap();
        let raw = match input.unit {
            Unit::Q64 => U256::from(amm_input::ratio(text).unwrap().value.to_bits()),
            _ => amm_input::amount(text).unwrap(),
        };
        Self { input, raw }
    }

    /// The length of the longest value to pass. An amount may be one bit too long.
    fn bits(&self) -> usize {
        match self.input.unit {
            Unit::Q64 => 128 - usize::from(self.input.signed),
            Unit::Amount => 129,
            _ => 256,
        }
    }

    fn spell(&self, raw: U256, draw: &mut Draw) -> String {
        let raw = raw.min(U256::MAX >> (256 - self.bits()));
        match self.input.unit {
            Unit::Q64 if self.input.signed => format!("q64:{}{raw}", draw.pick(&["", "-"])),
            Unit::Q64 => format!("q64:{raw}"),
            _ => raw.to_string(),
        }
    }
}

/// An ordinary case with its amounts at some common scale, in which none, some or all of the inputs
/// give way to an edge, to any value, or to the value of another input.
fn case(inputs: &[Typical], draw: &mut Draw) -> Vec<String> {
    let (unusual_in_four, shift) = (draw.pick(&[0, 1, 1, 2, 4]), draw.below(124));
    let mut raws: Vec<U256> = Vec::new();
    for typical in inputs {
        let ordinary = match typical.input.unit {
            Unit::Q64 => draw.part(typical.raw, 1),
            _ => (draw.part(typical.raw, 2) << 44) >> shift,
        };
        let is_unusual = draw.below(4) < unusual_in_four;
        raws.push(match draw.below(5) {
            _ if !is_unusual => ordinary,
            0 | 1 => draw.edge(typical.bits()),
            2 if !raws.is_empty() => {
                let other = draw.pick(&raws);
                draw.beside(other)
            }
            _ => draw.any(typical.bits()),
        });
    }
    inputs
        .iter()
        .zip(raws)
        .map(|(typical, raw)| typical.spell(raw, draw))
        .collect()
}
