//! Locks, threads and clocks. `lock` uses `platform`.

pub mod lock;
pub mod platform;
