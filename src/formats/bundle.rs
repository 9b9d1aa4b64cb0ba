//! `mulsmith.v`, the file of new modules beside edited sources.
//!
//! It has each module twice. Under the macro `MULSMITH_BEHAVIOURAL` a module is its formula, and
//! otherwise it is a whole file of `gen`, with the header and the hints that prove it.

use std::collections::BTreeMap;
use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

use super::header::{CLOSING_LINE, Header, MARK};
use super::read::Source;
use super::tokens::{SourceToken, SourceTokens, TokenKind};
use super::write::{Behaviour, pair_carries, unpair_carries};
use crate::netlist::Control;
use crate::plan::Options;
use crate::spec::Finish;
use crate::{Error, Result};

/// The version of the layout follows.
const TITLE: &str = "// Modules by mulsmith, layout ";
const OPENING: &str = "1. `mulsmith check` with --prove proves each of them again.
`default_nettype wire
/* verilator lint_off DECLFILENAME */
/* verilator lint_off UNUSED */
/* verilator lint_off WIDTH */
`ifdef MULSMITH_BEHAVIOURAL
";

#[derive(Default)]
pub(crate) struct Bundle {
    /// The `timescale` line of the sources. Tools want one on every module or on none.
    pub timescale: Option<String>,
    /// By name: the text as `gen` writes it, and the formula as a module.
    pub modules: BTreeMap<String, (String, String)>,
}

impl Bundle {
    pub const NAME: &str = "mulsmith.v";

    /// A name that depends only on a module's `text`, so that it stays from run to run.
    pub fn module_name(text: &str) -> String {
        format!("mulsmith_{:010x}", FxBuildHasher.hash_one(text) >> 24)
    }

    pub fn is_module_name(name: &str) -> bool {
        name.strip_prefix("mulsmith_")
            .is_some_and(|hash| hash.len() == 10 && u64::from_str_radix(hash, 16).is_ok())
    }

    pub fn is_one(text: &str) -> bool {
        let mut comments = text
            .lines()
            .take_while(|line| line.is_empty() || line.starts_with("//"));
        comments.any(|line| line.starts_with(TITLE))
    }

    /// The modules of a text with plain line ends. It may hold more: see [`matches`](Self::matches).
    pub fn parse(text: &str) -> Result<Self> {
        if !text.contains(&format!("{TITLE}1.")) {
            return Err(Error::input(
                "a later version of mulsmith wrote this file; upgrade to read it",
            ));
        }
        let mut bundle = Self {
            timescale: Self::timescale_in(text),
            ..Self::default()
        };
        let text: String = text
            .lines()
            .flat_map(|line| [line.trim_end(), "\n"])
            .collect();
        let (opening, closing) = (format!("// {MARK}"), format!("// {CLOSING_LINE}\n"));
        for part in text.split_inclusive(&closing) {
            if let Some(start) = part.find(&opening) {
                bundle.add(pair_carries(&part[start..]))?;
            }
        }
        Ok(bundle)
    }

    pub fn timescale_in(text: &str) -> Option<String> {
        let directive = SourceTokens::new(text).find(|token| token.text == "`timescale")?;
        let is_part = |c: &char| "0123456789 \t/fpnums".contains(*c);
        let units: String = text[directive.end()..]
            .chars()
            .take_while(is_part)
            .collect();
        Some(format!(
            "`timescale {}\n",
            units.trim_matches([' ', '\t', '/'])
        ))
    }

    /// Adds a Verilog file of `gen`.
    pub fn add(&mut self, file: String) -> Result<()> {
        let header = Source::new(file.clone().into_bytes(), None).header()?;
        let is_plain = |Header {
                            formula,
                            stats,
                            control,
                            ..
                        }: &Header| {
            let only_drops = Finish {
                drop_bits: formula.finish().drop_bits,
                ..Finish::default()
            };
            (formula.finish(), stats.latency, *control) == (only_drops, 0, Control::None)
        };
        let header = header.filter(is_plain);
        let header = header.ok_or_else(|| {
            Error::input("one of its modules is not of a kind that replace writes")
        })?;
        let behaviour =
            Behaviour::new(&header.formula, &Options::default()).quick_module(&header.module);
        match self
            .modules
            .insert(header.module.clone(), (file.clone(), behaviour))
        {
            Some((other, _)) if other != file => Err(Error::input(format!(
                "two modules are named {}",
                header.module
            ))),
            _ => Ok(()),
        }
    }

    pub fn text(&self) -> String {
        let mut text = format!("{TITLE}{OPENING}");
        if let Some(timescale) = &self.timescale {
            text = text.replacen(
                "`default_nettype",
                &format!("{timescale}`default_nettype"),
                1,
            );
        }
        text.extend(
            self.modules
                .values()
                .map(|(_, behaviour)| format!("(* mulsmith = \"skip\" *)\n{behaviour}")),
        );
        text += "`else\n";
        text.extend(self.modules.values().map(|(file, _)| unpair_carries(file)));
        text + "`endif\n"
    }

    /// Whether a text has nothing but this bundle, layout and harmless comments.
    pub fn matches(&self, text: &str) -> bool {
        let is_pragma = |comment: &str| {
            ["synopsys", "synthesis", "pragma"]
                .iter()
                .any(|word| comment.contains(word))
        };
        let counts = |token: &SourceToken| match token.kind {
            TokenKind::Comment => is_pragma(token.text),
            kind => kind != TokenKind::Space,
        };
        let own = self.text();
        let [x, y] = [&own, text].map(|text| {
            SourceTokens::new(text)
                .filter(counts)
                .map(|token| token.text)
        });
        x.eq(y)
    }
}
