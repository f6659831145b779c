//! Pointers without their types, and the casts that rustc has accepted for them.

pub mod accessor;
pub mod argument_facts;
pub mod box_opener;
pub mod boxed_future;
pub mod cast_table;
pub mod coercion;
pub mod fat_ptr;
pub mod list_layout;
pub mod ownership;
pub mod pointers;
pub mod raw_word;
pub mod runtime_type;
pub mod text;
