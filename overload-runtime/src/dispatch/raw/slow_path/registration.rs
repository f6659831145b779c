//! Adding classes, edges and conversions: what `#[class]`, `is_a!` and `converts!` call.
//!
//! Trusted: each edge is added with a cast between its own two classes (fact 2). A function that trusts
//! its arguments takes no `self`: a user's code can get hold of a `DispatchState`, but cannot name it.

use super::state::DispatchState;
use crate::dispatch::hierarchy::{Accessor, AccessorSite, Class, Conversion, Edge, Via};
use crate::dispatch::raw::erased::accessor::{AccessorFn, TypedAccessor};
use crate::dispatch::raw::erased::box_opener::BoxOpener;
use crate::dispatch::raw::erased::cast_table::Cast;
use crate::dispatch::raw::erased::coercion::Coercion;
use crate::dispatch::raw::erased::fat_ptr::any_vtable;
use crate::dispatch::raw::erased::runtime_type::known::{AnyVTable, ErrorType};
use crate::dispatch::raw::erased::text::Text;
use crate::dispatch::raw::params::conversion::Converter;
use crate::dispatch::raw::params::param_kind::{Describes, WithAutoTraits, with_auto_traits};
use core::any::Any;
use core::error::Error;

/// Adds the three forms of a trait object that have `Send` or `Sync`.
macro_rules! add_each_with_auto_traits {
    ($state:ident, $trait:path) => {
        let send = with_auto_traits::<dyn $trait + Send, dyn $trait, true, false>(|raw| raw as _);
        let sync = with_auto_traits::<dyn $trait + Sync, dyn $trait, false, true>(|raw| raw as _);
        let both =
            with_auto_traits::<dyn $trait + Send + Sync, dyn $trait, true, true>(|raw| raw as _);
        Self::add_with_auto_traits($state, send);
        Self::add_with_auto_traits($state, sync);
        Self::add_with_auto_traits($state, both);
    };
}

impl DispatchState {
    /// Adds the built-in classes and edges to a new state.
    pub(crate) fn add_built_ins(&mut self) {
        self.add_box::<dyn Any>(Class::any());
        add_each_with_auto_traits!(self, Any);
        add_each_with_auto_traits!(self, Error);
        for (from, text) in Text::built_in() {
            let via = Via::Text { cast_index: self.casts.next_index() };
            self.add_edge(Edge { from, to: Class::of::<str>(), via }, Cast::Text(text));
        }
    }

    /// `#[class]` on a type, which gives it a name. `error_type` is present if it is an `Error`.
    pub fn add_class<T: ?Sized + 'static>(&mut self, error_type: Option<fn() -> ErrorType>) {
        self.registry.hierarchy.add_class(Class::of::<T>());
        self.add_error_type(error_type);
    }

    /// Lets messages name a type argument.
    pub fn mention<T: 'static>(&mut self) {
        self.registry.hierarchy.mention(Class::of::<T>());
    }

    /// `#[class]` on a trait.
    pub fn add_trait<T: ?Sized + 'static>(&mut self) {
        self.add_class::<T>(None);
        self.registry.hierarchy.class_traits.insert(Class::of::<T>());
        self.add_box::<T>(Class::of::<T>());
    }

    /// The same trait with `Send` or `Sync`.
    pub fn add_with_auto_traits<T, Bare, const SEND: bool, const SYNC: bool>(
        state: &mut Self,
        _: WithAutoTraits<T, Bare, SEND, SYNC>,
    ) where
        T: ?Sized + 'static,
        Bare: ?Sized + 'static,
    {
        let described = <WithAutoTraits<T, Bare, SEND, SYNC> as Describes<T>>::BARE;
        if let Some((bare, auto_traits)) = described {
            state.registry.add_with_auto_traits(Class::of::<T>(), bare(), auto_traits);
            state.add_box::<T>(bare());
        }
    }

    fn add_box<T: ?Sized + 'static>(&mut self, contents: Class) {
        self.add_opener(const { BoxOpener::new::<T>() }, contents);
    }

    /// Not inlined, or each trait would add four copies to the binary.
    #[inline(never)]
    fn add_opener(&mut self, opener: BoxOpener, contents: Class) {
        self.boxes.insert(opener.boxed.read(), (opener, contents));
    }

    /// An impl or a supertrait. `coerce` returns its argument. The rest is what probes say of `From`.
    pub fn add_is_a<From: ?Sized + 'static, To: ?Sized + 'static>(
        state: &mut Self,
        coerce: fn(*const From) -> *const To,
        error_type: Option<fn() -> ErrorType>,
        as_any: Option<fn() -> AnyVTable>,
    ) {
        state.add_error_type(error_type);
        if let Some(as_any) = as_any {
            let AnyVTable { class, vtable } = as_any();
            state.any_vtables.insert(class, vtable);
        }
        let via = Via::Coercion { cast_index: state.casts.next_index() };
        let edge = Edge { from: Class::of::<From>(), to: Class::of::<To>(), via };
        state.add_edge(edge, Cast::Coercion(Coercion::new(coerce)));
    }

    /// A `#[base]` field. `_project` borrows it, which proves that it is aligned, and returns its
    /// raw address, which no coercion can change and which is invariant in its type.
    pub fn add_base<From: Any, To: Any>(
        state: &mut Self,
        name: &'static str,
        offset: usize,
        _project: fn(&mut From) -> *mut To,
    ) {
        let via = Via::Field { name, cast_index: state.casts.next_index() };
        let edge = Edge { from: Class::of::<From>(), to: Class::of::<To>(), via };
        let is_zero_sized = size_of::<To>() == 0;
        state.add_edge(edge, Cast::Field { offset, as_any: any_vtable::<To>(), is_zero_sized });
    }

    /// An edge by accessor. Generated code has had rustc check `accessor` for every lifetime (fact 7).
    pub fn add_accessor<From: ?Sized + 'static, To: ?Sized + 'static>(
        state: &mut Self,
        accessor: TypedAccessor<From, To>,
        site: AccessorSite,
        error_type: Option<fn() -> ErrorType>,
    ) {
        state.add_error_type(error_type);
        let via = Via::Accessor { cast_index: state.casts.next_index() };
        let edge = Edge { from: Class::of::<From>(), to: Class::of::<To>(), via };
        if state.registry.hierarchy.add_accessor(Accessor { edge, site }) {
            state.casts.add(edge, Cast::Accessor(AccessorFn::new(accessor)));
            state.clear_tables();
        }
    }

    pub(crate) fn add_edge(&mut self, edge: Edge, cast: Cast) {
        if self.registry.hierarchy.add_edge(edge) {
            self.casts.add(edge, cast);
            self.clear_tables();
        }
    }

    /// `is_thread_safe` is what a probe has proved of `To`. `error_types` are those of both ends.
    pub fn add_conversion<From: Any, To: Any>(
        state: &mut Self,
        convert: fn(&From) -> To,
        is_standard: bool,
        is_thread_safe: bool,
        error_types: [Option<fn() -> ErrorType>; 2],
    ) {
        for error_type in error_types {
            state.add_error_type(error_type);
        }
        let converter = Converter::new(convert, is_thread_safe);
        let Converter { from, to, .. } = converter;
        let index = state.converters.len();
        state.converters.push(converter);
        let hierarchy = &mut state.registry.hierarchy;
        hierarchy.add_class(from);
        hierarchy.add_class(to);
        hierarchy.conversions.add(Conversion {
            from,
            to,
            is_standard,
            is_thread_safe,
            converter: index,
        });
        state.clear_tables();
    }
}
