//! Where a file's modules are, and which of them is the top.

use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

use super::lexer::Lexer;
use crate::formats::read::message::{at, quoted};
use crate::formats::tokens::TokenKind;
use crate::{Error, Result};

/// Each module by its name, with a lexer at the token after that name.
pub(super) type Modules<'a> = FxHashMap<&'a str, Lexer<'a>>;

/// The modules, and the name of the top: `wanted`, or else the only one that no other instantiates.
pub(super) fn scan<'a>(text: &'a str, wanted: Option<&str>) -> Result<(Modules<'a>, &'a str)> {
    let (mut lexer, mut modules) = (Lexer::new(text)?, Modules::default());
    // An instance starts with its module's name, so the first word of each statement is noted.
    let mut first_words = FxHashSet::default();
    while !lexer.token.is_empty() {
        lexer.expect("module")?;
        let (line, name) = (lexer.line, lexer.name()?);
        if modules.insert(name, lexer.clone()).is_some() {
            let name = quoted(name);
            return Err(at(line, format!("a second module is named {name}")));
        }
        while !lexer.accept("endmodule")? {
            match lexer.take()? {
                "" => return Err(lexer.unexpected("`endmodule`")),
                ";" if lexer.kind == TokenKind::Word && lexer.token != "endmodule" => {
                    first_words.extend(Some(lexer.name()?).filter(|&word| word != name));
                }
                _ => {}
            }
        }
    }
    let is_top = |name: &&str| wanted.map_or(!first_words.contains(name), |top| *name == top);
    if let Some((top,)) = modules.keys().copied().filter(is_top).collect_tuple() {
        return Ok((modules, top));
    }
    let names = modules.keys().sorted().join(", ");
    Err(Error::input(match wanted {
        _ if modules.is_empty() => "the file has no module".to_owned(),
        Some(top) => format!("there is no module {top}; the file has {names}"),
        None => "the file has no one top module; name it with --top".to_owned(),
    }))
}
