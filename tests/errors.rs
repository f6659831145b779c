//! Pins the error that each mistake gets. `TRYBUILD=overwrite` renews the `.stderr` files.

macro_rules! folders {
    ($($folder:ident)*) => {$(
        #[test]
        fn $folder() {
            trybuild::TestCases::new().compile_fail(concat!("ui/", stringify!($folder), "/*.rs"));
        }
    )*};
}

folders!(containers decorators dispatch overloading sealed soundness standard_decorators);
