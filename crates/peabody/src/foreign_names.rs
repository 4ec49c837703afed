//! The other names that an imported part goes by: the one in its file, and its spelling in ASCII.
//!
//! Release 1 made a `_` of each letter outside ASCII, and scripts still name parts that way.

use crate::syntax::Value;
use crate::{Environment, Figure, Kind, ModelError, Name, Properties, Segment};
use std::collections::{HashMap, HashSet};

const FOREIGN_NAME: &str = "foreign_name";
/// Only set where a number was needed to tell it from another.
const ASCII_NAME: &str = "ascii_name";

impl Segment {
    /// The name that other programs know it by: the one in the file that it came from, until it is renamed.
    pub fn foreign_name(&self) -> &str {
        let is_current = |foreign: &&str| {
            let number = self.name.strip_prefix(&*Name::legalize(foreign));
            number.is_some_and(|number| number.bytes().all(|byte| byte.is_ascii_digit()))
        };
        self.properties.get(FOREIGN_NAME).and_then(Value::as_str).filter(is_current).unwrap_or(&self.name)
    }

    /// Keeps the text that its name was [made legal](Name::legalize) from.
    pub fn set_foreign_name(&mut self, text: &str) {
        if text != &*self.name && !text.is_empty() {
            self.properties.set(FOREIGN_NAME, text);
        }
    }
}

impl Figure {
    /// Lets [`Environment::respell`] tell apart the parts of a figure that was just imported, where their ASCII
    /// spellings are alike. In a `skeleton`, a joint and its site are named after the segment that hangs from them.
    pub fn number_ascii_names(&mut self, skeleton: bool) -> Result<(), ModelError> {
        let segments: Vec<_> = self.segments().map(|(key, segment)| (key, segment.name().clone())).collect();
        let spellings = numbered(self.segments().map(|(_, segment)| ascii(segment.foreign_name())));
        let of_segment: HashMap<_, _> = segments.iter().map(|(_, name)| name.clone()).zip(spellings).collect();
        let spell = |name: &Name| of_segment.get(name).filter(|_| skeleton).cloned().unwrap_or_else(|| ascii(name));
        for (key, name) in &segments {
            if of_segment[name] != ascii(name) {
                self.segment_mut(*key)?.properties.set(ASCII_NAME, &*of_segment[name]);
            }
            let sites: Vec<_> = self[*key].sites().collect();
            for (spelling, site) in numbered(sites.iter().map(|&site| spell(self[site].name()))).into_iter().zip(sites)
            {
                if spelling != ascii(self[site].name()) {
                    self.site_mut(site)?.properties.set(ASCII_NAME, &*spelling);
                }
            }
        }
        let joints: Vec<_> = self.joints().map(|(key, _)| key).collect();
        for (spelling, joint) in numbered(joints.iter().map(|&key| spell(self[key].name()))).into_iter().zip(joints) {
            if spelling != ascii(self[joint].name()) {
                self.joint_mut(joint)?.properties.set(ASCII_NAME, &*spelling);
            }
        }
        Ok(())
    }

    /// The name of its segment or joint that has this name or, failing that, this spelling in ASCII.
    pub fn respell(&self, kind: Kind, name: &str) -> Option<&Name> {
        match kind {
            Kind::Segment => (self.find_segment(name).map(|key| self[key].name()))
                .or_else(|| spelled(name, self.segments().map(|(_, segment)| (segment.name(), &segment.properties)))),
            Kind::Joint => (self.find_joint(name).map(|key| self[key].name()))
                .or_else(|| spelled(name, self.joints().map(|(_, joint)| (joint.name(), &joint.properties)))),
            _ => None,
        }
    }
}

impl Environment {
    /// A full name with each part that is an ASCII spelling, such as `__2` for `大臂`, put back in its own letters.
    pub fn respell(&self, kind: Kind, full_name: &str) -> String {
        let mut parts: Vec<_> = full_name.split('.').collect();
        let by_spelling = || {
            let spellings = numbered(self.figures().map(|(_, figure)| ascii(figure.name())));
            self.figures().zip(spellings).find(|(_, spelling)| &**spelling == parts[0]).map(|((id, _), _)| id)
        };
        let Some(id) = self.find_figure(parts[0]).or_else(by_spelling) else { return full_name.to_owned() };
        let figure = &self[id];
        parts[0] = figure.name();
        if let Some(part) = parts.get_mut(1) {
            let kind = if kind == Kind::Site { Kind::Segment } else { kind };
            *part = figure.respell(kind, part).map_or(*part, |name| name);
        }
        if let [_, segment, site] = &mut parts[..]
            && let Some(segment) = figure.find_segment(segment).map(|key| &figure[key])
            && segment.find_site(site).is_none()
        {
            let sites = segment.sites().map(|key| (figure[key].name(), &figure[key].properties));
            *site = spelled(site, sites).map_or(*site, |name| name);
        }
        parts.join(".")
    }
}

fn ascii(text: &str) -> Name {
    Name::legalize(&text.replace(|character: char| !character.is_ascii(), "_"))
}

fn numbered(names: impl Iterator<Item = Name>) -> Vec<Name> {
    let mut taken = HashSet::new();
    let free = |name: Name| {
        let free = name.unique(|name| taken.contains(name));
        taken.insert(free.clone());
        free
    };
    names.map(free).collect()
}

fn spelled<'a>(wanted: &str, mut parts: impl Iterator<Item = (&'a Name, &'a Properties)>) -> Option<&'a Name> {
    let is_wanted = |(name, properties): &(&Name, &Properties)| match properties.get(ASCII_NAME) {
        Some(spelling) => spelling.as_str() == Some(wanted),
        None => &*ascii(name) == wanted,
    };
    parts.find(is_wanted).map(|(name, _)| name)
}
