//! From the declared types of a dispatcher's parameters to their descriptions, and the checks of a
//! method against them.
//!
//! Trusted: a [`Position`] has the mode, kind and auto traits that rustc has proved of its parameter.

use super::handle::Handle;
use crate::dispatch::hierarchy::{AutoTraits, Class};
use crate::dispatch::raw::cache::call_target::CallTarget;
use crate::dispatch::raw::checks::qualifiers::{AsSafe, SameArity, SameAsyncness, Shape};
use crate::dispatch::raw::erased::coercion::Coercion;
use crate::dispatch::raw::erased::ownership::Pointer;
use crate::dispatch::raw::params::argument::Argument;
use crate::dispatch::raw::params::declared_form::{Contents, Declared, Form, Pointee, Root};
use crate::dispatch::raw::params::inspector::Inspector;
use crate::dispatch::raw::params::opener::{EnumVariants, Object, Opens};
use crate::dispatch::raw::params::param_kind::{Describes, Unsized};
use crate::dispatch::raw::params::pass_through::Passed;
use crate::dispatch::raw::slow_path::descriptor::{Descriptor, Dispatched};
use crate::dispatch::resolution::{DeclaredKind, MAX_DISPATCHED, PointerMode, Position, Site};
use core::any::Any;
use core::marker::PhantomData;

/// A dispatched parameter of the class `Contents`. Its type has no lifetime, which is cheaper to check.
pub struct Place<Contents: ?Sized, Root: ?Sized> {
    kind: DeclaredKind,
    mode: PointerMode,
    /// What the declared pointer points to.
    pointee: Class,
    variants: Option<EnumVariants>,
    demanded: AutoTraits,
    types: PhantomData<fn(*mut Contents, *mut Root)>,
}

/// A place for each dispatched one of a list of arguments.
pub trait Places {
    type List;

    fn list() -> Self::List;
}

impl Places for () {
    type List = ();

    fn list() {}
}

impl<T, Rest: Places> Places for (Passed<T>, Rest) {
    type List = Rest::List;

    fn list() -> Self::List {
        Rest::list()
    }
}

impl<D, F: Declared<D>, const AT: usize, C, Rest: Places> Places
    for (Argument<'_, D, F, AT, C>, Rest)
{
    type List = (Place<Contents<D, F>, Root<D, F>>, Rest::List);

    fn list() -> Self::List {
        let place = Place {
            kind: F::Opener::KIND,
            mode: F::Pointer::MODE,
            pointee: Class::of::<Pointee<D, F>>(),
            variants: F::Opener::variants(),
            demanded: F::AUTO_TRAITS,
            types: PhantomData,
        };
        (place, Rest::list())
    }
}

/// Asks whether `Contents` is `Send` and `Sync`.
///
/// Its inherent methods take `self` by value, so where their bounds hold, no trait can capture the
/// call. Where they do not hold, a user's trait may answer, and `true` only restricts the planner.
pub struct AutoTraitProbe<Contents: ?Sized>(PhantomData<fn(*mut Contents)>);

/// Found where the inherent methods of these names are not.
pub trait NoAutoTraits {
    fn contents_are_send(&self) -> bool {
        false
    }

    fn contents_are_sync(&self) -> bool {
        false
    }
}

impl<Contents: ?Sized> NoAutoTraits for AutoTraitProbe<Contents> {}

impl<Contents: ?Sized> AutoTraitProbe<Contents> {
    pub fn of<Root: ?Sized>(_: &Place<Contents, Root>) -> Self {
        Self(PhantomData)
    }
}

impl<Contents: ?Sized + Send> AutoTraitProbe<Contents> {
    pub fn contents_are_send(self) -> bool {
        true
    }
}

impl<Contents: ?Sized + Sync> AutoTraitProbe<Contents> {
    pub fn contents_are_sync(self) -> bool {
        true
    }
}

impl<Contents: ?Sized + 'static, Root: ?Sized> Place<Contents, Root> {
    /// `index` is its place among all the parameters. `to_root` returns its argument.
    pub fn describe<K: Describes<Contents>>(
        &self,
        (index, name, converts): (usize, &'static str, bool),
        _class: K,
        to_root: fn(*const Contents) -> *const Root,
    ) -> Dispatched {
        let Self { kind, mode, pointee, ref variants, demanded, .. } = *self;
        let position = Position {
            index,
            name,
            mode,
            kind,
            declared: if kind == DeclaredKind::Exact {
                Class::any()
            } else {
                Class::of::<Contents>()
            },
            enclosing: matches!(kind, DeclaredKind::Counted | DeclaredKind::Enum)
                .then_some(pointee),
            variants: variants
                .as_ref()
                .map(|variants| variants.classes.clone())
                .unwrap_or_default(),
            demanded,
            implied: AutoTraits::default(),
            converts: converts && mode != PointerMode::Exclusive && kind != DeclaredKind::Exact,
        };
        let inspector = Inspector::new::<Contents>(Coercion::new(to_root), variants.clone());
        Dispatched { position, inspector, bare: K::BARE }
    }
}

impl<Thunk: Copy, Shape, Scope> Handle<Thunk, (), Shape, Scope> {
    /// The dispatched parameters, for the descriptor.
    pub fn places<A: Places, R>(self, _call: impl FnOnce(Thunk, CallTarget, A) -> R) -> A::List {
        A::list()
    }
}

/// The descriptor of a dispatcher on any number of `&dyn Any`.
pub(crate) fn describe_any_arguments(site: &'static Site) -> Descriptor {
    let (place, ()) = <(Argument<&dyn Any, Form<Object>, 0>, ())>::list();
    let mut descriptor = Descriptor::new(site);
    descriptor.declaration.is_variadic = true;
    for index in 0..MAX_DISPATCHED {
        let dispatched = place.describe((index, "", false), Unsized, |any| any);
        Descriptor::dispatch_on(&mut descriptor, dispatched, [false; 2]);
    }
    descriptor
}

impl<Thunk, M, const ARITY: usize, const ASYNC: bool, const UNSAFE: bool, Scope>
    Handle<Thunk, M, Shape<ARITY, ASYNC, UNSAFE>, Scope>
{
    /// Takes the shape of a method. Unless that fits, the thunk has no type.
    pub const fn outline<
        const ITS_ARITY: usize,
        const IS_ASYNC: bool,
        const IS_UNSAFE: bool,
        const CALLS_NEXT: bool,
    >(
        self,
    ) -> Handle<
        IfArity<
            ARITY,
            ITS_ARITY,
            IfAsync<ASYNC, IS_ASYNC, IfSafe<UNSAFE, IS_UNSAFE, CALLS_NEXT, Thunk>>,
        >,
        M,
        (),
        Scope,
    >
    where
        (): SameArity<ARITY, ITS_ARITY>
            + SameAsyncness<ASYNC, IS_ASYNC>
            + AsSafe<UNSAFE, IS_UNSAFE, CALLS_NEXT>,
    {
        Handle { dispatcher: self.dispatcher, types: PhantomData }
    }
}

type IfArity<const DECLARED: usize, const METHOD: usize, T> =
    <() as SameArity<DECLARED, METHOD>>::Then<T>;
type IfAsync<const DECLARED: bool, const METHOD: bool, T> =
    <() as SameAsyncness<DECLARED, METHOD>>::Then<T>;
type IfSafe<const DECLARED: bool, const METHOD: bool, const CALLS_NEXT: bool, T> =
    <() as AsSafe<DECLARED, METHOD, CALLS_NEXT>>::Then<T>;
