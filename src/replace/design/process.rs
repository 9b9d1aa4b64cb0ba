//! Processes: the `if` and `case` statements of the source.
//!
//! They are kept as they are, and not made into multiplexers, because a simulator takes the `else`
//! of an undefined condition where a multiplexer gives `x`.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::formats::rtlil::{RtlBit, RtlCase, RtlCell, RtlModule, RtlProcess, RtlSwitch, Settings};

impl RtlCase {
    /// Adds where each action stands, in the order in which they take effect. `path` leads to this case.
    fn paths(&self, path: &mut Vec<(usize, usize)>, steps: &mut Vec<Step>) {
        steps.extend((0..self.actions.len()).map(|action| (path.clone(), action)));
        for (s, switch) in self.switches.iter().enumerate() {
            for (c, case) in switch.cases.iter().enumerate() {
                path.push((s, c));
                case.paths(path, steps);
                path.pop();
            }
        }
    }

    fn at(&self, path: &[(usize, usize)]) -> &Self {
        (path.iter()).fold(self, |case, &(s, c)| &case.switches[s].cases[c])
    }

    /// The tree with only these actions, whose paths start `depth` switches above it.
    fn with_only(&self, actions: &[(&Step, Vec<RtlBit>)], depth: usize, target: &[RtlBit]) -> Self {
        let own = actions.partition_point(|((path, _), _)| path.len() == depth);
        let with_only = |actions: &[(&Step, Vec<RtlBit>)]| {
            let place = |index: usize| actions[index].0.0[depth];
            let switch = &self.switches[place(0).0];
            // Earlier arms stay for their priority. Without its later ones, a full case would lie.
            let arms = match switch.attributes.is_set("full_case") {
                true => switch.cases.len(),
                false => place(actions.len() - 1).1 + 1,
            };
            let arm = |(index, case): (usize, &Self)| {
                let start = actions.partition_point(|((path, _), _)| path[depth].1 < index);
                let end = actions.partition_point(|((path, _), _)| path[depth].1 <= index);
                case.with_only(&actions[start..end], depth + 1, target)
            };
            RtlSwitch {
                attributes: switch.attributes.clone(),
                signal: switch.signal.clone(),
                cases: switch.cases[..arms].iter().enumerate().map(arm).collect(),
            }
        };
        let inner = actions[own..].chunk_by(|x, y| x.0.0[depth].0 == y.0.0[depth].0);
        let last = actions[..own].last();
        Self {
            attributes: self.attributes.clone(),
            patterns: self.patterns.clone(),
            actions: Vec::from_iter(last.map(|(_, value)| (target.to_vec(), value.clone()))),
            switches: inner.map(with_only).collect(),
        }
    }
}

/// Where an action stands: the switch and the arm at each level, and its index in the last arm.
type Step = (Vec<(usize, usize)>, usize);

impl RtlProcess {
    /// Whether it keeps the old value of a signal on some path without a clock, as a latch does.
    pub fn may_hold(&self) -> bool {
        let driven: FxHashSet<_> = self.driven.iter().collect();
        self.sync.contains("sync always")
            && self.root.values().flatten().any(|bit| driven.contains(bit))
    }

    /// One process for each group of bits that the same actions assign. Each action of such a process
    /// assigns all of its `driven` bits, so it is a function of other signals.
    fn split(&self) -> Vec<Self> {
        let mut steps = Vec::new();
        self.root.paths(&mut Vec::new(), &mut steps);
        let action = |step: usize| &self.root.at(&steps[step].0).actions[steps[step].1];
        let mut places = FxHashMap::<RtlBit, Vec<(usize, usize)>>::default();
        for step in 0..steps.len() {
            for (position, &bit) in action(step).0.iter().enumerate() {
                places.entry(bit).or_default().push((step, position));
            }
        }
        let mut bits: Vec<_> = places
            .keys()
            .copied()
            .filter(|bit| !bit.is_constant())
            .collect();
        bits.sort_unstable();
        let steps_of = |bit: &RtlBit| places[bit].iter().map(|place| place.0);
        let is_alike = |x: &RtlBit, y: &RtlBit| x.wire() == y.wire() && steps_of(x).eq(steps_of(y));
        let process = |(index, driven): (usize, &[RtlBit])| {
            let narrowed = |(nth, step): (usize, usize)| {
                let value = driven.iter().map(|bit| action(step).1[places[bit][nth].1]);
                (&steps[step], value.collect())
            };
            let actions: Vec<_> = steps_of(&driven[0]).enumerate().map(narrowed).collect();
            let mut attributes = Settings::default();
            self.attributes
                .raw("src")
                .inspect(|source| attributes.set("src", source));
            Self {
                name: format!("{}${index}", self.name),
                attributes,
                root: self.root.with_only(&actions, 0, driven),
                sync: String::new(),
                driven: driven.to_vec(),
            }
        };
        bits.chunk_by(is_alike).enumerate().map(process).collect()
    }

    /// A `$mux` or a `$pmux` as an `if` or a `case`.
    fn of_multiplexer(cell: &RtlCell) -> Self {
        let (result, selects) = (cell.pin("Y"), cell.pin("S"));
        let assign = |value: &[RtlBit], patterns| RtlCase {
            patterns,
            actions: vec![(result.to_vec(), value.to_vec())],
            ..RtlCase::default()
        };
        let arm = |(index, value)| {
            let mut pattern = vec![RtlBit::Constant(b'-'); selects.len()];
            pattern[index] = RtlBit::ONE;
            assign(value, vec![pattern])
        };
        let arms = cell
            .pin("B")
            .chunks(result.len().max(1))
            .enumerate()
            .map(arm);
        let mut switch = RtlSwitch {
            attributes: Settings::default(),
            signal: selects.to_vec(),
            cases: arms.chain([assign(cell.pin("A"), Vec::new())]).collect(),
        };
        if selects.len() > 1 {
            switch.attributes.set("parallel_case", 1);
        }
        Self {
            name: format!("{}$process", cell.name),
            attributes: cell.attributes.clone(),
            root: RtlCase {
                switches: vec![switch],
                ..RtlCase::default()
            },
            ..Self::default()
        }
    }
}

impl RtlModule {
    /// Gives each process one job, once Yosys has made cells of its registers. Multiplexers that
    /// stand for an `if` or a `case` become processes again.
    pub fn split_processes(&mut self) {
        let is_statement = |cell: &mut RtlCell| {
            cell.kind == "$pmux" || cell.kind == "$mux" && cell.name.starts_with("$procmux")
        };
        let statements = self.cells.extract_if(.., is_statement);
        self.processes
            .extend(statements.map(|cell| RtlProcess::of_multiplexer(&cell)));
        let processes = std::mem::take(&mut self.processes);
        for mut process in processes.iter().flat_map(RtlProcess::split) {
            match process.root.switches.is_empty() {
                true => self.connections.append(&mut process.root.actions),
                false => self.processes.push(process),
            }
        }
    }
}
