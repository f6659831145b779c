//! From the declared types of a dispatcher's parameters to their descriptions, and the checks of a
//! method against them.
//!
//! Trusted: a [`Position`] has the mode, kind and auto traits that rustc has proved of its parameter.

use super::handle::Handle;
use crate::dispatch::hierarchy::{AutoTraits, Class, ConstClass};
use crate::dispatch::raw::cache::call_target::CallTarget;
use crate::dispatch::raw::checks::qualifiers::{AsSafe, SameArity, SameAsyncness, Shape};
use crate::dispatch::raw::erased::box_opener::BoxOpener;
use crate::dispatch::raw::erased::coercion::Coercion;
use crate::dispatch::raw::erased::ownership::Pointer;
use crate::dispatch::raw::erased::runtime_type::behind_owning_pointer;
use crate::dispatch::raw::params::argument::Argument;
use crate::dispatch::raw::params::declared_form::{Contents, Declared, Form, Pointee, Root};
use crate::dispatch::raw::params::inspector::{BehindPointer, Inspector};
use crate::dispatch::raw::params::opener::{EnumVariants, Object, Opens};
use crate::dispatch::raw::params::param_kind::{Bare, Describes, Unsized};
use crate::dispatch::raw::params::pass_through::Passed;
use crate::dispatch::raw::slow_path::descriptor::{Descriptor, Dispatched};
use crate::dispatch::resolution::{DeclaredKind, MAX_DISPATCHED, PointerMode, Position, Site};
use core::any::Any;
use core::marker::PhantomData;

/// What the declared type of a dispatched parameter says. As a constant, it costs no code for each type.
struct DeclaredType {
    kind: DeclaredKind,
    mode: PointerMode,
    /// What the declared pointer points to.
    pointee: ConstClass,
    variants: Option<fn() -> EnumVariants>,
    demanded: AutoTraits,
    /// For a box of the declared class.
    own_box: BoxOpener,
    behind_owning_pointer: BehindPointer,
}

impl DeclaredType {
    fn describe(
        &self,
        (index, name, converts): (usize, &'static str, bool),
        bare: Option<Bare>,
        to_root: Coercion,
    ) -> Dispatched {
        let Self { kind, mode, pointee, variants, demanded, own_box, behind_owning_pointer } =
            *self;
        let variants = variants.map(|variants| variants());
        let position = Position {
            index,
            name,
            mode,
            kind,
            declared: if kind == DeclaredKind::Exact {
                Class::any()
            } else {
                own_box.object.read()
            },
            enclosing: matches!(kind, DeclaredKind::Counted | DeclaredKind::Enum)
                .then(|| pointee.read()),
            variants: variants
                .as_ref()
                .map(|variants| variants.classes.clone())
                .unwrap_or_default(),
            demanded,
            implied: AutoTraits::default(),
            converts: converts && mode != PointerMode::Exclusive && kind != DeclaredKind::Exact,
            promotes: false,
        };
        let inspector = Inspector { to_root, own_box, variants, behind_owning_pointer };
        Dispatched { position, inspector, bare }
    }
}

/// A dispatched parameter of the class `Contents`. Its type has no lifetime, which is cheaper to check.
///
/// It also asks whether `Contents` is `Send` and `Sync`. Those methods take `self` by value, so where
/// their bounds hold, no trait can capture the call. Where they do not hold, a user's trait may answer,
/// and `true` only restricts the planner.
pub struct Place<Contents: ?Sized, Root: ?Sized> {
    declared: &'static DeclaredType,
    types: PhantomData<fn(*mut Contents, *mut Root)>,
}

impl<Contents: ?Sized, Root: ?Sized> Clone for Place<Contents, Root> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<Contents: ?Sized, Root: ?Sized> Copy for Place<Contents, Root> {}

/// The place of a parameter that is declared as a `D`. Signatures with one such type share this constant.
struct PlaceOf<D, F>(PhantomData<(D, F)>);

impl<D, F: Declared<D>> PlaceOf<D, F> {
    const PLACE: Place<Contents<D, F>, Root<D, F>> = Place {
        declared: &DeclaredType {
            kind: F::Opener::KIND,
            mode: F::Pointer::MODE,
            pointee: ConstClass::of::<Pointee<D, F>>(),
            variants: F::Opener::VARIANTS,
            demanded: F::AUTO_TRAITS,
            own_box: BoxOpener::new::<Contents<D, F>>(),
            behind_owning_pointer: behind_owning_pointer::<Contents<D, F>>,
        },
        types: PhantomData,
    };
}

/// A place for each dispatched one of a list of arguments.
pub trait Places {
    type List;

    const LIST: Self::List;
}

impl Places for () {
    type List = ();

    const LIST: () = ();
}

impl<T, Rest: Places> Places for (Passed<T>, Rest) {
    type List = Rest::List;

    const LIST: Self::List = Rest::LIST;
}

impl<D, F: Declared<D>, const AT: usize, C, Rest: Places> Places
    for (Argument<'_, D, F, AT, C>, Rest)
{
    type List = (Place<Contents<D, F>, Root<D, F>>, Rest::List);

    const LIST: Self::List = (PlaceOf::<D, F>::PLACE, Rest::LIST);
}

/// Found where the inherent methods of these names are not.
pub trait NoAutoTraits {
    fn contents_are_send(&self) -> bool {
        false
    }

    fn contents_are_sync(&self) -> bool {
        false
    }
}

impl<Contents: ?Sized, Root: ?Sized> NoAutoTraits for Place<Contents, Root> {}

impl<Contents: ?Sized + Send, Root: ?Sized> Place<Contents, Root> {
    pub fn contents_are_send(self) -> bool {
        true
    }
}

impl<Contents: ?Sized + Sync, Root: ?Sized> Place<Contents, Root> {
    pub fn contents_are_sync(self) -> bool {
        true
    }
}

impl<Contents: ?Sized + 'static, Root: ?Sized> Place<Contents, Root> {
    /// `parameter` is its index among all the parameters, its name, and whether it may be converted.
    /// `to_root` returns its argument.
    pub fn describe<K: Describes<Contents>>(
        self,
        parameter: (usize, &'static str, bool),
        _class: K,
        to_root: fn(*const Contents) -> *const Root,
    ) -> Dispatched {
        self.declared.describe(parameter, K::BARE, Coercion::new(to_root))
    }
}

impl<Thunk: Copy, Shape, Scope> Handle<Thunk, (), Shape, Scope> {
    /// The dispatched parameters, for the descriptor.
    pub fn places<A: Places, R>(self, _call: impl FnOnce(Thunk, CallTarget, A) -> R) -> A::List {
        A::LIST
    }
}

/// The descriptor of a dispatcher on any number of `&dyn Any`.
pub(crate) fn describe_any_arguments(site: &'static Site) -> Descriptor {
    let (place, ()) = <(Argument<&dyn Any, Form<Object>, 0>, ())>::LIST;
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
