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
        let (reason, suspect) = (reason.to_owned(), None);
        Self { reason, suspect }
    }
}

pub(super) type Checked<T = ()> = Result<T, Fault>;

pub(super) fn require(condition: bool, otherwise: &str) -> Checked {
    condition.then_some(()).ok_or_else(|| otherwise.into())
}
