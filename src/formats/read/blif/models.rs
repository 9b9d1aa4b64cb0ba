//! The models of a BLIF file, and how they nest.

use rustc_hash::{FxHashMap, FxHashSet};

use super::lines::BlifLines;
use crate::formats::read::draft::MOST_EXPANSION;
use crate::formats::read::message::{at, quoted};
use crate::{Error, Result};

pub(super) struct BlifModel<'a> {
    pub name: &'a str,
    /// At the first line after `.model`.
    pub body: BlifLines<'a>,
    pub inputs: FxHashSet<&'a str>,
    pub outputs: FxHashSet<&'a str>,
    /// The model that each `.subckt` names, with its line.
    uses: Vec<(&'a str, u32)>,
    bytes: u64,
}

pub(super) struct Hierarchy<'a> {
    models: Vec<BlifModel<'a>>,
    indices: FxHashMap<&'a str, usize>,
}

impl<'a> Hierarchy<'a> {
    /// Reads `lines` to their end. A black box is no model, as it says nothing of its function.
    pub fn scan(lines: &mut BlifLines<'a>) -> Result<Self> {
        let (mut models, mut indices) = (Vec::new(), FxHashMap::default());
        loop {
            let mut body = lines.clone();
            let mut name = "";
            match lines.advance() {
                None => return Ok(Self { models, indices }),
                Some(".model") => {
                    name = lines.words.get(1).unwrap_or(&"");
                    body = lines.clone();
                }
                Some(".inputs" | ".outputs") if models.is_empty() => *lines = body.clone(),
                Some(word) => {
                    return Err(at(
                        lines.line,
                        format!("expected `.model`, found {}", quoted(word)),
                    ));
                }
            }
            let line = lines.line;
            if let Some(model) = BlifModel::scan(name, body, lines)? {
                if indices.insert(name, models.len()).is_some() {
                    return Err(at(
                        line,
                        format!("a second model is named {}", quoted(name)),
                    ));
                }
                models.push(model);
            }
        }
    }

    pub fn find(&self, name: &str) -> Option<&BlifModel<'a>> {
        self.indices.get(name).map(|&index| &self.models[index])
    }

    /// The model named `top`, or the first that no other uses. Its expansion is finite and small.
    pub fn top(&self, top: Option<&str>) -> Result<&BlifModel<'a>> {
        let used: FxHashSet<_> = self
            .models
            .iter()
            .flat_map(|m| &m.uses)
            .map(|u| u.0)
            .collect();
        let index = match top {
            Some(top) => self.indices.get(top).copied(),
            None if self.models.is_empty() => None,
            None => Some(
                self.models
                    .iter()
                    .position(|m| !used.contains(m.name))
                    .unwrap_or(0),
            ),
        };
        let index = index.ok_or_else(|| {
            Error::input(format!("there is no model {}", top.unwrap_or("with logic")))
        })?;
        let model = &self.models[index];
        if self.expanded_bytes(index)? > model.bytes + MOST_EXPANSION {
            return Err(Error::input(format!(
                "model {} nests to more than the limit of {MOST_EXPANSION} bytes",
                quoted(model.name)
            )));
        }
        Ok(model)
    }

    fn expanded_bytes(&self, top: usize) -> Result<u64> {
        let mut sizes = vec![None; self.models.len()];
        let mut is_open = vec![false; self.models.len()];
        // Each entry is a model, how many of its uses are summed, and their sum.
        let mut path = vec![(top, 0, self.models[top].bytes)];
        while let Some((index, done, size)) = path.pop() {
            is_open[index] = true;
            let Some(&(name, line)) = self.models[index].uses.get(done) else {
                sizes[index] = Some(size);
                continue;
            };
            match self.indices.get(name).map(|&inner| (inner, sizes[inner])) {
                None => path.push((index, done + 1, size)),
                Some((_, Some(inner))) => path.push((index, done + 1, size.saturating_add(inner))),
                Some((inner, None)) if is_open[inner] => {
                    return Err(at(line, format!("model {} contains itself", quoted(name))));
                }
                Some((inner, None)) => {
                    path.extend([(index, done, size), (inner, 0, self.models[inner].bytes)])
                }
            }
        }
        Ok(sizes[top].unwrap_or(0))
    }
}

impl<'a> BlifModel<'a> {
    fn scan(name: &'a str, body: BlifLines<'a>, lines: &mut BlifLines<'a>) -> Result<Option<Self>> {
        let mut model = Self {
            name,
            body,
            inputs: FxHashSet::default(),
            outputs: FxHashSet::default(),
            uses: Vec::new(),
            bytes: 0,
        };
        let mut is_black_box = false;
        loop {
            match lines.advance() {
                // ABC needs no `.end` on the last model.
                None => break,
                Some(".model") => {
                    return Err(at(lines.line, "the model before this one lacks `.end`"));
                }
                Some(".end") => break,
                Some(".blackbox") => is_black_box = true,
                Some(".inputs") => model.inputs.extend(&lines.words[1..]),
                Some(".outputs") => model.outputs.extend(&lines.words[1..]),
                Some(".subckt" | ".gate") => model
                    .uses
                    .extend(lines.words.get(1).map(|&name| (name, lines.line))),
                Some(_) => {}
            }
        }
        model.bytes = (model.body.bytes_left() - lines.bytes_left()) as u64;
        Ok((!is_black_box).then_some(model))
    }
}
