//! One round of cases on all threads.

use std::ops::Range;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

/// `work` for each of the `indices`, in their order. Each thread has its own `state`.
///
/// One case can take a hundred times as long as the next, so the threads take them one at a time.
/// With a share each, one thread would often wait for the other.
pub(crate) fn each_of<S, T: Send>(
    indices: Range<u64>,
    state: impl Fn() -> S + Sync,
    work: impl Fn(&mut S, u64) -> T + Sync,
) -> Vec<T> {
    let (taken, count) = (AtomicU64::new(0), indices.end - indices.start);
    let share = || {
        let mut own = None;
        let next = || Some(taken.fetch_add(1, Relaxed)).filter(|&at| at < count);
        let run = |at| (at, work(own.get_or_insert_with(&state), indices.start + at));
        Vec::from_iter(std::iter::from_fn(next).map(run))
    };
    let mut shares = Vec::from_iter((0..rayon::current_num_threads()).map(|_| Vec::new()));
    // This thread takes a share too, so the round does not wait for another to wake.
    rayon::in_place_scope(|scope| {
        let (own, others) = shares.split_at_mut(1);
        for other in others {
            scope.spawn(|_| *other = share());
        }
        own[0] = share();
    });
    let mut ordered = Vec::from_iter((0..count).map(|_| None));
    for (at, result) in shares.into_iter().flatten() {
        ordered[at as usize] = Some(result);
    }
    ordered.into_iter().flatten().collect()
}
