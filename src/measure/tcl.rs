//! The part of Tcl in which constraints are written: words, brackets, variables and `expr`.
//!
//! A full interpreter would run whatever a file says, and a file of constraints is only data here.

use std::iter::Peekable;
use std::str::Chars;

use rustc_hash::FxHashMap;

/// The deepest brackets. It bounds the recursion.
const DEEPEST_NESTING: usize = 32;
/// The longest word, in bytes. Variables could otherwise double it on each line.
const LONGEST_WORD: usize = 1 << 20;

/// A command's words and its line, to its result or to what is wrong with it.
pub(super) type Command<'c> = &'c mut dyn FnMut(&[String], usize) -> Result<String, String>;

/// Runs `command` on all that is not `set` or `expr`. An error comes with its line.
pub(super) fn run(text: &str, command: Command) -> Result<(), (usize, String)> {
    let (rest, variables) = (text.chars().peekable(), FxHashMap::default());
    let mut reader = TclReader {
        rest,
        line: 1,
        variables,
        command,
    };
    reader
        .commands(0)
        .map(drop)
        .map_err(|fault| (reader.line, fault))
}

struct TclReader<'t, 'c> {
    rest: Peekable<Chars<'t>>,
    line: usize,
    variables: FxHashMap<String, String>,
    command: Command<'c>,
}

impl TclReader<'_, '_> {
    fn take_if(&mut self, is_wanted: impl Fn(char) -> bool) -> Option<char> {
        let next = self.rest.next_if(|&c| is_wanted(c))?;
        self.line += usize::from(next == '\n');
        Some(next)
    }

    /// Runs commands up to the end of the text, or inside brackets to the closing one. Returns the last result.
    fn commands(&mut self, depth: usize) -> Result<String, String> {
        if depth > DEEPEST_NESTING {
            return Err(format!("brackets nest at most {DEEPEST_NESTING} deep"));
        }
        let (mut result, mut words, mut line) = (String::new(), Vec::new(), self.line);
        loop {
            while self.take_if(|c| c != '\n' && c.is_whitespace()).is_some() {}
            let next = self.rest.peek().copied();
            match next {
                Some('#') if words.is_empty() => while self.take_if(|c| c != '\n').is_some() {},
                Some(']') if depth == 0 => return Err("this bracket was never opened".into()),
                None if depth > 0 => return Err("a bracket is never closed".into()),
                None | Some('\n' | ';' | ']') => {
                    if !words.is_empty() {
                        result = self.evaluate(&std::mem::take(&mut words), line)?;
                    }
                    self.take_if(|_| true);
                    if matches!(next, None | Some(']')) {
                        return Ok(result);
                    }
                    line = self.line;
                }
                _ => words.extend(self.word(depth)?),
            }
        }
    }

    /// None for a backslash that continues the line.
    fn word(&mut self, depth: usize) -> Result<Option<String>, String> {
        if self.take_if(|c| c == '{').is_some() {
            return self.braced().map(Some);
        }
        let (is_quoted, mut word) = (self.take_if(|c| c == '"').is_some(), String::new());
        let goes_on = |c: char| {
            if is_quoted {
                c != '"'
            } else {
                !c.is_whitespace() && c != ';' && c != ']'
            }
        };
        while let Some(next) = self.take_if(goes_on) {
            match next {
                '\\' if self.take_if(|c| c == '\n').is_some() && !is_quoted => {
                    return Ok(Some(word).filter(|word| !word.is_empty()));
                }
                '\\' => word.extend(self.take_if(|_| true)),
                // Tools take the index in `x[3]` or `x[*]` as it stands.
                '[' if self
                    .rest
                    .peek()
                    .is_some_and(|c| c.is_ascii_digit() || *c == '*') =>
                {
                    word.push('[');
                    word.extend(std::iter::from_fn(|| self.take_if(|c| c != ']')));
                    word.extend(self.take_if(|_| true));
                }
                '[' => word += &self.commands(depth + 1)?,
                '$' => word += &self.variable()?,
                _ => word.push(next),
            }
            if word.len() > LONGEST_WORD {
                return Err(format!("a word has at most {LONGEST_WORD} bytes"));
            }
        }
        match is_quoted && self.take_if(|c| c == '"').is_none() {
            true => Err("a quote is never closed".into()),
            false => Ok(Some(word)),
        }
    }

    /// The text up to the brace that closes one that was just taken.
    fn braced(&mut self) -> Result<String, String> {
        let (mut text, mut depth) = (String::new(), 1);
        loop {
            let next = self.take_if(|_| true).ok_or("a brace is never closed")?;
            depth += i32::from(next == '{') - i32::from(next == '}');
            if depth == 0 {
                return Ok(text.replace("\\\n", " "));
            }
            text.push(next);
        }
    }

    /// The value of `name`, `{name}` or `::env(NAME)` after a `$`.
    fn variable(&mut self) -> Result<String, String> {
        let mut name = match self.take_if(|c| c == '{') {
            Some(_) => self.braced()?,
            None => {
                std::iter::from_fn(|| self.take_if(|c| c.is_alphanumeric() || "_:".contains(c)))
                    .collect()
            }
        };
        if name.trim_start_matches(':') == "env" && self.take_if(|c| c == '(').is_some() {
            name = std::iter::from_fn(|| self.take_if(|c| c != ')')).collect();
            self.take_if(|_| true);
            return std::env::var(&name)
                .map_err(|_| format!("the environment variable {name} is not set"));
        }
        self.variables
            .get(&name)
            .cloned()
            .ok_or(format!("the variable {name} is not set"))
    }

    fn evaluate(&mut self, words: &[String], line: usize) -> Result<String, String> {
        match (&*words[0], &words[1..]) {
            ("set", [name, value]) => {
                self.variables.insert(name.clone(), value.clone());
                Ok(value.clone())
            }
            ("expr", operands) => {
                let text = operands.join(" ");
                let value = arithmetic(&text, &self.variables);
                value.map(|value| value.to_string()).ok_or(format!(
                    "`expr {text}` is more than numbers with + - * / and brackets"
                ))
            }
            _ => (self.command)(words, line),
        }
    }
}

/// The value of such a text as `$period * (1 - 0.2)`. Unlike in Tcl, `1/2` is 0.5.
fn arithmetic(text: &str, variables: &FxHashMap<String, String>) -> Option<f64> {
    let text = text.trim();
    let (mut depth, mut splits) = (0, Vec::new());
    for (at, c) in text.char_indices() {
        depth += i32::from(c == '(') - i32::from(c == ')');
        let before = text[..at].trim_end();
        let is_exponent = before.ends_with('e')
            && before
                .trim_end_matches('e')
                .ends_with(|c: char| c.is_ascii_digit());
        let has_operand = before.ends_with(|c: char| c.is_alphanumeric() || "._)}".contains(c));
        splits.extend(
            (depth == 0 && "+-*/".contains(c) && has_operand && !is_exponent).then_some((at, c)),
        );
    }
    let weakest = splits
        .iter()
        .rfind(|(_, c)| "+-".contains(*c))
        .or(splits.last());
    let Some(&(at, operator)) = weakest.filter(|_| text.len() <= 8 * DEEPEST_NESTING) else {
        return match (text.strip_prefix('$'), text.strip_prefix('(')) {
            (Some(name), _) => variables
                .get(name.trim_matches(['{', '}']))?
                .trim()
                .parse()
                .ok(),
            (_, Some(inner)) if text.len() <= 8 * DEEPEST_NESTING => {
                arithmetic(inner.strip_suffix(')')?, variables)
            }
            _ => text.parse().ok(),
        };
    };
    let (x, y) = (
        arithmetic(&text[..at], variables)?,
        arithmetic(&text[at + 1..], variables)?,
    );
    Some(match operator {
        '+' => x + y,
        '-' => x - y,
        '*' => x * y,
        _ => x / y,
    })
}
