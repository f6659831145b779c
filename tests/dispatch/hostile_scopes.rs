//! The expansions do not lean on any name that the user can take away or redefine.

#[no_implicit_prelude]
#[allow(dead_code, non_camel_case_types, non_upper_case_globals, unused_macros)]
#[deny(missing_docs, unreachable_pub, unused_qualifications, unused_results)]
mod hostile {
    use ::overload_runtime::{add_method, class, is_a, next_method, register, try_call};
    use ::std::any::Any as Anything;

    struct Result;
    struct Option;
    struct Some;
    struct Ok;
    struct Box;
    struct Send;
    struct Sized;
    trait Any {}
    mod core {}
    mod std {}
    const step: () = ();
    const thunk: () = ();
    macro_rules! line {
        () => {};
    }

    #[class]
    trait Shape: Anything {}

    #[class]
    struct Dot(#[base(deref)] u8);

    #[class]
    impl Shape for Dot {}

    is_a!(Dot: Anything);

    #[::overload_runtime::multidispatch(crate = ::overload_runtime)]
    async fn mix(_: &dyn Shape, _: ::std::boxed::Box<dyn Anything>, count: u8) -> u8 {
        count
    }

    #[register(mix)]
    async fn mix_bytes(a: &u8, b: u8, count: u8) -> u8 {
        *a + b + count + next_method!().await
    }

    #[register(mix, after)]
    async fn watch(_: &Dot, _: u8, _: u8) {}

    pub(super) async fn run() -> u8 {
        add_method!(mix, before, async |_: &Dot, _: &u8, _: u8| ());
        try_call!(mix(&Dot(1), ::std::boxed::Box::new(2_u8), 3)).await.unwrap()
    }
}

#[tokio::test]
async fn shadowed_names_change_nothing() {
    assert_eq!(hostile::run().await, 9);
}
