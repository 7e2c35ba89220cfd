//! A formula language evaluated exactly, or to whatever precision decides.
