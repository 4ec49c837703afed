//! Metrics at each frame of the timeline.

use crate::{Analysis, LegSupport, Metric, Settings};
use pantin_files::Diagnostic;
use pantin_sim::Scene;
use peabody::FigureId;

/// Some metrics of one human, from frame 0 on. It is filled a frame at a time, so that a window can stay alive.
#[derive(Clone, Debug)]
pub struct History {
    human: FigureId,
    series: Vec<(Metric, Vec<Option<f64>>)>,
    frames: u32,
}

impl History {
    /// With no frames yet.
    pub fn new(human: FigureId, metrics: &[Metric]) -> Self {
        Self { human, series: metrics.iter().map(|&metric| (metric, Vec::new())).collect(), frames: 0 }
    }

    /// Measures the next frame, and says whether there was one. The shown frame stays as it is.
    pub fn advance(&mut self, scene: &mut Scene) -> Result<bool, Diagnostic> {
        if self.frames > scene.last_frame() {
            return Ok(false);
        }
        let settings = Settings::at_frame(scene, self.human, self.frames)?;
        let environment = scene.environment_at(self.frames);
        let analysis = Analysis::new(&environment, self.human, &settings)?;
        self.series.iter_mut().for_each(|(metric, values)| values.push(analysis.metric(*metric)));
        self.frames += 1;
        Ok(true)
    }

    /// How many frames it has.
    pub fn frames(&self) -> u32 {
        self.frames
    }

    /// A metric's value at each frame. Empty for one that was not asked for.
    pub fn values(&self, metric: Metric) -> &[Option<f64>] {
        self.series.iter().find(|(own, _)| *own == metric).map_or(&[], |(_, values)| values)
    }

    /// The first frame at which a metric is at its worst, and its value there.
    pub fn worst(&self, metric: Metric) -> Option<(u32, f64)> {
        let sign = if metric.is_worse_when_lower() { -1.0 } else { 1.0 };
        let known = (0..).zip(self.values(metric)).filter_map(|(frame, value)| Some((frame, (*value)?)));
        known.reduce(|worst, next| if next.1 * sign > worst.1 * sign { next } else { worst })
    }
}

impl Settings {
    /// A human's settings at a frame of the timeline. While it walks its legs count as supported, unless it says not.
    pub fn at_frame(scene: &Scene, human: FigureId, frame: u32) -> Result<Self, Diagnostic> {
        let environment = scene.environment();
        let mut settings =
            Self::of(environment.figure(human).ok_or(peabody::ModelError::Deleted(peabody::Kind::Figure))?)?;
        let is_walking = scene.motions().any(|(_, motion)| {
            let is_running = !motion.muted && (motion.span.start()..motion.span.end()).contains(&frame);
            is_running
                && motion.action().figure() == human
                && motion.action().record(environment).command.ends_with("walk_motion")
        });
        if is_walking && settings.legs == LegSupport::Automatic {
            settings.legs = LegSupport::Supported;
        }
        Ok(settings)
    }
}
