//! Delay and transition tables of the non-linear delay model.

/// A time (ns) or an energy (pJ), as a function of input transition (ns) and output load (pF).
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Table {
    /// Ascending and not empty, like `loads`.
    pub slews: Vec<f64>,
    pub loads: Vec<f64>,
    /// One row of loads for each slew.
    pub values: Vec<f64>,
}

/// A value of a [`Table`] with its two partial derivatives.
#[derive(Clone, Copy, Debug)]
pub(super) struct Sample {
    pub value: f64,
    pub per_slew: f64,
    pub per_load: f64,
}

/// The segment of an axis that holds `x` or is nearest to it: its two ends, and 1 / its length.
fn segment(axis: &[f64], x: f64) -> (usize, usize, f64) {
    if axis.len() == 1 {
        return (0, 0, 0.0);
    }
    let low = axis[1..axis.len() - 1].iter().filter(|&&p| p <= x).count();
    (low, low + 1, 1.0 / (axis[low + 1] - axis[low]))
}

impl Table {
    /// The function of the load alone that passes through these points, each a load and a value.
    pub fn through(points: impl IntoIterator<Item = (f64, f64)>) -> Self {
        let (loads, values) = points.into_iter().unzip();
        Self {
            slews: vec![0.0],
            loads,
            values,
        }
    }

    /// `intrinsic + resistance * load`
    pub fn linear(intrinsic: f64, resistance: f64) -> Self {
        Self::through([(0.0, intrinsic), (1.0, intrinsic + resistance)])
    }

    /// Interpolates bilinearly, and extrapolates past the ends as timing analysers do.
    pub fn sample(&self, slew: f64, load: f64) -> Sample {
        let (s0, s1, slew_scale) = segment(&self.slews, slew);
        let (l0, l1, load_scale) = segment(&self.loads, load);
        let row = |s: usize| {
            let values = &self.values[s * self.loads.len()..];
            let slope = (values[l1] - values[l0]) * load_scale;
            (values[l0] + slope * (load - self.loads[l0]), slope)
        };
        let ((low, low_slope), (high, high_slope)) = (row(s0), row(s1));
        let share = (slew - self.slews[s0]) * slew_scale;
        Sample {
            value: low + (high - low) * share,
            per_slew: (high - low) * slew_scale,
            per_load: low_slope + (high_slope - low_slope) * share,
        }
    }

    pub fn has_axes_of(&self, other: &Self) -> bool {
        self.slews == other.slews && self.loads == other.loads
    }

    /// Makes each value at least that of a table with the same axes.
    pub fn raise_to(&mut self, other: &Self) {
        for (value, &other) in self.values.iter_mut().zip(&other.values) {
            *value = value.max(other);
        }
    }

    pub fn at(&self, slew: f64, load: f64) -> f64 {
        self.sample(slew, load).value
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_table_interpolates_and_extrapolates() {
        let table = Table {
            slews: vec![1.0, 2.0],
            loads: vec![0.0, 1.0, 3.0],
            values: vec![1.0, 2.0, 6.0, 2.0, 4.0, 10.0],
        };
        assert_eq!(table.at(1.0, 1.0), 2.0);
        assert_eq!(table.at(0.0, 0.0), 0.0);
        assert_eq!(table.at(2.0, 5.0), 16.0);
        let middle = table.sample(1.5, 2.0);
        assert_eq!(
            (middle.value, middle.per_slew, middle.per_load),
            (5.5, 3.0, 2.5)
        );
        assert_eq!(Table::linear(1.0, 4.0).at(9.0, 0.5), 3.0);
    }
}
