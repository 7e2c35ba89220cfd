//! Many results as one line of `stored/digests.txt`.

use std::fmt::{self, Display};

use crate::read;

/// The FNV-1a hash of a series of results, and how many of them were answers.
pub(crate) struct Digest {
    name: String,
    answered: u32,
    refused: u32,
    hash: u64,
}

impl Digest {
    pub(crate) fn new(name: &str) -> Self {
        Self {
            name: name.to_owned(),
            answered: 0,
            refused: 0,
            hash: 0xcbf2_9ce4_8422_2325,
        }
    }

    pub(crate) fn answer(&mut self, answer: impl Display) {
        self.answered += 1;
        self.absorb(answer);
    }

    /// Takes in an answer, or the kind of a refusal.
    pub(crate) fn result(&mut self, result: Result<impl Display, impl Kind>) {
        match result {
            Ok(answer) => self.answer(answer),
            Err(error) => {
                self.refused += 1;
                self.absorb(error.kind());
            }
        }
    }

    fn absorb(&mut self, text: impl Display) {
        for byte in format!("{text}\n").bytes() {
            self.hash = (self.hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
        }
    }
}

impl Display for Digest {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self {
            name,
            answered,
            refused,
            hash,
        } = self;
        write!(
            f,
            "{name} answered={answered} refused={refused} {hash:016x}"
        )
    }
}

pub(crate) fn assert_released(digests: impl IntoIterator<Item = Digest>) {
    let released = read("digests.txt");
    let lines = digests.into_iter().map(|digest| digest.to_string());
    let changed: Vec<_> = lines
        .filter(|line| !released.lines().any(|old| old == line))
        .collect();
    assert!(
        changed.is_empty(),
        "these differ from stored/digests.txt:\n{}",
        changed.join("\n")
    );
}

/// The part of an error that is stable. Its message is not.
pub(crate) trait Kind {
    fn kind(&self) -> &'static str;
}

impl Kind for amm_fixed::Error {
    fn kind(&self) -> &'static str {
        Self::kind(self)
    }
}

impl Kind for amm_verify::Error {
    fn kind(&self) -> &'static str {
        Self::kind(self)
    }
}

impl Kind for gifs::fixed::PoolError {
    fn kind(&self) -> &'static str {
        Self::kind(self)
    }
}

impl Kind for yieldspace::fixed::PoolError {
    fn kind(&self) -> &'static str {
        match self {
            Self::Math(error) => error.kind(),
            Self::NegativeRate { .. } => "negative_rate",
            Self::VirtualFy { .. } => "virtual_fy",
            Self::Matured { .. } => "matured",
            _ => "other",
        }
    }
}
