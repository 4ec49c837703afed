//! Bytes to text, whatever editor saved them.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1251, WINDOWS_1252};
use std::borrow::Cow;

/// A code page is told from this many bytes of the lines that are not ASCII.
const MOST_EVIDENCE: usize = 1 << 16;
/// With fewer bytes beyond ASCII than this, text that makes sense as Western European is taken for it.
const LEAST_EVIDENCE: usize = 8;
const WESTERN_LETTERS: &str = "àáâãäåæçèéêëìíîïñòóôõöøùúûüßœ";
const WESTERN_SIGNS: &str = "\u{a0}°ºªµ²³½¼¾±×§©®€£«»“”„‘’´–—…•·¿¡";

/// Text, and the code page that was guessed for it if Windows-1252 would have given other text.
pub(crate) struct Decoded {
    pub(crate) text: String,
    pub(crate) guess: Option<&'static Encoding>,
}

/// Decodes UTF-8, UTF-16 or, failing those, the legacy code page that fits best. Drops a byte-order mark and ends
/// every line with `\n`.
pub fn decode_text(bytes: &[u8]) -> String {
    decode(bytes).text
}

pub(crate) fn decode(bytes: &[u8]) -> Decoded {
    let (text, guess) = match marked_or_wide_encoding(bytes) {
        Some((encoding, mark_length)) => (encoding.decode_without_bom_handling(&bytes[mark_length..]).0, None),
        None => std::str::from_utf8(bytes).map_or_else(|_| decode_legacy(bytes), |text| (text.into(), None)),
    };
    // DOS editors end a file with Ctrl-Z.
    let text = text.trim_end_matches('\u{1a}');
    let text = if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n") } else { text.to_owned() };
    Decoded { text, guess }
}

/// A file that is mostly UTF-8 stays so, since one pasted byte must not garble every other accent in it.
fn decode_legacy(bytes: &[u8]) -> (Cow<'_, str>, Option<&'static Encoding>) {
    let western = |bytes| WINDOWS_1252.decode_without_bom_handling(bytes).0;
    let accents: usize = bytes.utf8_chunks().map(|run| run.valid().chars().filter(|c| !c.is_ascii()).count()).sum();
    let strays = bytes.utf8_chunks().filter(|run| !run.invalid().is_empty()).count();
    if accents >= strays {
        let runs = bytes.utf8_chunks().flat_map(|run| [Cow::Borrowed(run.valid()), western(run.invalid())]);
        return (runs.collect::<String>().into(), None);
    }
    let encoding = guess_code_page(bytes);
    let text = encoding.decode_without_bom_handling(bytes).0;
    let guess = (encoding != WINDOWS_1252 && text != western(bytes)).then_some(encoding);
    (text, guess)
}

fn guess_code_page(bytes: &[u8]) -> &'static Encoding {
    let lines = bytes.split_inclusive(|&byte| byte == b'\n').filter(|line| !line.is_ascii());
    let evidence: Vec<u8> = lines.flatten().copied().take(MOST_EVIDENCE).collect();
    let is_scant = evidence.iter().filter(|byte| !byte.is_ascii()).count() < LEAST_EVIDENCE;
    let western = WINDOWS_1252.decode_without_bom_handling(&evidence).0;
    if is_scant && looks_western(&western) {
        return WINDOWS_1252;
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&evidence, evidence.len() < MOST_EVIDENCE);
    let is_all_accents = |word: &str| word.chars().count() >= 3 && !word.contains(|c: char| c.is_ascii());
    let guess = detector.guess(None, Utf8Detection::Deny);
    // From a word or two it cannot tell, but no Western word is all accents, and Cyrillic is the likeliest then.
    let is_nonsense = western.split(|c: char| !c.is_alphabetic()).any(is_all_accents);
    if is_nonsense && guess.decode_without_bom_handling(&evidence).0 == western { WINDOWS_1251 } else { guess }
}

/// Other scripts come out as runs of accented letters, and other Latin alphabets as signs inside words.
fn looks_western(text: &str) -> bool {
    let text: Vec<char> = text.to_lowercase().chars().collect();
    let is_garbled = |three: &[char]| {
        let is_in_word = three[0].is_alphabetic() && three[1].is_alphabetic();
        three.iter().all(|c| !c.is_ascii() && c.is_alphabetic())
            || is_in_word && "³¿¾¼".contains(three[2]) && three[1] != 'm'
            || "£¿³".contains(three[1]) && three[2].is_alphabetic()
    };
    text.iter().all(|&c| c.is_ascii() || WESTERN_LETTERS.contains(c) || WESTERN_SIGNS.contains(c))
        && !text.windows(3).any(is_garbled)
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
    fn a_legacy_code_page_is_told_from_the_text() {
        use encoding_rs::*;
        for (encoding, text) in [
            (WINDOWS_1251, "Имя;Пол;Рост (см)\nАнна;ж;152\n"),
            (WINDOWS_1251, "name,sex\nИван,m\n"),
            (WINDOWS_1250, "name,sex\nMichał,m\nŁucja,f\n"),
            (WINDOWS_1250, "Jméno;Pohlaví;Výška\nJiří Dvořák;m;180\nRůžena Černá;ž;160\n"),
            (WINDOWS_1253, "Όνομα;Φύλο;Ύψος\nΕλένη;Γ;160\n"),
            (WINDOWS_1254, "Ad;Boy\nAyşe Yılmaz;160\nÇağrı Doğan;180\n"),
            (SHIFT_JIS, "name,sex\n山田太郎,m\n佐藤さくら,f\n"),
            (GBK, "name,sex\n张伟,m\n王秀英,f\n李娜,f\n刘洋,m\n"),
            (EUC_KR, "name,sex\n김민준,m\n이서연,f\n"),
        ] {
            let decoded = decode(&encoding.encode(text).0);
            assert!(decoded.text == text && decoded.guess.is_some(), "{text} became {}", decoded.text);
        }
        for text in [
            "pièce.pss",
            "// 90°",
            "Muñoz",
            "Søren",
            "// 5 µm, 2 m³",
            "João Conceição",
            "Name;Körpergröße\nJürgen Müller;180\nBjörn Weiß;170\nKäthe Schäfer;160\n",
            "Prénom;Taille\nHélène;160\nFrançois;180\nAnaïs;165\nJérôme;175\nZoë;150\n",
            "Navn;Højde\nSøren Kjær;180\nÅse Bjørn;160\nMærsk Sørensen;175\nJørgen;170\n",
            "Nombre\nJosé Muñoz\nMaría Peña\nIñigo Ibáñez\nRaúl\n",
        ] {
            let decoded = decode(&WINDOWS_1252.encode(text).0);
            assert_eq!((&*decoded.text, decoded.guess), (text, None));
        }
    }

    #[test]
    fn a_stray_byte_garbles_nothing_else() {
        assert_eq!(decode_text(b"pi\xc3\xa8ce.pss /* 90\xb0 */"), "pièce.pss /* 90° */");
        // The last two bytes happen to be a UTF-8 character.
        assert_eq!(decode_text(b"d\xe9j\xe0 \xabCAF\xc9\xbb"), "déjà «CAFÉ»");
    }
}
