//! What a bone's name says, in the spellings that skeletons use.
//!
//! A name alone does not settle a bone: a "shoulder" is a clavicle or an upper arm, and a "leg" a thigh or a shank.
//! So each part has a list of terms, the likeliest first, and the order of the joints decides between them.

use crate::map::Paired;

pub(crate) const HEAD: &[&str] = &["head"];
/// Some rigs only number a limb's joints.
pub(crate) const NUMBERED_ARM: &str = "armjoint";
pub(crate) const NUMBERED_LEG: &str = "legjoint";

pub(crate) fn terms(bone: Paired) -> &'static [&'static str] {
    match bone {
        Paired::Clavicle => &["clavicle", "collar", "shoulder", "scapula"],
        Paired::UpperArm => &["upperarm", "uparm", "arm", "humerus", "shldr", "shldrbend", "shoulder"],
        Paired::Forearm => &["forearm", "lowerarm", "lowarm", "elbow", "radius", "forearmbend"],
        Paired::Hand => &["wrist", "hand", "palm"],
        Paired::Thigh => &["upleg", "upperleg", "thigh", "femur", "thighbend", "hip", "leg"],
        Paired::Shank => &["knee", "lowerleg", "lowleg", "shin", "calf", "tibia", "leg"],
        Paired::Foot => &["ankle", "foot"],
        Paired::Toes => &["toebase", "toe", "toes", "ball", "forefoot", "foot"],
    }
}

fn known(text: &str) -> Option<&'static str> {
    let paired = Paired::ALL.into_iter().flat_map(terms);
    paired.chain(HEAD).chain(&[NUMBERED_ARM, NUMBERED_LEG]).copied().find(|&term| term == text)
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Meaning {
    pub(crate) side: Option<usize>,
    pub(crate) term: &'static str,
}

/// The longest term that a name ends in, once its side and its numbers are taken out.
pub(crate) fn meaning(name: &str) -> Option<Meaning> {
    const MARKS: [(&str, usize); 4] = [("left", 0), ("right", 1), ("l", 0), ("r", 1)];
    const LONGEST_TERM_IN_WORDS: usize = 3;
    let mut words = words(name);
    let mark = |word: &str| MARKS.iter().find(|(mark, _)| *mark == word).map(|&(_, side)| side);
    let side = words.iter().find_map(|word| mark(word));
    words.retain(|word| mark(word).is_none());
    (words.len().saturating_sub(LONGEST_TERM_IN_WORDS)..words.len()).find_map(|first| {
        let ending = words[first..].concat();
        let joined = |&(mark, side): &(&str, usize)| {
            Some(Meaning { side: Some(side), term: known(ending.strip_prefix(mark)?)? })
        };
        known(&ending).map(|term| Meaning { side, term }).or_else(|| MARKS.iter().find_map(joined))
    })
}

/// Runs of letters in lower case, split where a capital starts a word.
fn words(name: &str) -> Vec<String> {
    let mut words = Vec::new();
    for run in name.as_bytes().split(|byte| !byte.is_ascii_alphabetic()) {
        for (at, letter) in run.iter().enumerate() {
            let is_lower = |at: usize| run.get(at).is_some_and(u8::is_ascii_lowercase);
            if at == 0 || letter.is_ascii_uppercase() && (is_lower(at - 1) || is_lower(at + 1)) {
                words.push(String::new());
            }
            words.last_mut().into_iter().for_each(|word| word.push(letter.to_ascii_lowercase().into()));
        }
    }
    words
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sides_and_terms_are_found_behind_prefixes_and_numbers() {
        let names = [
            ("mixamorig_LeftUpLeg", Some(0), "upleg"),
            ("Bip01_R_Forearm", Some(1), "forearm"),
            ("CC_Base_L_Calf", Some(0), "calf"),
            ("DEF_upper_arm_R", Some(1), "upperarm"),
            ("lowerleg01_L", Some(0), "lowerleg"),
            ("rShldr", Some(1), "shldr"),
            ("lfemur", Some(0), "femur"),
            ("rradius", Some(1), "radius"),
            ("LEFTHAND", Some(0), "hand"),
            ("bottom_head", None, "head"),
        ];
        for (name, side, term) in names {
            assert_eq!(meaning(name), Some(Meaning { side, term }), "{name}");
        }
        for name in ["LHipJoint", "LeftHandIndex1", "HeadTop_End", "forehead", "_"] {
            assert_eq!(meaning(name), None, "{name}");
        }
    }
}
