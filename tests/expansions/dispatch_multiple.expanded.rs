//! An async dispatcher on two arguments, which converts them and has no fallback.
use overload_runtime::multidispatch;
use std::any::Any;
::overload_runtime::__in_an_impl_put_the_attribute_on_the_block_too!(
    add { #[doc(hidden)] const __overload_mask_function : ::core::primitive::u64 = 3u64;
    #[doc(hidden)] #[inline] #[allow(clippy::all, clippy::pedantic, clippy::nursery)] fn
    __overload_source_function() -> __private::dispatch::DispatcherRef { static
    __OVERLOAD_CACHE : __private::dispatch::DispatchCache =
    __private::dispatch::DispatchCache::NEW; __private::dispatch::DispatcherRef::new(&
    __OVERLOAD_CACHE, || { use __private::dispatch::NoAutoTraits as _; let _ = add; let
    mut __description = __private::dispatch::Descriptor::new(& __private::dispatch::Site
    { module : ::core::module_path!(), name : "add", file : ::core::file!(), line :
    ::core::line!(), role : ::overload_runtime::MethodRole::Fallback,
    ..__private::dispatch::Site::PLAIN }); let (__place0, (__place1, ())) = < add >
    ::__overload_dispatcher_function().places(| __thunk, __target, (__argument0,
    (__argument1, ())) | __thunk(__argument0, __argument1, __target,
    ::core::marker::PhantomData)); __private::dispatch::Descriptor::dispatch_on(& mut
    __description, __private::dispatch::Place::describe(__place0, (0usize, "left", true),
    __private::dispatch::with_auto_traits:: < dyn Any + __private::dispatch::Sync, dyn
    Any, false, true > (| __pointer | __pointer as _), | __value | { __value }),
    [__place0.contents_are_send(), __place0.contents_are_sync(),],);
    __private::dispatch::Descriptor::dispatch_on(& mut __description,
    __private::dispatch::Place::describe(__place1, (1usize, "right", true),
    __private::dispatch::with_auto_traits:: < dyn Any + __private::dispatch::Sync, dyn
    Any, false, true > (| __pointer | __pointer as _), | __value | { __value }),
    [__place1.contents_are_send(), __place1.contents_are_sync(),],); __description }) }
    #[doc(hidden)] #[inline] #[allow(clippy::all, clippy::pedantic, clippy::nursery)]
    const fn __overload_dispatcher_function < __Method : 'static, > () ->
    __private::dispatch::Handle < for < '__0, '__1, '__call > fn
    (__private::dispatch::Argument < '__0, & '__0(dyn Any + Sync + 'static),
    __private::dispatch::Form < __private::dispatch::Object, false, true >, 0usize,
    __private::dispatch::BorrowedCarrier >, __private::dispatch::Argument < '__1, &
    '__1(dyn Any + Sync + 'static), __private::dispatch::Form <
    __private::dispatch::Object, false, true >, 1usize,
    __private::dispatch::BorrowedCarrier >, __private::dispatch::CallTarget < __Method >,
    ::core::marker::PhantomData < & '__call(& '__0(dyn Any + Sync), & '__1(dyn Any +
    Sync), f64) >) -> __private::dispatch::Pending < '__call, f64, { use
    __private::dispatch::ProbeDefaults as _; let _ = < __private::dispatch::Probe < () >>
    ::HINT; < __private::dispatch::Probe < (& 'static (dyn Any + Sync), & 'static (dyn
    Any + Sync),) >> ::IS_SEND } >, __Method, __private::dispatch::Shape < 2usize, true,
    false >, __private::dispatch::Open, > {
    __private::dispatch::open(Self::__overload_source_function) } #[doc(hidden)]
    #[allow(clippy::all, clippy::pedantic, clippy::nursery)] #[inline] fn
    __overload_try_function_with_2_arguments(_ : __private::overload::ShapeMarker <
    __private::overload::NoChoice, () >, _ : fn (__private::overload::NoChoice), left : &
    (dyn Any + Sync), right : & (dyn Any + Sync)) -> __private::overload::Returns < impl
    ::core::future::Future < Output = ::core::result::Result < f64,
    ::overload_runtime::DispatchError > > > {
    __private::overload::Returns::new(Self::__overload_shortcut_function(__private::dispatch::Trying,
    left, right)) } #[doc(hidden)] #[allow(clippy::all, clippy::pedantic,
    clippy::nursery)] #[inline] fn __overload_try_function_with_keywords(__arguments :
    __private::overload::Arguments < (__private::overload::Slot < 2643736872316312752,
    __private::overload::Required < __private::overload::Name < 'l', 'e', 'f', 't' >, (),
    & (dyn Any + Sync) > >, (__private::overload::Slot < 8550834117436299269,
    __private::overload::Required < __private::overload::Name < 'r', 'i', 'g', 'h', 't'
    >, (), & (dyn Any + Sync) > >, ())), (), (__private::overload::Name < 'l', 'e', 'f',
    't' >, __private::overload::Name < 'r', 'i', 'g', 'h', 't' >,) >) ->
    __private::overload::Returns < impl ::core::future::Future < Output =
    ::core::result::Result < f64, ::overload_runtime::DispatchError > > > {
    __private::overload::Returns::new(Self::__overload_shortcut_function(__private::dispatch::Trying,
    __arguments.0.0.0.0, __arguments.0.1.0.0.0)) } #[doc(hidden)] #[inline]
    #[allow(clippy::all, clippy::pedantic, clippy::nursery)] async fn
    __overload_shortcut_function < __Mode : __private::dispatch::CallMode > (__mode :
    __Mode, left : & (dyn Any + Sync), right : & (dyn Any + Sync)) -> __Mode::Output <
    f64 > { let mut __space0 = __private::dispatch::ConversionBuffer::EMPTY; let mut
    __temporary0 = __private::dispatch::ConversionSlot::new(& mut __space0); let mut
    __argument0 = __private::dispatch::erase:: < _, __private::dispatch::Form <
    __private::dispatch::Object, false, true >, 0usize > (left); let mut __space1 =
    __private::dispatch::ConversionBuffer::EMPTY; let mut __temporary1 =
    __private::dispatch::ConversionSlot::new(& mut __space1); let mut __argument1 =
    __private::dispatch::erase:: < _, __private::dispatch::Form <
    __private::dispatch::Object, false, true >, 1usize > (right); let mut __scratches =
    [__private::dispatch::ConversionSlot::serve(& mut __temporary0, & mut __argument0),
    __private::dispatch::ConversionSlot::serve(& mut __temporary1, & mut __argument1)];
    let ((__argument0, (__argument1, ())), __thunk, __target) = match
    __Mode::select(__mode, < add > ::__overload_dispatcher_function(), (__argument0,
    (__argument1, ())), __private::dispatch::SlowPathInputs { scratches : & mut
    __scratches, instance : ::core::option::Option::None }) {
    ::core::result::Result::Ok(__it) => __it, ::core::result::Result::Err(__it) => return
    __Mode::fail:: < f64 > (__it) }; __Mode::succeed:: < f64 > (__thunk(__argument0,
    __argument1, __target, ::core::marker::PhantomData). await) } }
);
#[inline]
#[cfg_attr(doc, doc = "")]
#[cfg_attr(
    doc,
    doc = " This is a dispatcher: it runs the method that fits the types of `left` and `right`. Any crate can add one with `#[register(add)]`."
)]
async fn add(left: &(dyn Any + Sync), right: &(dyn Any + Sync)) -> f64 {
    let mut __space0 = __private::dispatch::ConversionBuffer::EMPTY;
    let mut __temporary0 = __private::dispatch::ConversionSlot::new(&mut __space0);
    let mut __argument0 = __private::dispatch::erase::<
        _,
        __private::dispatch::Form<__private::dispatch::Object, false, true>,
        0usize,
    >(left);
    let mut __space1 = __private::dispatch::ConversionBuffer::EMPTY;
    let mut __temporary1 = __private::dispatch::ConversionSlot::new(&mut __space1);
    let mut __argument1 = __private::dispatch::erase::<
        _,
        __private::dispatch::Form<__private::dispatch::Object, false, true>,
        1usize,
    >(right);
    let mut __scratches = [
        __private::dispatch::ConversionSlot::serve(&mut __temporary0, &mut __argument0),
        __private::dispatch::ConversionSlot::serve(&mut __temporary1, &mut __argument1),
    ];
    let ((__argument0, (__argument1, ())), __thunk, __target) = <add>::__overload_dispatcher_function()
        .select(
            (__argument0, (__argument1, ())),
            __private::dispatch::SlowPathInputs {
                scratches: &mut __scratches,
                instance: ::core::option::Option::None,
            },
        );
    __thunk(__argument0, __argument1, __target, ::core::marker::PhantomData).await
}
const _: () = {
    pub mod parameter {
        pub enum left {}
        pub enum right {}
    }
    impl add {
        #[doc(hidden)]
        #[inline]
        fn call_with_2_arguments(
            _: __private::overload::ShapeMarker<__private::overload::NoChoice, ()>,
            _: fn(__private::overload::NoChoice),
            left: &(dyn Any + Sync),
            right: &(dyn Any + Sync),
        ) -> __private::overload::Returns<impl ::core::future::Future<Output = f64>> {
            __private::overload::Returns::new(add(left, right))
        }
        #[doc(hidden)]
        #[inline]
        fn call_with_keywords(
            __arguments: __private::overload::Arguments<
                (
                    __private::overload::Slot<
                        2643736872316312752,
                        __private::overload::Required<
                            parameter::left,
                            (),
                            &(dyn Any + Sync),
                        >,
                    >,
                    (
                        __private::overload::Slot<
                            8550834117436299269,
                            __private::overload::Required<
                                parameter::right,
                                (),
                                &(dyn Any + Sync),
                            >,
                        >,
                        (),
                    ),
                ),
                (),
                (parameter::left, parameter::right),
            >,
        ) -> __private::overload::Returns<impl ::core::future::Future<Output = f64>> {
            __private::overload::Returns::new(
                add(__arguments.0.0.0.0, __arguments.0.1.0.0.0),
            )
        }
    }
};
