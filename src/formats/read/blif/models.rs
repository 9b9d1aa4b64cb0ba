//! The models of a BLIF file, and how they nest.

use rustc_hash::{FxHashMap, FxHashSet};

use super::lines::BlifLines;
use crate::formats::read::draft::MOST_EXPANSION;
use crate::formats::read::message::{at, quoted};
use crate::netlist::order::post_order;
use crate::{Error, Result};

#[derive(Default)]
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
                    return Err(lines.fault(format!("expected `.model`, found {}", quoted(word))));
                }
            }
            let line = lines.line;
            if let Some(model) = BlifModel::scan(name, body, lines)? {
                if indices.insert(name, models.len()).is_some() {
                    let name = quoted(name);
                    return Err(at(line, format!("a second model is named {name}")));
                }
                models.push(model);
            }
        }
    }

    pub fn find(&self, name: &str) -> Option<&BlifModel<'a>> {
        self.indices.get(name).map(|&index| &self.models[index])
    }

    /// The model named `top`, or else the first that no other uses. It is refused if flattening it
    /// would never end, or would take too much memory.
    pub fn top(&self, top: Option<&str>) -> Result<&BlifModel<'a>> {
        let all = 0..self.models.len();
        let used: FxHashSet<_> = all.clone().flat_map(|index| self.inner(index)).collect();
        let index = match top {
            Some(top) => self.indices.get(top).copied(),
            None => all.min_by_key(|index| used.contains(index)),
        };
        let missing = || Error::input(format!("there is no model {}", top.unwrap_or("with logic")));
        let index = index.ok_or_else(missing)?;
        let model = &self.models[index];
        if self.flattened_bytes(index)? > model.bytes + MOST_EXPANSION {
            return Err(Error::input(format!(
                "model {} nests to more than the limit of {MOST_EXPANSION} bytes",
                quoted(model.name)
            )));
        }
        Ok(model)
    }

    /// The model of each instance in a model. Library cells are left out.
    fn inner(&self, index: usize) -> impl Iterator<Item = usize> {
        let uses = self.models[index].uses.iter();
        uses.filter_map(|(name, _)| self.indices.get(name).copied())
    }

    fn flattened_bytes(&self, top: usize) -> Result<u64> {
        let mut sizes = vec![None; self.models.len()];
        for index in post_order(sizes.len(), [top], |index| self.inner(index)) {
            let mut size = self.models[index].bytes;
            for &(name, line) in &self.models[index].uses {
                let inner = self
                    .indices
                    .get(name)
                    .map_or(Some(0), |&inner| sizes[inner]);
                // Only a loop leaves an inner model without a size.
                let looped = || at(line, format!("model {} contains itself", quoted(name)));
                size = size.saturating_add(inner.ok_or_else(looped)?);
            }
            sizes[index] = Some(size);
        }
        Ok(sizes[top].unwrap_or(0))
    }
}

impl<'a> BlifModel<'a> {
    fn scan(name: &'a str, body: BlifLines<'a>, lines: &mut BlifLines<'a>) -> Result<Option<Self>> {
        let mut model = Self {
            name,
            body,
            ..Self::default()
        };
        let mut is_black_box = false;
        loop {
            match lines.advance() {
                // ABC needs no `.end` on the last model.
                None | Some(".end") => break,
                Some(".model") => return Err(lines.fault("the model before this one lacks `.end`")),
                Some(".blackbox") => is_black_box = true,
                Some(".inputs") => model.inputs.extend(&lines.words[1..]),
                Some(".outputs") => model.outputs.extend(&lines.words[1..]),
                Some(".subckt" | ".gate") if lines.words.len() > 1 => {
                    model.uses.push((lines.words[1], lines.line))
                }
                Some(_) => {}
            }
        }
        model.bytes = (model.body.bytes_left() - lines.bytes_left()) as u64;
        Ok((!is_black_box).then_some(model))
    }
}
