//! The hierarchy and the methods of every dispatcher, as registrations add to them.

use super::hierarchy::{AutoTraits, Class, Hierarchy, Map};
use super::resolution::{
    Access, Declaration, DeclaredKind, FallbackInstance, MethodEntry, Methods, Parameter, Planner,
    Position, Site,
};
use core::mem;
use std::boxed::Box;
use std::vec::Vec;

/// A method as it is handed in.
pub struct NewMethod {
    pub site: &'static Site,
    /// The dispatched parameters, with their types as written.
    pub parameters: Vec<(Class, Access)>,
    pub precedence: i32,
    /// The same for the methods that one function has for its listed types.
    pub function: usize,
    pub code: usize,
}

struct Dispatcher {
    declaration: Declaration,
    methods: Methods,
    /// Indexed only once the dispatcher is used, when all the types of a list have come.
    waiting: Vec<NewMethod>,
}

#[derive(Default)]
pub struct Registry {
    pub hierarchy: Hierarchy,
    /// For a trait object with `Send` or `Sync`: its class, and those markers.
    marked: Map<Class, (Class, AutoTraits)>,
    dispatchers: Vec<Dispatcher>,
}

impl Registry {
    pub fn add_with_auto_traits(&mut self, marked: Class, bare: Class, threads: AutoTraits) {
        self.marked.insert(marked, (bare, threads));
    }

    /// The class of `written`, for values that are sure to have the markers `promised`.
    pub fn bare(&self, written: Class, promised: AutoTraits) -> Class {
        match self.marked.get(&written) {
            Some((bare, needed)) if promised.includes(*needed) => *bare,
            _ => written,
        }
    }

    /// Returns the dispatcher's number.
    pub fn add_dispatcher(&mut self, declaration: Declaration) -> usize {
        let (methods, waiting) = Default::default();
        self.dispatchers.push(Dispatcher { declaration, methods, waiting });
        self.dispatchers.len() - 1
    }

    pub fn add_method(&mut self, dispatcher: usize, method: NewMethod) {
        method.parameters.iter().for_each(|(class, _)| self.hierarchy.mention(*class));
        self.dispatchers[dispatcher].waiting.push(method);
    }

    /// Of the classes of a generic fallback, those that are its type arguments.
    fn type_arguments(&self, dispatcher: usize, classes: &[Class]) -> Vec<Class> {
        let positions = classes.iter().zip(&self.dispatchers[dispatcher].declaration.positions);
        positions.filter(|(_, position)| position.is_generic()).map(|(class, _)| *class).collect()
    }

    /// The instance of a generic fallback whose parameters have these classes.
    pub fn fallback_instance(
        &mut self,
        dispatcher: usize,
        classes: &[Class],
    ) -> Option<&mut FallbackInstance> {
        let arguments = self.type_arguments(dispatcher, classes);
        self.dispatchers[dispatcher].methods.fallback_instances.get_mut(&arguments)
    }

    /// Adds the fallback of a generic dispatcher for one list of type arguments.
    pub fn add_fallback_instance(
        &mut self,
        dispatcher: usize,
        method: NewMethod,
        serves_every_call: bool,
    ) {
        self.planner(dispatcher);
        let classes: Vec<Class> = method.parameters.iter().map(|(class, _)| *class).collect();
        classes.iter().for_each(|class| self.hierarchy.mention(*class));
        let arguments = self.type_arguments(dispatcher, &classes);
        let method = Box::leak(Box::new(self.entry(dispatcher, &method)));
        let instance = FallbackInstance { method, serves_every_call };
        self.dispatchers[dispatcher].methods.fallback_instances.insert(arguments, instance);
    }

    /// Brings the index of `dispatcher` up to date.
    pub fn planner(&mut self, dispatcher: usize) -> Planner<'_> {
        let mut positions = mem::take(&mut self.dispatchers[dispatcher].declaration.positions);
        positions.iter_mut().for_each(|it| it.declared = self.bare(it.declared, it.demanded));
        self.dispatchers[dispatcher].declaration.positions = positions;

        let waiting = mem::take(&mut self.dispatchers[dispatcher].waiting);
        let entries = self.entries(dispatcher, &waiting);
        self.dispatchers[dispatcher].methods.extend(entries);
        self.indexed(dispatcher)
    }

    /// The planner as [`Self::planner`] last left it.
    pub fn indexed(&self, dispatcher: usize) -> Planner<'_> {
        let Dispatcher { declaration, methods, .. } = &self.dispatchers[dispatcher];
        Planner { hierarchy: &self.hierarchy, declaration, methods }
    }

    fn entries(&self, dispatcher: usize, candidates: &[NewMethod]) -> Vec<&'static MethodEntry> {
        let positions = &self.dispatchers[dispatcher].declaration.positions;
        let mut entries = Vec::with_capacity(candidates.len());
        for function in candidates.chunk_by(|one, other| one.function == other.function) {
            let mut instances: Vec<MethodEntry> =
                function.iter().map(|it| self.entry(dispatcher, it)).collect();
            for (at, position) in positions.iter().enumerate() {
                if function[0].site.is_listed(position.index) {
                    share_list(&mut instances, at);
                }
            }
            for entry in instances {
                let mirror = entry.site.is_symmetric.then(|| {
                    let signature = entry.signature.iter().rev().copied().collect();
                    MethodEntry { signature, is_swapped: true, ..entry }
                });
                entries.extend(
                    [Some(entry), mirror].into_iter().flatten().map(|it| &*Box::leak(Box::new(it))),
                );
            }
        }
        entries
    }

    /// The entry of `method` in its written order, without its lists.
    pub fn entry(&self, dispatcher: usize, method: &NewMethod) -> MethodEntry {
        let parameter = |(&(written, need), position): (&(Class, Access), &Position)| {
            let (class, need) = match position.kind {
                DeclaredKind::Counted if position.enclosing == Some(written) => {
                    (position.declared, Access::Enclosing)
                }
                _ => (self.bare(written, position.demanded), need),
            };
            Parameter { class, need, list: method.site.is_listed(position.index).then_some(&[]) }
        };
        let positions = &self.dispatchers[dispatcher].declaration.positions;
        let signature = method.parameters.iter().zip(positions).map(parameter).collect();
        let NewMethod { site, precedence, function, code, .. } = *method;
        MethodEntry { site, signature, precedence, is_swapped: false, function, code }
    }
}

/// Tells each instance of one function which classes they have together at a position.
fn share_list(instances: &mut [MethodEntry], at: usize) {
    let mut list: Vec<Class> = Vec::new();
    for parameter in instances.iter().filter_map(|entry| entry.signature.get(at)) {
        if !list.contains(&parameter.class) {
            list.push(parameter.class);
        }
    }
    let list: &[Class] = list.leak();
    instances
        .iter_mut()
        .filter_map(|entry| entry.signature.get_mut(at))
        .for_each(|it| it.list = Some(list));
}
