//! The cells of one column, kept until it is known which rows count.

/// Each cell's text, in little more room than that takes.
#[derive(Debug, Default)]
pub(super) struct Cells {
    text: String,
    ends: Vec<usize>,
}

impl Cells {
    /// No date, price or name of an asset is longer. What is cut off leaves a mark that none has.
    const BYTES: usize = 1_000;

    pub(super) fn push(&mut self, cell: &str) {
        let kept = &cell[..cell.floor_char_boundary(Self::BYTES)];
        self.text
            .extend([kept, if kept.len() < cell.len() { "…" } else { "" }]);
        self.ends.push(self.text.len());
    }

    pub(super) fn get(&self, index: usize) -> &str {
        let start = index.checked_sub(1).map_or(0, |before| self.ends[before]);
        &self.text[start..self.ends[index]]
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = &str> {
        (0..self.ends.len()).map(|index| self.get(index))
    }
}
