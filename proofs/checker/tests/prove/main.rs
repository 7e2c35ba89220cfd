//! The proof has to fail for a kernel that is wrong, and for a script that proves nothing.
//!
//! The tests that need the provers are ignored. `cargo xtask prove --test` runs them.

mod compiled;
mod kernels;
mod sandbox;
mod scripts;
