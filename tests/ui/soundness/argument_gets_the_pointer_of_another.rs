// The slow path reads an argument's pointer by its offset, as one of the declared type.
use overload_runtime::__private::dispatch::{Form, Object, erase};
use std::any::Any;

fn main() {
    let mut kept = erase::<&dyn Any, Form<Object>, 0>(&1_u8);
    {
        let text = String::from("freed");
        let brief = erase::<&dyn Any, Form<Object>, 0>(&text);
        kept.0 = brief.0;
    }
    drop(kept);
}
