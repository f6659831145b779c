//! A dispatcher on a type parameter.
use overload_runtime::singledispatch;
::overload_runtime::__in_an_impl_put_the_attribute_on_the_block_too!(
    bits { #[doc(hidden)] const __overload_mask_function : ::core::primitive::u64 = 1u64;
    #[doc(hidden)] #[inline] #[allow(clippy::all, clippy::pedantic, clippy::nursery)] fn
    __overload_source_function() -> __private::dispatch::DispatcherRef { static
    __OVERLOAD_CACHE : __private::dispatch::DispatchCache =
    __private::dispatch::DispatchCache::NEW; __private::dispatch::DispatcherRef::new(&
    __OVERLOAD_CACHE, || { use __private::dispatch::NoAutoTraits as _; let mut
    __description = __private::dispatch::Descriptor::new(& __private::dispatch::Site {
    module : ::core::module_path!(), name : "bits", file : ::core::file!(), line :
    ::core::line!(), role : ::overload_runtime::MethodRole::Fallback,
    ..__private::dispatch::Site::PLAIN }); let (__place0, ()) = < bits >
    ::__overload_dispatcher_function().places(| __thunk, __target, (__argument0, ()) |
    __thunk(__argument0, __target,)); __private::dispatch::Descriptor::dispatch_on(& mut
    __description, __private::dispatch::Place::describe(__place0, (0usize, "_value",
    false), __private::dispatch::Unsized, | __value | { __value }), [__place0
    .contents_are_send(), __place0.contents_are_sync(),],);
    __private::dispatch::Descriptor::add_generic_fallback(& mut __description, false);
    __description }) } #[doc(hidden)] #[inline] #[allow(clippy::all, clippy::pedantic,
    clippy::nursery)] const fn __overload_dispatcher_function < __Method : 'static, > ()
    -> __private::dispatch::Handle < for < '__0, '__call > fn
    (__private::dispatch::Argument < '__0, & '__0(dyn ::core::any::Any),
    __private::dispatch::Form < __private::dispatch::Generic >, 0usize,
    __private::dispatch::BorrowedCarrier >, __private::dispatch::CallTarget < __Method >)
    -> usize, __Method, __private::dispatch::Shape < 1usize, false, false >,
    __private::dispatch::Open, > {
    __private::dispatch::open(Self::__overload_source_function) } #[allow(clippy::all,
    clippy::pedantic, clippy::nursery)] fn __overload_instance_function < T : 'static +
    'static > () -> __private::dispatch::Method { < bits >
    ::__overload_dispatcher_function().method(& __private::dispatch::Site { module :
    ::core::module_path!(), name : "bits", file : ::core::file!(), line :
    ::core::line!(), role : ::overload_runtime::MethodRole::Fallback,
    ..__private::dispatch::Site::PLAIN }, 0, (), | __argument0, __target | { let (__at0,
    ()) = __private::dispatch::Parameters::of(__target); let __result =
    Self::__overload_fallback_bits:: < T > (__argument0.take:: < & T,
    __private::dispatch::Borrow < _ >, _ > (__private::dispatch::Borrow({ use
    __private::dispatch::ProbeDefaults as _; let _ = < __private::dispatch::Probe < () >>
    ::HINT; < __private::dispatch::Probe < T >> ::CLASS }), __at0, & mut
    ::core::option::Option::None)); __result }, ::core::option::Option::None, & []) }
    #[allow(clippy::all, clippy::pedantic, clippy::nursery)] fn
    __overload_introduce_function < T : 'static + 'static > (__state : & mut
    __private::dispatch::DispatchState) -> ::core::option::Option <
    __private::dispatch::Method > { __state.mention:: < T > ();
    ::core::option::Option::Some(Self::__overload_instance_function:: < T > ()) }
    #[doc(hidden)] #[allow(clippy::all, clippy::pedantic, clippy::nursery)] #[inline] fn
    __overload_try_function_with_1_argument < T : 'static + 'static > (_ :
    __private::overload::ShapeMarker < __private::overload::NoChoice, () >, _ : fn
    (__private::overload::NoChoice), _value : & T) -> __private::overload::Returns <
    ::core::result::Result < usize, ::overload_runtime::DispatchError > > {
    __private::overload::Returns::new(Self::__overload_shortcut_function:: < T, _ >
    (__private::dispatch::Trying, _value)) } #[doc(hidden)] #[allow(clippy::all,
    clippy::pedantic, clippy::nursery)] #[inline] fn
    __overload_try_function_with_1_argument_and_1_generic < T : 'static + 'static,
    __Unused0, __Unused1 > (_ : __private::overload::ShapeMarker <
    __private::overload::NoChoice, () >, _ : fn (__private::overload::NoChoice), _value :
    & T) -> __private::overload::Returns < ::core::result::Result < usize,
    ::overload_runtime::DispatchError > > where () : __private::overload::Unused <
    __Unused0 > + __private::overload::Unused < __Unused1 > {
    __private::overload::Returns::new(Self::__overload_shortcut_function:: < T, _ >
    (__private::dispatch::Trying, _value)) } #[doc(hidden)] #[allow(clippy::all,
    clippy::pedantic, clippy::nursery)] #[inline] fn
    __overload_try_function_with_keywords < T : 'static + 'static > (__arguments :
    __private::overload::Arguments < (__private::overload::Slot < 8999596768310594794,
    __private::overload::Required < __private::overload::Name < 'v', 'a', 'l', 'u', 'e'
    >, (), & T > >, ()), (), (__private::overload::Name < 'v', 'a', 'l', 'u', 'e' >,) >)
    -> __private::overload::Returns < ::core::result::Result < usize,
    ::overload_runtime::DispatchError > > {
    __private::overload::Returns::new(Self::__overload_shortcut_function:: < T, _ >
    (__private::dispatch::Trying, __arguments.0.0.0.0)) } #[doc(hidden)]
    #[allow(clippy::all, clippy::pedantic, clippy::nursery)] #[inline] fn
    __overload_try_function_with_keywords_and_1_generic < T : 'static + 'static,
    __Unused0, __Unused1 > (__arguments : __private::overload::Arguments <
    (__private::overload::Slot < 8999596768310594794, __private::overload::Required <
    __private::overload::Name < 'v', 'a', 'l', 'u', 'e' >, (), & T > >, ()), (),
    (__private::overload::Name < 'v', 'a', 'l', 'u', 'e' >,) >) ->
    __private::overload::Returns < ::core::result::Result < usize,
    ::overload_runtime::DispatchError > > where () : __private::overload::Unused <
    __Unused0 > + __private::overload::Unused < __Unused1 > {
    __private::overload::Returns::new(Self::__overload_shortcut_function:: < T, _ >
    (__private::dispatch::Trying, __arguments.0.0.0.0)) } #[doc(hidden)] #[inline]
    #[allow(clippy::all, clippy::pedantic, clippy::nursery)] #[track_caller] fn
    __overload_shortcut_function < T : 'static + 'static, __Mode :
    __private::dispatch::CallMode > (__mode : __Mode, _value : & T) -> __Mode::Output <
    usize > { let __slot0 : & (dyn ::core::any::Any) = _value; let __argument0 =
    __private::dispatch::erase:: < _, __private::dispatch::Form <
    __private::dispatch::Generic >, 0usize > (__slot0); let mut __scratches =
    [::core::option::Option::None]; let ((__argument0, ()), __thunk, __target) = match
    __Mode::select(__mode, < bits > ::__overload_dispatcher_function(), (__argument0,
    ()), __private::dispatch::SlowPathInputs { scratches : & mut __scratches, instance :
    ::core::option::Option::Some(< bits > ::__overload_introduce_function:: < T >) }) {
    ::core::result::Result::Ok(__it) => __it, ::core::result::Result::Err(__it) => return
    __Mode::fail:: < usize > (__it) }; __Mode::succeed:: < usize > (__thunk(__argument0,
    __target,)) } #[cfg_attr(clippy, allow(clippy::boxed_local, clippy::borrowed_box,
    clippy::needless_pass_by_value, clippy::ptr_arg, clippy::trivially_copy_pass_by_ref,
    clippy::unnecessary_wraps, clippy::unused_async, clippy::unused_self,
    clippy::used_underscore_binding, clippy::redundant_allocation,
    clippy::unnecessary_literal_bound, clippy::ref_option, clippy::box_collection,))] fn
    __overload_fallback_bits < T : 'static + 'static > (_value : & T) -> usize { 8 *
    size_of:: < T > () } }
);
#[doc(hidden)]
#[allow(clippy::all, clippy::pedantic, clippy::nursery)]
impl<
    T: 'static + 'static,
> __private::dispatch::Prepares<
    0u64,
    { __private::dispatch::GENERIC_FALLBACK },
    (::core::marker::PhantomData<T>, ()),
> for bits {
    fn prepare() -> __private::dispatch::Prepared {
        __private::dispatch::Prepared::Fallback(
            Self::__overload_instance_function::<T>(),
        )
    }
}
#[inline]
#[track_caller]
#[cfg_attr(doc, doc = "")]
#[cfg_attr(
    doc,
    doc = " This is a dispatcher: it runs the method that fits the type of `_value`. Any crate can add one with `#[register(bits)]`."
)]
fn bits<T: 'static + 'static>(_value: &T) -> usize {
    let __slot0: &(dyn ::core::any::Any) = _value;
    let __argument0 = __private::dispatch::erase::<
        _,
        __private::dispatch::Form<__private::dispatch::Generic>,
        0usize,
    >(__slot0);
    let mut __scratches = [::core::option::Option::None];
    let ((__argument0, ()), __thunk, __target) = <bits>::__overload_dispatcher_function()
        .select(
            (__argument0, ()),
            __private::dispatch::SlowPathInputs {
                scratches: &mut __scratches,
                instance: ::core::option::Option::Some(
                    <bits>::__overload_introduce_function::<T>,
                ),
            },
        );
    __thunk(__argument0, __target)
}
const _: () = {
    pub mod parameter {
        pub enum _value {}
    }
    impl bits {
        #[doc(hidden)]
        #[track_caller]
        #[inline]
        fn call_with_1_argument<T: 'static + 'static>(
            _: __private::overload::ShapeMarker<
                __private::overload::NoChoice,
                (*const T,),
            >,
            _: fn(__private::overload::NoChoice),
            _value: &T,
        ) -> __private::overload::Returns<usize> {
            __private::overload::Returns::new(bits::<T>(_value))
        }
        #[doc(hidden)]
        #[track_caller]
        #[inline]
        fn call_with_keywords<T: 'static + 'static>(
            __arguments: __private::overload::Arguments<
                (
                    __private::overload::Slot<
                        8999596768310594794,
                        __private::overload::Required<parameter::_value, (), &T>,
                    >,
                    (),
                ),
                (*const T,),
                (parameter::_value,),
            >,
        ) -> __private::overload::Returns<usize> {
            __private::overload::Returns::new(bits::<T>(__arguments.0.0.0.0))
        }
    }
};
