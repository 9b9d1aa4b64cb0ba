//! ```text
//! aig M I L O A                         binary, with single spaces and LF line ends
//! LITERAL                               for each latch, then for each output
//! ...                                   for each AND node, two differences in their fewest bytes
//! i0 BIT                                for each input in order, then likewise o0 BIT
//! c                                     and comments
//! ```

use rustc_hash::FxHashSet;

use super::cursor::TextCursor;
use crate::Result;
use crate::formats::read::message::{at, quoted};

pub(in crate::formats::read) fn recognize(mut bytes: &[u8]) -> Result<()> {
    let mut header = line(&mut bytes, 1)?;
    header.expect("aig")?;
    let mut counts = [0; 5];
    for count in &mut counts {
        one_space(&mut header)?;
        *count = header.number()?;
    }
    end(header)?;
    let [_, inputs, latches, outputs, ands] = counts;
    for number in (2..).take(latches + outputs) {
        let mut literal = line(&mut bytes, number)?;
        literal.number()?;
        end(literal)?;
    }
    for index in 0..2 * ands {
        let length = bytes.iter().position(|&byte| byte < 0x80);
        // Only the second input may equal the literal before it.
        let is_plain = |&last: &usize| bytes[last] > 0 || (last == 0 && index % 2 == 1);
        let Some(last) = length.filter(is_plain) else {
            let variable = 1 + inputs + latches + index / 2;
            let message = format!("AND node {variable} is not in its shortest form");
            return Err(at(0, message));
        };
        bytes = &bytes[last + 1..];
    }
    let mut names = FxHashSet::default();
    let keys = |letter, count| (0..count).map(move |index| format!("{letter}{index}"));
    for key in keys('i', inputs).chain(keys('o', outputs)) {
        let mut symbol = line(&mut bytes, 0)?;
        symbol.expect(&key)?;
        one_space(&mut symbol)?;
        let name = symbol.bit()?;
        if !names.insert(name) {
            return Err(at(0, format!("a second port is named {}", quoted(name))));
        }
        end(symbol)?;
    }
    let mut comments = line(&mut bytes, 0)?;
    comments.expect("c")?;
    end(comments)?;
    let is_text = |byte: &u8| *byte == b'\n' || (b' '..=b'~').contains(byte);
    match bytes.iter().all(is_text) && bytes.ends_with(b"\n") {
        true => Ok(()),
        false => Err(at(0, "the comments are not whole lines of ASCII")),
    }
}

/// Takes a line off `bytes`. Its `number` is 0 after the binary data.
fn line<'a>(bytes: &mut &'a [u8], number: u32) -> Result<TextCursor<'a>> {
    let end = bytes.iter().position(|&byte| byte == b'\n');
    let Some(rest) = end.and_then(|end| str::from_utf8(&bytes[..end]).ok()) else {
        return Err(at(number, "expected a line of text"));
    };
    *bytes = &bytes[rest.len() + 1..];
    Ok(TextCursor { rest, line: number })
}

fn one_space(cursor: &mut TextCursor) -> Result<()> {
    let start = *cursor;
    match cursor.run(|c| c == b' ').len() {
        1 => Ok(()),
        _ => Err(start.unexpected("one space")),
    }
}

fn end(cursor: TextCursor) -> Result<()> {
    match cursor.rest {
        "" => Ok(()),
        _ => Err(cursor.unexpected("the end of the line")),
    }
}
