pub(crate) mod attributes;
pub(crate) mod call;
pub(crate) mod function_info;
