//! Full names, such as `arm.hand.tip`, and the things they mean.

use super::Environment;
use crate::{ConstraintId, FigureId, JointId, Kind, ModelError, Name, SegmentId, SiteId};

impl Environment {
    /// `name`, with a number after it if a figure has it already.
    pub fn unique_figure_name(&self, name: &Name) -> Name {
        name.unique(|name| self.figures.find(name).is_some())
    }

    /// The figure of that name.
    pub fn find_figure(&self, name: &str) -> Option<FigureId> {
        self.figures.find(name).filter(|&id| id != self.world.figure)
    }

    /// The segment named `figure.segment`, or `world`. The name of a figure with one segment will do for it.
    pub fn find_segment(&self, full_name: &str) -> Option<SegmentId> {
        let Some((figure, segment)) = full_name.split_once('.') else {
            let id = self.figures.find(full_name)?;
            let mut segments = self[id].segments();
            return segments.next().filter(|_| segments.len() == 0).map(|(key, _)| id.part(key));
        };
        let id = self.find_figure(figure)?;
        self[id].find_segment(segment).map(|key| id.part(key))
    }

    /// The site named `figure.segment.site` or `world.site`.
    pub fn find_site(&self, full_name: &str) -> Option<SiteId> {
        let (segment, site) = full_name.rsplit_once('.')?;
        let segment = self.find_segment(segment)?;
        self[segment].find_site(site).map(|key| segment.figure.part(key))
    }

    /// The joint named `figure.joint`.
    pub fn find_joint(&self, full_name: &str) -> Option<JointId> {
        let (figure, joint) = full_name.split_once('.')?;
        let id = self.find_figure(figure)?;
        self[id].find_joint(joint).map(|key| id.part(key))
    }

    /// The constraint named `figure.constraint`.
    pub fn find_constraint(&self, full_name: &str) -> Option<ConstraintId> {
        let (figure, constraint) = full_name.split_once('.')?;
        let id = self.find_figure(figure)?;
        self[id].find_constraint(constraint).map(|key| id.part(key))
    }

    /// The error for a name that was not found, with the nearest that would have been.
    pub fn not_found(&self, kind: Kind, full_name: &str) -> ModelError {
        let names = self.full_names(kind);
        // The part that is wrong decides, or every name in the right figure would look close.
        let shared_parts =
            |name: &String| name.split('.').zip(full_name.split('.')).take_while(|(a, b)| a == b).count();
        let most = names.iter().map(shared_parts).max().unwrap_or(0);
        let cut: usize = full_name.split('.').take(most).map(|part| part.len() + 1).sum();
        let mut close = names.iter().filter(|name| shared_parts(name) == most);
        let nearest = match full_name.split_at_checked(cut) {
            Some((right, wrong)) => pantin_files::nearest(wrong, close.filter_map(|name| name.get(cut..)))
                .map(|rest| format!("{right}{rest}")),
            None => close.next().cloned(),
        };
        let nearest = nearest.or_else(|| names.iter().find(|name| name.ends_with(&format!(".{full_name}"))).cloned());
        ModelError::NotFound { kind, name: full_name.to_owned(), nearest }
    }

    /// The full name of everything of a kind, a figure at a time.
    pub fn full_names(&self, kind: Kind) -> Vec<String> {
        let mut names = Vec::new();
        for (id, figure) in self.figures.iter() {
            match kind {
                Kind::Figure => names.extend((id != self.world.figure).then(|| figure.name().to_string())),
                Kind::Segment => names.extend(figure.segments().map(|(key, _)| self.segment_name(id.part(key)))),
                Kind::Site => names.extend(figure.sites().map(|(key, _)| self.site_name(id.part(key)))),
                Kind::Joint => names.extend(figure.joints().map(|(key, _)| self.joint_name(id.part(key)))),
                Kind::Constraint => {
                    names.extend(figure.constraints().map(|(key, _)| self.constraint_name(id.part(key))));
                }
            }
        }
        names
    }

    /// A segment's full name.
    pub fn segment_name(&self, id: SegmentId) -> String {
        let name = self[id].name();
        if id == self.world { name.to_string() } else { format!("{}.{name}", self[id.figure].name()) }
    }

    /// A site's full name.
    pub fn site_name(&self, id: SiteId) -> String {
        format!("{}.{}", self.segment_name(id.figure.part(self[id].segment())), self[id].name())
    }

    /// A joint's full name.
    pub fn joint_name(&self, id: JointId) -> String {
        format!("{}.{}", self[id.figure].name(), self[id].name())
    }

    /// A constraint's full name.
    pub fn constraint_name(&self, id: ConstraintId) -> String {
        format!("{}.{}", self[id.figure].name(), self[id].name())
    }
}
