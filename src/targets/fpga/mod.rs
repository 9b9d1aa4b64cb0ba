//! Designs made of an FPGA's LUTs, carry chains and multiplier blocks.
//!
//! A [`Summer`] builds each sum from chains, and notes them in its [`Fabric`]. [`lower`] then makes
//! the chains of the device's primitives, and covers all other logic with LUTs.
//!
//! All that belongs to one family is in its folder, behind the trait [`Family`]: its facts in an
//! [`Architecture`], the delays of its pins, and the cells of its chains.

mod architecture;
mod builder;
mod chain;
mod cone;
mod cover;
mod drivers;
mod dsp;
mod ecp5;
mod families;
mod family;
mod gowin;
mod ice40;
mod lower;
mod lut6;
mod pipeline;
#[cfg(test)]
pub(crate) mod placement;
mod primitive;
mod sums;
mod timing;
mod xc7;

pub(crate) use architecture::{Architecture, CarryLogic, YosysFlow};
pub(crate) use chain::Fabric;
pub(crate) use families::{FAMILIES, named};
pub(crate) use family::{Connected, Family, TIED};
pub(crate) use lower::lower;
pub(crate) use pipeline::pipeline;
pub(crate) use sums::summer::{SumStyle, Summer, Tree};
pub(crate) use timing::Paths;
