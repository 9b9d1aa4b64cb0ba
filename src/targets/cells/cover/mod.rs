//! Covers a logic with supergates.
//!
//! Every node has a choice for each of its polarities, whether it is used or not. The first cover
//! is by area flow. Each pass then visits the nodes in order, and gives each the choice that adds
//! least to the whole cover: the exact area of what it alone keeps alive, plus its share of the
//! delay (see [`paths`]). Annealing lets whole regions of adders change polarity, which no single
//! step would pay for.

mod adder;
mod area_flow;
mod choice;
mod cost;
mod cut_matches;
mod passes;
mod paths;
mod single;
mod state;
mod weigh;

pub(super) use cut_matches::CutMatches;
pub(super) use state::Cover;
