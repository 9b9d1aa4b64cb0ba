//! The option that every command with outside tools takes.

use std::time::Duration;

use crate::tools::DEFAULT_TIME_LIMIT;

#[derive(clap::Args)]
pub(crate) struct TimeLimit {
    /// The time limit for each run of an outside tool
    #[arg(long, value_name = "SECONDS", env = "MULSMITH_TIMEOUT",
          default_value_t = DEFAULT_TIME_LIMIT.as_secs(), value_parser = clap::value_parser!(u64).range(1..))]
    pub timeout: u64,
}

impl TimeLimit {
    pub fn duration(&self) -> Duration {
        Duration::from_secs(self.timeout)
    }
}
