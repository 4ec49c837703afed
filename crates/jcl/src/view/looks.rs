//! How single figures, segments and sites are shown, in every view.
//!
//! It is kept in their properties, so it is saved, undone and deleted with them.

use super::{BodyDisplay, Style};
use peabody::{Environment, FigureId, Properties, SegmentId, SiteId};

pub(crate) const STYLE_FIELD: &str = "display_style";
pub(crate) const MODE_FIELD: &str = "display_mode";
pub(crate) const TRACE_FIELD: &str = "trace";

/// The things that are not shown as their view says.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Looks {
    /// For those of a figure's segments that have no style of their own.
    pub figure_styles: Vec<(FigureId, Style)>,
    /// For single segments.
    pub segment_styles: Vec<(SegmentId, Style)>,
    /// For single humans.
    pub figure_modes: Vec<(FigureId, BodyDisplay)>,
    /// The sites whose paths are drawn.
    pub traced_sites: Vec<SiteId>,
}

impl Looks {
    /// Gathers them from the whole scene.
    pub fn of(environment: &Environment) -> Self {
        let mut looks = Self::default();
        for (id, figure) in environment.figures() {
            let style = |properties| chosen(properties, STYLE_FIELD, Style::WORDS);
            looks.figure_styles.extend(style(figure.properties()).map(|style| (id, style)));
            looks.figure_modes.extend(chosen(figure.properties(), MODE_FIELD, BodyDisplay::WORDS).map(|own| (id, own)));
            let segments = figure.segments().filter_map(|(key, own)| Some((id.part(key), style(&own.properties)?)));
            looks.segment_styles.extend(segments);
            let is_traced =
                |properties: &Properties| properties.get(TRACE_FIELD).is_some_and(|on| on.to_bool() == Ok(true));
            let sites = figure.sites().filter(|(_, site)| is_traced(&site.properties));
            looks.traced_sites.extend(sites.map(|(key, _)| id.part(key)));
        }
        looks
    }
}

fn chosen<T: Copy>(properties: &Properties, field: &str, words: &[(&str, T)]) -> Option<T> {
    let given = properties.get(field)?.as_str()?;
    words.iter().find(|(word, _)| *word == given).map(|(_, value)| *value)
}
