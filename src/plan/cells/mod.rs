//! The trials for a design in a library's cells.
//!
//! Prices from the library rank the plans. The best few are built and mapped quickly, and the best
//! of those are mapped again with care.

mod architecture;
mod backend;
mod design;
mod effort;
mod energy;
mod fast;
mod limit;
mod period;
mod prices;
mod smallest;
mod style;
#[cfg(test)]
mod tests;

pub(super) use design::design;

/// As [`design`], for a spec.
pub(super) fn generate(
    spec: &crate::spec::Spec,
    options: &super::Options,
    _: &std::path::Path,
) -> crate::Result<super::Design> {
    design(&super::request::Request::new(&(*spec).into(), options, &|_| {})?)
}
