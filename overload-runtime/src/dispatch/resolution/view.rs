//! Seeing an argument as one of its classes. A view speaks of types only, so it serves every value.

use super::method::{Access, DeclaredKind, Parameter, PointerMode, Position};
use crate::dispatch::hierarchy::{Class, Edge, Hierarchy, Route, Via};
use std::vec;
use std::vec::Vec;

/// What is known of an argument.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct RuntimeType {
    /// Its concrete type, or where that cannot be learnt the class that it came as.
    pub class: Class,
    /// The traits that it has a vtable for, `Any` first.
    pub known_traits: Vec<Class>,
    /// The enum or the `&Rc` that it came in.
    pub enclosing: Option<Class>,
    /// Whether no value is behind it, as in asking what a call would do.
    pub is_imagined: bool,
    /// Whether the running call has an argument of this very type in this place. Only then has rustc
    /// proved for this call that the type meets the bounds of a generic fallback.
    pub is_type_of_call: bool,
}

impl RuntimeType {
    pub fn imagined(class: Class, position: &Position) -> Self {
        let mut known_traits = vec![Class::any()];
        known_traits.extend((position.kind != DeclaredKind::Enum).then_some(position.declared));
        let enclosing = position.enclosing.filter(|enclosing| *enclosing != class);
        Self { class, known_traits, enclosing, is_imagined: true, is_type_of_call: true }
    }
}

/// An argument as one method has it.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct View {
    pub runtime_type: RuntimeType,
    /// From the runtime_type's class to the method's.
    pub route: Route,
    /// Whether the method may pass on more than the part that it sees.
    pub has_whole: bool,
    /// Whether it has only a reference, where the dispatcher takes ownership.
    pub is_lent: bool,
}

/// Why an argument that is under a class cannot be handed to a method for it.
#[derive(Clone)]
pub enum Obstacle {
    /// Equally short routes go through different fields.
    SeveralRoutes(Vec<Route>),
    /// Equally few conversions lead to different results.
    SeveralChains,
    /// The method would own only a part of the argument.
    Cut(Route),
    /// `next_method!()` has a value of this class, from which no edge leads on.
    NoRoute(Class),
    /// `next_method!()` has only a reference.
    Lent,
    /// Nothing shows that a value given to `next_method!()` is as thread-safe as the declared type.
    UnknownThreads,
    /// The generic fallback has not been compiled for this type.
    NoInstance,
}

impl View {
    pub fn of(runtime_type: RuntimeType) -> Self {
        Self { runtime_type, route: Route::new(), has_whole: true, is_lent: false }
    }

    /// The class that the method sees.
    pub fn class(&self) -> Class {
        self.route.last().map_or(self.runtime_type.class, |edge| edge.to)
    }

    /// Whether it is of what an enum or a `&Rc` holds.
    pub fn is_of_contents(&self) -> bool {
        self.runtime_type.enclosing.is_some()
            && self.route.iter().all(|edge| edge.via != Via::Enclosing)
    }

    /// The view of a method with `parameter`. A call starts `afresh` from the whole argument;
    /// `next_method!()` tries the part that it has first.
    pub fn towards(
        &self,
        hierarchy: &Hierarchy,
        position: &Position,
        parameter: Parameter,
        afresh: bool,
    ) -> Result<Self, Obstacle> {
        let is_part = |edge: &Edge| matches!(edge.via, Via::Field { .. } | Via::Enclosing);
        let part = &self.route[..self.route.iter().rposition(is_part).map_or(0, |last| last + 1)];
        let search = |start| self.search(hierarchy, position, parameter, start);
        let route = match search(if afresh && self.has_whole { &[] } else { part }) {
            Err(Obstacle::NoRoute(_)) if self.has_whole => search(&[]),
            found => found,
        }?;

        let has_field = route.iter().any(|edge| edge.field().is_some());
        let is_text = route.iter().any(|edge| matches!(edge.via, Via::Text { .. }));
        match parameter.need {
            Access::Own if self.is_lent => return Err(Obstacle::Lent),
            Access::Own if has_field => return Err(Obstacle::Cut(route)),
            Access::Own | Access::Write if is_text && position.mode != PointerMode::Boxed => {
                return Err(Obstacle::NoRoute(self.class()));
            }
            _ => {}
        }
        // A `&mut` to a part does not cover the rest.
        let is_part =
            has_field || self.runtime_type.enclosing.is_some() && !route.iter().any(is_part);
        let has_whole = self.has_whole && !(position.mode == PointerMode::Exclusive && is_part);
        let is_lent =
            self.is_lent || position.mode == PointerMode::InPlace && parameter.need != Access::Own;
        Ok(Self { runtime_type: self.runtime_type.clone(), route, has_whole, is_lent })
    }

    /// A route that begins with `start`.
    fn search(
        &self,
        hierarchy: &Hierarchy,
        position: &Position,
        Parameter { class: to, need, .. }: Parameter,
        start: &[Edge],
    ) -> Result<Route, Obstacle> {
        let from = start.last().map_or(self.runtime_type.class, |edge| edge.to);
        let no_route = Obstacle::NoRoute(self.class());
        let enclosing = self.runtime_type.enclosing.filter(|_| start.is_empty() && self.has_whole);
        let outwards = enclosing.map(|to| [Edge { from, to, via: Via::Enclosing }]);
        if need == Access::Enclosing {
            return outwards.map(Route::from).ok_or(no_route);
        }
        let as_enum = || match outwards.filter(|_| position.kind == DeclaredKind::Enum) {
            Some(edge) => {
                self.search(hierarchy, position, Parameter { class: to, need, list: None }, &edge)
            }
            None => Err(no_route.clone()),
        };
        if from == to {
            return Ok(start.into());
        }
        if to == Class::any()
            && let Ok(route) = as_enum()
        {
            return Ok(route);
        }
        let known_traits =
            if start.is_empty() { &self.runtime_type.known_traits[..] } else { &[Class::any()] };
        for &face in known_traits {
            if let Some(rest) = hierarchy.route_without_fields(face, to) {
                return Ok([start, &[Edge { from, to: face, via: Via::Known }], &rest].concat());
            }
        }
        let routes = hierarchy.shortest_routes(from, to);
        match &routes[..] {
            [] => as_enum(),
            [only] => Ok([start, only].concat()),
            _ => Err(Obstacle::SeveralRoutes(routes)),
        }
    }
}
