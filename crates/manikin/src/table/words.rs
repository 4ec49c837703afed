//! Text of any European language as plain words that can be compared.

/// In lower-case ASCII, without accents, and with other alphabets transliterated.
pub(super) fn fold(text: &str) -> String {
    deunicode::deunicode(text).to_lowercase()
}

pub(super) fn words(text: &str) -> Vec<String> {
    // Signs that change a title's meaning must not be dropped as punctuation.
    let text =
        fold(text).replace('%', " percent ").replace('#', " no ").replace("(')", " ft ").replace("(\")", " inch ");
    text.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty()).map(str::to_owned).collect()
}

/// Whether a list of folded words with spaces between holds `word`.
pub(super) fn lists(list: &str, word: &str) -> bool {
    list.split(' ').any(|listed| listed == word)
}

/// Whether a cell says that there is no value.
pub(super) fn is_blank(cell: &str) -> bool {
    const MARKS: [&str; 12] =
        ["na", "n/a", "n.a.", "#n/a", "#nv", "nan", "null", "none", "unknown", "missing", "k.a.", "n/d"];
    cell.chars().all(|c| "-–—?.".contains(c)) || MARKS.iter().any(|mark| mark.eq_ignore_ascii_case(cell))
}

/// Such as `` `a`, `b` and 3 more``.
pub(super) fn quoted_list<'a>(items: impl IntoIterator<Item = &'a str>) -> String {
    const MOST_SHOWN: usize = 20;
    let mut items = items.into_iter();
    let shown: Vec<_> = items.by_ref().take(MOST_SHOWN).map(|item| format!("`{item:.60}`")).collect();
    match items.count() {
        0 => shown.join(", "),
        more => format!("{} and {more} more", shown.join(", ")),
    }
}
