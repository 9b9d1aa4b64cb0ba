//! The modules of a text without directives, and what each instantiates.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::expanded::Expanded;
use crate::formats::quoted;
use crate::formats::tokens::{SourceToken, SourceTokens, TokenKind};
use crate::{Error, Result};

/// Each kind of unit that is kept only if the design uses it.
const UNITS: [(&str, &str); 6] = [
    ("module", "endmodule"),
    ("macromodule", "endmodule"),
    ("primitive", "endprimitive"),
    ("interface", "endinterface"),
    ("program", "endprogram"),
    ("class", "endclass"),
];

/// Words that show that a module does something, where it has no instance.
const LOGIC: &str = "assign always always_comb always_ff always_latch initial table supply0 supply1 \
    and nand or nor xor xnor not buf bufif0 bufif1 notif0 notif1 nmos pmos cmos tran pullup pulldown";

/// Other keywords that may stand before or after a name, in the place of a module or an instance.
const KEYWORDS: &str = "module macromodule primitive interface program function task automatic \
    static void begin end else if for while repeat forever case casex casez endcase generate \
    endgenerate endfunction endtask endspecify default return unique priority assert assume cover \
    property sequence posedge negedge wait foreach do fork join input output inout wire reg logic \
    integer signed unsigned real modport parameter localparam genvar disable force release new \
    rnmos rpmos rcmos rtran tranif0 tranif1 inside iff";

/// One named connection of an instance.
pub(crate) struct NamedPin<'a> {
    pub pin: &'a str,
    /// The tokens from its dot to its closing bracket.
    pub(super) tokens: Range<usize>,
}

pub(crate) struct Instantiation<'a> {
    pub module: &'a str,
    pub name: &'a str,
    /// None where they go by position.
    pub connections: Option<Vec<NamedPin<'a>>>,
    /// The tokens from the module's name to the bracket that closes the connections.
    pub(super) tokens: Range<usize>,
}

pub(crate) struct Unit<'a> {
    pub name: &'a str,
    pub instances: Vec<Instantiation<'a>>,
    pub tokens: Range<usize>,
    /// A testbench has none.
    pub(super) has_inputs: bool,
    /// A black box has none.
    pub(super) has_logic: bool,
}

impl Unit<'_> {
    /// Its first token.
    pub fn start(&self) -> usize {
        self.tokens.start
    }
}

pub(crate) struct SourceOutline<'a> {
    pub units: Vec<Unit<'a>>,
    text: &'a str,
    pub tokens: Vec<SourceToken<'a>>,
}

impl<'a> SourceOutline<'a> {
    pub fn new(text: &'a str) -> Self {
        let mut outline = Self {
            units: Vec::new(),
            text,
            tokens: SourceTokens::new(text).filter(|p| !p.is_blank()).collect(),
        };
        let logic: FxHashSet<_> = LOGIC.split(' ').collect();
        let keywords = KEYWORDS.split(' ').chain(LOGIC.split(' ')).collect();
        let mut at = 0;
        while at < outline.tokens.len() {
            match UNITS.iter().find(|(open, _)| *open == outline.word(at)) {
                Some((_, close)) => {
                    let unit = outline.unit(at..outline.after(at, close), &keywords, &logic);
                    at = unit.tokens.end;
                    outline.units.push(unit);
                }
                None if outline.word(at) == "package" => at = outline.after(at, "endpackage"),
                None => at += 1,
            }
        }
        outline
    }

    /// The text of the units with these names, and of those below them. Of two with one name, the
    /// first counts.
    pub fn extract<'n>(&self, names: impl IntoIterator<Item = &'n str>) -> String {
        let mut unread: Vec<_> = names
            .into_iter()
            .filter_map(|name| self.find(name))
            .collect();
        let (mut text, mut seen) = (String::new(), FxHashSet::default());
        while let Some(unit) = unread.pop() {
            if seen.insert(unit.name) {
                self.copy_without_timing(unit, &mut text);
                unread.extend(
                    unit.instances
                        .iter()
                        .filter_map(|inner| self.find(inner.module)),
                );
            }
        }
        text
    }

    /// Yosys's models give their delays in `specify` blocks and in functions with escaped names,
    /// in forms that Icarus cannot parse.
    fn copy_without_timing(&self, unit: &Unit, out: &mut String) {
        let (mut copied, mut at) = (self.tokens[unit.tokens.start].start, unit.tokens.start);
        while at < unit.tokens.end {
            let (close, filler) = match self.word(at) {
                "specify" if [")", "else"].contains(&self.word(at - 1)) => {
                    ("endspecify", "begin end")
                }
                "specify" => ("endspecify", ""),
                "function" if self.word(at + 2).starts_with('\\') => ("endfunction", ""),
                _ => {
                    at += 1;
                    continue;
                }
            };
            out.extend([&self.text[copied..self.tokens[at].start], filler]);
            at = self.after(at, close).min(unit.tokens.end);
            copied = self.tokens[at - 1].end();
        }
        out.extend([&self.text[copied..self.bytes(&unit.tokens).end], "\n"]);
    }

    pub fn find(&self, name: &str) -> Option<&Unit<'a>> {
        self.units.iter().find(|unit| unit.name == name)
    }

    /// The modules with logic that no other instantiates.
    pub fn roots(&self) -> impl Iterator<Item = &Unit<'a>> {
        let uses = self.units.iter().flat_map(|unit| {
            let modules = unit.instances.iter().map(|instance| instance.module);
            modules.filter(|&module| module != unit.name)
        });
        let used: FxHashSet<_> = uses.collect();
        self.units.iter().filter(move |unit| {
            let is_module = self.word(unit.tokens.start).ends_with("module");
            is_module && unit.has_logic && !used.contains(unit.name)
        })
    }

    /// The line of a token, in the `expanded` text that this is the outline of.
    pub fn line(&self, expanded: &Expanded, token: usize) -> usize {
        expanded.line_at(self.tokens.get(token).map_or(0, |token| token.start))
    }

    /// Whether a unit has this word anywhere.
    pub fn mentions(&self, unit: &Unit, word: &str) -> bool {
        unit.tokens.clone().any(|at| self.word(at) == word)
    }

    /// Refuses a parameter that the module `top` never mentions. slang and Icarus would go on.
    pub fn confirm_parameters(&self, top: &str, parameters: &[(String, String)]) -> Result<()> {
        for (name, _) in parameters {
            if self.find(top).is_some_and(|top| !self.mentions(top, name)) {
                let message = format!("the module {} has no parameter {name}", quoted(top));
                return Err(Error::input(message));
            }
        }
        Ok(())
    }

    pub fn bytes(&self, tokens: &Range<usize>) -> Range<usize> {
        self.tokens[tokens.start].start..self.tokens[tokens.end - 1].end()
    }

    /// The token at an index, which is empty past the end.
    pub fn word(&self, at: usize) -> &'a str {
        self.tokens.get(at).map_or("", |token| token.text)
    }

    /// The index after the next `close` and any label of its own.
    pub(super) fn after(&self, at: usize, close: &str) -> usize {
        let end = self.tokens.len();
        match (at..end).find(|&at| self.word(at) == close) {
            Some(at) if self.word(at + 1) == ":" => end.min(at + 3),
            found => found.map_or(end, |at| at + 1),
        }
    }

    /// The index after the token at `at`, or after all that it encloses if it opens a bracket.
    pub(super) fn after_group(&self, at: usize) -> usize {
        let mut depth = 0;
        let closes = |&at: &usize| {
            depth += i32::from(matches!(self.word(at), "(" | "[" | "{"));
            depth -= i32::from(matches!(self.word(at), ")" | "]" | "}"));
            depth <= 0
        };
        (at..self.tokens.len())
            .find(closes)
            .map_or(self.tokens.len().max(at + 1), |last| last + 1)
    }

    /// These tokens without what brackets enclose. An opening bracket stands for its whole group.
    pub fn outside_groups(&self, tokens: Range<usize>) -> impl Iterator<Item = usize> {
        let starts = std::iter::successors(Some(tokens.start), |&at| Some(self.after_group(at)));
        starts.take_while(move |&at| at < tokens.end.min(self.tokens.len()))
    }

    /// The index after the bracket that closes the one at `at`. No `;` may lie between.
    fn after_brackets(&self, at: usize) -> Option<usize> {
        let mut depth = 0;
        for (at, token) in self.tokens.iter().enumerate().skip(at) {
            match token.text {
                "(" | "[" | "{" => depth += 1,
                ")" | "]" | "}" if depth == 1 => return Some(at + 1),
                ")" | "]" | "}" => depth -= 1,
                ";" => break,
                _ => {}
            }
        }
        None
    }

    fn unit(
        &self,
        tokens: Range<usize>,
        keywords: &FxHashSet<&str>,
        logic: &FxHashSet<&str>,
    ) -> Unit<'a> {
        let name = tokens.start + 1 + usize::from(self.word(tokens.start + 1) == "automatic");
        let header_end = (name..tokens.end)
            .find(|&at| self.word(at) == ";" && self.word(at.saturating_sub(2)) != ":")
            .unwrap_or(name);
        let has_ports = self.word(header_end - 1) == ")" && self.word(header_end - 2) != "(";
        let mut unit = Unit {
            name: self.tokens.get(name).map_or("", SourceToken::name),
            instances: Vec::new(),
            has_inputs: false,
            has_logic: false,
            tokens,
        };
        let (mut at, mut is_parameter, mut is_routine) = (name + 1, false, false);
        while at < unit.tokens.end {
            match self.word(at) {
                "input" | "inout" => unit.has_inputs |= has_ports && !is_routine,
                word @ ("function" | "task" | "endfunction" | "endtask") => {
                    is_routine = !word.starts_with("end")
                }
                word @ ("parameter" | "localparam" | ";") => is_parameter = word != ";",
                "=" => unit.has_logic |= !is_parameter,
                word if logic.contains(word) => unit.has_logic = true,
                _ if at < header_end || is_routine => {}
                _ => {
                    if let Some(instance) = self.instance(at, keywords) {
                        at = instance.tokens.end - 1;
                        unit.instances.push(instance);
                        unit.has_logic = true;
                    }
                }
            }
            at += 1;
        }
        unit
    }

    /// `module #(...) name [...] (...)`, if that starts here.
    fn instance(&self, start: usize, keywords: &FxHashSet<&str>) -> Option<Instantiation<'a>> {
        let is_name = |at: usize| {
            let token = self.tokens.get(at);
            token.is_some_and(|p| p.kind == TokenKind::Word && !keywords.contains(p.text))
        };
        let is_label =
            self.word(start - 1) == ":" && ["begin", "end", "fork"].contains(&self.word(start - 2));
        if !is_name(start) || is_label || [".", "#", "@"].contains(&self.word(start - 1)) {
            return None;
        }
        let mut at = match (self.word(start + 1), self.word(start + 2)) {
            ("#", "(") => self.after_brackets(start + 2)?,
            ("#", _) => start + 3,
            _ => start + 1,
        };
        if !is_name(at) {
            return None;
        }
        let name = self.tokens[at].name();
        at += 1;
        if self.word(at) == "[" {
            at = self.after_brackets(at)?;
        }
        let end = (self.word(at) == "(").then(|| self.after_brackets(at))??;
        Some(Instantiation {
            module: self.tokens[start].name(),
            name,
            connections: self.connections(at + 1..end - 1),
            tokens: start..end,
        })
    }

    fn connections(&self, tokens: Range<usize>) -> Option<Vec<NamedPin<'a>>> {
        let (mut connections, mut at) = (Vec::new(), tokens.start);
        while at < tokens.end {
            if self.word(at) != "." || self.word(at + 2) != "(" {
                return None;
            }
            let end = self.after_brackets(at + 2)?;
            connections.push(NamedPin {
                pin: self.tokens[at + 1].name(),
                tokens: at..end,
            });
            at = end + 1;
        }
        Some(connections)
    }
}
