//! The check of each kind of step that the hints may take.

pub(super) mod adders;
pub(super) mod division;
pub(super) mod dsp;
pub(super) mod results;
pub(super) mod rows;
pub(super) mod table;
pub(super) mod words;
