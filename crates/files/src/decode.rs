//! Bytes to text, whatever editor saved them.

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};
use std::borrow::Cow;

/// Decodes UTF-8, UTF-16 or, failing those, Windows-1252. Drops a byte-order mark and ends every line with `\n`.
pub fn decode_text(bytes: &[u8]) -> String {
    let text = match marked_or_wide_encoding(bytes) {
        Some((encoding, mark_length)) => encoding.decode_without_bom_handling(&bytes[mark_length..]).0,
        None => match std::str::from_utf8(bytes) {
            Ok(text) => Cow::Borrowed(text),
            Err(_) => decode_legacy(bytes),
        },
    };
    // DOS editors end a file with Ctrl-Z.
    let text = text.trim_end_matches('\u{1a}');
    if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n") } else { text.to_owned() }
}

/// A file that is mostly UTF-8 stays so, since one pasted byte must not garble every other accent in it.
fn decode_legacy(bytes: &[u8]) -> Cow<'_, str> {
    let legacy = |bytes| WINDOWS_1252.decode_without_bom_handling(bytes).0;
    let accents: usize = bytes.utf8_chunks().map(|own| own.valid().chars().filter(|c| !c.is_ascii()).count()).sum();
    let strays = bytes.utf8_chunks().filter(|own| !own.invalid().is_empty()).count();
    if accents < strays {
        return legacy(bytes);
    }
    bytes.utf8_chunks().flat_map(|own| [Cow::Borrowed(own.valid()), legacy(own.invalid())]).collect::<String>().into()
}

fn marked_or_wide_encoding(bytes: &[u8]) -> Option<(&'static Encoding, usize)> {
    // All our formats start with ASCII, so unmarked UTF-16 shows as alternating zeros.
    Encoding::for_bom(bytes).or(match bytes {
        [1..=255, 0, 1..=255, 0, ..] => Some((UTF_16LE, 0)),
        [0, 1..=255, 0, 1..=255, ..] => Some((UTF_16BE, 0)),
        _ => None,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_way_of_saving_gives_the_same_text() {
        let text = "a = \"café\";\nb;\n";
        let little: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
        let big: Vec<u8> = text.encode_utf16().flat_map(u16::to_be_bytes).collect();
        let saved: [Vec<u8>; 8] = [
            [b"\xef\xbb\xbf", text.as_bytes()].concat(),
            [b"\xff\xfe", &little[..]].concat(),
            [b"\xfe\xff", &big[..]].concat(),
            little,
            big,
            b"a = \"caf\xe9\";\r\nb;\r\n".to_vec(),
            text.replace('\n', "\r").into_bytes(),
            format!("{text}\u{1a}").into_bytes(),
        ];
        for bytes in saved {
            assert_eq!(decode_text(&bytes), text, "{bytes:?}");
        }
    }

    #[test]
    fn a_stray_byte_garbles_nothing_else() {
        assert_eq!(decode_text(b"pi\xc3\xa8ce.pss /* 90\xb0 */"), "pièce.pss /* 90° */");
        // The last two bytes happen to be a UTF-8 character.
        assert_eq!(decode_text(b"d\xe9j\xe0 \xabCAF\xc9\xbb"), "déjà «CAFÉ»");
    }
}
