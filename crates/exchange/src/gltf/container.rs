//! GLB: a header, a chunk of JSON, and perhaps a chunk of bytes.

use pantin_files::Diagnostic;
use std::io::{self, Write};

const MAGIC: &[u8; 4] = b"glTF";
const VERSION: u32 = 2;
const JSON: &[u8; 4] = b"JSON";
const BINARY: &[u8; 4] = b"BIN\0";

/// The JSON and the bytes. A file that is not GLB, whatever its name, is all JSON.
pub(super) fn split(file: &[u8]) -> Result<(&[u8], Option<&[u8]>), Diagnostic> {
    let Some(rest) = file.strip_prefix(MAGIC) else { return Ok((file, None)) };
    let (version, rest) = number(rest)?;
    if version != VERSION {
        return Err(Diagnostic::error(format!("this is glTF {version}, and only glTF 2 is read")));
    }
    let (_, rest) = number(rest)?;
    let (json, rest) = chunk(rest, JSON)?.ok_or_else(|| Diagnostic::error("its first chunk is not JSON"))?;
    Ok((json, if rest.is_empty() { None } else { chunk(rest, BINARY)?.map(|(bytes, _)| bytes) }))
}

fn cut_short() -> Diagnostic {
    Diagnostic::error("the file is cut short")
}

fn number(bytes: &[u8]) -> Result<(u32, &[u8]), Diagnostic> {
    bytes.split_first_chunk().map(|(first, rest)| (u32::from_le_bytes(*first), rest)).ok_or_else(cut_short)
}

type ContentAndRest<'a> = (&'a [u8], &'a [u8]);

fn chunk<'a>(bytes: &'a [u8], kind: &[u8; 4]) -> Result<Option<ContentAndRest<'a>>, Diagnostic> {
    let (length, rest) = number(bytes)?;
    rest.strip_prefix(kind).map(|rest| rest.split_at_checked(length as usize).ok_or_else(cut_short)).transpose()
}

/// `write_binary` must write `binary_length` bytes, which is a multiple of four.
pub(super) fn join(
    json: &[u8],
    binary_length: usize,
    write_binary: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    out: &mut dyn Write,
) -> io::Result<()> {
    let padded = json.len().next_multiple_of(4);
    let length = 20 + padded + if binary_length > 0 { 8 + binary_length } else { 0 };
    let length = u32::try_from(length).map_err(|_| io::Error::other("a GLB file holds at most 4 GB"))?;
    let head = [*MAGIC, VERSION.to_le_bytes(), length.to_le_bytes(), (padded as u32).to_le_bytes(), *JSON];
    for part in [head.as_flattened(), json, &b"   "[..padded - json.len()]] {
        out.write_all(part)?;
    }
    if binary_length > 0 {
        out.write_all([(binary_length as u32).to_le_bytes(), *BINARY].as_flattened())?;
    }
    write_binary(out)
}
