//! An operation, tried on a copy of a pool.

/// What an operation would do.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Preview<Output, Pool> {
    /// What it would return.
    pub result: Output,
    /// The pool that it would leave.
    pub pool: Pool,
}

impl<Output, Pool: Clone> Preview<Output, Pool> {
    pub(crate) fn of<Error>(
        pool: &Pool,
        operation: impl FnOnce(&mut Pool) -> Result<Output, Error>,
    ) -> Result<Self, Error> {
        let mut pool = pool.clone();
        operation(&mut pool).map(|result| Self { result, pool })
    }

    /// Makes the operation happen to `pool`, which is the one that it was tried on.
    pub(crate) fn commit(self, pool: &mut Pool) -> Output {
        *pool = self.pool;
        self.result
    }
}
