//! How a method sees an argument as one of its classes. A view speaks of types only, so it serves
//! every value of that type.

use super::declaration::{DeclaredKind, PointerMode, Position};
use super::method::{Access, Parameter};
use crate::dispatch::hierarchy::{Class, Edge, Hierarchy, Route, Via};
use core::hash::{Hash, Hasher};
use std::vec;
use std::vec::Vec;

/// What is known of an argument's type.
#[derive(Clone, PartialEq, Eq)]
pub struct RuntimeType {
    /// Its concrete type, or where that cannot be learnt the class that it came as.
    pub class: Class,
    /// The traits that it has a vtable for, `Any` first.
    pub known_traits: Vec<Class>,
    /// The enum or the `&Rc` that it came in.
    pub enclosing: Option<Class>,
    /// Whether there is no value, as when `explain` or `audit` asks what a call would do.
    pub is_hypothetical: bool,
    /// Whether the running call has an argument of this very type at this position. Only then has
    /// rustc proved for this call that the type meets the bounds of a generic fallback.
    pub is_type_of_call: bool,
}

impl RuntimeType {
    /// The type of an argument in a call that is not made. It is taken to have the declared trait.
    pub fn hypothetical(class: Class, position: &Position) -> Self {
        let mut known_traits = vec![Class::any()];
        if position.kind != DeclaredKind::Enum {
            known_traits.push(position.declared);
        }
        let enclosing = position.enclosing.filter(|enclosing| *enclosing != class);
        Self { class, known_traits, enclosing, is_hypothetical: true, is_type_of_call: true }
    }
}

/// An argument as one method has it.
#[derive(PartialEq, Eq)]
pub struct View {
    pub runtime_type: RuntimeType,
    /// The edges from the argument's class to the method's.
    pub route: Route,
    /// Whether the method may pass on the whole argument, though it may see only a part: a `#[base]`
    /// field, or what an enum holds.
    pub has_whole: bool,
    /// Whether the method has only a reference, where the dispatcher takes ownership.
    pub is_borrowed: bool,
}

impl Clone for View {
    /// Not inlined, as a derived one would be into every copy of a list of views.
    #[inline(never)]
    fn clone(&self) -> Self {
        Self { runtime_type: self.runtime_type.clone(), route: self.route.clone(), ..*self }
    }
}

/// A view is hashed only together with its method and the facts of its argument, which all but settle
/// the other fields. Hashing those would only take code.
impl Hash for View {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.runtime_type.class.hash(state);
    }
}

/// Why an argument that is under a class cannot be handed to a method for that class.
#[derive(Clone)]
pub enum Obstacle {
    /// Equally short routes go through different fields.
    SeveralRoutes(Vec<Route>),
    /// Equally short chains of conversions lead to the class, and their results may differ.
    SeveralChains,
    /// The method would own only the field at the end of this route, and the rest would be lost.
    Slicing(Route),
    /// `next_method!()` has a value of this class, from which no edge leads on.
    NoRoute(Class),
    /// `next_method!()` has only a reference, and the method takes ownership.
    OnlyBorrowed,
    /// Nothing shows that a value given to `next_method!()` has the declared type's auto traits.
    UnknownAutoTraits,
    /// The class is one that an accessor gives, and the parameter cannot take such an answer.
    OnlyAnswer,
    /// The generic fallback has not been compiled for this type.
    NoInstance,
}

/// Where the search for a route to a method's class begins.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum SearchFrom {
    /// At the whole argument, as a call does.
    WholeArgument,
    /// At the part that the running method sees, and only failing that at the whole argument.
    CurrentPart,
}

impl View {
    /// The argument as the dispatcher gets it.
    pub fn of(runtime_type: RuntimeType) -> Self {
        Self { runtime_type, route: Route::new(), has_whole: true, is_borrowed: false }
    }

    /// The class that the method sees.
    pub fn class(&self) -> Class {
        self.class_after(&self.route)
    }

    /// The view that a method with `parameter` gets, when it is handed this one.
    pub(super) fn for_parameter(
        &self,
        hierarchy: &Hierarchy,
        position: &Position,
        parameter: Parameter,
        search_from: SearchFrom,
    ) -> Result<Self, Obstacle> {
        let search = RouteSearch { hierarchy, position, view: self, parameter };
        let starts_at_whole = search_from == SearchFrom::WholeArgument && self.has_whole;
        let prefix = if starts_at_whole { &[] } else { self.route_to_part() };
        let route = match search.find(prefix) {
            Err(Obstacle::NoRoute(_)) if self.has_whole => search.find(&[])?,
            found => found?,
        };

        let enters_field = route.iter().any(Edge::is_field);
        let is_text = route.iter().any(|edge| matches!(edge.via, Via::Text { .. }));
        match parameter.access {
            Access::Own if self.is_borrowed => return Err(Obstacle::OnlyBorrowed),
            Access::Own if enters_field => return Err(Obstacle::Slicing(route)),
            Access::Own | Access::Write if is_text && position.mode != PointerMode::Boxed => {
                return Err(Obstacle::NoRoute(self.class()));
            }
            Access::Read | Access::Write | Access::Own | Access::Enclosing => {}
        }

        // A `&mut` to a part does not cover the rest, so its method may not pass on the whole.
        let stays_inside =
            self.runtime_type.enclosing.is_some() && !route.iter().any(changes_value);
        let sees_part = enters_field || stays_inside;
        let loses_whole = position.mode == PointerMode::Exclusive && sees_part;
        let only_borrows = position.mode == PointerMode::InPlace && parameter.access != Access::Own;
        Ok(Self {
            runtime_type: self.runtime_type.clone(),
            route,
            has_whole: self.has_whole && !loses_whole,
            is_borrowed: self.is_borrowed || only_borrows,
        })
    }

    /// The view that a method with `parameter` has, if an accessor gives it its class.
    pub(super) fn for_answer(
        &self,
        position: &Position,
        parameter: Parameter,
    ) -> Result<Self, Obstacle> {
        if !parameter.takes_answers {
            return Err(Obstacle::OnlyAnswer);
        }
        let is_borrowed = self.is_borrowed || position.mode == PointerMode::InPlace;
        Ok(Self { is_borrowed, ..self.clone() })
    }

    /// The route as far as the value that the method sees, without the coercions after that.
    fn route_to_part(&self) -> &[Edge] {
        match self.route.iter().rposition(changes_value) {
            Some(last) => &self.route[..=last],
            None => &[],
        }
    }

    /// The class at the end of `route`, which starts at the argument.
    fn class_after(&self, route: &[Edge]) -> Class {
        route.last().map_or(self.runtime_type.class, |edge| edge.to)
    }
}

/// Whether `edge` leads into a field or out to what encloses the value.
fn changes_value(edge: &Edge) -> bool {
    matches!(edge.via, Via::Field { .. } | Via::Enclosing)
}

/// The search for a route from the argument of `view` to the class of `parameter`.
struct RouteSearch<'a> {
    hierarchy: &'a Hierarchy,
    position: &'a Position,
    view: &'a View,
    parameter: Parameter,
}

impl RouteSearch<'_> {
    /// A route that begins with `prefix`.
    fn find(&self, prefix: &[Edge]) -> Result<Route, Obstacle> {
        if self.parameter.access == Access::Enclosing {
            let outwards = self.edge_to_enclosing(prefix).ok_or_else(|| self.no_route())?;
            return Ok(vec![outwards]);
        }
        let from = self.view.class_after(prefix);
        let to = self.parameter.class;
        if from == to {
            return Ok(prefix.to_vec());
        }
        // A method for `dyn Any` gets the whole enum where it can, and not what the variant holds.
        if to == Class::any()
            && let Ok(route) = self.through_enum(prefix)
        {
            return Ok(route);
        }
        if let Some(route) = self.through_known_trait(prefix) {
            return Ok(route);
        }
        let routes = self.hierarchy.shortest_routes(from, to);
        match &routes[..] {
            [] => self.through_enum(prefix),
            [only] => Ok([prefix, only].concat()),
            _ => Err(Obstacle::SeveralRoutes(routes)),
        }
    }

    /// A route through a trait that the value came with a vtable for, which needs no declared edge.
    fn through_known_trait(&self, prefix: &[Edge]) -> Option<Route> {
        let from = self.view.class_after(prefix);
        // The known traits are those of the argument. A field or an enum is known only as `Any`.
        let only_any = [Class::any()];
        let known_traits: &[Class] =
            if prefix.is_empty() { &self.view.runtime_type.known_traits } else { &only_any };
        known_traits.iter().find_map(|&known_trait| {
            let rest = self.hierarchy.route_without_fields(known_trait, self.parameter.class)?;
            let to_trait = Edge { from, to: known_trait, via: Via::Known };
            Some([prefix, &[to_trait], &rest].concat())
        })
    }

    /// A route that first goes out to the enum that holds the value.
    fn through_enum(&self, prefix: &[Edge]) -> Result<Route, Obstacle> {
        match self.edge_to_enclosing(prefix) {
            Some(outwards) if self.position.kind == DeclaredKind::Enum => self.find(&[outwards]),
            _ => Err(self.no_route()),
        }
    }

    /// The edge out to the enum or the `&Rc`. Only a route's first edge can be that, and only if the
    /// view has the whole argument.
    fn edge_to_enclosing(&self, prefix: &[Edge]) -> Option<Edge> {
        if !prefix.is_empty() || !self.view.has_whole {
            return None;
        }
        let runtime_type = &self.view.runtime_type;
        Some(Edge { from: runtime_type.class, to: runtime_type.enclosing?, via: Via::Enclosing })
    }

    fn no_route(&self) -> Obstacle {
        Obstacle::NoRoute(self.view.class())
    }
}
