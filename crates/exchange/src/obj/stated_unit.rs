//! OBJ has no unit, but some exporters name one in a comment.

use crate::Unit;

/// SketchUp, Rhino and others head a file with a comment such as `# File units = meters`.
pub(super) fn stated_unit(text: &str) -> Option<(&str, Unit)> {
    const STARTS: [(&str, Unit); 6] = [
        ("millimet", Unit::Millimetre),
        ("centimet", Unit::Centimetre),
        ("meter", Unit::Metre),
        ("metre", Unit::Metre),
        ("inch", Unit::Inch),
        ("feet", Unit::Foot),
    ];
    let mut head = text.lines().map(str::trim).take_while(|line| line.is_empty() || line.starts_with('#'));
    head.find_map(|comment| {
        let lower = comment.to_lowercase();
        let mut words = lower.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty());
        let word = words.find(|word| matches!(*word, "unit" | "units")).and_then(|_| words.next())?;
        let in_full = STARTS.iter().find(|(start, _)| word.starts_with(start)).map(|&(_, unit)| unit);
        Some((comment, in_full.or(word.parse().ok().filter(|&unit| unit != Unit::Inch))?))
    })
}
