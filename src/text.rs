//! From a user's file to its bytes and its text.

use std::fs::File;
use std::io::{self, BufRead, BufReader, ErrorKind, Read};
use std::path::Path;

use flate2::bufread::MultiGzDecoder;

const GZIP_MAGIC: [u8; 2] = [0x1f, 0x8b];

/// The most bytes from a pipe or a device, which has no length to refuse it by and may have no end.
const LONGEST_STREAM: u64 = 1 << 28;

/// The bytes of a file, unzipped. More than `limit` of them give [`ErrorKind::FileTooLarge`], and
/// more than memory holds give [`ErrorKind::OutOfMemory`].
pub(crate) fn read(path: &Path, limit: u64) -> io::Result<Vec<u8>> {
    let file = File::open(path)?;
    let found = file.metadata()?;
    let limit = match found.is_file() {
        true => limit,
        false => limit.min(LONGEST_STREAM),
    };
    let too_large = || {
        let reason = format!("it is longer than the limit of {limit} bytes");
        io::Error::new(ErrorKind::FileTooLarge, reason)
    };
    if found.len() > limit {
        return Err(too_large());
    }
    let mut bytes = Vec::new();
    // One more byte is room for a final line break.
    bytes.try_reserve_exact(found.len() as usize + 1)?;
    let mut file = BufReader::new(file);
    let reader: Box<dyn Read> = match file.fill_buf()?.starts_with(&GZIP_MAGIC) {
        true => Box::new(MultiGzDecoder::new(file)),
        false => Box::new(file),
    };
    reader.take(limit + 1).read_to_end(&mut bytes)?;
    if bytes.len() as u64 > limit {
        return Err(too_large());
    }
    Ok(bytes)
}

/// UTF-8, or UTF-16, or else one character for each byte, without a leading byte-order mark.
/// Line ends stay as they are. (`encoding_rs` detects UTF-16 only by such a mark, and would leave
/// us all the rest to decide.)
pub(crate) fn decode(bytes: Vec<u8>) -> String {
    let utf16 = |unit: fn([u8; 2]) -> u16| {
        let units: Vec<_> = bytes.as_chunks().0.iter().map(|&pair| unit(pair)).collect();
        String::from_utf16_lossy(&units)
    };
    let mut text = match bytes[..] {
        [0xff, 0xfe, ..] | [1..=127, 0, ..] => utf16(u16::from_le_bytes),
        [0xfe, 0xff, ..] | [0, 1..=127, ..] => utf16(u16::from_be_bytes),
        _ => String::from_utf8(bytes)
            .unwrap_or_else(|error| error.as_bytes().iter().copied().map(char::from).collect()),
    };
    if text.starts_with('\u{feff}') {
        text.remove(0);
    }
    text
}

/// `text` with `\n` line ends, and without the byte-order marks and no-break spaces that joining
/// files and pasting leave inside it.
pub(crate) fn tidy(mut text: String) -> String {
    if !text.is_ascii() {
        text = text.replace('\u{feff}', "").replace('\u{a0}', " ");
    }
    if text.contains('\r') {
        text = text.replace("\r\n", "\n").replace('\r', "\n");
    }
    text
}

#[cfg(test)]
mod tests {
    use std::io::Write;

    use super::*;

    #[test]
    fn every_encoding_gives_the_same_text() {
        let text = "é x\r\n";
        let marked = format!("\u{feff}{text}");
        let little = marked.encode_utf16().flat_map(u16::to_le_bytes).collect();
        let big = marked.encode_utf16().flat_map(u16::to_be_bytes).collect();
        for bytes in [little, big, marked.into(), b"\xe9 x\r\n".to_vec()] {
            assert_eq!(decode(bytes), text);
        }
        assert_eq!(tidy("a\r\nb\r\u{feff}c\u{a0}".into()), "a\nb\nc ");
    }

    #[test]
    fn the_limit_holds_for_what_is_unzipped() -> io::Result<()> {
        let file = tempfile::NamedTempFile::new()?;
        let mut zipper = flate2::write::GzEncoder::new(&file, flate2::Compression::fast());
        zipper.write_all(&[b'x'; 1000])?;
        zipper.finish()?;
        assert_eq!(read(file.path(), 1000)?, [b'x'; 1000]);
        let refusal = read(file.path(), 999).unwrap_err();
        assert_eq!(refusal.kind(), ErrorKind::FileTooLarge);
        Ok(())
    }
}
