//! An open dispatcher whose `self` is dispatched.
use overload_runtime::singledispatch;
pub trait Shape: std::any::Any {}
impl dyn Shape {
    #[inline]
    #[track_caller]
    #[cfg_attr(doc, doc = "")]
    #[cfg_attr(
        doc,
        doc = " This is a dispatcher: it runs the method that fits the type of `self`. Any crate can add one with `#[register(Type::name)]`."
    )]
    pub fn name(&self, prefix: &str) -> &'_ str {
        {
            let __value = &raw const *self;
            let _: *const dyn __private::dispatch::Any = __value;
        }
        let __argument0 = __private::dispatch::erase::<
            _,
            __private::dispatch::Form<__private::dispatch::Object>,
            0usize,
        >(self);
        let __argument1 = __private::dispatch::Passed(prefix);
        let ((__argument0, (__argument1, ())), __thunk, __target) = <Self>::__overload_dispatcher_name()
            .select(
                (__argument0, (__argument1, ())),
                __private::dispatch::SlowPathInputs::none(),
            );
        __thunk(__argument0, __argument1, __target)
    }
    #[doc(hidden)]
    #[track_caller]
    #[inline]
    pub fn name_with_1_argument(
        &self,
        _: __private::overload::ShapeMarker<__private::overload::NoChoice, ()>,
        _: fn(__private::overload::NoChoice),
        prefix: &str,
    ) -> __private::overload::Returns<&'_ str> {
        __private::overload::Returns::new(Self::name(self, prefix))
    }
    #[doc(hidden)]
    #[track_caller]
    #[inline]
    pub fn name_with_keywords(
        &self,
        __arguments: __private::overload::Arguments<
            (
                __private::overload::Slot<
                    13441030151078092329,
                    __private::overload::Required<
                        __private::overload::Name<'p', 'r', 'e', 'f', 'i', 'x'>,
                        (),
                        &str,
                    >,
                >,
                (),
            ),
            (),
            (__private::overload::Name<'p', 'r', 'e', 'f', 'i', 'x'>,),
        >,
    ) -> __private::overload::Returns<&'_ str> {
        __private::overload::Returns::new(Self::name(self, __arguments.0.0.0.0))
    }
    #[doc(hidden)]
    pub const name_needs_its_attribute_on_the_impl_block_too: ::core::primitive::u64 = 1u64;
    #[doc(hidden)]
    #[inline]
    #[allow(clippy::all, clippy::pedantic, clippy::nursery)]
    pub fn __overload_source_name() -> __private::dispatch::DispatcherRef {
        static __OVERLOAD_CACHE: __private::dispatch::DispatchCache = __private::dispatch::DispatchCache::NEW;
        __private::dispatch::DispatcherRef::new(
            &__OVERLOAD_CACHE,
            || {
                use __private::dispatch::NoAutoTraits as _;
                let _ = <Self>::name;
                let mut __description = __private::dispatch::Descriptor::new(
                    &__private::dispatch::Site {
                        module: ::core::module_path!(),
                        name: "name",
                        file: ::core::file!(),
                        line: ::core::line!(),
                        role: ::overload_runtime::MethodRole::Fallback,
                        ..__private::dispatch::Site::PLAIN
                    },
                );
                let (__place0, ()) = <Self>::__overload_dispatcher_name()
                    .places(|__thunk, __target, (__argument0, (__argument1, ()))| __thunk(
                        __argument0,
                        __argument1,
                        __target,
                    ));
                __private::dispatch::Descriptor::dispatch_on(
                    &mut __description,
                    __private::dispatch::Place::describe(
                        __place0,
                        (0usize, "self", false),
                        __private::dispatch::Unsized,
                        |__value| {
                            {
                                let __value = __value;
                                let _: *const dyn __private::dispatch::Any = __value;
                            }
                            __value
                        },
                    ),
                    [__place0.contents_are_send(), __place0.contents_are_sync()],
                );
                __description
            },
        )
    }
    #[doc(hidden)]
    #[inline]
    #[allow(clippy::all, clippy::pedantic, clippy::nursery)]
    pub const fn __overload_dispatcher_name<__Method: 'static>() -> __private::dispatch::Handle<
        for<'__0, '__self, '__call> fn(
            __private::dispatch::Argument<
                '__self,
                &'__self Self,
                __private::dispatch::Form<__private::dispatch::Object>,
                0usize,
                __private::dispatch::BorrowedCarrier,
            >,
            __private::dispatch::Passed<&'__0 str>,
            __private::dispatch::CallTarget<__Method>,
        ) -> &'__self str,
        __Method,
        __private::dispatch::Shape<2usize, false, false>,
        __private::dispatch::Open,
    > {
        __private::dispatch::open(Self::__overload_source_name)
    }
    #[doc(hidden)]
    #[allow(clippy::all, clippy::pedantic, clippy::nursery)]
    #[inline]
    pub fn __overload_try_name_with_1_argument(
        &self,
        _: __private::overload::ShapeMarker<__private::overload::NoChoice, ()>,
        _: fn(__private::overload::NoChoice),
        prefix: &str,
    ) -> __private::overload::Returns<
        ::core::result::Result<&'_ str, ::overload_runtime::DispatchError>,
    > {
        __private::overload::Returns::new(
            Self::__overload_shortcut_name(self, __private::dispatch::Trying, prefix),
        )
    }
    #[doc(hidden)]
    #[allow(clippy::all, clippy::pedantic, clippy::nursery)]
    #[inline]
    pub fn __overload_try_name_with_keywords(
        &self,
        __arguments: __private::overload::Arguments<
            (
                __private::overload::Slot<
                    13441030151078092329,
                    __private::overload::Required<
                        __private::overload::Name<'p', 'r', 'e', 'f', 'i', 'x'>,
                        (),
                        &str,
                    >,
                >,
                (),
            ),
            (),
            (__private::overload::Name<'p', 'r', 'e', 'f', 'i', 'x'>,),
        >,
    ) -> __private::overload::Returns<
        ::core::result::Result<&'_ str, ::overload_runtime::DispatchError>,
    > {
        __private::overload::Returns::new(
            Self::__overload_shortcut_name(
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
    pub fn __overload_shortcut_name<__Mode: __private::dispatch::CallMode>(
        &self,
        __mode: __Mode,
        prefix: &str,
    ) -> __Mode::Output<&'_ str> {
        {
            let __value = &raw const *self;
            let _: *const dyn __private::dispatch::Any = __value;
        }
        let __argument0 = __private::dispatch::erase::<
            _,
            __private::dispatch::Form<__private::dispatch::Object>,
            0usize,
        >(self);
        let __argument1 = __private::dispatch::Passed(prefix);
        let ((__argument0, (__argument1, ())), __thunk, __target) = match __Mode::select(
            __mode,
            <Self>::__overload_dispatcher_name(),
            (__argument0, (__argument1, ())),
            __private::dispatch::SlowPathInputs::none(),
        ) {
            ::core::result::Result::Ok(__it) => __it,
            ::core::result::Result::Err(__it) => return __Mode::fail::<&'_ str>(__it),
        };
        __Mode::succeed::<&'_ str>(__thunk(__argument0, __argument1, __target))
    }
}
#[doc(hidden)]
#[allow(clippy::all, clippy::pedantic, clippy::nursery)]
impl<
    __Class: Shape + 'static,
> __private::dispatch::Prepares<14176396743819860870u64, 0usize, __Class> for dyn Shape {
    fn prepare() -> __private::dispatch::Prepared {
        __private::dispatch::declared_vtable::<
            __Class,
            dyn Shape,
        >(::core::ptr::null::<__Class>())
    }
}
