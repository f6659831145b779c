//! An open dispatcher with a fallback.
use overload_runtime::singledispatch;
use std::any::Any;
::overload_runtime::__in_an_impl_put_the_attribute_on_the_block_too!(
    pub describe { #[doc(hidden)] pub const __overload_mask_function :
    ::core::primitive::u64 = 1u64; #[doc(hidden)] #[inline] #[allow(clippy::all,
    clippy::pedantic, clippy::nursery)] pub fn __overload_source_function() ->
    __private::dispatch::DispatcherRef { static __OVERLOAD_CACHE :
    __private::dispatch::DispatchCache = __private::dispatch::DispatchCache::NEW;
    __private::dispatch::DispatcherRef::new(& __OVERLOAD_CACHE, || { use
    __private::dispatch::NoAutoTraits as _; let _ = describe; let mut __description =
    __private::dispatch::Descriptor::new(& __private::dispatch::Site { module :
    ::core::module_path!(), name : "describe", file : ::core::file!(), line :
    ::core::line!(), role : ::overload_runtime::MethodRole::Fallback,
    ..__private::dispatch::Site::PLAIN }); let (__place0, ()) = < describe >
    ::__overload_dispatcher_function().places(| __thunk, __target, (__argument0, ()) |
    __thunk(__argument0, __target,)); __private::dispatch::Descriptor::dispatch_on(& mut
    __description, __private::dispatch::Place::describe(__place0, (0usize, "_value",
    false), __private::dispatch::Unsized, | __value | { __value }), [__place0
    .contents_are_send(), __place0.contents_are_sync(),],);
    __private::dispatch::Descriptor::add_fallback(& mut __description, const { < describe
    > ::__overload_dispatcher_function().method(& __private::dispatch::Site::PLAIN, 0,
    (), | __argument0, __target | { let (__at0, ()) =
    __private::dispatch::Parameters::of(__target); let __result =
    Self::__overload_fallback_describe(__argument0.take:: < & (dyn Any + '_),
    __private::dispatch::Borrow < _ >, _ >
    (__private::dispatch::Borrow(__private::dispatch::Unsized), __at0, & mut
    ::core::option::Option::None)); __result }, ::core::option::Option::None, & []) });
    __description }) } #[doc(hidden)] #[inline] #[allow(clippy::all, clippy::pedantic,
    clippy::nursery)] pub const fn __overload_dispatcher_function < __Method : 'static, >
    () -> __private::dispatch::Handle < for < '__0, '__call > fn
    (__private::dispatch::Argument < '__0, & '__0(dyn Any + 'static),
    __private::dispatch::Form < __private::dispatch::Object >, 0usize,
    __private::dispatch::BorrowedCarrier >, __private::dispatch::CallTarget < __Method >)
    -> String, __Method, __private::dispatch::Shape < 1usize, false, false >,
    __private::dispatch::Open, > {
    __private::dispatch::open(Self::__overload_source_function) } #[doc(hidden)]
    #[allow(clippy::all, clippy::pedantic, clippy::nursery)] #[inline] pub fn
    __overload_try_function_with_1_argument(_ : __private::overload::ShapeMarker <
    __private::overload::NoChoice, () >, _ : fn (__private::overload::NoChoice), _value :
    & dyn Any) -> __private::overload::Returns < ::core::result::Result < String,
    ::overload_runtime::DispatchError > > {
    __private::overload::Returns::new(Self::__overload_shortcut_function(__private::dispatch::Trying,
    _value)) } #[doc(hidden)] #[allow(clippy::all, clippy::pedantic, clippy::nursery)]
    #[inline] pub fn __overload_try_function_with_keywords(__arguments :
    __private::overload::Arguments < (__private::overload::Slot < 8999596768310594794,
    __private::overload::Required < __private::overload::Name < 'v', 'a', 'l', 'u', 'e'
    >, (), & dyn Any > >, ()), (), (__private::overload::Name < 'v', 'a', 'l', 'u', 'e'
    >,) >) -> __private::overload::Returns < ::core::result::Result < String,
    ::overload_runtime::DispatchError > > {
    __private::overload::Returns::new(Self::__overload_shortcut_function(__private::dispatch::Trying,
    __arguments.0.0.0.0)) } #[doc(hidden)] #[inline] #[allow(clippy::all,
    clippy::pedantic, clippy::nursery)] #[track_caller] pub fn
    __overload_shortcut_function < __Mode : __private::dispatch::CallMode > (__mode :
    __Mode, _value : & dyn Any) -> __Mode::Output < String > { let __argument0 =
    __private::dispatch::erase:: < _, __private::dispatch::Form <
    __private::dispatch::Object >, 0usize > (_value); let ((__argument0, ()), __thunk,
    __target) = match __Mode::select(__mode, < describe >
    ::__overload_dispatcher_function(), (__argument0, ()),
    __private::dispatch::SlowPathInputs::none()) { ::core::result::Result::Ok(__it) =>
    __it, ::core::result::Result::Err(__it) => return __Mode::fail:: < String > (__it) };
    __Mode::succeed:: < String > (__thunk(__argument0, __target,)) } #[cfg_attr(clippy,
    allow(clippy::boxed_local, clippy::borrowed_box, clippy::needless_pass_by_value,
    clippy::ptr_arg, clippy::trivially_copy_pass_by_ref, clippy::unnecessary_wraps,
    clippy::unused_async, clippy::unused_self, clippy::used_underscore_binding,
    clippy::redundant_allocation, clippy::unnecessary_literal_bound, clippy::ref_option,
    clippy::box_collection,))] fn __overload_fallback_describe(_value : & dyn Any) ->
    String { "something".into() } }
);
#[inline]
#[track_caller]
#[cfg_attr(doc, doc = "")]
#[cfg_attr(
    doc,
    doc = " This is a dispatcher: it runs the method that fits the type of `_value`. Any crate can add one with `#[register(describe)]`."
)]
pub fn describe(_value: &dyn Any) -> String {
    let __argument0 = __private::dispatch::erase::<
        _,
        __private::dispatch::Form<__private::dispatch::Object>,
        0usize,
    >(_value);
    let ((__argument0, ()), __thunk, __target) = <describe>::__overload_dispatcher_function()
        .select((__argument0, ()), __private::dispatch::SlowPathInputs::none());
    __thunk(__argument0, __target)
}
const _: () = {
    pub mod parameter {
        pub enum _value {}
    }
    impl describe {
        #[doc(hidden)]
        #[track_caller]
        #[inline]
        pub fn call_with_1_argument(
            _: __private::overload::ShapeMarker<__private::overload::NoChoice, ()>,
            _: fn(__private::overload::NoChoice),
            _value: &dyn Any,
        ) -> __private::overload::Returns<String> {
            __private::overload::Returns::new(describe(_value))
        }
        #[doc(hidden)]
        #[track_caller]
        #[inline]
        pub fn call_with_keywords(
            __arguments: __private::overload::Arguments<
                (
                    __private::overload::Slot<
                        8999596768310594794,
                        __private::overload::Required<parameter::_value, (), &dyn Any>,
                    >,
                    (),
                ),
                (),
                (parameter::_value,),
            >,
        ) -> __private::overload::Returns<String> {
            __private::overload::Returns::new(describe(__arguments.0.0.0.0))
        }
    }
};
