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

pub(super) fn join(json: &[u8], binary: &[u8], out: &mut dyn Write) -> io::Result<()> {
    let chunks = [(JSON, json, b' '), (BINARY, binary, 0)].into_iter().filter(|(_, content, _)| !content.is_empty());
    let length: usize = chunks.clone().map(|(_, content, _)| 8 + content.len().next_multiple_of(4)).sum();
    let length = u32::try_from(12 + length).map_err(|_| io::Error::other("a GLB file holds at most 4 GB"))?;
    out.write_all([*MAGIC, VERSION.to_le_bytes(), length.to_le_bytes()].as_flattened())?;
    for (kind, content, filler) in chunks {
        let padded = content.len().next_multiple_of(4);
        out.write_all([(padded as u32).to_le_bytes(), *kind].as_flattened())?;
        out.write_all(content)?;
        out.write_all(&[filler; 3][..padded - content.len()])?;
    }
    Ok(())
}
