//! Lays out one call: which methods run, in what order, and how each sees the arguments.

use super::class::Class;
use super::declaration::{Declaration, Entry, MethodRole};
use super::hierarchy::Hierarchy;
use super::methods::{Group, Methods};
use super::resolution::Order;
use super::view::{Converter, Obstacle, View};
use std::vec::Vec;

/// One method of a call. Each stage calls the one after it.
pub struct Stage {
    pub method: &'static Entry,
    pub views: Vec<View>,
}

pub enum Failure {
    NoMatch,
    Tie(Vec<&'static Entry>),
    Blocked { method: &'static Entry, position: usize, obstacle: Obstacle },
}

#[derive(Clone, Copy)]
pub struct Planner<'a> {
    pub hierarchy: &'a Hierarchy,
    pub declaration: &'a Declaration,
    pub methods: &'a Methods,
}

impl Planner<'_> {
    pub fn order(&self) -> Order<'_> {
        Order { hierarchy: self.hierarchy, positions: &self.declaration.positions }
    }

    pub fn call(&self, arguments: &[View]) -> Result<Vec<Stage>, Failure> {
        self.combination(arguments, None)
    }

    /// What `next_method!()` runs from `running`, which has `views`.
    pub fn next(&self, running: &Entry, views: &[View]) -> Result<Vec<Stage>, Failure> {
        if running.site.role == MethodRole::Around {
            return self.combination(views, Some(running));
        }
        let mut stages = std::vec![self.next_primary(running, views)?];
        self.extend_with_next(&mut stages);
        Ok(stages)
    }

    fn combination(&self, views: &[View], after: Option<&Entry>) -> Result<Vec<Stage>, Failure> {
        let order = self.order();
        let classes: Vec<Class> = views.iter().map(View::argument_class).collect();
        let (given, declared) = (classes.len(), order.positions.len());
        if given > declared || (given < declared && !self.declaration.is_variadic) {
            return Err(Failure::NoMatch);
        }
        let groups = self.methods.applicable(order, &classes);

        let mut methods = order.sequence(&groups, MethodRole::Around);
        if let Some(running) = after {
            // A direct call knows its method by where it was written, not by its entry.
            let own = methods.iter().position(|method| *method == running);
            let own = own.or_else(|| methods.iter().position(|method| method.site == running.site));
            methods.drain(..own.map_or(0, |own| own + 1));
        }
        methods.extend(order.sequence(&groups, MethodRole::Before));
        // An `after` stage calls on and then does its work, so the last to run stands first.
        methods.extend(order.sequence(&groups, MethodRole::After).into_iter().rev());
        methods.push(self.primary(groups)?);

        let stages = methods.into_iter().map(|method| self.stage(method, views, true));
        let mut stages = stages.collect::<Result<_, _>>()?;
        self.extend_with_next(&mut stages);
        Ok(stages)
    }

    /// Plans each `next_method!()` ahead. One that would fail may never be reached, so it is left out.
    fn extend_with_next(&self, stages: &mut Vec<Stage>) {
        while let Some(last) = stages.last().filter(|last| last.method.site.goes_on) {
            let Ok(next) = self.next_primary(last.method, &last.views) else { return };
            stages.push(next);
        }
    }

    fn next_primary(&self, running: &Entry, views: &[View]) -> Result<Stage, Failure> {
        let order = self.order();
        let classes: Vec<Class> = running.signature.iter().map(|own| own.class).collect();
        let mut groups = self.methods.applicable(order, &classes);
        groups.retain(|group| {
            order.beats(&running.signature, group.key()) && !group.is_only(running)
        });
        self.stage(self.primary(groups)?, views, false)
    }

    fn primary(&self, mut groups: Vec<&Group>) -> Result<&'static Entry, Failure> {
        groups.retain(|group| group.role() == MethodRole::Primary);
        let best = self.order().best(&groups);
        match best[..] {
            [] => self.methods.fallback.ok_or(Failure::NoMatch),
            [only] => Ok(only),
            _ => Err(Failure::Tie(best)),
        }
    }

    fn stage(&self, method: &'static Entry, from: &[View], whole: bool) -> Result<Stage, Failure> {
        let hierarchy = self.hierarchy;
        let is_handed_over = !matches!(method.site.role, MethodRole::Before | MethodRole::After);
        let views =
            from.iter().zip(&method.signature).enumerate().map(|(at, (view, parameter))| {
                let position = &self.declaration.positions[at];
                let converter = Converter { hierarchy, position, is_handed_over };
                let convert =
                    if whole { Converter::convert_whole } else { Converter::convert_part };
                convert(&converter, *view, parameter.class).map_err(|obstacle| Failure::Blocked {
                    method,
                    position: at,
                    obstacle,
                })
            });
        Ok(Stage { method, views: views.collect::<Result<_, _>>()? })
    }
}
