//! What a mapping should make small, and how a limit on delay steers it.
//!
//! Every pass lowers `area * delay^weight`: one per cent of delay is worth `weight` per cent of
//! area. The weight is the Lagrange multiplier of a limit, and is adjusted from pass to pass.

/// The size and speed of a mapping.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Quality {
    pub area: f64,
    pub delay: f64,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Tradeoff {
    /// `area * delay^weight`
    Product(f64),
    /// The least area within `limit` nanoseconds, or else the least delay.
    Within {
        /// The delay that the passes steer for.
        target: f64,
        /// Only chooses among the mappings that the passes meet, so that a looser limit with the
        /// same target never gives a larger one.
        limit: f64,
        /// A first guess at the weight that meets the target.
        weight: f64,
    },
}

/// The weight at which delay only breaks ties.
const LEAST_WEIGHT: f64 = 0.001;
/// The weight past which more area buys no speed.
const MOST_WEIGHT: f64 = 24.0;
/// The weight's logarithm moves by this many times the relative miss, as area grows with about
/// that power of speed near the fast end.
const GAIN: f64 = 6.0;
/// The most that it moves for that reason, as one pass answers only in part.
const MOST_STEP: f64 = 0.5;
/// What it moves by besides, so that a near miss is not repeated to the end.
const LEAST_STEP: f64 = 0.08;
/// What the weight is multiplied by once the passes are running out without a hit.
const OVERDUE_FACTOR: f64 = 1.8;

/// The share of a net's criticality that it keeps from earlier passes. Without any, a path would
/// relax as soon as another is longer, and the passes would go round in circles.
pub(super) const MEMORY: f64 = 0.75;

/// A score above the logarithm of any area.
const MISSED: f64 = 1e3;

fn bounded(weight: f64) -> f64 {
    weight.clamp(LEAST_WEIGHT, MOST_WEIGHT)
}

impl Tradeoff {
    pub const AREA: Self = Self::Product(LEAST_WEIGHT);

    /// The least area within `target`.
    pub fn within(target: f64, weight: f64) -> Self {
        Self::Within {
            target,
            limit: target,
            weight,
        }
    }

    /// Whether it gives up area for speed.
    pub fn is_timed(self) -> bool {
        self != Self::AREA
    }

    pub(super) fn target(self) -> Option<f64> {
        match self {
            Self::Product(_) => None,
            Self::Within { target, .. } => Some(target),
        }
    }

    /// The weight of the first pass.
    pub fn weight(self) -> f64 {
        let (Self::Product(weight) | Self::Within { weight, .. }) = self;
        bounded(weight)
    }

    /// The same target, for a delay model that reads `factor` times too high.
    pub(super) fn stretched(self, factor: f64) -> Self {
        let stretch = |target| Self::within(target * factor, self.weight());
        self.target().map_or(self, stretch)
    }

    /// Lower is better.
    pub fn score(self, quality: Quality) -> f64 {
        let area = quality.area.max(f64::MIN_POSITIVE).ln();
        match self {
            Self::Product(weight) => area + weight * quality.delay.max(f64::MIN_POSITIVE).ln(),
            Self::Within { limit, .. } if quality.delay <= limit => area,
            Self::Within { .. } => MISSED + quality.delay,
        }
    }

    /// The weight for the next pass, after one at `weight` that reached `delay`.
    pub(super) fn steer(self, weight: f64, delay: f64) -> f64 {
        let Some(target) = self.target() else {
            return self.weight();
        };
        let miss = delay / target - 1.0;
        let step = (GAIN * miss).clamp(-MOST_STEP, MOST_STEP);
        bounded(weight * (step + LEAST_STEP * miss.signum()).exp())
    }
}

/// The weight for the next pass, when the passes are running out and none has met the target.
pub(super) fn overdue(weight: f64) -> f64 {
    bounded(weight * OVERDUE_FACTOR)
}
