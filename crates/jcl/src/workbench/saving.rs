//! The whole session as one script, which is what saving and autosaving write.

use super::{SceneFile, Workbench};
use crate::{Call, Camera, Display, Outcome, Overlay, Placement, Projection};
use pantin_files::{Diagnostic, FilePath};
use pantin_sim::Pace;
use peabody::syntax::{Dimension, Units};
use peabody::xyz;
use std::path::{Path, PathBuf};

/// Tells a saved scene, which can be saved over, from a script that somebody wrote.
pub(super) const SAVED_MARK: &str = "/* Saved by Pantin. Saving again replaces this file. */";

impl Workbench {
    /// The file that `write_scene` last saved this scene in, or the saved scene that it was opened from.
    pub fn document(&self) -> Option<&Path> {
        self.document.as_ref().filter(|(lineage, _)| *lineage == self.state.lineage).map(|(_, path)| &**path)
    }

    /// Says which file this scene is kept in, or that it is in none.
    pub fn set_document(&mut self, path: Option<&Path>) {
        self.touch();
        self.document = path.and_then(|path| Some((self.state.lineage, std::path::absolute(path).ok()?)));
    }

    /// Puts a file in place of the scene, as one step.
    pub(crate) fn open_scene(&mut self, file: FilePath) -> Outcome {
        let (checkpoint, was_unsaved) = (self.checkpoint(), self.is_unsaved());
        let (views, playback) = (self.views.clone(), self.playback.clone());
        let view = self.views.first();
        self.views[view].display = Display::default();
        self.views.set_current(view);
        let cleared = ["clear_scene", "reset_view"].into_iter().try_for_each(|name| self.call(&Call::new(name)));
        if let Err(error) = cleared.and_then(|()| self.read(file.clone())) {
            (self.views, self.playback) = (views, playback);
            self.roll_back(checkpoint);
            return Err(error.into());
        }
        self.merge_steps(checkpoint, format!("open {file}"));
        // Work that only undo can bring back must still be asked about on closing.
        if was_unsaved {
            self.say(format!("Opened {file}. Undo brings back the scene that was not saved"));
        } else {
            self.mark_saved();
            self.say(format!("Opened {file}"));
        }
        Ok(())
    }

    /// Saves the figures, the motions, the frame and the first view as a script that `read_file` opens.
    ///
    /// It says nothing and leaves [`is_unsaved`](Self::is_unsaved) alone, so it serves for autosaving.
    pub fn save_scene(&self, path: &Path) -> Result<(), Diagnostic> {
        self.scene_file()?.save(path)
    }

    /// What [`save_scene`](Self::save_scene) would save.
    pub fn scene_file(&self) -> Result<SceneFile, Diagnostic> {
        let figures = self.scene().starting_environment();
        let time = Some(self.scene().time()).filter(|&time| time > 0).map(|time| format!("set_time({time});\n"));
        let (motions, time, view) = (self.motion_script(true)?, time.unwrap_or_default(), self.view_script()?);
        let settings = self.script_of(self.settings().chain(self.meter_calls(&figures)))?;
        Ok(SceneFile::new(figures, self.units, format!("{settings}{motions}{time}{view}")))
    }

    fn script_of(&self, calls: impl IntoIterator<Item = Call>) -> Result<String, Diagnostic> {
        calls.into_iter().map(|call| Ok(call.to_jcl(self)? + "\n")).collect()
    }

    /// The collision checks, the pace of drags, the way of playing and the units, where they are not as they start.
    fn settings(&self) -> impl Iterator<Item = Call> {
        let (scene, playback) = (self.scene(), &self.playback);
        let checks = scene.collision_sets().iter().map(|set| {
            let (figures, others) = (set.figures.clone().unwrap_or_default(), set.others.clone().unwrap_or_default());
            Call::new("check_collisions").with(figures).with(others).with(set.within_figures)
        });
        let time_limit = Some(scene.pace().time_limit).filter(|&limit| limit != Pace::default().time_limit);
        let units = [Dimension::Length, Dimension::Angle, Dimension::Mass].map(|kind| self.units.of(kind).symbol());
        let others = [
            (self.units != Units::default()).then(|| Call::new("set_units").with(units.to_vec())),
            (playback.speed != 1.0).then(|| Call::new("set_play_speed").with(playback.speed)),
            scene.stops_at_contact().then(|| Call::new("stop_at_contact").with(true)),
            (scene.stops_at_contact() && scene.collision_sets().is_empty())
                .then(|| Call::new("clear_collision_checks")),
            scene.pace().step_factor.map(|distance| Call::new("set_step_factor").with(distance)),
            time_limit.map(|limit| Call::new("set_time_limit").with(limit.as_secs_f64() * 1e3)),
            playback.looping.then(|| Call::new("set_looping").with(true)),
            playback.range.as_ref().map(|own| Call::new("set_play_range").with(*own.start()).with(*own.end())),
        ];
        checks.chain(others.into_iter().flatten())
    }

    /// The commands that make another session's view like this one's first.
    pub(crate) fn view_script(&self) -> Result<String, Diagnostic> {
        let id = self.views.first();
        let (view, camera, usual) = (&self.views[id], self.camera(id, self.aspect(id)), Camera::default());
        let (display, usual_display) = (view.display, Display::default());
        let is_framed = matches!(view.placement, Placement::Scene(_)) && camera.orientation == usual.orientation;
        let attached = if let Placement::Attached(site) = view.placement { Some(site) } else { None };
        let calls = [
            (!is_framed).then(|| {
                Call::new("set_camera").with(xyz::as_written(camera.world_from_camera())).with(camera.distance)
            }),
            attached.map(|site| Call::new("attach_camera").with(site)),
            (camera.projection == Projection::Orthographic).then(|| Call::new("set_projection").with("orthographic")),
            (camera.field_of_view_deg != usual.field_of_view_deg)
                .then(|| Call::new("set_field_of_view").with(camera.field_of_view_deg)),
            camera.clipping.map(|[near, far]| Call::new("set_clipping").with(near).with(far)),
            (display.style != usual_display.style).then(|| Call::new("set_view_style").with(display.style)),
            (display.bodies != usual_display.bodies).then(|| Call::new("set_view_mode").with(display.bodies)),
            display.background.map(|color| Call::new("set_background").with(color)),
            display.section.map(|plane| Call::new("set_section").with(plane.point).with(plane.normal)),
        ];
        let changed = Overlay::WORDS.iter().filter(|(_, own)| display.shows(*own) != usual_display.shows(*own));
        let overlays =
            changed.map(|(word, own)| Call::new(format!("show_{}", word.replace(' ', "_"))).with(display.shows(*own)));
        self.script_of(calls.into_iter().flatten().chain(overlays))
    }

    /// The user's defaults for landscapes, whether or not they exist: `defaults.land`, beside the start-up script.
    pub fn landscape_defaults() -> Option<PathBuf> {
        Some(Self::startup_script()?.with_file_name("defaults.land"))
    }

    /// The user's start-up script, whether or not it exists: `pantin/startup.jcl` in their configuration folder.
    pub fn startup_script() -> Option<PathBuf> {
        let variable = |name| std::env::var_os(name).map(PathBuf::from).filter(|folder| folder.is_absolute());
        let usual = || match std::env::consts::OS {
            "windows" => variable("APPDATA"),
            "macos" => Some(variable("HOME")?.join("Library/Application Support")),
            _ => Some(variable("HOME")?.join(".config")),
        };
        Some(variable("XDG_CONFIG_HOME").or_else(usual)?.join("pantin").join("startup.jcl"))
    }
}
