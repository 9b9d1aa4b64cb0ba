//! Finds arithmetic in a user's design, and puts ours in its place.
