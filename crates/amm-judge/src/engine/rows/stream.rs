//! Parallel work on a stream, in its order and in bounded memory.

use std::sync::mpsc;
use std::thread;

use rayon::prelude::*;

/// The most items that are worked on at once. As many more may wait.
const GROUP: usize = 512;

/// Passes `work`'s results to `take`, a group at a time, until it fails or the items end.
///
/// A group is whatever has arrived, so a program that writes one line and waits gets its answer.
pub(super) fn in_order<T: Send + 'static, U: Send, E>(
    mut items: impl Iterator<Item = T> + Send + 'static,
    work: impl Fn(T) -> U + Sync,
    mut take: impl FnMut(Vec<U>) -> Result<(), E>,
) -> Result<(), E> {
    let (sender, arrivals) = mpsc::sync_channel(GROUP);
    // After a failure the reader may be blocked on a pipe, so it is waited for only at the end.
    let reader = thread::spawn(move || drop(items.try_for_each(|item| sender.send(item))));
    while let Ok(first) = arrivals.recv() {
        let group: Vec<_> = [first]
            .into_iter()
            .chain(arrivals.try_iter())
            .take(GROUP)
            .collect();
        // Cases differ a thousandfold in cost, so each is a job of its own.
        take(group.into_par_iter().with_max_len(1).map(&work).collect())?;
    }
    // A reader that died must not pass for the end of its file.
    reader
        .join()
        .unwrap_or_else(|panic| std::panic::resume_unwind(panic));
    Ok(())
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;
    use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

    use super::*;

    #[test]
    fn an_endless_stream_is_taken_in_order_and_never_read_far_ahead() {
        let read = Arc::new(AtomicUsize::new(0));
        let counter = Arc::clone(&read);
        let items = std::iter::repeat_with(move || counter.fetch_add(1, Relaxed));
        let mut taken = 0;
        let take = |group: Vec<usize>| {
            assert!(
                group
                    .iter()
                    .copied()
                    .eq((taken..taken + group.len()).map(|n| n * 2))
            );
            taken += group.len();
            assert!(read.load(Relaxed) <= taken + GROUP + 1);
            if taken < 20 * GROUP {
                Ok(())
            } else {
                Err("enough")
            }
        };
        assert_eq!(in_order(items, |n| n * 2, take), Err("enough"));
    }

    #[test]
    fn one_item_is_answered_before_the_next_arrives() {
        let (ask, questions) = mpsc::channel();
        ask.send(0).unwrap();
        let take = |group: Vec<u8>| {
            if group[0] < 5 {
                ask.send(group[0]).map_err(|_| 0)
            } else {
                Err(group[0])
            }
        };
        assert_eq!(in_order(questions.into_iter(), |n| n + 1, take), Err(5));
    }
}
