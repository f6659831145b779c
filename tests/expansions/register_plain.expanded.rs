//! A method of an open dispatcher.
use crate::dispatch_single::describe;
use overload_runtime::register;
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
fn describe_text(text: &str) -> String {
    text.into()
}
__private::dispatch::submit!(
    __private::dispatch::Registration::Methods(
        &[
            <describe>::__overload_dispatcher_function()
                .outline::<1usize, false, false, false>()
                .register(
                    &__private::dispatch::Site {
                        module: ::core::module_path!(),
                        name: "describe_text",
                        file: ::core::file!(),
                        line: ::core::line!(),
                        ..__private::dispatch::Site::PLAIN
                    },
                    0,
                    (),
                    |__argument0, __target| {
                        let (__at0, ()) = __private::dispatch::Parameters::of(__target);
                        let __result = describe_text(
                            __argument0
                                .take::<
                                    &str,
                                    __private::dispatch::Borrow<_>,
                                    _,
                                >(
                                    __private::dispatch::Borrow(__private::dispatch::Str),
                                    __at0,
                                    &mut ::core::option::Option::None,
                                ),
                        );
                        __result
                    },
                    ::core::option::Option::None,
                    &[],
                ),
        ],
    ),
);
