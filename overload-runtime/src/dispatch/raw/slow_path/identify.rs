//! Learning the type of an argument, and the vtables that it has.

use super::descriptor::DispatcherRef;
use super::state::DispatchState;
use crate::dispatch::hierarchy::{AutoTraits, Class};
use crate::dispatch::raw::erased::casts::{Known, Text, class_of};
use crate::dispatch::raw::erased::fat_ptr::{FatPtr, Word};
use crate::dispatch::raw::erased::ownership::ErasedPtr;
use crate::dispatch::resolution::{DeclaredKind, Position, RuntimeType, View};
use core::any::{Any, TypeId};
use core::error::Error;
use std::vec;

/// A value that `next_method!()` was given, other than the one that its method was called with.
#[derive(Clone, Copy)]
pub struct Fresh {
    pub(crate) data: Word,
    /// Its key, or the vtable of a trait other than the declared one.
    pub(crate) key: Word,
    pub(crate) describe: fn() -> Written,
}

/// The type that a [`Fresh`] value is held as.
pub struct Written {
    pub(crate) class: Class,
    pub(crate) as_any: Option<Word>,
    /// Gives the type of a live value of this class. Behind a trait without `Any`, that is the class.
    pub(crate) type_of: unsafe fn(FatPtr) -> TypeId,
    /// Whether it is what the declared pointer points to.
    pub(crate) is_declared: bool,
    pub(crate) is_lent: bool,
}

fn runtime_type(class: Class, known_traits: &[(Class, Word)]) -> (View, Known) {
    let (known_traits, vtables) = known_traits.iter().copied().unzip();
    let runtime_type = RuntimeType {
        class,
        known_traits,
        enclosing: None,
        is_imagined: false,
        is_type_of_call: false,
    };
    (View::of(runtime_type), Known::with_faces(vtables))
}

impl DispatchState {
    fn position(&self, dispatcher: usize, at: usize) -> &Position {
        let positions = &self.registry.indexed(dispatcher).declaration.positions;
        // `apply` can have more arguments than any overload; its positions are all alike.
        &positions[at.min(positions.len() - 1)]
    }

    /// `argument` has its key for a vtable, and came as the declared type.
    pub(crate) fn identify(
        &mut self,
        dispatcher: usize,
        at: usize,
        argument: FatPtr,
    ) -> (View, Known) {
        let Position { kind, declared, enclosing, .. } = *self.position(dispatcher, at);
        let inspectors = &self.caches[dispatcher].inspectors;
        let inspector = &inspectors[at.min(inspectors.len() - 1)];
        if kind == DeclaredKind::Exact {
            return runtime_type(class_of(argument), &[(Class::any(), argument.meta)]);
        }
        if let Some(variants) = &inspector.variants {
            let as_any = inspector.to_root.apply(Word::NONE);
            // SAFETY: the argument is an enum of this position's type.
            let Some(payload) = (unsafe { (variants.payload)(argument.data) }) else {
                return runtime_type(declared, &[(Class::any(), as_any)]);
            };
            let (mut view, known) =
                runtime_type(class_of(payload), &[(Class::any(), payload.meta)]);
            view.runtime_type.enclosing = enclosing;
            // SAFETY: the field is part of the argument, which is alive.
            let is_zero_sized_field = size_of_val(unsafe { &*payload.typed::<dyn Any>() }) == 0;
            return (
                view,
                Known {
                    offset: payload.data.address() - argument.data.address(),
                    enclosing: as_any,
                    is_zero_sized_field,
                    ..known
                },
            );
        }
        let root = FatPtr { meta: inspector.to_root.apply(argument.meta), ..argument };
        let (class, as_any) = match kind {
            DeclaredKind::Error => {
                match self.error_types.values().find(|error| error.matches(root)) {
                    Some(error) => (error.class, error.as_any),
                    None => {
                        let (view, known) = runtime_type(declared, &[(declared, argument.meta)]);
                        return (view, Known { own: argument.meta, ..known });
                    }
                }
            }
            _ => (class_of(root), root.meta),
        };
        if declared != Class::any() && self.vtable(class, declared).is_none() {
            self.declared_vtables.insert((class, declared), argument.meta);
        }
        let (mut view, known) =
            runtime_type(class, &[(Class::any(), as_any), (declared, argument.meta)]);
        view.runtime_type.enclosing = enclosing;
        (view, known)
    }

    /// The vtable of the type `class` as `declared`, if an edge, a method or a call has shown it.
    pub(crate) fn vtable(&self, class: Class, declared: Class) -> Option<Word> {
        let by_edge = || self.coerce(class, Word::NONE, declared);
        let shown = self.declared_vtables.get(&(class, declared)).copied();
        shown.or_else(|| class.is_concrete.then(by_edge)?)
    }

    /// Turns `meta`, which goes with `from`, into a vtable of `to`.
    fn coerce(&self, from: Class, meta: Word, to: Class) -> Option<Word> {
        let route = self.registry.hierarchy.route_without_fields(from, to)?;
        Some(self.evidence.coercions(&route)?.iter().fold(meta, |meta, up| up.apply(meta)))
    }

    /// The class that a call would go by, for a value that `explain` was given.
    pub(crate) fn innermost(&mut self, source: DispatcherRef, at: usize, value: &dyn Any) -> Class {
        let (dispatcher, mut value) = (self.number(source), FatPtr::of(value));
        // SAFETY: `value` is the borrowed argument or the contents of a box in it, as `dyn Any`.
        while let Some(opening) = unsafe { self.box_under_any(value) }
            // SAFETY: the opening is the one for the class of that value.
            && let Some(contents) = unsafe { opening.open(ErasedPtr::lent(value)) }
        {
            value = contents;
        }
        let Position { kind, declared, .. } = *self.position(dispatcher, at);
        let pointers =
            self.caches[dispatcher].inspectors.get(at).map_or(&[][..], |it| &it.pointers);
        match pointers.iter().find(|(class, _)| *class == class_of(value)) {
            // SAFETY: the value is of the type that the function was made for.
            Some((_, open)) if kind != DeclaredKind::Enum => value = unsafe { open(value.data) },
            _ if kind == DeclaredKind::Enum && class_of(value) == declared => {}
            _ => return class_of(value),
        }
        self.identify(dispatcher, at, value).0.runtime_type.class
    }

    /// Learns as much about a value as its class allows.
    pub(crate) fn identify_fresh(
        &mut self,
        dispatcher: usize,
        at: usize,
        fresh: Fresh,
    ) -> (View, Known) {
        let Written { class, as_any, type_of, is_declared, is_lent } = (fresh.describe)();
        let value = FatPtr { data: fresh.data, meta: fresh.key };
        // A trait may have `Any` from a supertrait without `#[class]`, so that no edge leads there.
        let is_object = !is_declared && !class.is_concrete && class != Class::of::<str>();
        // SAFETY: the method holds the value, and the key of such an object is its vtable.
        let concrete = is_object.then(|| Class::unnamed(unsafe { type_of(value) }));
        let as_any = as_any.or_else(|| self.any_vtables.get(&concrete?).copied());
        let (mut view, known) = match is_declared {
            true => self.identify(dispatcher, at, value),
            false => self.identify_other(dispatcher, at, class, as_any, value),
        };
        view.is_lent = is_lent;
        (view, known)
    }

    fn identify_other(
        &mut self,
        dispatcher: usize,
        at: usize,
        written: Class,
        as_any: Option<Word>,
        value: FatPtr,
    ) -> (View, Known) {
        let class = self.registry.bare(written, AutoTraits { send: true, sync: true });
        let Position { kind, declared, .. } = *self.position(dispatcher, at);
        let up_to = |to: Class| self.coerce(class, value.meta, to);
        let seen = |class: Class| {
            let as_error =
                self.error_types.get(&class).filter(|_| declared == Class::of::<dyn Error>());
            as_error.map(|error| error.as_error).or_else(|| self.vtable(class, declared))
        };
        let as_declared =
            up_to(declared).or_else(|| seen(class)).filter(|_| kind != DeclaredKind::Enum);
        let (mut view, mut known) = match (as_any.or_else(|| up_to(Class::any())), as_declared) {
            (Some(as_any), _) => {
                let class = class_of(FatPtr { meta: as_any, ..value });
                let mut known_traits = vec![(Class::any(), as_any)];
                known_traits
                    .extend(as_declared.or_else(|| seen(class)).map(|vtable| (declared, vtable)));
                runtime_type(class, &known_traits)
            }
            (None, Some(meta)) => self.identify(dispatcher, at, FatPtr { meta, ..value }),
            (None, None) if class == Class::of::<str>() => {
                let (view, known) = runtime_type(class, &[]);
                return (view, Known { own: Word::to(Text::BARE), ..known });
            }
            (None, None) => {
                let (view, known) = runtime_type(class, &[]);
                (view, Known { own: value.meta, ..known })
            }
        };
        view.runtime_type.enclosing = None;
        if !class.is_concrete {
            view.runtime_type.known_traits.push(class);
            known.known_traits.push(value.meta);
        }
        (view, known)
    }
}
