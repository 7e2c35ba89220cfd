//! The WebAssembly module, which `runtime.ts` calls.
//!
//! JavaScript writes a call's integers straight into the module's memory, and the results replace them.
//! A [`Slot`] holds a `bigint`'s own words, so no number is turned into text and back.

use std::cell::RefCell;
use std::fmt::Write;

use amm_bindings::{Arguments, Detail, Integer, Outcome, Refusal};
use amm_fixed::{Format, U256};
use wasm_bindgen::prelude::wasm_bindgen;

/// An integer: four words of its magnitude, the lowest first, and then 1 if it is negative.
type Slot = [u64; 5];

thread_local!(static SLOTS: RefCell<Vec<Slot>> = const { RefCell::new(Vec::new()) });

/// Makes room for `count` integers, and returns their address. They move only when this is called.
#[wasm_bindgen]
pub fn reserve(count: usize) -> usize {
    SLOTS.with_borrow_mut(|slots| {
        slots.resize(count, Slot::default());
        slots.as_mut_ptr().expose_provenance()
    })
}

/// A catalogued integer function, in one format.
#[wasm_bindgen]
#[derive(Debug)]
pub struct Catalogued(amm_bindings::Function);

#[wasm_bindgen]
impl Catalogued {
    /// # Errors
    /// If no function has this id.
    #[wasm_bindgen(constructor)]
    pub fn new(id: &str, is_wad: bool) -> Result<Self, String> {
        let function = amm_bindings::Function::find(id, format(is_wad));
        function.map(Self).map_err(lines)
    }

    /// Runs it on the first slots, and returns the number of its results.
    ///
    /// # Errors
    /// If it refuses.
    pub fn call(&self) -> Result<usize, String> {
        put(self.0.call(&integers(0, self.0.inputs().len())))
    }
}

/// A pool of any model. Each `layout` names the integers in the slots, as `offered:3 max_unused:1` does.
#[wasm_bindgen]
#[derive(Debug)]
pub struct Pool(amm_bindings::Pool);

#[wasm_bindgen]
impl Pool {
    /// # Errors
    /// If the pool refuses its state.
    #[wasm_bindgen(constructor)]
    pub fn new(kind: &str, is_wad: bool, layout: &str) -> Result<Self, String> {
        let pool = amm_bindings::Pool::open(kind, format(is_wad), &arguments(layout));
        pool.map(Self).map_err(lines)
    }

    /// Reads the state or quotes an operation, and returns the number of results.
    ///
    /// # Errors
    /// If the pool refuses.
    pub fn read(&self, method: &str, layout: &str) -> Result<usize, String> {
        put(self.0.read(method, &arguments(layout)))
    }
}

/// Converts between a tick and a square-root price.
///
/// # Errors
/// If the one that is given is out of range.
#[wasm_bindgen(js_name = convertPrice)]
pub fn convert_price(layout: &str) -> Result<usize, String> {
    put(amm_bindings::convert_price(&arguments(layout)))
}

fn format(is_wad: bool) -> Format {
    if is_wad { Format::Wad } else { Format::Q64 }
}

fn integers(start: usize, count: usize) -> Vec<Integer> {
    let integer = |&[a, b, c, d, sign]: &Slot| match sign {
        0 => Integer::positive(U256::from_limbs([a, b, c, d])),
        _ => Integer::negative(U256::from_limbs([a, b, c, d])),
    };
    SLOTS.with_borrow(|slots| slots.iter().skip(start).take(count).map(integer).collect())
}

fn arguments(layout: &str) -> Arguments {
    let mut end = 0;
    let argument = |word: &str| {
        let (name, count) = word.split_once(':')?;
        let count: usize = count.parse().ok()?;
        end += count;
        Some((name.to_owned(), integers(end - count, count)))
    };
    layout.split(' ').filter_map(argument).collect()
}

/// Puts the results in the first slots, and returns their number.
fn put(outcome: Outcome) -> Result<usize, String> {
    let results = outcome.map_err(lines)?;
    SLOTS.with_borrow_mut(|slots| {
        let too_few = || {
            lines(Refusal::invalid(
                &"too few slots are reserved for the results",
            ))
        };
        let slots = slots.get_mut(..results.len()).ok_or_else(too_few)?;
        for (slot, result) in slots.iter_mut().zip(&results) {
            let [a, b, c, d] = result.magnitude().into_limbs();
            *slot = [a, b, c, d, result.is_negative().into()];
        }
        Ok(results.len())
    })
}

/// The kind, the message, and a line for each value: `name=-12` for an integer, and `name:text` for text.
fn lines(Refusal(refusal): Refusal) -> String {
    let mut text = format!("{}\n{}", refusal.kind, refusal.message);
    for (name, detail) in refusal.values {
        // Writing to a string does not fail.
        let _ = match detail {
            Detail::Integer(value) => write!(text, "\n{name}={value}"),
            Detail::Text(value) => write!(text, "\n{name}:{value}"),
        };
    }
    text
}
