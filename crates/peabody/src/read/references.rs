//! From names in a file to the things that they mean. The first mention of a part makes it.

use super::Result;
use super::fields::Field;
use super::session::{Context, Role, Session};
use crate::{Figure, FigureId, JointKey, Kind, ModelError, Name, Owner, SegmentId, SegmentKey, SiteId, SiteKey};
use glam::DAffine3;
use pantin_files::Diagnostic;

pub(super) const WORLD: &str = "world";

/// Adds a warning with the `valid` name nearest to `wrong`. Past a screenful, the search would only cost time.
pub(super) fn warn_with_nearest<S: AsRef<str>>(
    warnings: &mut Vec<Diagnostic>,
    warning: Diagnostic,
    wrong: &str,
    valid: impl IntoIterator<Item = S>,
) {
    const MOST_SUGGESTIONS: usize = 50;
    warnings.push(if warnings.len() < MOST_SUGGESTIONS { warning.suggest(wrong, valid) } else { warning });
}

pub(super) fn mention_segment(figure: &mut Figure, name: &str) -> Result<SegmentKey> {
    Ok(figure.find_segment(name).map_or_else(|| figure.add_segment(Name::new(name)?), Ok)?)
}

pub(super) fn mention_site(figure: &mut Figure, segment: SegmentKey, name: &str) -> Result<SiteKey> {
    let found = figure[segment].find_site(name);
    Ok(found.map_or_else(|| figure.add_site(segment, Name::new(name)?, DAffine3::IDENTITY), Ok)?)
}

pub(super) fn mention_joint(figure: &mut Figure, name: &str) -> Result<JointKey> {
    Ok(figure.find_joint(name).map_or_else(|| figure.add_joint(Name::new(name)?), Ok)?)
}

/// The site of `figure` that a field names.
pub(super) fn own_site(figure: &mut Figure, field: &Field<'_>, warnings: &mut Vec<Diagnostic>) -> Result<SiteKey> {
    field.read(|value| {
        let path = value.as_str().ok_or_else(|| value.mismatch("a site"))?;
        let foreign = || {
            let hint = "one figure is put on another by its `attachment`";
            Err(Diagnostic::error(format!("`{path}` is not a site of `{}`; {hint}", figure.name())))
        };
        match path.split('.').collect::<Vec<_>>()[..] {
            [WORLD, _] if figure.find_segment(WORLD).is_none() => foreign(),
            [owner, _, _] if owner != &**figure.name() => foreign(),
            [segment, site] | [_, segment, site] => declared_site(figure, segment, site, field, warnings),
            _ => Err(value.mismatch("a site, as `segment.site`")),
        }
    })
}

/// A site that no block declared is made, as Jack makes it, but is most likely a slip.
fn declared_site(
    figure: &mut Figure,
    segment: &str,
    site: &str,
    field: &Field<'_>,
    warnings: &mut Vec<Diagnostic>,
) -> Result<SiteKey> {
    if figure.find_site(segment, site).is_none() && figure.missing_file().is_none() {
        let message = format!("site `{segment}.{site}` is never declared, and is put at its segment's origin");
        let names = figure.sites().map(|(_, own)| format!("{}.{}", figure[own.segment()].name(), own.name()));
        warn_with_nearest(warnings, field.at.warning(message), &format!("{segment}.{site}"), names);
    }
    let segment = mention_segment(figure, segment)?;
    mention_site(figure, segment, site)
}

/// The joint of `figure` named `joint` or `figure.joint`. Only a placeholder is given one that it lacks.
pub(super) fn own_joint(figure: &mut Figure, path: &str) -> Result<JointKey> {
    let name = path.split_once('.').filter(|(owner, _)| *owner == &**figure.name()).map_or(path, |(_, name)| name);
    if figure.find_joint(name).is_none() && figure.missing_file().is_none() {
        let error = Diagnostic::error(format!("`{}` has no joint named `{name}`", figure.name()));
        return Err(error.suggest(name, figure.joints().map(|(_, joint)| joint.name())));
    }
    mention_joint(figure, name)
}

impl<'a> Session<'a> {
    /// The figure that the first part of a path means.
    pub(super) fn figure_named(&self, context: &Context<'a>, name: &str) -> Result<FigureId> {
        match &context.role {
            Role::Environment { .. } => self.existing_figure(name),
            Role::Posture(id) => Ok(*id),
            Role::Figure { id, alias } if alias.as_deref() == Some(name) => Ok(*id),
            Role::Figure { .. } => {
                Err(Diagnostic::error(format!("a figure file is about one figure, and cannot change `{name}`")))
            }
        }
    }

    pub(super) fn existing_figure(&self, name: &str) -> Result<FigureId> {
        Ok(self.environment.find_figure(name).ok_or_else(|| self.environment.not_found(Kind::Figure, name))?)
    }

    /// For `part` within a figure, or `figure.part` anywhere: the figure, and the part's own name.
    pub(super) fn part_named<'p>(
        &self,
        context: &Context<'a>,
        owner: Owner,
        path: &'p str,
    ) -> Result<(FigureId, &'p str)> {
        match (path.split_once('.'), owner.figure()) {
            (Some((figure, part)), _) => Ok((self.figure_named(context, figure)?, part)),
            (None, Some(id)) if id != self.environment.world().figure => Ok((id, path)),
            (None, _) => Err(Diagnostic::error(format!("outside a figure, `{path}` must be named as `FIGURE.{path}`"))),
        }
    }

    /// The segment that a block is about. Outside a figure, the world or a figure of one segment needs no second name.
    pub(super) fn segment_named(&mut self, context: &Context<'a>, owner: Owner, path: &str) -> Result<SegmentId> {
        if owner == Owner::Environment {
            if path == WORLD {
                return Ok(self.environment.world());
            }
            if let Some(id) = self.environment.find_figure(path)
                && let mut segments = self.figure(id).segments()
                && let (Some((key, _)), 0) = (segments.next(), segments.len())
            {
                return Ok(id.part(key));
            }
        }
        let (id, name) = self.part_named(context, owner, path)?;
        mention_segment(&mut self.draft(id).figure, name).map(|key| id.part(key))
    }

    /// Once the drafts are in: the segment named `path` within the figure `own`, or in full.
    pub(super) fn any_segment(&mut self, own: Option<FigureId>, path: &str) -> Result<SegmentId> {
        let (id, name) = match (path.split_once('.'), own) {
            (Some((WORLD, WORLD)), _) => return Ok(self.environment.world()),
            (Some((figure, name)), _) => (self.existing_figure(figure)?, name),
            (None, Some(own)) if self.environment[own].find_segment(path).is_some() => (own, path),
            (None, _) if let Some(found) = self.environment.find_segment(path) => return Ok(found),
            (None, Some(own)) => (own, path),
            (None, None) => return Err(self.environment.not_found(Kind::Segment, path).into()),
        };
        let figure = &self.environment[id];
        if figure.find_segment(name).is_none() && figure.missing_file().is_none() {
            return Err(self.environment.not_found(Kind::Segment, &format!("{}.{name}", figure.name())).into());
        }
        self.environment.edit(id, |figure| mention_segment(figure, name))?.map(|key| id.part(key))
    }

    /// Once the drafts are in: the site named `path` within the figure `own`, or in full.
    pub(super) fn any_site(&mut self, own: Option<FigureId>, path: &str) -> Result<SiteId> {
        let Some((segment, name)) = path.rsplit_once('.') else {
            return Err(self.environment.not_found(Kind::Site, path).into());
        };
        let segment = self.any_segment(own, segment)?;
        if self.environment[segment].find_site(name).is_none()
            && self.environment[segment.figure].missing_file().is_none()
        {
            let full_name = format!("{}.{name}", self.environment.segment_name(segment));
            return Err(self.environment.not_found(Kind::Site, &full_name).into());
        }
        let key = self.environment.edit(segment.figure, |figure| mention_site(figure, segment.key, name))??;
        Ok(segment.figure.part(key))
    }

    /// The site that a figure is attached to. Jack's scenes must open even where the carrier's file has since changed.
    pub(super) fn carrier(&mut self, field: &Field<'a>) -> Result<SiteId> {
        field.read(|value| {
            let path = value.as_str().ok_or_else(|| value.mismatch("a site"))?;
            if let [figure, segment, site] = path.split('.').collect::<Vec<_>>()[..]
                && let Some(id) = self.environment.find_figure(figure)
            {
                let declared = |figure: &mut Figure| declared_site(figure, segment, site, field, &mut self.warnings);
                return self.environment.edit(id, declared)?.map(|key| id.part(key));
            }
            self.any_site(None, path)
        })
    }

    /// The figure of that name, made if there is none.
    pub(super) fn mention_figure(&mut self, name: Name) -> Result<FigureId> {
        if &*name == WORLD {
            return Err(ModelError::NameTaken { kind: Kind::Segment, name }.into());
        }
        let found = self.environment.find_figure(&name);
        let id = found.map_or_else(|| self.environment.add_figure(Figure::new(name)), Ok)?;
        self.draft(id).is_new |= found.is_none();
        Ok(id)
    }
}
