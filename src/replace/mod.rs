//! Finds arithmetic in a user's design, and puts ours in its place.
//!
//! | step | its job |
//! |---|---|
//! | `read` | Has Yosys elaborate the sources into a `design`, and optimises nothing. |
//! | `lift` | Finds the sums of products in each module, and the splice that would replace each. |
//! | `decide` | Builds each module for the time that it has, and keeps those that make the whole design better. |
//! | `prove` | Proves each module against its formula, and each splice against the cells that it removes. |
//! | `write` | Writes the design with only those cells swapped, and reads it back for the proof. |
//! | `edit` | Does the same as an edit of the user's own sources. |

mod decide;
mod design;
mod edit;
mod flow;
mod lift;
mod options;
mod prove;
mod read;
mod report;
mod write;

pub(crate) use decide::Blocks;
pub(crate) use edit::Destinations;
pub use flow::replace;
pub(crate) use flow::run;
pub(crate) use options::{Output, ReplaceRequest};
pub use options::{OutputKind, ReplaceOptions};
pub(crate) use report::ProofVerdict;
pub use report::{
    ClockReport, LeftAlone, Location, MissedPeriod, ReplaceReport, Replacement, WholeDesign,
};
