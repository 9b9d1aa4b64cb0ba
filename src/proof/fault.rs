//! How a step fails.

use super::graph::local::Identity;

/// Why a step was not accepted.
#[derive(Debug)]
pub(crate) struct Fault {
    pub reason: String,
    /// An identity among gates that could not be confirmed. Inputs that break it may refute.
    pub suspect: Option<Identity>,
}

impl From<&str> for Fault {
    fn from(reason: &str) -> Self {
        Self {
            reason: reason.to_owned(),
            suspect: None,
        }
    }
}

pub(super) type Checked<T = ()> = Result<T, Fault>;

pub(super) fn require(condition: bool, otherwise: &str) -> Checked {
    if condition {
        Ok(())
    } else {
        Err(otherwise.into())
    }
}
