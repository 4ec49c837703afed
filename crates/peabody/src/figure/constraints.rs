//! The constraints that a figure's joints should meet.

use super::Figure;
use crate::constraint::End;
use crate::{Constraint, ConstraintKey, ModelError, Name};
use glam::DAffine3;

impl Figure {
    /// Its constraints, oldest first.
    pub fn constraints(&self) -> impl ExactSizeIterator<Item = (ConstraintKey, &Constraint)> + Clone {
        self.constraints.iter()
    }

    /// A constraint, unless it was deleted.
    pub fn constraint(&self, key: ConstraintKey) -> Option<&Constraint> {
        self.constraints.items.get(key)
    }

    /// Its constraint of that name.
    pub fn find_constraint(&self, name: &str) -> Option<ConstraintKey> {
        self.constraints.names.find(name)
    }

    /// Adds a constraint. [`Environment::check_constraint`](crate::Environment::check_constraint) says whether it
    /// makes sense; the solver passes over one that does not.
    pub fn add_constraint(&mut self, constraint: Constraint) -> Result<ConstraintKey, ModelError> {
        self.touch();
        self.constraints.insert(constraint)
    }

    /// Changes everything about a constraint but its name.
    pub fn edit_constraint<T>(
        &mut self,
        key: ConstraintKey,
        edit: impl FnOnce(&mut Constraint) -> T,
    ) -> Result<T, ModelError> {
        let constraint = self.constraints.get_mut(key)?;
        let before = constraint.clone();
        let result = edit(constraint);
        constraint.name.clone_from(&before.name);
        if *constraint != before {
            self.touch();
        }
        Ok(result)
    }

    /// Renames a constraint.
    pub fn rename_constraint(&mut self, key: ConstraintKey, name: Name) -> Result<(), ModelError> {
        self.touch();
        self.constraints.rename(key, name)
    }

    /// Deletes a constraint.
    pub fn remove_constraint(&mut self, key: ConstraintKey) -> Result<Constraint, ModelError> {
        self.touch();
        self.constraints.remove(key)
    }

    /// The world frame of an end effector, if it exists.
    pub fn end_frame(&self, end: End) -> Option<DAffine3> {
        match end {
            End::Site(site) => self.site(site).map(|_| self.site_frame(site)),
            End::Node(segment, node) => {
                let node = *self.segment(segment)?.psurf()?.nodes().get(node)?;
                Some(self.segment_frame(segment) * DAffine3::from_translation(node))
            }
            End::CenterOfMass => self.center_of_mass().map(DAffine3::from_translation),
        }
    }
}
