//! What Yosys's usual script makes of a site's cells, and of a whole design.

use crate::Result;
use crate::compare::{Behaviour, Footprint, Inference, Workbench};
use crate::formats::render;
use crate::formats::rtlil::RtlDesign;
use crate::plan::Options;
use crate::spec::Formula;
use crate::tools::Scratch;

/// What Yosys builds from the cells of a site.
#[derive(Clone, Copy)]
pub(crate) struct Baseline {
    pub in_logic: Footprint,
    /// With the multiplier blocks that it likes, if the whole design has enough for that.
    pub with_blocks: Option<Footprint>,
}

impl Baseline {
    /// The one that the user's flow would have built.
    pub fn in_users_flow(&self) -> Footprint {
        self.with_blocks.unwrap_or(self.in_logic)
    }
}

pub(crate) struct Synthesis<'a> {
    scratch: &'a Scratch,
    bench: Workbench<'a>,
}

impl<'a> Synthesis<'a> {
    pub fn new(scratch: &'a Scratch, options: &'a Options) -> Result<Self> {
        let bench = Workbench::new(scratch, options)?;
        Ok(Self { scratch, bench })
    }

    /// Of a formula as a designer would write it.
    pub fn of_formula(&self, formula: &Formula, inference: Inference) -> Result<Footprint> {
        let behaviour = Behaviour::new(formula, &Options::default());
        self.scratch
            .fill("formula.v", |out| render(&behaviour, out))?;
        self.bench
            .usual_footprint("read_verilog formula.v", inference)
    }

    /// `new_modules` is the Verilog of those that the design lacks.
    pub fn of_design(
        &self,
        design: &RtlDesign,
        new_modules: &str,
        inference: Inference,
    ) -> Result<Footprint> {
        let mut design = design.clone();
        design.name_top("dut");
        self.scratch
            .write("whole.il", design.to_string().as_bytes())?;
        self.scratch.write("modules.v", new_modules.as_bytes())?;
        self.bench
            .usual_footprint("read_rtlil whole.il\nread_verilog modules.v", inference)
    }
}
