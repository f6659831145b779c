//! Learning the type of an argument, and the vtables that it has.
#![allow(unsafe_code)]

mod errors;

use super::descriptor::DispatcherRef;
use super::new_value::NewValue;
use super::state::DispatchState;
use crate::dispatch::hierarchy::{AutoTraits, Class};
use crate::dispatch::raw::erased::argument_facts::{ArgumentFacts, Enclosing};
use crate::dispatch::raw::erased::box_opener::{Opening, Upcast};
use crate::dispatch::raw::erased::coercion::Coercion;
use crate::dispatch::raw::erased::fat_ptr::FatPtr;
use crate::dispatch::raw::erased::ownership::ErasedPtr;
use crate::dispatch::raw::erased::pointers::{Metadata, VTablePtr};
use crate::dispatch::raw::erased::runtime_type::class_of;
use crate::dispatch::raw::erased::text::Text;
use crate::dispatch::resolution::{DeclaredKind, Position};
use core::any::Any;
use std::vec;
use std::vec::Vec;

/// # Safety
/// `value` is a live `dyn Any`.
unsafe fn facts_of_any(value: FatPtr) -> ArgumentFacts {
    // SAFETY: passed on to the caller.
    let class = unsafe { class_of::<dyn Any>(value) };
    ArgumentFacts::new(class, vec![(Class::any(), value.meta.to_vtable())])
}

impl DispatchState {
    /// # Safety
    /// `argument` is alive, came as the declared type of this position, and has its key for metadata.
    pub(crate) unsafe fn identify(
        &mut self,
        number: usize,
        at: usize,
        argument: FatPtr,
    ) -> ArgumentFacts {
        let Position { kind, declared, enclosing, .. } = *self.position(number, at);
        let to_root = self.inspector(number, at).to_root;
        // SAFETY: fact 1 says what the key of each kind is, and `to_root` starts from the declared class.
        let mut facts = unsafe {
            let root = || argument.with_vtable(to_root.apply(argument.meta));
            match kind {
                DeclaredKind::Exact => return facts_of_any(argument),
                DeclaredKind::Enum => return self.identify_variant(number, at, argument),
                DeclaredKind::Object | DeclaredKind::Counted | DeclaredKind::Generic => {
                    facts_of_any(root())
                }
                DeclaredKind::Error => self.identify_error(&*root().typed(), declared, argument),
            }
        };
        let vtable = argument.meta.to_vtable();
        facts.vtables.push((declared, vtable));
        let is_identified = facts.class != declared && declared != Class::any();
        if is_identified && self.declared_vtable(facts.class, declared).is_none() {
            self.declared_vtables.insert((facts.class, declared), vtable);
        }
        let counted =
            |class| Enclosing { class, as_any: None, offset: 0, has_zero_sized_field: false };
        ArgumentFacts { enclosing: enclosing.map(counted), ..facts }
    }

    /// # Safety
    /// `argument` is a live enum of this position's type.
    unsafe fn identify_variant(&self, number: usize, at: usize, argument: FatPtr) -> ArgumentFacts {
        let class = self.position(number, at).declared;
        let inspector = self.inspector(number, at);
        let variants = inspector.variants.as_ref().expect("an enum has its variants");
        // SAFETY: an enum is concrete, and its payload is a live `dyn Any`.
        unsafe {
            let as_any = inspector.to_root.apply(Metadata::NONE);
            let is_unique =
                |payload: &FatPtr| !variants.repeated.contains(&class_of::<dyn Any>(*payload));
            let Some(payload) = (variants.payload)(argument.data).filter(is_unique) else {
                return ArgumentFacts::new(class, vec![(Class::any(), as_any)]);
            };
            let enclosing = Enclosing {
                class,
                as_any: Some(as_any),
                offset: payload.data.offset_from(argument.data),
                has_zero_sized_field: size_of_val(&*payload.typed::<dyn Any>()) == 0,
            };
            ArgumentFacts { enclosing: Some(enclosing), ..facts_of_any(payload) }
        }
    }

    /// Learns as much about a new value as its static type allows.
    ///
    /// # Safety
    /// `value` is alive, and is an argument for this position.
    pub(crate) unsafe fn identify_new(
        &mut self,
        number: usize,
        at: usize,
        value: NewValue,
    ) -> ArgumentFacts {
        let written = (value.describe)();
        let pointer = value.pointer;
        if written.is_declared {
            // SAFETY: passed on to the caller.
            return unsafe { self.identify(number, at, pointer) };
        }
        let class =
            self.registry.without_auto_traits(written.class, AutoTraits { send: true, sync: true });
        if class == Class::of::<str>() {
            let facts = ArgumentFacts::new(class, Vec::new());
            return ArgumentFacts { meta: Text::BARE.as_metadata(), ..facts };
        }
        let Position { kind, declared, .. } = *self.position(number, at);
        // SAFETY: `pointer` is a live value of `class`, and has that class's own metadata.
        let mut facts = unsafe {
            let as_any = written
                .as_any
                .or_else(|| self.upcast(class, pointer.meta, Class::any()))
                // A trait may have `Any` from a supertrait without `#[class]`, so that no edge leads there.
                .or_else(|| self.any_vtables.get(&(written.class_of)(pointer)).copied());
            let as_declared = self
                .upcast(class, pointer.meta, declared)
                .or_else(|| self.declared_vtable(class, declared))
                .filter(|_| kind != DeclaredKind::Enum);
            match (as_any, as_declared) {
                (Some(as_any), _) => {
                    let mut facts = facts_of_any(pointer.with_vtable(as_any));
                    let vtable =
                        as_declared.or_else(|| self.declared_vtable(facts.class, declared));
                    facts.vtables.extend(vtable.map(|vtable| (declared, vtable)));
                    facts
                }
                (None, Some(vtable)) => self.identify(number, at, pointer.with_vtable(vtable)),
                (None, None) => {
                    ArgumentFacts { meta: pointer.meta, ..ArgumentFacts::new(class, Vec::new()) }
                }
            }
        };
        if !class.is_concrete {
            facts.vtables.push((class, pointer.meta.to_vtable()));
        }
        let has_auto_traits = self.has_implied_auto_traits(number, at, &facts);
        ArgumentFacts { enclosing: None, has_auto_traits, ..facts }
    }

    /// The vtable of the type `class` as `declared`, if an edge, a method or a call has shown it.
    fn declared_vtable(&self, class: Class, declared: Class) -> Option<VTablePtr> {
        let shown = self.declared_vtables.get(&(class, declared)).copied();
        if shown.is_some() || !class.is_concrete {
            return shown;
        }
        // SAFETY: a concrete type has no metadata.
        unsafe { self.upcast(class, Metadata::NONE, declared) }
    }

    /// # Safety
    /// `meta` goes with the class `from`.
    unsafe fn upcast(&self, from: Class, meta: Metadata, to: Class) -> Option<VTablePtr> {
        let route = self.registry.hierarchy.route_without_fields(from, to)?;
        let chain = self.casts.coercions(from, to, &route)?;
        // SAFETY: the chain starts from that class, and joins up.
        Some(unsafe { Coercion::apply_all(&chain, meta) }.to_vtable())
    }

    /// How to see what `value` holds as `dyn Any`, if it is a box that is opened.
    ///
    /// # Safety
    /// `value` is a live `dyn Any`.
    pub(crate) unsafe fn opening_under_any(&self, value: FatPtr) -> Option<Opening> {
        // SAFETY: passed on to the caller.
        let (opener, contents) = *self.boxes.get(&unsafe { class_of::<dyn Any>(value) })?;
        let hierarchy = &self.registry.hierarchy;
        if let Some(route) = hierarchy.route_without_fields(contents, Class::any()) {
            let chain = self.casts.coercions(contents, Class::any(), &route)?;
            return Some(Opening { opener, upcast: Upcast::Coercions(chain) });
        }
        // SAFETY: the opener is the one for the class of `value`.
        let extends_any = unsafe { opener.class_inside(value.data) } != opener.object.read();
        extends_any.then(|| {
            let is_under = |class| hierarchy.route_without_fields(class, contents).is_some();
            let vtables = self.any_vtables.to_direct_map(is_under);
            Opening { opener, upcast: Upcast::ByType(vtables) }
        })
    }

    /// The class that a call would go by, for a value that `explain` was given.
    pub(crate) fn innermost(
        &mut self,
        dispatcher: DispatcherRef,
        at: usize,
        value: &dyn Any,
    ) -> Class {
        let number = self.number(dispatcher);
        let Position { kind, declared, .. } = *self.position(number, at);
        let mut value = FatPtr::of(value);
        // SAFETY: `value` is the borrowed argument or the contents of a box in it, as `dyn Any`. Each
        // function that reads it is the one for its class.
        unsafe {
            while let Some(opening) = self.opening_under_any(value)
                && let Some(contents) = opening.open(ErasedPtr::borrowed(value))
            {
                value = contents;
            }
            let class = class_of::<dyn Any>(value);
            let behind_owning_pointer = self.inspector(number, at).behind_owning_pointer;
            let argument = match behind_owning_pointer(class.id, value.data) {
                Some(contents) if kind != DeclaredKind::Enum => contents,
                _ if kind == DeclaredKind::Enum && class == declared => value,
                _ => return class,
            };
            self.identify(number, at, argument).class
        }
    }
}
