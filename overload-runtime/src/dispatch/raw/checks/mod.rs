pub mod qualifiers;
pub mod type_probe;
