//! A dispatcher and a method in a generic `impl`.
use overload_runtime::{register, singledispatch};
use std::any::Any;
struct Printer<T>(T);
impl<T: 'static> Printer<T> {
    #[inline]
    #[track_caller]
    #[cfg_attr(doc, doc = "")]
    #[cfg_attr(
        doc,
        doc = " This is a dispatcher: it runs the method that fits the type of `value`. Its set of methods is closed."
    )]
    fn print(&self, value: &dyn Any) -> String {
        let __argument0 = __private::dispatch::Passed(self);
        let __argument1 = __private::dispatch::erase::<
            _,
            __private::dispatch::Form<__private::dispatch::Object>,
            0usize,
        >(value);
        let ((__argument0, (__argument1, ())), __thunk, __target) = <Self>::__overload_dispatcher_print()
            .select(
                (__argument0, (__argument1, ())),
                __private::dispatch::SlowPathInputs::none(),
            );
        __thunk(__argument0, __argument1, __target)
    }
    #[doc(hidden)]
    #[track_caller]
    #[inline]
    fn print_with_1_argument(
        &self,
        _: __private::overload::ShapeMarker<__private::overload::NoChoice, ()>,
        _: fn(__private::overload::NoChoice),
        value: &dyn Any,
    ) -> __private::overload::Returns<String> {
        __private::overload::Returns::new(Self::print(self, value))
    }
    #[doc(hidden)]
    #[track_caller]
    #[inline]
    fn print_with_keywords(
        &self,
        __arguments: __private::overload::Arguments<
            (
                __private::overload::Slot<
                    8999596768310594794,
                    __private::overload::Required<
                        __private::overload::Name<'v', 'a', 'l', 'u', 'e'>,
                        (),
                        &dyn Any,
                    >,
                >,
                (),
            ),
            (),
            (__private::overload::Name<'v', 'a', 'l', 'u', 'e'>,),
        >,
    ) -> __private::overload::Returns<String> {
        __private::overload::Returns::new(Self::print(self, __arguments.0.0.0.0))
    }
    #[allow(
        clippy::boxed_local,
        clippy::borrowed_box,
        clippy::needless_pass_by_value,
        clippy::ptr_arg,
        clippy::trivially_copy_pass_by_ref,
        clippy::unnecessary_wraps,
        clippy::unused_async,
        clippy::unused_self,
        clippy::used_underscore_binding,
        clippy::redundant_allocation,
        clippy::unnecessary_literal_bound,
        clippy::ref_option,
        clippy::box_collection,
    )]
    fn print_byte(&self, byte: &u8) -> String {
        byte.to_string()
    }
    #[doc(hidden)]
    const print_needs_its_attribute_on_the_impl_block_too: ::core::primitive::u64 = 2u64;
    #[doc(hidden)]
    #[inline]
    #[allow(clippy::all, clippy::pedantic, clippy::nursery)]
    fn __overload_source_print() -> __private::dispatch::DispatcherRef {
        static __OVERLOAD_INSTANCES: __private::dispatch::InstanceCaches = __private::dispatch::InstanceCaches::new();
        __private::dispatch::DispatcherRef::of_instance::<
            Self,
        >(
            &__OVERLOAD_INSTANCES,
            || {
                use __private::dispatch::NoAutoTraits as _;
                let _ = <Self>::print;
                let mut __description = __private::dispatch::Descriptor::new(
                    &__private::dispatch::Site {
                        module: ::core::module_path!(),
                        name: "print",
                        file: ::core::file!(),
                        line: ::core::line!(),
                        role: ::overload_runtime::MethodRole::Fallback,
                        ..__private::dispatch::Site::PLAIN
                    },
                );
                let (__place0, ()) = <Self>::__overload_dispatcher_print()
                    .places(|__thunk, __target, (__argument0, (__argument1, ()))| __thunk(
                        __argument0,
                        __argument1,
                        __target,
                    ));
                __private::dispatch::Descriptor::dispatch_on(
                    &mut __description,
                    __private::dispatch::Place::describe(
                        __place0,
                        (1usize, "value", false),
                        __private::dispatch::Unsized,
                        |__value| { __value },
                    ),
                    [__place0.contents_are_send(), __place0.contents_are_sync()],
                );
                __private::dispatch::Descriptor::add_function(
                    &mut __description,
                    &[
                        <Self>::__overload_dispatcher_print()
                            .outline::<2usize, false, false, false>()
                            .method(
                                &__private::dispatch::Site {
                                    module: ::core::module_path!(),
                                    name: "print_byte",
                                    file: ::core::file!(),
                                    line: ::core::line!(),
                                    ..__private::dispatch::Site::PLAIN
                                },
                                0,
                                (),
                                |__argument0, __argument1, __target| {
                                    let (__at0, (__at1, ())) = __private::dispatch::Parameters::of(
                                        __target,
                                    );
                                    let __result = <Self>::print_byte(
                                        __argument0
                                            .take::<
                                                &Self,
                                                __private::dispatch::Borrow<_>,
                                                _,
                                            >(
                                                __private::dispatch::Borrow(__private::dispatch::Concrete),
                                                __at0,
                                                &mut ::core::option::Option::None,
                                            ),
                                        __argument1
                                            .take::<
                                                &u8,
                                                __private::dispatch::Borrow<_>,
                                                _,
                                            >(
                                                __private::dispatch::Borrow(__private::dispatch::Concrete),
                                                __at1,
                                                &mut ::core::option::Option::None,
                                            ),
                                    );
                                    __result
                                },
                                ::core::option::Option::None,
                                &[],
                            ),
                    ],
                );
                __description
            },
        )
    }
    #[doc(hidden)]
    #[inline]
    #[allow(clippy::all, clippy::pedantic, clippy::nursery)]
    const fn __overload_dispatcher_print<__Method>() -> __private::dispatch::Handle<
        for<'__0, '__1, '__call> fn(
            __private::dispatch::Passed<&'__0 Self>,
            __private::dispatch::Argument<
                '__1,
                &'__1 (dyn Any + 'static),
                __private::dispatch::Form<__private::dispatch::Object>,
                0usize,
                __private::dispatch::BorrowedCarrier,
            >,
            __private::dispatch::CallTarget<__Method>,
        ) -> String,
        __Method,
        __private::dispatch::Shape<2usize, false, false>,
        __private::dispatch::Closed<()>,
    > {
        __private::dispatch::closed(Self::__overload_source_print)
    }
    #[doc(hidden)]
    #[allow(clippy::all, clippy::pedantic, clippy::nursery)]
    #[inline]
    fn __overload_try_print_with_1_argument(
        &self,
        _: __private::overload::ShapeMarker<__private::overload::NoChoice, ()>,
        _: fn(__private::overload::NoChoice),
        value: &dyn Any,
    ) -> __private::overload::Returns<
        ::core::result::Result<String, ::overload_runtime::DispatchError>,
    > {
        __private::overload::Returns::new(
            Self::__overload_shortcut_print(self, __private::dispatch::Trying, value),
        )
    }
    #[doc(hidden)]
    #[allow(clippy::all, clippy::pedantic, clippy::nursery)]
    #[inline]
    fn __overload_try_print_with_keywords(
        &self,
        __arguments: __private::overload::Arguments<
            (
                __private::overload::Slot<
                    8999596768310594794,
                    __private::overload::Required<
                        __private::overload::Name<'v', 'a', 'l', 'u', 'e'>,
                        (),
                        &dyn Any,
                    >,
                >,
                (),
            ),
            (),
            (__private::overload::Name<'v', 'a', 'l', 'u', 'e'>,),
        >,
    ) -> __private::overload::Returns<
        ::core::result::Result<String, ::overload_runtime::DispatchError>,
    > {
        __private::overload::Returns::new(
            Self::__overload_shortcut_print(
                self,
                __private::dispatch::Trying,
                __arguments.0.0.0.0,
            ),
        )
    }
    #[doc(hidden)]
    #[inline]
    #[allow(clippy::all, clippy::pedantic, clippy::nursery)]
    #[track_caller]
    fn __overload_shortcut_print<__Mode: __private::dispatch::CallMode>(
        &self,
        __mode: __Mode,
        value: &dyn Any,
    ) -> __Mode::Output<String> {
        let __argument0 = __private::dispatch::Passed(self);
        let __argument1 = __private::dispatch::erase::<
            _,
            __private::dispatch::Form<__private::dispatch::Object>,
            0usize,
        >(value);
        let ((__argument0, (__argument1, ())), __thunk, __target) = match __Mode::select(
            __mode,
            <Self>::__overload_dispatcher_print(),
            (__argument0, (__argument1, ())),
            __private::dispatch::SlowPathInputs::none(),
        ) {
            ::core::result::Result::Ok(__it) => __it,
            ::core::result::Result::Err(__it) => return __Mode::fail::<String>(__it),
        };
        __Mode::succeed::<String>(__thunk(__argument0, __argument1, __target))
    }
}
