//! An optimised build merges equal functions, so no address may tell two instances apart.

use overload_runtime::singledispatch;
use std::fmt::Debug;

struct Labelled<T>(T);

#[singledispatch]
impl<T: Debug> Labelled<T> {
    #[singledispatch]
    fn label<V>(&self, _value: &V) -> String {
        format!("{:?}", self.0)
    }
}

#[test]
fn each_instance_has_its_own_generic_fallback() {
    assert_eq!(Labelled(1_u8).label(&()), "1");
    assert_eq!(Labelled(true).label(&()), "true");
}
