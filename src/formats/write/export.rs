//! A design on its way to a file.

use std::fmt::{self, Write as _};
use std::io::{self, Write};
use std::path::Path;

use askama::Template;

use super::stream::{Sink, stream};
use super::{aiger, bench, blif, hold, verilog};
use crate::formats::header::CLOSING_LINE;
use crate::formats::hints::Hints;
use crate::formats::names::fault_of;
use crate::formats::{
    Format, Header, PendingFile, check_module_name, check_port_name, default_module_name,
};
use crate::netlist::Form;
use crate::plan::{Design, Options, Target};
use crate::{Error, Result};

impl Design {
    /// Writes the netlist as module `module`. The output is buffered here.
    pub fn write(&self, mut out: impl Write, format: Format, module: &str) -> Result<()> {
        let export = Export::new(self, format, Some(module))?;
        let written = export.write(&mut out);
        written.map_err(|error| Error::io("cannot write the netlist", error))
    }

    /// Writes the netlist as module `module`, in the format of the path's extension: `.v`,
    /// `.sv`, `.blif`, `.aig` or `.bench`. If this fails, a file that was there stays as it was.
    pub fn save(&self, path: impl AsRef<Path>, module: &str) -> Result<()> {
        let path = path.as_ref();
        let format = Format::of_path(path).ok_or_else(|| {
            let path = path.display();
            Error::input(format!("{path} must end in .v, .sv, .blif, .aig or .bench"))
        })?;
        let export = Export::new(self, format, Some(module))?;
        let mut file = PendingFile::create(path)?;
        file.fill(|out| export.write(out))?;
        file.commit()
    }
}

impl Format {
    /// Refuses a target whose cells this format cannot express.
    pub(crate) fn check_holds(self, options: &Options) -> Result<()> {
        let (cells, remedy) = match (self, options.target) {
            (Self::Verilog | Self::SystemVerilog, _) => return Ok(()),
            _ if options.liberty.is_some() => ("instances of library cells", "Verilog"),
            (_, Target::Gates | Target::Aig) | (Self::Blif, Target::Lut6) => return Ok(()),
            (_, Target::Lut6) => ("look-up tables", "BLIF or Verilog"),
            _ => ("instances of an FPGA's primitives", "Verilog"),
        };
        Err(Error::input(format!(
            "{self} cannot hold {cells}, which this design is made of; write {remedy} instead"
        )))
    }
}

/// A design with a format and a name that suit it, so that only the output itself can fail.
pub(crate) struct Export<'a> {
    design: &'a Design,
    format: Format,
    header: Header,
}

impl<'a> Export<'a> {
    pub fn new(design: &'a Design, format: Format, module: Option<&str>) -> Result<Self> {
        format.check_holds(&design.options)?;
        let module = module.map_or_else(|| default_module_name(design), str::to_owned);
        check_module_name(&module)?;
        let mut forms = design.netlist.kinds().iter().map(|kind| &kind.form);
        if forms.any(|form| matches!(form, Form::Instance(cell) if cell.module == module)) {
            return Err(Error::input(format!(
                "the module name {module} is that of a cell in the design; choose another"
            )));
        }
        let netlist = &design.netlist;
        for port in netlist.operands().iter().chain(netlist.results()) {
            check_port_name(&port.name)?;
        }
        let ports = netlist.inputs().iter().chain(netlist.outputs());
        let mut names: Vec<_> = ports.map(|port| port.name.as_str()).collect();
        for supply in netlist.supplies() {
            if names.contains(&supply) || fault_of(supply).is_some() {
                return Err(Error::input(format!(
                    "the supply {supply:?} cannot be a port of this module; drop --power-pins"
                )));
            }
            names.push(supply);
        }
        if names.contains(&module.as_str()) {
            return Err(Error::input(format!(
                "the module name {module} is that of a port; choose another"
            )));
        }
        let header = Header::new(design, &module, format);
        Ok(Self {
            design,
            format,
            header,
        })
    }

    pub fn module(&self) -> &str {
        &self.header.module
    }

    pub fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        let (design, header) = (self.design, &self.header);
        let netlist = &*hold::spelled_out(&design.netlist, self.format);
        let comment = self.format.comment();
        let tail = |sink: &mut Sink| {
            let prefix = format!("{comment}: ");
            let hints = Hints::new(design, &prefix, |net| (net.index() as u32, false));
            hints.map_or(Ok(()), |hints| write!(sink, "{hints}"))?;
            writeln!(sink, "{comment} {CLOSING_LINE}")
        };
        let body = |sink: &mut Sink| {
            let rendered = match self.format {
                Format::Blif => blif::Blif::new(netlist, header).render_into(sink),
                Format::Bench => bench::Bench::new(netlist, header).render_into(sink),
                format => verilog::Verilog::new(netlist, header, format).render_into(sink),
            };
            rendered.map_err(|_| fmt::Error)
        };
        match self.format {
            Format::Aiger => aiger::write(design, netlist, header.clone(), out),
            _ => stream(&[&body, &tail], out),
        }
    }
}
