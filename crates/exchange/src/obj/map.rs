//! A texture map's statement, such as `map_Kd -s 4 4 1 -clamp on old oak.png`.

use glam::Vec2;

/// How a map changes the texture coordinates that it is laid by.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Placement {
    scale: Vec2,
    offset: Vec2,
}

impl Default for Placement {
    fn default() -> Self {
        Self { scale: Vec2::ONE, offset: Vec2::ZERO }
    }
}

impl Placement {
    pub(super) fn apply(self, uv: Vec2) -> Vec2 {
        uv * self.scale + self.offset
    }
}

#[derive(Default)]
pub(super) struct Map<'a> {
    pub(super) file: &'a str,
    pub(super) placement: Placement,
    pub(super) is_clamped: bool,
    /// Options that would change the picture, and are not read.
    pub(super) unread: Vec<&'a str>,
}

impl<'a> Map<'a> {
    /// From all that follows the keyword.
    pub(super) fn parse(mut rest: &'a str) -> Self {
        let mut map = Self::default();
        while let Some(option) = take_word(&mut rest, |word| word.starts_with('-')) {
            let takes_name = matches!(option, "-imfchan" | "-type" | "-colorspace");
            let name = take_word(&mut rest, |word| takes_name || matches!(word, "on" | "off"));
            let number = || take_word(&mut rest, |word| word.parse::<f32>().is_ok_and(f32::is_finite))?.parse().ok();
            let numbers: Vec<f32> = std::iter::from_fn(number).take(if name.is_some() { 0 } else { 3 }).collect();
            let pair = |default: f32| Vec2::from([0, 1].map(|at| numbers.get(at).copied().unwrap_or(default)));
            match option {
                "-s" => map.placement.scale = pair(1.0),
                "-o" => map.placement.offset = pair(0.0),
                "-clamp" => map.is_clamped = name == Some("on"),
                "-mm" if numbers == [0.0, 1.0] => {}
                "-t" if pair(0.0) == Vec2::ZERO => {}
                // These tune filtering, or are for maps of one channel.
                "-blendu" | "-blendv" | "-bm" | "-boost" | "-cc" | "-texres" | "-imfchan" | "-type" | "-colorspace" => {
                }
                _ => map.unread.push(option),
            }
        }
        Self { file: rest.trim_matches('"'), ..map }
    }
}

/// Never the last word, which belongs to the file's name.
fn take_word<'a>(rest: &mut &'a str, is_wanted: impl Fn(&str) -> bool) -> Option<&'a str> {
    let (word, after) = rest.split_once(char::is_whitespace).filter(|(word, _)| is_wanted(word))?;
    *rest = after.trim_start();
    Some(word)
}
