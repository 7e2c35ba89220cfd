//! In-range and pool-wide GIFS beside the two older fee structures, along one path of prices, in `f64`.
//!
//! ```
//! use gifs::compare::{FeeStructure, Position, Simulation};
//! use gifs::reference::TickRange;
//!
//! let position = |lower, upper| Position { range: Some(TickRange { lower, upper }), value: 1e4 };
//! let positions = [position(-1_000, 1_000), position(5_000, 6_000)];
//! let fees_out_of_range = |structure| {
//!     let mut simulation = Simulation::new(structure, 0.003, 1.0, &positions)?;
//!     simulation.move_to(1.05)?;
//!     Ok::<_, gifs::reference::Error>(simulation.statements()[1].fees)
//! };
//! assert_eq!(fees_out_of_range(FeeStructure::External)?, 0.0);
//! assert_eq!(fees_out_of_range(FeeStructure::GifsInRange)?, 0.0);
//! assert!(fees_out_of_range(FeeStructure::Gifs)? > 0.0);
//! # Ok::<(), gifs::reference::Error>(())
//! ```

mod account;
mod simulation;
mod structure;

pub use self::account::{Position, Statement};
pub use self::simulation::Simulation;
pub use self::structure::FeeStructure;
