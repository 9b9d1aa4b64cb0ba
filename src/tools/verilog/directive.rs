//! The parts that follow a directive or a macro's name.

use crate::formats::tokens::SourceTokens;

pub(super) fn operand<'a>(tokens: &mut SourceTokens<'a>) -> &'a str {
    tokens.next_code().map_or("", |token| token.text)
}

/// Takes the rest of the line and its continuations, as one line without comments.
pub(super) fn logical_line(tokens: &mut SourceTokens) -> String {
    let mut line = String::new();
    loop {
        let rest = tokens.rest();
        let part = rest.split('\n').next().unwrap_or(rest);
        let code = part.trim_end().strip_suffix('\\');
        for token in SourceTokens::new(code.unwrap_or(part)) {
            if token.text.starts_with("/*") && !token.text.ends_with("*/") {
                tokens.skip_bytes(token.start);
                return line;
            }
            line.push_str(if token.is_blank() { " " } else { token.text });
        }
        if code.is_none() || part.len() == rest.len() {
            tokens.skip_bytes(part.len());
            return line.trim_end().to_owned();
        }
        line.push(' ');
        tokens.skip_bytes(part.len() + 1);
    }
}

/// Takes `(x, y, ...)`.
pub(super) fn arguments(tokens: &mut SourceTokens) -> Vec<String> {
    if operand(&mut tokens.clone()) != "(" {
        return Vec::new();
    }
    tokens.next_code();
    let (mut list, mut text, mut depth) = (Vec::new(), String::new(), 0);
    for token in tokens {
        match token.text {
            ")" if depth == 0 => break,
            "," if depth == 0 => {
                list.push(std::mem::take(&mut text).trim().to_owned());
                continue;
            }
            "(" | "[" | "{" => depth += 1,
            ")" | "]" | "}" => depth -= 1,
            _ => {}
        }
        text.push_str(if token.is_blank() { " " } else { token.text });
    }
    list.push(text.trim().to_owned());
    list
}

/// The text with spaces in the place of its directives. Both arms of an `ifdef` stay, and so does each use of a macro.
pub(crate) fn without_directives(text: &str) -> String {
    let (mut tokens, mut code) = (SourceTokens::new(text), String::new());
    while let Some(token) = tokens.next() {
        match token.text {
            "`ifdef" | "`ifndef" | "`elsif" | "`undef" | "`include" | "`default_nettype" => {
                _ = operand(&mut tokens)
            }
            "`define" | "`timescale" | "`line" | "`pragma" => _ = logical_line(&mut tokens),
            "`else" | "`endif" | "`resetall" => {}
            _ => {
                code += token.text;
                continue;
            }
        }
        let skipped = text[token.start..text.len() - tokens.rest().len()].bytes();
        code.extend(skipped.map(|byte| if byte == b'\n' { '\n' } else { ' ' }));
    }
    code
}
