//! What a bone's name says, in the spellings that skeletons use.
//!
//! A name alone does not settle a bone: a "shoulder" is a clavicle or an upper arm, and a "leg" a thigh or a shank.
//! So each part has a list of terms, the likeliest first, and the order of the joints decides between them.

use crate::map::Paired;

pub(crate) const HEAD: &[&str] = &["head", "skull", "頭", "头"];
/// Some rigs only number a limb's joints, or count the head as the last of the spine's.
pub(crate) const NUMBERED_ARM: &str = "armjoint";
pub(crate) const NUMBERED_LEG: &str = "legjoint";
pub(crate) const NUMBERED_SPINE: [&str; 2] = ["spine", "neckjoint"];

const LONG_MARKS: [(&str, usize); 4] = [("left", 0), ("right", 1), ("左", 0), ("右", 1)];
const SHORT_MARKS: [(&str, usize); 6] = [("l", 0), ("r", 1), ("lf", 0), ("rt", 1), ("lft", 0), ("rgt", 1)];
/// Words that riggers add to say what kind of bone it is. `m`, `c` and `x` mean the middle.
const TAGS: &[&str] = &[
    "jnt", "joint", "j", "jj", "jt", "bone", "bn", "bind", "bnd", "skin", "skn", "sk", "def", "deform", "d", "fk",
    "drv", "result", "stretch", "m", "c", "x",
];
/// Of a rig's copies of one limb, those that move its skin are the surest to follow its controls.
const SKIN_TAGS: [&str; 3] = ["def", "deform", "bind"];
const CONTROL_TAGS: [&str; 3] = ["fk", "ik", "mch"];

pub(crate) fn terms(bone: Paired) -> &'static [&'static str] {
    match bone {
        Paired::Clavicle => &["clavicle", "clav", "collar", "collarbone", "shoulder", "scapula", "鎖骨", "锁骨", "肩"],
        Paired::UpperArm => &[
            "upperarm",
            "uparm",
            "uarm",
            "armupper",
            "arm",
            "humerus",
            "bicep",
            "shldr",
            "shldrbend",
            "shoulder",
            "上腕",
            "上臂",
            "大臂",
            "腕",
            "肩",
        ],
        Paired::Forearm => &[
            "forearm",
            "lowerarm",
            "lowarm",
            "loarm",
            "farm",
            "armlower",
            "elbow",
            "radius",
            "ulna",
            "forearmbend",
            "ひじ",
            "肘",
            "前腕",
            "前臂",
            "小臂",
        ],
        Paired::Hand => &["wrist", "hand", "palm", "手首", "手腕", "手"],
        Paired::Thigh => &[
            "upleg",
            "upperleg",
            "legupper",
            "thigh",
            "femur",
            "thighbend",
            "hip",
            "leg",
            "hipjoint",
            "太もも",
            "大腿",
            "足",
        ],
        Paired::Shank => &[
            "knee", "lowerleg", "lowleg", "loleg", "leglower", "shin", "shank", "calf", "tibia", "leg", "ひざ", "膝",
            "すね", "小腿",
        ],
        Paired::Foot => &["ankle", "foot", "talus", "足首", "脚踝", "脚", "足"],
        Paired::Toes => &["toebase", "toe", "toes", "ball", "forefoot", "foot", "足先ex", "つま先", "脚趾"],
    }
}

fn known(text: &str) -> Option<&'static str> {
    let paired = Paired::ALL.into_iter().flat_map(terms);
    paired.chain(HEAD).chain(&[NUMBERED_ARM, NUMBERED_LEG]).chain(&NUMBERED_SPINE).copied().find(|&term| term == text)
}

/// What a bone is for in its rig, the best to follow first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Role {
    Skin,
    Plain,
    Control,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Meaning {
    pub(crate) side: Option<usize>,
    pub(crate) term: &'static str,
    pub(crate) role: Role,
}

/// The longest term that a name ends in, once its namespace, side, numbers and tags are taken out.
pub(crate) fn meaning(name: &str) -> Option<Meaning> {
    let mut words = words(name.rsplit([':', '|']).next().unwrap_or(name));
    let has = |tags: &[&str]| words.iter().any(|word| tags.contains(&&**word));
    let role = match (has(&CONTROL_TAGS), has(&SKIN_TAGS)) {
        (true, _) => Role::Control,
        (_, true) => Role::Skin,
        _ => Role::Plain,
    };
    // A lone letter may be an actor's initial, so a whole word counts first, and then the last letter.
    let mark = |marks: &[(&str, usize)], word: &str| marks.iter().find(|(mark, _)| *mark == word).map(|mark| mark.1);
    let last = |marks: &[_]| words.iter().rev().find_map(|word| mark(marks, word));
    let side = last(&LONG_MARKS).or(last(&SHORT_MARKS));
    words.retain(|word| mark(&LONG_MARKS, word).or(mark(&SHORT_MARKS, word)).is_none());
    loop {
        if let Some((joined, term)) = ending(&words) {
            return Some(Meaning { side: joined.or(side), term, role });
        }
        words.pop_if(|word| TAGS.contains(&&**word))?;
    }
}

/// With the side, where that is joined to the front of the term.
fn ending(words: &[String]) -> Option<(Option<usize>, &'static str)> {
    const LONGEST_TERM_IN_WORDS: usize = 3;
    (words.len().saturating_sub(LONGEST_TERM_IN_WORDS)..words.len()).find_map(|first| {
        let ending = words[first..].concat();
        let joined = |&(mark, side): &(&str, usize)| Some((Some(side), known(ending.strip_prefix(mark)?)?));
        known(&ending).map(|term| (None, term)).or_else(|| LONG_MARKS.iter().chain(&SHORT_MARKS).find_map(joined))
    })
}

/// Runs of letters in lower case, split where a capital starts a word or the script changes.
fn words(name: &str) -> Vec<String> {
    let narrow = |letter: char| match letter {
        'Ａ'..='ｚ' => char::from_u32(u32::from(letter) - u32::from('Ａ') + u32::from('A')).unwrap_or(letter),
        _ => letter,
    };
    let (letters, mut words): (Vec<_>, _) = (name.chars().map(narrow).collect(), Vec::new());
    for run in letters.split(|letter| !letter.is_alphabetic()) {
        for (at, letter) in run.iter().enumerate() {
            let is_lower = |at: usize| run.get(at).is_some_and(|letter| letter.is_lowercase());
            // `LFArm` is the left forearm, where `Lf_Arm` is the upper arm.
            let follows_side = at == 1 && "LR".contains(run[0]) && letter.is_uppercase() && is_lower(3);
            if at == 0
                || follows_side
                || letter.is_ascii() != run[at - 1].is_ascii()
                || letter.is_uppercase() && (is_lower(at - 1) || is_lower(at + 1))
            {
                words.push(String::new());
            }
            words.last_mut().into_iter().for_each(|word| word.extend(letter.to_lowercase()));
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
            ("Anna_R_LUArm", Some(0), "uarm"),
            ("Anna_L:Head", None, "head"),
            ("Anna_L_RightFoot", Some(1), "foot"),
            ("Rt_elbow_bind_JNT", Some(1), "elbow"),
            ("LHipJoint", Some(0), "hipjoint"),
            ("LFArm", Some(0), "farm"),
            ("Lf_Arm", Some(0), "arm"),
            ("Head_M", None, "head"),
            ("左足首Ｄ", Some(0), "足首"),
            ("ひじ.R", Some(1), "ひじ"),
        ];
        for (name, side, term) in names {
            assert_eq!(meaning(name).map(|meaning| (meaning.side, meaning.term)), Some((side, term)), "{name}");
        }
        for name in ["LeftHandIndex1", "HeadTop_End", "forehead", "_", "左足ＩＫ", "左腕捩", "upperarm_twist_01_l"]
        {
            assert_eq!(meaning(name), None, "{name}");
        }
    }
}
