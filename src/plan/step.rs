//! The names that targets use until they run on the shared search.
pub(crate) use super::construction::Construction as Step;
pub(crate) use super::problem::Problem;
