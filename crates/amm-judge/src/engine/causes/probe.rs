//! What code must offer for its roundings to be found.

use crate::explanation::{Division, Event, Location};

/// Sees into the calls of a subject or a world.
pub trait Probe {
    /// Forgets what it has recorded, and records from here on. What `flip` picks rounds the other way.
    fn record(&mut self, flip: Option<Flip>);

    /// The instructions that have run since.
    fn work(&self) -> u64;

    /// The roundings since, in their order.
    fn sightings(&self) -> Vec<Sighting>;

    /// One of them in full.
    fn division(&self, sighting: &Sighting) -> Option<Division>;

    /// Where the last call that failed did so, unless an action has succeeded since.
    fn reverted_at(&self) -> Option<Location>;

    /// The calls, their ends and the roundings.
    fn events(&self) -> Vec<Event>;
}

/// One rounding of a recorded run.
#[derive(Clone, Copy, Debug)]
pub struct Sighting {
    /// Tells it from the run's others.
    pub number: usize,
    /// The same for those that have one stack and round one way, in any run.
    pub site: u64,
    /// How many calls had been made, this one included, without those that only read a watched value.
    pub step: usize,
    /// Whether it is in one of those.
    pub is_watch: bool,
    /// The distance between the rounded and the exact quotient, up to 1.
    pub size: f64,
    /// That distance over the larger of the two.
    pub share: f64,
}

/// The roundings to turn the other way.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Flip {
    pub site: u64,
    /// The number of the one to turn, if not all at that site are.
    pub only: Option<usize>,
    /// The instructions after which the run is cut off. A turn may keep a loop from ending.
    pub most_work: u64,
}

impl Flip {
    /// Whether the run that `probe` has recorded with this flip came to its own end.
    pub(super) fn has_ended(&self, probe: &dyn Probe) -> bool {
        probe.work() <= self.most_work
    }
}
