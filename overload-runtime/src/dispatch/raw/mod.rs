//! All the `unsafe` of dispatch: erased pointers, and the typed shells around them.
//!
//! Soundness rests on three promises, which the planner and the generated code keep:
//!
//! 1. A step is used only with arguments of the vtables that it was planned for. A vtable of a
//!    trait that extends `Any` holds `type_id`, so it stands for one type.
//! 2. A thunk converts each argument to the class that its method was registered with.
//! 3. Every thunk of a dispatcher has the one function type that its `Handle` names.
//!
//! None of this is reachable through a documented item, except by way of the macros.
#![allow(unsafe_code)]

pub mod argument;
pub mod form;
pub mod future;
pub mod handle;
pub mod next;
mod pointer;
mod shortcut;
mod step;
mod table;

pub use pointer::{BoxOpener, Coercion, Mode, Text, Wide, Word};
pub use shortcut::Shortcut;
pub use step::{Step, Steps};
pub use table::{Table, Writer};
