//! The hierarchy and the methods of every dispatcher, as registrations add to them.
//!
//! A dispatcher is known here by the number that [`Registry::add_dispatcher`] gave it.
//!
//! Trusted: a declaration is kept as it was given, and [`Registry::without_auto_traits`] drops only the
//! `Send` and `Sync` that are promised.

use super::hierarchy::{AutoTraits, Class, Hierarchy, Map};
use super::resolution::{
    Access, Declaration, DeclaredKind, FallbackInstance, MethodEntry, MethodIndex, Parameter,
    Planner, Position, Site,
};
use core::mem;
use std::boxed::Box;
use std::vec::Vec;

/// A method as it is registered. [`MethodEntry`] describes the fields that the two share.
pub struct NewMethod {
    pub site: &'static Site,
    /// The dispatched parameters, with their types as written.
    pub parameters: Vec<(Class, Access)>,
    pub precedence: i32,
    pub function: usize,
    pub code: usize,
}

impl NewMethod {
    /// The classes of the dispatched parameters, as they are written.
    pub fn classes(&self) -> Vec<Class> {
        self.parameters.iter().map(|(class, _)| *class).collect()
    }
}

struct RegisteredDispatcher {
    declaration: Declaration,
    methods: MethodIndex,
    /// The methods that have come since the dispatcher was last used. They are indexed only at its
    /// next use, when all the types of a list have come.
    unindexed: Vec<NewMethod>,
}

/// What a trait object such as `dyn Shape + Send` is made of.
struct TraitObjectParts {
    /// The class without auto traits, `dyn Shape`.
    bare: Class,
    auto_traits: AutoTraits,
}

#[derive(Default)]
pub struct Registry {
    pub hierarchy: Hierarchy,
    /// The trait objects that are written with `Send` or `Sync`.
    with_auto_traits: Map<Class, TraitObjectParts>,
    dispatchers: Vec<RegisteredDispatcher>,
}

impl Registry {
    /// Records that `written` is the trait object `bare` with `auto_traits`. Not inlined, or each
    /// trait would add three copies to the binary.
    #[inline(never)]
    pub fn add_with_auto_traits(&mut self, written: Class, bare: Class, auto_traits: AutoTraits) {
        self.with_auto_traits.insert(written, TraitObjectParts { bare, auto_traits });
    }

    /// `written` without its auto traits, if every value is sure to have them, by `promised`.
    /// Otherwise it stays a class of its own, so that its methods get no value which lacks them.
    pub fn without_auto_traits(&self, written: Class, promised: AutoTraits) -> Class {
        match self.with_auto_traits.get(&written) {
            Some(parts) if promised.includes(parts.auto_traits) => parts.bare,
            _ => written,
        }
    }

    /// Returns the dispatcher's number.
    pub fn add_dispatcher(&mut self, declaration: Declaration) -> usize {
        self.dispatchers.push(RegisteredDispatcher {
            declaration,
            methods: MethodIndex::default(),
            unindexed: Vec::new(),
        });
        self.dispatchers.len() - 1
    }

    /// The methods of one function must be added one after another.
    pub fn add_method(&mut self, dispatcher: usize, method: NewMethod) {
        self.mention_classes(&method);
        self.dispatchers[dispatcher].unindexed.push(method);
    }

    /// The instance of a generic fallback whose parameters have these classes.
    pub fn fallback_instance(
        &mut self,
        dispatcher: usize,
        classes: &[Class],
    ) -> Option<&mut FallbackInstance> {
        let type_arguments = self.type_arguments(dispatcher, classes);
        self.dispatchers[dispatcher].methods.fallback_instances.get_mut(&type_arguments)
    }

    /// Adds the fallback of a generic dispatcher for one list of type arguments.
    pub fn add_fallback_instance(
        &mut self,
        dispatcher: usize,
        method: NewMethod,
        serves_every_call: bool,
    ) {
        self.update_index(dispatcher);
        self.mention_classes(&method);
        let type_arguments = self.type_arguments(dispatcher, &method.classes());
        let method = leak(self.entry(dispatcher, &method));
        let instance = FallbackInstance { method, serves_every_call };
        self.dispatchers[dispatcher].methods.fallback_instances.insert(type_arguments, instance);
    }

    /// The planner of `dispatcher`, with every method that has been added.
    pub fn planner(&mut self, dispatcher: usize) -> Planner<'_> {
        self.update_index(dispatcher);
        self.indexed(dispatcher)
    }

    /// The planner as [`Self::planner`] last left it.
    pub fn indexed(&self, dispatcher: usize) -> Planner<'_> {
        let RegisteredDispatcher { declaration, methods, .. } = &self.dispatchers[dispatcher];
        Planner { hierarchy: &self.hierarchy, declaration, methods }
    }

    /// The entry of `method` in its written order. Its lists are still empty.
    pub fn entry(&self, dispatcher: usize, method: &NewMethod) -> MethodEntry {
        let NewMethod { site, precedence, function, code, .. } = *method;
        let pairs = method.parameters.iter().zip(self.positions(dispatcher));
        let signature = pairs
            .map(|(&(written, access), position)| self.parameter(site, position, written, access))
            .collect();
        MethodEntry { site, signature, precedence, is_swapped: false, function, code }
    }

    fn parameter(
        &self,
        site: &Site,
        position: &Position,
        written: Class,
        access: Access,
    ) -> Parameter {
        let list: Option<&[Class]> = if site.is_listed(position.index) { Some(&[]) } else { None };
        // A method that takes the declared `&Rc<dyn Shape>` ranks as one for `dyn Shape`.
        if position.kind == DeclaredKind::Counted && position.enclosing == Some(written) {
            return Parameter { list, ..Parameter::new(position.declared, Access::Enclosing) };
        }
        let class = self.without_auto_traits(written, position.demanded);
        // An answer is a shared reference, and need not have the auto traits of the argument. An auxiliary
        // method asks for it in its own thunk.
        let can_ask = site.gives_result() || site.is_object(position.index);
        let takes_answers = access == Access::Read && class == written && can_ask;
        Parameter { class, access, list, takes_answers }
    }

    fn positions(&self, dispatcher: usize) -> &[Position] {
        &self.dispatchers[dispatcher].declaration.positions
    }

    fn mention_classes(&mut self, method: &NewMethod) {
        for (class, _) in &method.parameters {
            self.hierarchy.mention(*class);
        }
    }

    /// Of the classes of a generic fallback, those that are its type arguments.
    fn type_arguments(&self, dispatcher: usize, classes: &[Class]) -> Vec<Class> {
        let mut type_arguments = Vec::new();
        for (class, position) in classes.iter().zip(self.positions(dispatcher)) {
            if position.is_generic() {
                type_arguments.push(*class);
            }
        }
        type_arguments
    }

    fn update_index(&mut self, dispatcher: usize) {
        // A registration since the last use may have told what a declared trait object is made of.
        for at in 0..self.positions(dispatcher).len() {
            let position = &self.positions(dispatcher)[at];
            let declared = self.without_auto_traits(position.declared, position.demanded);
            self.dispatchers[dispatcher].declaration.positions[at].declared = declared;
        }
        let unindexed = mem::take(&mut self.dispatchers[dispatcher].unindexed);
        let mut entries = Vec::with_capacity(unindexed.len());
        for function in unindexed.chunk_by(|one, other| one.function == other.function) {
            for entry in self.entries_of_function(dispatcher, function) {
                let entry = leak(entry);
                entries.push(entry);
                if entry.site.is_symmetric {
                    entries.push(leak(swapped(entry)));
                }
            }
        }
        self.dispatchers[dispatcher].methods.extend(entries);
    }

    /// The entries in the written order for `methods`, which are all those of one function.
    fn entries_of_function(&self, dispatcher: usize, methods: &[NewMethod]) -> Vec<MethodEntry> {
        let mut entries: Vec<MethodEntry> =
            methods.iter().map(|method| self.entry(dispatcher, method)).collect();
        for (at, position) in self.positions(dispatcher).iter().enumerate() {
            if methods[0].site.is_listed(position.index) {
                fill_list(&mut entries, at);
            }
        }
        entries
    }
}

/// A method is never removed, and cached calls refer to its entry without a lock.
fn leak(entry: MethodEntry) -> &'static MethodEntry {
    Box::leak(Box::new(entry))
}

/// The second entry of a symmetric method.
fn swapped(entry: &MethodEntry) -> MethodEntry {
    let signature = entry.signature.iter().rev().copied().collect();
    MethodEntry { signature, is_swapped: true, ..*entry }
}

/// Tells each entry of one function which classes they have together at the position `at`.
fn fill_list(entries: &mut [MethodEntry], at: usize) {
    let mut list: Vec<Class> = Vec::new();
    for parameter in entries.iter().filter_map(|entry| entry.signature.get(at)) {
        if !list.contains(&parameter.class) {
            list.push(parameter.class);
        }
    }
    let list: &[Class] = list.leak();
    for parameter in entries.iter_mut().filter_map(|entry| entry.signature.get_mut(at)) {
        parameter.list = Some(list);
    }
}
