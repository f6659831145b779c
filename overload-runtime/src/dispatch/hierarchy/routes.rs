//! Breadth-first searches for the edges that lead from one class to another.

use super::class::Class;
use super::edge::{Edge, Route};
use super::graph::Hierarchy;
use super::maps::{Map, Set};
use std::vec;
use std::vec::Vec;

/// How many equally short routes a search keeps. Each diamond of `#[base]` fields doubles their
/// number, so without a limit a search could take exponential time.
pub const MAX_ROUTES: usize = 5;

/// A class that a search has come to.
struct Visit {
    class: Class,
    /// The index of the visit before this one, and the edge from there. Absent at the start.
    came_by: Option<(usize, Edge)>,
}

/// The edges that lead from the start of a search to the visit at `index`.
fn route_to(visits: &[Visit], mut index: usize) -> Route {
    let mut route = Route::new();
    while let Some((previous, edge)) = visits[index].came_by {
        route.push(edge);
        index = previous;
    }
    route.reverse();
    route
}

impl Hierarchy {
    /// The routes through the fewest fields, up to [`MAX_ROUTES`] of them. Those through the same
    /// fields count as one, as they end at the same value.
    pub fn shortest_routes(&self, from: Class, to: Class) -> Vec<Route> {
        let mut visits = vec![Visit { class: from, came_by: None }];
        let mut visit_counts: Map<Class, usize> = Map::default();
        // The indices of the visits that are equally many fields away from the start.
        let mut level = 0..1;
        while !level.is_empty() {
            let mut routes = Vec::new();
            for index in level.clone() {
                if routes.len() < MAX_ROUTES
                    && let Some(rest) = self.route_without_fields(visits[index].class, to)
                {
                    let mut route = route_to(&visits, index);
                    route.extend_from_slice(&rest);
                    routes.push(route);
                }
            }
            if !routes.is_empty() {
                return routes;
            }
            for index in level.clone() {
                for edge in self.parents(visits[index].class).iter().filter(|edge| edge.is_field())
                {
                    let count = visit_counts.get_or_default(edge.to);
                    if *count < MAX_ROUTES {
                        *count += 1;
                        visits.push(Visit { class: edge.to, came_by: Some((index, *edge)) });
                    }
                }
            }
            level = level.end..visits.len();
        }
        Vec::new()
    }

    /// A route that enters no field, and so keeps the whole value.
    pub fn route_without_fields(&self, from: Class, to: Class) -> Option<Route> {
        let mut visits = vec![Visit { class: from, came_by: None }];
        let mut seen = Set::default();
        let mut index = 0;
        while let Some(visit) = visits.get(index) {
            if visit.class == to {
                return Some(route_to(&visits, index));
            }
            for edge in self.parents(visit.class) {
                if !edge.is_field() && seen.insert(edge.to) {
                    visits.push(Visit { class: edge.to, came_by: Some((index, *edge)) });
                }
            }
            index += 1;
        }
        None
    }
}
