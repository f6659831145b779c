//! A function that is collected through a maker.
use overload_runtime::collect;
/// The front page.
fn index(user: &str) -> u16 {
    200
}
::overload_runtime::__collect_goes_on_a_free_function! {
    const _ : () = { static __WRAPPED_FUNCTION : __private::decorator::Site = { use
    ::core:: { file as __file, line as __line }; __private::decorator::Site::new("index",
    ::core::module_path!(), "The front page.", & ["user"], __file!(), __line!()) };
    __private::decorator::submit!(__private::decorator::Collected { site : &
    __WRAPPED_FUNCTION, attributes_below : 0usize, maker : &
    __private::decorator::Maker::new(& ROUTES, || route(index, "/")), }); };
}
