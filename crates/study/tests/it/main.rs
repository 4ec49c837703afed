//! Studies, through the crate's public interface.

mod reports;
mod shards;
mod support;
mod sweeps;
mod verdicts;
