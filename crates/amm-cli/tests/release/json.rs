//! What a reader of a released JSON document can count on in today's.

use std::collections::{BTreeMap, BTreeSet};

use serde_json::Value;

/// One document, or the lines of JSON Lines, as a list.
pub(crate) fn documents(text: &str) -> Value {
    let documents = serde_json::Deserializer::from_str(text).into_iter::<Value>();
    documents.map(Result::unwrap).collect()
}

/// A value somewhere in a document.
struct Place<'a> {
    /// Its JSON pointer.
    pointer: String,
    /// The same with `*` for each index, so that the items of a list share their fields.
    field: String,
    value: &'a Value,
}

fn places(document: &Value) -> Vec<Place<'_>> {
    let mut places = vec![Place {
        pointer: String::new(),
        field: String::new(),
        value: document,
    }];
    let mut next = 0;
    while let Some(parent) = places.get(next) {
        let child = |step: &str, shared: &str, value| Place {
            pointer: format!("{}/{step}", parent.pointer),
            field: format!("{}/{shared}", parent.field),
            value,
        };
        let children: Vec<_> = match parent.value {
            Value::Object(fields) => fields
                .iter()
                .map(|(key, value)| child(key, key, value))
                .collect(),
            Value::Array(items) => items
                .iter()
                .enumerate()
                .map(|(at, item)| child(&at.to_string(), "*", item))
                .collect(),
            _ => Vec::new(),
        };
        places.extend(children);
        next += 1;
    }
    places
}

/// Each field's types, other than null. Rust's readers tell an integer from a float, so this does.
fn types(document: &Value) -> BTreeMap<String, BTreeSet<&'static str>> {
    let mut types = BTreeMap::<_, BTreeSet<_>>::new();
    for place in places(document) {
        types
            .entry(place.field)
            .or_default()
            .extend(match place.value {
                Value::Null => None,
                Value::Bool(_) => Some("boolean"),
                Value::Number(number) if number.is_f64() => Some("float"),
                Value::Number(_) => Some("integer"),
                Value::String(_) => Some("string"),
                Value::Array(_) => Some("list"),
                Value::Object(_) => Some("object"),
            });
    }
    types
}

/// The released fields that are gone or have another type, and the values under the `kept` keys
/// that have changed. New fields are no break, and a field that was always null may have any type.
pub(crate) fn breaks(released: &Value, today: &Value, kept: &[&str]) -> Vec<String> {
    let (mut breaks, types_today) = (Vec::new(), types(today));
    for (field, was) in types(released) {
        match types_today.get(&field) {
            None => breaks.push(format!("{field} is gone")),
            Some(is) if was.is_empty() || *is == was => {}
            Some(is) => breaks.push(format!("{field} was {was:?} and is {is:?}")),
        }
    }
    let places = places(released);
    for key in kept {
        let suffix = format!("/{key}");
        let under_key: Vec<_> = places
            .iter()
            .filter(|place| place.field.ends_with(&suffix))
            .collect();
        assert!(
            !under_key.is_empty(),
            "the released document has no `{key}`"
        );
        for Place { pointer, value, .. } in under_key {
            let is = today.pointer(pointer).unwrap_or(&Value::Null);
            if !is_same(value, is) {
                breaks.push(format!("{pointer} was {value} and is {is}"));
            }
        }
    }
    breaks
}

/// Floats may differ in their last digits, as they do between platforms.
fn is_same(was: &Value, is: &Value) -> bool {
    match (was.as_f64(), is.as_f64()) {
        (Some(a), Some(b)) if was.is_f64() => (a - b).abs() <= 1e-9 * a.abs(),
        _ => was == is,
    }
}

#[test]
fn a_lost_field_another_type_and_another_value_are_breaks() {
    let released = documents(r#"{"rows": [{"id": "a", "size": 1, "note": null}]}"#);
    let against = |today| breaks(&released, &documents(today), &["id"]);
    assert!(against(r#"{"rows": [{"id": "a", "size": 2, "note": "", "new": 0}]}"#).is_empty());
    assert_eq!(
        against(r#"{"rows": [{"id": "b", "size": "1"}]}"#),
        [
            "/*/rows/*/note is gone",
            r#"/*/rows/*/size was {"integer"} and is {"string"}"#,
            r#"/0/rows/0/id was "a" and is "b""#,
        ]
    );
}
