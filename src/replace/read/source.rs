//! The text of one module, beside what Yosys made of it.

use crate::Error;
use crate::formats::rtlil::RtlModule;
use crate::replace::design::source_name;
use crate::tools::verilog::{Expanded, SourceOutline, Unit};

pub(super) struct ModuleSource<'a> {
    pub text: &'a Expanded,
    pub outline: &'a SourceOutline<'a>,
    pub unit: &'a Unit<'a>,
}

impl<'a> ModuleSource<'a> {
    /// None for a box, and for a module that came as RTLIL or JSON.
    pub fn of(
        module: &RtlModule,
        text: &'a Expanded,
        outline: &'a SourceOutline<'a>,
    ) -> Option<Self> {
        let unit = outline
            .find(&source_name(module))
            .filter(|_| !module.is_box())?;
        Some(Self {
            text,
            outline,
            unit,
        })
    }

    /// Such as `alu.v:12`.
    pub fn place(&self, token: usize) -> String {
        self.text.file_and_line(self.outline.line(self.text, token))
    }

    pub fn refusal(&self, token: usize, fault: &str) -> Error {
        Error::input(format!("{}: {fault}", self.place(token)))
    }
}
