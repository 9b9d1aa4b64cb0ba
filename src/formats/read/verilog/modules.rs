//! Where a file's modules are, and which of them is the top.

use rustc_hash::{FxHashMap, FxHashSet};

use super::lexer::{Lexer, VerilogToken};
use crate::formats::read::message::{at, quoted};
use crate::{Error, Result};

pub(super) struct Modules<'a> {
    /// Each module, at the token after its name.
    pub bodies: FxHashMap<&'a str, Lexer<'a>>,
    /// The first names of all statements, among which are the modules that have instances.
    first_names: FxHashSet<&'a str>,
}

impl<'a> Modules<'a> {
    pub fn scan(text: &'a str) -> Result<Self> {
        let mut lexer = Lexer::new(text)?;
        let (mut bodies, mut first_names) = (FxHashMap::default(), FxHashSet::default());
        while lexer.token != VerilogToken::End {
            lexer.expect("module")?;
            let (line, name) = (lexer.line, lexer.name()?);
            if bodies.insert(name, lexer.clone()).is_some() {
                return Err(at(
                    line,
                    format!("a second module is named {}", quoted(name)),
                ));
            }
            while !lexer.accept("endmodule")? {
                match (lexer.take()?, lexer.token) {
                    (VerilogToken::End, _) => return Err(lexer.unexpected("`endmodule`")),
                    (
                        VerilogToken::Symbol(";"),
                        VerilogToken::Word(first) | VerilogToken::Escaped(first),
                    ) if first != name => {
                        first_names.insert(first);
                    }
                    _ => {}
                }
            }
        }
        Ok(Self {
            bodies,
            first_names,
        })
    }

    /// The module named `top`, or the only one that has no instance.
    pub fn top(&self, top: Option<&str>) -> Result<&'a str> {
        let is_top = |name: &&str| match top {
            Some(top) => *name == top,
            None => !self.first_names.contains(name),
        };
        let found: Vec<_> = self.bodies.keys().copied().filter(is_top).collect();
        let mut names: Vec<_> = self.bodies.keys().copied().collect();
        names.sort_unstable();
        Err(Error::input(match (&found[..], top) {
            (&[name], _) => return Ok(name),
            _ if names.is_empty() => "the file has no module".to_owned(),
            (_, Some(top)) => format!(
                "there is no module {top}; the file has {}",
                names.join(", ")
            ),
            (_, None) => "the file has no one top module; name it with --top".to_owned(),
        }))
    }
}
