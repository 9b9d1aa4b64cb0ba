//! A design as a library user walks it.
