//! From text to a graph.

mod calls;
mod lexer;
mod literal;
mod parser;

pub(crate) use parser::parse;

/// A message that `name` is no known `kind` of thing, with the nearest known name if one is near.
fn unknown<'a>(kind: &str, name: &str, known: impl Iterator<Item = &'a str>) -> String {
    const SHOWN: usize = 60;
    const LISTED: usize = 14;
    let name: String = name.chars().take(SHOWN).collect();
    let mut known: Vec<&str> = known.collect();
    known.sort_unstable();
    known.dedup();
    let distance = |other: &str| strsim::osa_distance(&name.to_lowercase(), &other.to_lowercase());
    let nearest = known.iter().min_by_key(|other| distance(other));
    match nearest {
        Some(near) if 3 * distance(near) <= name.len().max(near.len()) => {
            format!("unknown {kind} `{name}`; did you mean `{near}`?")
        }
        Some(_) if known.len() <= LISTED => {
            format!("unknown {kind} `{name}`; known here: {}", known.join(", "))
        }
        Some(near) => format!("unknown {kind} `{name}`; the nearest known one is `{near}`"),
        None => format!("unknown {kind} `{name}`"),
    }
}
