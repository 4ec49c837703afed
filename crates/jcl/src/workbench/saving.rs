//! The whole session as one script, which is what saving and autosaving write.

use super::Workbench;
use super::statements::ENVIRONMENT_BLOCK;
use crate::{Call, Camera, Display, Overlay, Placement, Projection};
use pantin_files::Diagnostic;
use peabody::Writer;
use std::path::{Path, PathBuf};

impl Workbench {
    /// Saves the figures, the motions, the frame and the first view as a script that `read_file` opens.
    ///
    /// It says nothing and leaves [`is_unsaved`](Self::is_unsaved) alone, so it serves for autosaving.
    pub fn save_scene(&self, path: &Path) -> Result<(), Diagnostic> {
        let figures = Writer::new(&self.scene().starting_environment()).units(self.units).environment_text(path)?;
        let time = Some(self.scene().time()).filter(|&time| time > 0).map(|time| format!("set_time({time});\n"));
        let (motions, time, view) = (self.motion_script()?, time.unwrap_or_default(), self.view_script()?);
        let script = format!("{ENVIRONMENT_BLOCK} {{\n{figures}}}\n{motions}{time}{view}");
        pantin_files::save(path, |out| out.write_all(script.as_bytes()))
    }

    /// The commands that make another session's view like this one's first.
    pub(crate) fn view_script(&self) -> Result<String, Diagnostic> {
        let id = self.views.first();
        let (view, camera, usual) = (&self.views[id], self.camera(id, self.aspect(id)), Camera::default());
        let (display, usual_display) = (view.display, Display::default());
        let is_framed = matches!(view.placement, Placement::Scene(_)) && camera.orientation == usual.orientation;
        let attached = if let Placement::Attached(site) = view.placement { Some(site) } else { None };
        let calls = [
            (!is_framed).then(|| Call::new("set_camera").with(camera.world_from_camera()).with(camera.distance)),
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
        calls.into_iter().flatten().chain(overlays).map(|call| Ok(call.to_jcl(self)? + "\n")).collect()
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
