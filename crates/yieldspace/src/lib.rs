//! YieldSpace with yield-bearing vaults, in integers and in f64.
