//! What the title of a column means, such as `Hip width (mm)`, `weight_kg` or `Körpergröße in cm`.

use super::sexes;
use super::units::Unit;
use super::words::words;
use crate::Measure;
use std::collections::{HashMap, HashSet};
use std::sync::LazyLock;

/// Longer text is a sentence, or not a title at all.
const LONGEST_TITLE: usize = 200;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Meaning {
    Measure(Measure, Certainty),
    Sex,
    Id,
    Name,
    GivenName,
    FamilyName,
    /// Such as an age or a note.
    Irrelevant,
}

/// Of two columns for one measure, the more certain is read.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Certainty {
    /// One slip of the keys from `height` or the like.
    Misspelt,
    /// The word has other meanings too.
    Doubtful,
    /// The survey's `Heightin` and `Weightlbs` are what people said, and give way to what was measured.
    Everyday,
    Exact,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Title {
    pub(super) meaning: Option<Meaning>,
    pub(super) units: Vec<Unit>,
    /// Whether its brackets hold something that is not understood.
    pub(super) has_unknown_note: bool,
    /// Whether it has no words but units.
    pub(super) is_only_units: bool,
}

impl Title {
    pub(super) fn read(text: &str) -> Self {
        if text.len() > LONGEST_TITLE {
            return Self::default();
        }
        let (before, bracketed) = text.split_once(['(', '[']).unwrap_or((text, ""));
        if let (Some(measure), "") = (Measure::find(text), bracketed) {
            return Self { meaning: Some(Meaning::Measure(measure, Certainty::Exact)), ..Self::default() };
        }
        let whole = Self::of_phrase(text);
        if whole.meaning.is_some() {
            return whole;
        }
        // The same in two languages, as in `Größe / Height (cm)`.
        let parts: Vec<_> = text.split(['/', '(', '[', '\n']).map(Self::of_phrase).collect();
        let named: Vec<_> = parts.iter().filter(|part| !part.is_only_units).map(|part| part.meaning).collect();
        if let [Some(first), _, ..] = named[..]
            && named.iter().all(|other| other.is_some_and(|other| first.is_like(other)))
        {
            return Self { meaning: named[named.len() - 1], ..whole };
        }
        match Self::of_phrase(before).meaning {
            None => Self { meaning: misspelt(&split_units(words(text)).0.concat()), ..whole },
            meaning => Self { meaning, has_unknown_note: true, ..whole },
        }
    }

    fn of_phrase(text: &str) -> Self {
        let all = words(text);
        let (rest, mut units) = split_units(all.clone());
        let with_suffix = || {
            let joined = rest.concat();
            let names = Unit::NAMES.iter().flat_map(|&(unit, names)| names.split(' ').map(move |name| (unit, name)));
            names.filter_map(|(unit, name)| Some((unit, joined.strip_suffix(name)?))).find_map(|(unit, stem)| {
                let stems = [Some(stem), stem.strip_suffix("in")].into_iter().flatten();
                let meaning = stems.filter_map(|stem| VOCABULARY.meaning(&[stem.to_owned()])).next()?;
                matches!(meaning, Meaning::Measure(measure, _) if unit.suits(measure)).then_some((meaning, unit))
            })
        };
        let with_legend = || {
            let name: Vec<_> = all.iter().filter(|word| !sexes::may_be_code(word)).cloned().collect();
            let is_only_legend = name.is_empty() && sexes::names_both(&all);
            (is_only_legend || VOCABULARY.meaning(&name) == Some(Meaning::Sex)).then_some(Meaning::Sex)
        };
        let meaning = VOCABULARY.meaning(&rest).or_else(with_legend).or_else(|| {
            let (meaning, unit) = with_suffix()?;
            units.extend(Some(unit).filter(|unit| !units.contains(unit)));
            Some(meaning)
        });
        Self { meaning, is_only_units: rest.is_empty() && !units.is_empty(), units, has_unknown_note: false }
    }

    pub(super) fn measure(&self) -> Option<Measure> {
        if let Some(Meaning::Measure(measure, _)) = self.meaning { Some(measure) } else { None }
    }
}

impl Meaning {
    fn is_like(self, other: Self) -> bool {
        self == other || matches!((self, other), (Self::Measure(one, _), Self::Measure(other, _)) if one == other)
    }
}

/// `in` is a unit only at the end, and only where no other unit but feet is named.
fn split_units(words: Vec<String>) -> (Vec<String>, Vec<Unit>) {
    let mut units: Vec<_> = words.iter().filter(|word| *word != "in").filter_map(|word| Unit::named(word)).collect();
    if words.last().is_some_and(|word| word == "in") && units.iter().all(|&unit| unit == Unit::FOOT) {
        units.push(Unit::INCH);
    }
    units.dedup();
    let is_joint = |word: &str| units.len() > 1 && word == "and";
    (words.into_iter().filter(|word| Unit::named(word).is_none() && !is_joint(word)).collect(), units)
}

fn misspelt(word: &str) -> Option<Meaning> {
    let spellings = [("height", Measure::Stature), ("stature", Measure::Stature), ("weight", Measure::Mass)];
    let is_near = |right: &str| word.starts_with(&right[..1]) && strsim::damerau_levenshtein(word, right) == 1;
    let (_, measure) = spellings.into_iter().find(|(right, _)| is_near(right))?;
    Some(Meaning::Measure(measure, Certainty::Misspelt))
}

#[derive(Default)]
struct Vocabulary {
    fillers: HashSet<String>,
    meanings: HashMap<String, Meaning>,
}

static VOCABULARY: LazyLock<Vocabulary> = LazyLock::new(|| {
    let mut vocabulary = Vocabulary::default();
    let lines = include_str!("../../data/titles.txt").lines().filter(|line| !line.starts_with('#'));
    for (key, phrases) in lines.filter_map(|line| line.split_once(": ")) {
        let meaning = match key {
            "filler" => {
                vocabulary.fillers.extend(words(phrases));
                continue;
            }
            "sex" => Meaning::Sex,
            "id" => Meaning::Id,
            "name" => Meaning::Name,
            "given name" => Meaning::GivenName,
            "family name" => Meaning::FamilyName,
            "other" => Meaning::Irrelevant,
            _ => Meaning::Measure(
                Measure::find(key).expect("the built-in titles are of measures"),
                if key.ends_with('?') { Certainty::Doubtful } else { Certainty::Everyday },
            ),
        };
        phrases.split(", ").for_each(|phrase| vocabulary.add(phrase, meaning));
    }
    for &measure in Measure::ALL {
        vocabulary.add(measure.name(), Meaning::Measure(measure, Certainty::Exact));
        vocabulary.add(measure.ansur_column(), Meaning::Measure(measure, Certainty::Exact));
    }
    vocabulary
});

impl Vocabulary {
    fn add(&mut self, phrase: &str, meaning: Meaning) {
        let words = words(phrase);
        // Without its filler, `body length` would be any length.
        let count = if words.iter().filter(|&word| !self.fillers.contains(word)).count() > 1 { 3 } else { 1 };
        for key in self.keys(&words).into_iter().take(count) {
            self.meanings.entry(key).or_insert(meaning);
        }
    }

    fn meaning(&self, words: &[String]) -> Option<Meaning> {
        self.keys(words).iter().find_map(|key| self.meanings.get(key)).copied()
    }

    /// As it is written; without its fillers; and with those words in a fixed order and their synonyms made one.
    fn keys(&self, words: &[String]) -> [String; 3] {
        let kept: Vec<_> = words.iter().map(String::as_str).filter(|&word| !self.fillers.contains(word)).collect();
        let usual = |word| match word {
            "circumference" | "circ" | "perimeter" => "girth",
            "width" => "breadth",
            "seated" => "sitting",
            "hips" => "hip",
            "shoulders" => "shoulder",
            _ => word,
        };
        let mut sorted: Vec<_> = kept.iter().copied().map(usual).collect();
        sorted.sort_unstable();
        [words.concat(), kept.concat(), sorted.join(" ")]
    }
}
