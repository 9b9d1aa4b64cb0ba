//! A design as an SVG picture: its plan, its heaps, and if it is tiny its gates.

mod canvas;
mod design;
mod schematic;
#[cfg(test)]
mod tests;

pub(crate) use design::picture;
