//! From the declared type of a dispatched parameter to its description.

use crate::dispatch::hierarchy::{AutoTraits, Class};
use crate::dispatch::raw::erased::casts::Coercion;
use crate::dispatch::raw::erased::ownership::Pointer;
use crate::dispatch::raw::params::argument::{Argument, Contents, Passed, Target};
use crate::dispatch::raw::params::declared_form::{Declared, Inspector, Opens, Variants};
use crate::dispatch::raw::params::param_kind::Describes;
use crate::dispatch::raw::slow_path::descriptor::Dispatched;
use crate::dispatch::resolution::{DeclaredKind, PointerMode, Position};
use core::marker::PhantomData;

type Root<D, F> = <<F as Declared<D>>::Opener as Opens<<F as Declared<D>>::Pointer>>::Root;

/// A dispatched parameter of the class `Contents`. Its type has no lifetime, which is cheaper to check.
pub struct Place<Contents: ?Sized, Root: ?Sized> {
    kind: DeclaredKind,
    mode: PointerMode,
    /// What the declared pointer points to.
    target: Class,
    variants: Option<Variants>,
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
            target: Class::of::<Target<D, F>>(),
            variants: F::Opener::variants(),
            demanded: F::THREADS,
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
    /// `to_root` returns its argument.
    pub fn describe<K: Describes<Contents>>(
        &self,
        (index, name, converts): (usize, &'static str, bool),
        _class: K,
        to_root: fn(*const Contents) -> *const Root,
    ) -> Dispatched {
        let Self { kind, mode, target, ref variants, demanded, .. } = *self;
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
            enclosing: matches!(kind, DeclaredKind::Counted | DeclaredKind::Enum).then_some(target),
            variants: variants.as_ref().map(|it| it.classes.clone()).unwrap_or_default(),
            demanded,
            implied: AutoTraits::default(),
            converts: converts && mode != PointerMode::Exclusive && kind != DeclaredKind::Exact,
        };
        let inspector = Inspector::new::<Contents>(Coercion::new(to_root), variants.clone());
        Dispatched { position, inspector, bare: K::BARE }
    }
}
