//! What is no step to undo, but is tied to the scene and goes when an edit takes away what it is tied to. Undoing that
//! edit brings it back.

use super::{Metered, Playback, State, Workbench};
use crate::{Placement, ViewId};
use peabody::SiteId;

#[derive(Clone, Default)]
pub(super) struct Ties {
    playback: Playback,
    cameras: Vec<(ViewId, SiteId)>,
    meters: Vec<Metered>,
}

impl Workbench {
    /// The state, to go back to later.
    pub(super) fn snapshot(&self) -> State {
        State { ties: self.ties(), ..self.state.clone() }
    }

    pub(super) fn ties(&self) -> Ties {
        let attached = |(id, view): (_, &crate::View)| match view.placement {
            Placement::Attached(site) => Some((id, site)),
            _ => None,
        };
        Ties {
            playback: self.playback.clone(),
            cameras: self.views.iter().filter_map(attached).collect(),
            meters: self.meters.iter().map(|meter| meter.metered).collect(),
        }
    }

    /// Ties up again what had no place in `former`, the state that this one has just replaced.
    pub(super) fn tie_again(&mut self, former: &State) {
        let Ties { playback, cameras, meters } = std::mem::take(&mut self.state.ties);
        let is_other_scene = former.lineage != self.state.lineage;
        if is_other_scene {
            // Its handles mean other things here.
            self.untie();
            self.playback = Playback { playing: false, ..playback };
        }
        let was = former.scene.start();
        for (id, site) in cameras.into_iter().filter(|&(_, site)| is_other_scene || was.site(site).is_none()) {
            self.views.get_mut(id).into_iter().for_each(|view| view.placement = Placement::Attached(site));
        }
        for metered in meters.into_iter().filter(|metered| is_other_scene || !metered.thing().exists(was)) {
            self.set_meter(metered, true);
        }
    }

    fn untie(&mut self) {
        self.selection.clear();
        self.meters.clear();
        let attached = self.views.values_mut().filter(|view| matches!(view.placement, Placement::Attached(_)));
        attached.for_each(|view| view.placement = Placement::Set);
    }
}
