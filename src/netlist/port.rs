/// A named bus. Bit 0 is the least significant.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Port<T> {
    pub name: String,
    pub bits: Vec<T>,
}
