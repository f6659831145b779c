//! The classes that an argument is under only if accessors answer, and the steps that lead to them.

use super::declaration::DeclaredKind;
use super::method::{Access, MethodEntry, Parameter};
use super::specificity::Specificity;
use super::view::{SearchFrom, View};
use crate::dispatch::hierarchy::{Class, Edge, Route, Set, Via};
use std::vec::Vec;

/// An accessor, or a plain edge that leads on from an accessor's answer.
#[derive(Clone)]
pub struct ReachStep {
    pub edge: Edge,
    /// The plain edges from the argument to where `edge` starts. Absent if it starts at what another
    /// step gives.
    pub route: Option<Route>,
}

/// The steps that can be taken from one argument. None leads to a class that plain edges lead to.
#[derive(Clone, Default)]
pub struct Reach(Vec<ReachStep>);

impl Reach {
    /// One for each of `views`.
    pub fn of_each(specificity: Specificity, views: &[View], search_from: SearchFrom) -> Vec<Self> {
        let mut reaches = Vec::with_capacity(views.len());
        for (at, view) in views.iter().enumerate() {
            reaches.push(Self::new(specificity, at, view, search_from));
        }
        reaches
    }

    fn new(specificity: Specificity, at: usize, view: &View, search_from: SearchFrom) -> Self {
        let hierarchy = specificity.hierarchy;
        let position = &specificity.positions[at];
        if hierarchy.accessors().is_empty() || position.kind == DeclaredKind::Exact {
            return Self::default();
        }
        let mut plain = specificity.superclasses(at, view.runtime_type.class);
        for known_trait in &view.runtime_type.known_traits {
            plain.extend(hierarchy.ancestors(*known_trait));
        }

        let mut steps = Vec::new();
        for edge in hierarchy.accessors().iter().map(|accessor| accessor.edge) {
            if !plain.contains(&edge.from) || plain.contains(&edge.to) {
                continue;
            }
            let parameter = Parameter::new(edge.from, Access::Read);
            if let Ok(source) = view.for_parameter(hierarchy, position, parameter, search_from)
                && !source.route.iter().any(|edge| matches!(edge.via, Via::Text { .. }))
            {
                steps.push(ReachStep { edge, route: Some(source.route) });
            }
        }
        // The search is breadth-first, and `steps` is its queue too.
        let mut seen = Set::default();
        let mut index = 0;
        while let Some(class) = steps.get(index).map(|step| step.edge.to) {
            if seen.insert(class) {
                let accessors = hierarchy.accessors().iter().map(|accessor| &accessor.edge);
                for &edge in hierarchy.parents(class).iter().chain(accessors) {
                    if edge.from == class && !plain.contains(&edge.to) {
                        steps.push(ReachStep { edge, route: None });
                    }
                }
            }
            index += 1;
        }
        Self(steps)
    }

    /// For each of `views`, the classes that it is under if every accessor answers.
    pub fn possible_classes(
        specificity: Specificity,
        views: &[View],
        reaches: &[Self],
    ) -> Vec<Vec<Class>> {
        let mut by_position = Vec::with_capacity(views.len());
        for (at, view) in views.iter().enumerate() {
            let mut classes = specificity.superclasses(at, view.runtime_type.class);
            for step in &reaches[at].0 {
                if !classes.contains(&step.edge.to) {
                    classes.push(step.edge.to);
                }
            }
            by_position.push(classes);
        }
        by_position
    }

    pub fn gives(&self, class: Class) -> bool {
        self.0.iter().any(|step| step.edge.to == class)
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Whether some argument has the class of `method` only by an accessor.
    pub fn serves(method: &MethodEntry, reaches: &[Self]) -> bool {
        method.classes().zip(reaches).any(|(class, reach)| reach.gives(class))
    }

    /// By position, the steps to the classes of `method`.
    pub fn steps_for(method: &MethodEntry, reaches: &[Self]) -> Vec<Vec<ReachStep>> {
        method.classes().zip(reaches).map(|(class, reach)| reach.steps_to(class)).collect()
    }

    /// The steps that can help on the way to `goal`. Empty if the argument needs no accessor for that.
    ///
    /// Those that go on from an answer stand first, so that an answer is followed up before another
    /// accessor is asked about the argument.
    fn steps_to(&self, goal: Class) -> Vec<ReachStep> {
        if !self.gives(goal) {
            return Vec::new();
        }
        let mut useful = std::vec![goal];
        let mut index = 0;
        while let Some(&class) = useful.get(index) {
            for step in self.0.iter().filter(|step| step.edge.to == class) {
                if !useful.contains(&step.edge.from) {
                    useful.push(step.edge.from);
                }
            }
            index += 1;
        }
        let mut steps = Vec::new();
        for starts_at_argument in [false, true] {
            for step in self.0.iter().filter(|step| step.route.is_some() == starts_at_argument) {
                if useful.contains(&step.edge.to) && step.edge.from != goal {
                    steps.push(step.clone());
                }
            }
        }
        steps
    }
}
