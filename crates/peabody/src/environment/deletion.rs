//! Deleting things without leaving anything that refers to them.
//!
//! Nothing moves. What was attached to the deleted thing is let go, a goal that was on it stays held where it was,
//! and a constraint that has lost its end, joint or last obstacle goes with it.

use super::Environment;
use crate::constraint::Objective;
use crate::write::constraint_fields;
use crate::{ConstraintId, FigureId, JointId, ModelError, SegmentId, SiteId};

impl Environment {
    /// Deletes a figure.
    pub fn remove_figure(&mut self, id: FigureId) -> Result<(), ModelError> {
        self.check_not_world(id)?;
        self.mending(|environment| {
            environment.detach(id)?;
            environment.riders(id).to_vec().into_iter().try_for_each(|rider| environment.detach(rider))?;
            environment.touch();
            environment.figures.remove(id)
        })
    }

    /// Deletes a segment, with its sites and their joints.
    pub fn remove_segment(&mut self, id: SegmentId) -> Result<(), ModelError> {
        self.check_not_world(id.figure)?;
        self.mending(|environment| environment.try_edit(id.figure, |figure| figure.remove_segment(id.key)))
    }

    /// Deletes a site, with its joints.
    pub fn remove_site(&mut self, id: SiteId) -> Result<(), ModelError> {
        if self.site(id).is_some_and(|site| &**site.name() == "base") {
            self.check_not_world(id.figure)?;
        }
        self.mending(|environment| environment.try_edit(id.figure, |figure| figure.remove_site(id.key)))
    }

    /// Deletes a joint. What hung from it stays in the figure, held rigidly.
    pub fn remove_joint(&mut self, id: JointId) -> Result<(), ModelError> {
        self.mending(|environment| environment.try_edit(id.figure, |figure| figure.remove_joint(id.key)))
    }

    /// Runs a change that may take away what constraints refer to, such as editing a psurf, and then mends them.
    pub fn mending<T>(&mut self, change: impl FnOnce(&mut Self) -> Result<T, ModelError>) -> Result<T, ModelError> {
        let constraints =
            self.constrained_figures().flat_map(|id| self[id].constraints().map(move |(key, _)| id.part(key)));
        let before = |id: ConstraintId| {
            (
                id,
                self[id].reach().and_then(|own| self.goal_frame(own)),
                self.check_constraint(id.figure, &self[id]).is_ok(),
            )
        };
        let goals: Vec<_> = constraints.map(before).collect();
        let result = change(self)?;
        for (id, last_goal, made_sense) in goals {
            let Some(mut mended) = self.constraint(id).cloned() else { continue };
            if self.check_constraint(id.figure, &mended).is_ok() {
                continue;
            }
            let figure = &self[id.figure];
            mended.start_joint.take_if(|joint| figure.joint(*joint).is_none());
            match (&mut mended.objective, last_goal) {
                (Objective::Reach(reach), Some(frame)) if self.goal_frame(reach).is_none() => {
                    reach.hold(frame);
                }
                (Objective::KeepClear(clear), _) => {
                    clear.segments.retain(|&segment| figure.segment(segment).is_some());
                    clear.obstacles.retain(|&obstacle| self.segment(obstacle).is_some());
                }
                _ => {}
            }
            // One that already made no sense, as when its psurf is missing, is not lost to an unrelated change.
            let is_untouched = !made_sense && constraint_fields(self, id.figure, &mended).is_some();
            if is_untouched || self.check_constraint(id.figure, &mended).is_ok() {
                self.try_edit(id.figure, |figure| figure.edit_constraint(id.key, |own| *own = mended))?;
            } else {
                self.try_edit(id.figure, |figure| figure.remove_constraint(id.key))?;
            }
        }
        Ok(result)
    }
}
