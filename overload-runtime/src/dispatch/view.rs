//! Seeing an argument as one of its classes: where the value is, and with which vtable.

use super::class::Class;
use super::declaration::Position;
use super::hierarchy::{Hierarchy, Route, Via};
use super::raw::{Mode, Word};
use std::vec::Vec;

/// A value of a known concrete type inside an argument.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Object {
    pub class: Class,
    pub offset: usize,
    /// Its vtable as `dyn Any`.
    pub any: Word,
    /// Its vtable as the declared trait, if it came as one.
    pub declared: Option<Word>,
}

/// An argument as one class. It describes types only, so it serves every value of them.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct View {
    pub class: Class,
    pub offset: usize,
    pub meta: Word,
    /// The part of the argument that is seen.
    pub part: Option<Object>,
    /// The whole argument. Both are absent for a `str` or a trait object of unknown type.
    pub whole: Option<Object>,
}

impl View {
    pub fn of(object: Object) -> Self {
        let Object { class, offset, .. } = object;
        Self { class, offset, meta: Word::NONE, part: Some(object), whole: Some(object) }
    }

    /// An argument with no value behind it, for asking what a call would do.
    pub fn imagined(class: Class) -> Self {
        Self::of(Object { class, offset: 0, any: Word::NONE, declared: Some(Word::NONE) })
    }

    /// The class that methods are chosen by.
    pub fn argument_class(&self) -> Class {
        self.whole.map_or(self.class, |whole| whole.class)
    }

    pub fn follow(mut self, route: &Route) -> Self {
        for edge in route {
            self.class = edge.to;
            match edge.via {
                Via::Coercion(coercion) => self.meta = coercion.apply(self.meta),
                Via::Text(text) => self.meta = text,
                Via::Field { offset, any, .. } => {
                    self.offset += offset;
                    let offset = self.offset;
                    self.part = Some(Object { class: edge.to, offset, any, declared: None });
                }
            }
        }
        self
    }
}

/// Why an argument that is under a class cannot be handed to a method for it.
pub enum Obstacle {
    /// Equally short routes go through different fields.
    SeveralRoutes(Vec<Route>),
    /// An owned argument would be cut in two.
    Cut(Route),
    /// `next_method!()` has a value of this class, from which no edge leads on.
    NoRoute(Class),
}

/// Converts the argument at one position.
pub struct Converter<'a> {
    pub hierarchy: &'a Hierarchy,
    pub position: &'a Position,
    /// Whether the method takes the argument itself, not a loan or a clone of it.
    pub is_handed_over: bool,
}

impl Converter<'_> {
    /// Starts from the whole argument, as a call does.
    pub fn convert_whole(&self, view: View, to: Class) -> Result<View, Obstacle> {
        self.convert(view, view.whole, to)
    }

    /// Starts from the part that a running method has, as `next_method!()` does. Only a shared
    /// argument can go back to the whole: the method's `&mut` does not cover it.
    pub fn convert_part(&self, view: View, to: Class) -> Result<View, Obstacle> {
        match self.convert(view, view.part, to) {
            Err(Obstacle::NoRoute(_)) if self.position.mode == Mode::Shared => {
                self.convert_whole(view, to)
            }
            converted => converted,
        }
    }

    fn convert(&self, view: View, object: Option<Object>, to: Class) -> Result<View, Obstacle> {
        let start = match object {
            Some(object) => View { whole: view.whole, ..View::of(object) },
            None => view,
        };
        if let Some(implied) = object.and_then(|object| self.implied(start, object, to)) {
            return Ok(implied);
        }
        let mut routes = self.hierarchy.shortest_routes(start.class, to);
        if routes.len() > 1 {
            return Err(Obstacle::SeveralRoutes(routes));
        }
        let route = routes.pop().ok_or(Obstacle::NoRoute(view.class))?;
        let takes_ownership = self.is_handed_over && self.position.mode == Mode::Owned;
        if takes_ownership && route.iter().any(|edge| edge.field().is_some()) {
            return Err(Obstacle::Cut(route));
        }
        Ok(start.follow(&route))
    }

    /// Goes by the edges that nobody wrote: to `Any`, and to the declared trait.
    fn implied(&self, start: View, object: Object, to: Class) -> Option<View> {
        if to == Class::any() {
            return Some(View { class: to, meta: object.any, ..start });
        }
        let (class, meta) = (self.position.declared, object.declared?);
        Some(View { class, meta, ..start }.follow(&self.hierarchy.route_without_fields(class, to)?))
    }
}
