//! The words and codes that a column gives a sex by.

use super::words::{fold, is_blank, lists, words};
use crate::Sex;

const FEMALE: &str = "female females fem woman women weiblich frau femme feminin mujer femenino femenina mulher feminino \
    femmina femminile donna vrouw vrouwelijk kvinna kvinde kvinne nainen kobieta zena zensko femeie kadin zhen \
    zhenskii zhenshchina zhinka gunaika thelu";
const MALE: &str = "male males masc man men mannlich maennlich mann homme masculin hombre varon masculino homem maschio \
    maschile uomo mannelijk mand mies mezczyzna muz musko ferfi barbat erkek muzh muzhskoi muzhchina cholovik andras arren";
const NEITHER: &str = "x d other diverse divers nonbinary nb intersex prefernottosay undisclosed autre otro altro";

/// The letters for a woman and a man that go with a title, the likeliest first. They clash between languages: `M` is
/// also the Spanish *mujer*, and `F` the Hungarian *férfi*.
const LETTERS: [(&str, &[[&str; 2]]); 12] = [
    ("sexo genero", &[["f", "m"], ["m", "h"], ["m", "v"]]),
    ("sexe genre", &[["f", "m"], ["f", "h"]]),
    ("sesso genere", &[["f", "m"], ["d", "u"]]),
    ("geslacht", &[["v", "m"], ["f", "m"]]),
    ("kon kjonn plec", &[["k", "m"], ["f", "m"]]),
    ("sukupuoli sugu", &[["n", "m"], ["f", "m"]]),
    ("pohlavi pohlavie spol", &[["z", "m"], ["f", "m"]]),
    ("nem neme", &[["n", "f"], ["f", "m"]]),
    ("lytis", &[["m", "v"], ["f", "m"]]),
    ("cinsiyet", &[["k", "e"], ["f", "m"]]),
    ("phulo", &[["g", "a"], ["th", "a"], ["f", "m"]]),
    ("pol stat", &[["zh", "m"], ["zh", "ch"], ["f", "m"]]),
];
const USUAL_LETTERS: &[[&str; 2]] = &[["f", "m"], ["w", "m"]];

pub(super) enum Stated {
    Sex(Sex),
    Blank,
    /// One that the model has no bodies for.
    Neither,
    Unknown,
}

fn spelt_out(word: &str) -> Option<Sex> {
    Sex::ALL.into_iter().find(|sex| lists(sex.pick(FEMALE, MALE), word))
}

/// Whether a word of a title may be part of a legend, such as `(M/F)` or `1 = male`.
pub(super) fn may_be_code(word: &str) -> bool {
    word.len() == 1 || word == "or" || spelt_out(word).is_some()
}

pub(super) fn names_both(words: &[String]) -> bool {
    let sexes: Vec<_> = words.iter().filter_map(|word| spelt_out(word).or_else(|| word.parse().ok())).collect();
    Sex::ALL.iter().all(|sex| sexes.contains(sex))
}

#[derive(Debug, Default)]
pub(super) struct SexCodes {
    codes: Vec<(String, Sex)>,
    /// A letter that was given one of two meanings, with nothing to tell which.
    pub(super) doubt: Option<(String, Sex)>,
}

impl SexCodes {
    /// From the title's legend; or else the letters of the title's language that cover most of the cells.
    pub(super) fn choose<'a>(title: &str, cells: impl Iterator<Item = &'a str>) -> Self {
        let title = words(title);
        let language = LETTERS.iter().find(|(titles, _)| title.iter().any(|word| lists(titles, word)));
        let pairs = language.map_or(USUAL_LETTERS, |(_, pairs)| pairs);
        let mut seen: Vec<_> = cells.map(key).chain(title.iter().cloned()).collect();
        seen.sort_unstable();
        seen.dedup();
        let covered = |pair: &[&str; 2]| seen.iter().filter(|letter| pair.contains(&letter.as_str())).count();
        let most = pairs.iter().map(covered).max().unwrap_or(0);
        let best: Vec<_> = pairs.iter().filter(|pair| covered(pair) == most).collect();
        let coded = |pair: &[&str; 2]| pair.map(str::to_owned).into_iter().zip(Sex::ALL);
        let legend = legend(&title);
        let is_disputed = |(letter, sex): &(String, Sex)| {
            seen.contains(letter) && best.iter().any(|pair| pair[1 - *sex as usize] == letter)
        };
        let doubt = coded(best[0]).find(is_disputed).filter(|_| legend.is_empty());
        // `Nő` without its accent is a woman in Hungarian only.
        let is_hungarian = pairs[0] == ["n", "f"];
        let others = USUAL_LETTERS.iter().flat_map(coded).chain(is_hungarian.then(|| ("no".to_owned(), Sex::Female)));
        Self { codes: legend.into_iter().chain(coded(best[0])).chain(others).collect(), doubt }
    }

    pub(super) fn read(&self, cell: &str) -> Stated {
        let word = key(cell);
        match self.codes.iter().find(|(code, _)| *code == word).map(|&(_, sex)| sex).or_else(|| spelt_out(&word)) {
            Some(sex) => Stated::Sex(sex),
            None if is_blank(cell) => Stated::Blank,
            None if lists(NEITHER, &word) => Stated::Neither,
            None => Stated::Unknown,
        }
    }
}

fn key(cell: &str) -> String {
    fold(cell).trim_end_matches(".0").replace(|c: char| !c.is_ascii_alphanumeric(), "")
}

/// The codes of `1 = male, 2 = female`, or of `female = 0, male = 1`.
fn legend(title: &[String]) -> Vec<(String, Sex)> {
    let is_number = |word: &String| word.parse::<u8>().is_ok();
    let sex = |word: &String| spelt_out(word).or_else(|| word.parse().ok());
    let (numbers, sexes): (Vec<_>, Vec<_>) =
        (title.iter().filter(|word| is_number(word)).cloned().collect(), title.iter().filter_map(sex).collect());
    let is_whole = numbers.len() >= 2 && sexes.len() == 2 && sexes[0] != sexes[1];
    let first = title.iter().position(|word| is_number(word) || sex(word).is_some()).unwrap_or(0);
    let pairs = title[first..].as_chunks().0.iter().filter_map(|[one, other]| {
        let (number, word) = if is_number(one) { (one, other) } else { (other, one) };
        Some((number.clone(), sex(word).filter(|_| is_number(number))?))
    });
    pairs.filter(|_| is_whole).collect()
}
