//! A recorded run in the terms of a report.

use alloy_dyn_abi::{DynSolType, DynSolValue};
use alloy_json_abi::Param;
use alloy_primitives::{U256, hex};
use amm_exact::Value;
use amm_judge::engine::{Flip, Probe, Reason, Sighting, short};
use amm_judge::{Event, EventKind, Location};
use revm::interpreter::InstructionResult;

use super::{Callee, Passage, Path, Tape, Tracer};
use crate::abi::{self, parameter_types, revert_reason, show};
use crate::evm::cheats::CHEATS;
use crate::evm::sources::Goal;

/// The divisions before one that are looked through for its turn.
const LOOKED_BACK: usize = 256;

impl Probe for Tracer<'_> {
    fn record(&mut self, flip: Option<Flip>) {
        self.restart(flip);
    }

    fn work(&self) -> u64 {
        self.tape.as_ref().map_or(0, |tape| tape.work)
    }

    fn sightings(&self) -> Vec<Sighting> {
        let roundings = self.tape.iter().flat_map(|tape| tape.ledger.roundings());
        let sightings = roundings.map(|(number, division, error)| {
            let rounded = division.rounded().to_f64().value();
            Sighting {
                number,
                site: division.site(error),
                step: division.spot.step,
                is_watch: division.spot.is_watch,
                size: error.abs(),
                share: error.abs() / rounded.abs().max((rounded - error).abs()),
            }
        });
        sightings.collect()
    }

    fn division(&self, sighting: &Sighting) -> Option<amm_judge::Division> {
        self.tape.as_ref()?.division(sighting.number)
    }

    fn reverted_at(&self) -> Option<Location> {
        location(&self.tape.as_ref()?.revert.as_ref()?.1, None)
    }

    fn events(&self) -> Vec<Event> {
        let Some(tape) = &self.tape else {
            return Vec::new();
        };
        let roundings = tape.ledger.roundings();
        let mut roundings = roundings
            .filter(|(_, division, _)| !division.spot.is_watch)
            .peekable();
        let mut events = Vec::new();
        for passage in &tape.calls {
            while let Some((number, division, _)) =
                roundings.next_if(|(number, ..)| *number < passage.divisions)
            {
                let kind = tape.division(number).map(EventKind::Rounding);
                events.extend(kind.map(|kind| Event::new(division.spot.depth, kind)));
            }
            events.push(Event::new(passage.depth, self.passage(passage)));
        }
        events
    }
}

impl Tracer<'_> {
    fn passage(&self, Passage { callee, end, .. }: &Passage) -> EventKind {
        let (listing, calldata) = (callee.listing.as_deref(), callee.calldata.as_deref());
        let function = listing
            .zip(calldata)
            .and_then(|(listing, data)| listing.selected(data));
        let Some((result, data, path)) = end else {
            return EventKind::Call {
                call: call(callee, function),
            };
        };
        if result.is_ok() {
            let decoded = function.and_then(|function| values(&function.outputs, data));
            let value = match calldata {
                None => format!("{} bytes of code", data.len()),
                Some(_) => decoded.unwrap_or_else(|| bytes(data)),
            };
            return EventKind::Return { value };
        }
        let own = listing
            .iter()
            .flat_map(|listing| &listing.abi)
            .flat_map(|abi| &abi.errors);
        let errors = Vec::from_iter(own.chain(self.errors).cloned());
        EventKind::Revert {
            reason: match result {
                InstructionResult::Revert => revert_reason(data, &errors).detail,
                halt => format!("the halt {halt:?}"),
            },
            location: path.as_ref().and_then(|path| location(path, None)),
        }
    }
}

impl Tape {
    fn division(&self, number: usize) -> Option<amm_judge::Division> {
        let (division, before) = self.ledger.divisions.get(..=number)?.split_last()?;
        let (operation, operator) = division.operation();
        let before = before.iter().rev().take(LOOKED_BACK);
        let alike = before.filter(|other| {
            other.spot.step == division.spot.step && other.divisor == division.divisor
        });
        let goal = Goal {
            operator,
            lineage: division.lineage,
            divisor: division.divisor,
            turn: alike.count(),
        };
        let exact = Value::from(division.exact()).decimal(12);
        Some(amm_judge::Division::new(
            operation,
            division
                .operands()
                .iter()
                .map(ToString::to_string)
                .collect(),
            [
                exact.trim_end_matches('0').trim_end_matches('.').to_owned(),
                division.rounded().to_string(),
            ],
            division.error(),
            location(self.paths.get(&division.spot.place)?, Some(goal))?,
        ))
    }
}

/// `goal` is the rounding that the path ends in, if it does.
fn location(path: &Path, mut goal: Option<Goal>) -> Option<Location> {
    let stack = path.iter().rev().flat_map(|leg| {
        let (listing, goal) = (leg.callee.listing.as_ref(), goal.take());
        listing
            .map(|listing| listing.stack(&leg.route, goal))
            .unwrap_or_default()
    });
    let last = path.last()?;
    Some(Location::new(
        last.callee.address.to_string(),
        last.pc,
        stack.collect(),
    ))
}

/// `Pool.swap(amount = 1e18)`.
fn call(callee: &Callee, function: Option<&abi::Function>) -> String {
    let name = match &callee.listing {
        Some(listing) => listing.name.clone(),
        None if callee.address == CHEATS => "vm".to_owned(),
        None => callee.address.to_string(),
    };
    let Some(data) = &callee.calldata else {
        return format!("new {name}");
    };
    let decoded = function
        .and_then(|function| Some((&function.name, values(&function.inputs, data.get(4..)?)?)));
    match decoded {
        Some((function, arguments)) => format!("{name}.{function}({arguments})"),
        None if data.len() < 4 => format!("{name}({})", bytes(data)),
        None => format!("{name}.{}({})", bytes(&data[..4]), bytes(&data[4..])),
    }
}

/// What `data` encodes, with the names that the ABI has for it.
fn values(parameters: &[Param], data: &[u8]) -> Option<String> {
    let types = DynSolType::Tuple(parameter_types(parameters).ok()?);
    let decoded = types.abi_decode_params(data).ok()?;
    let each = parameters
        .iter()
        .zip(decoded.as_tuple()?)
        .map(|(parameter, value)| {
            let shown = match value {
                DynSolValue::Uint(..) | DynSolValue::Int(..) => short(&show(value)),
                _ => cut(&show(value)),
            };
            match parameter.name.as_str() {
                "" => shown,
                name => format!("{name} = {shown}"),
            }
        });
    Some(each.collect::<Vec<_>>().join(", "))
}

/// Whole words as numbers, with those that are too large for an amount in hex. Other data is all in hex.
fn bytes(data: &[u8]) -> String {
    let (words, []) = data.as_chunks::<32>() else {
        return cut(&hex::encode_prefixed(data));
    };
    let words = words.iter().map(|&word| match U256::from_be_bytes(word) {
        word if word.bit_len() > 128 => format!("{word:#x}"),
        word => short(&word.to_string()),
    });
    cut(&Vec::from_iter(words).join(", "))
}

/// No longer than a revert's reason may be.
fn cut(text: &str) -> String {
    Reason::new("", text).detail
}
