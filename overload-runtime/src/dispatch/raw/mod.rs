//! All the `unsafe` of dispatch: erased pointers, and the typed shells around them.
//!
//! # Why it is sound
//!
//! A call erases each dispatched argument to an address, finds a [`step::CallTarget`] by the arguments'
//! keys, and calls the step's thunk, which makes the method's parameters from the addresses. rustc
//! proves each fact that this needs. A macro's tokens only say which proof to ask for.
//!
//! 1. **A key stands for one type.** It is a vtable that holds `type_id`, as a coercion to `dyn Any`
//!    or to `dyn Error` proves, or the number of an enum's variant (`declared`).
//! 2. **A step leads from that type to the method's class.** Each edge comes with a coercion or a
//!    field projection that rustc accepted, and `evidence` checks that a route's edges join up and
//!    end at the class.
//! 3. **That class is the type that the thunk makes.** Registration reads it off the `At` that the
//!    thunk needs in order to take the parameter, and it is `'static` (`signature`).
//! 4. **A parameter gets no more than was declared.** An `Argument` has the lifetime, ownership and
//!    auto traits of the declared type, and only the pairs in `Takes` and `Rewrap` exist. `Send` and
//!    `Sync` on a trait object are demanded of every value that enters, by a bound or, where a
//!    supertrait implies them, by the planner.
//! 5. **Every thunk of a table has one type.** A `Handle` is invariant in it, and a list of arguments
//!    is the thunk's where rustc accepts a call with it. Where several crates can add methods, the
//!    type is `'static`; a generic `impl` has a table for each `Self`; and a type parameter that a
//!    thunk names is the type of a dispatched argument, which fact 1 fixes. A step is followed only
//!    by a handle of its own dispatcher. A table's key ignores the lifetimes of `Self`, so a generic
//!    fallback runs only where the call itself, or a method for all lifetimes, has proved its bounds.
//! 6. **`next_method!()` reaches the whole argument only while it holds a part.** The parameter must
//!    be the very pointer that the thunk made, and a `Frame` crosses threads only where the whole
//!    could. A `&mut` never goes back to the whole (`next`).
//!
//! Steps, plans and vtables are immutable and never freed. Inference can give a user's code a value of
//! any type here, and a trait can capture a method call that borrows. So what trusts its arguments is
//! called by its path in `__private`, or is an inherent method whose `self` has the very type of the
//! receiver, which no trait can capture. The same holds for what gives an answer that is trusted.
#![allow(unsafe_code)]

pub mod cache;
pub mod checks;
pub mod entry;
pub mod erased;
pub mod params;
pub mod slow_path;
#[cfg(test)]
mod tests;
