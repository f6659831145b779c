//! Sealed dispatch on two enums.

use overload_runtime::multidispatch;

#[multidispatch(sealed)]
mod equality {
    use crate::class::Value;

    #[multidispatch]
    pub fn equal(_left: &Value, _right: &Value) -> bool {
        false
    }

    #[register(equal, symmetric)]
    fn number_and_text(number: &i64, text: &String) -> bool {
        number.to_string() == *text
    }
}
