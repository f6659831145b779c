//! All the `unsafe` of open dispatch: erased pointers, and the typed code around them.
//!
//! A call erases each dispatched argument to an address, finds a *call target* by the arguments'
//! *keys*, and calls the target's *thunk*. That is a generated closure, which makes a method's
//! parameters from the addresses and calls the method.
//!
//! Each folder uses only those above it:
//!
//! | Folder | Has |
//! |---|---|
//! | `erased` | pointers without their types, and the casts that rustc has accepted |
//! | `cache` | call targets, and the table from keys to them |
//! | `params` | from a declared parameter to an argument, and from there to a method's parameter |
//! | `checks` | questions that generated code asks rustc |
//! | `slow_path` | the global state, and what a call does that the table has no target for |
//! | `entry` | what generated code calls |
//!
//! # Why it is sound
//!
//! rustc proves each of these facts. A macro's tokens only say which proof to ask for. `SAFETY`
//! comments refer to them by number.
//!
//! 1. **A key stands for one type.** It is a vtable that holds `type_id`, as a coercion to `dyn Any`
//!    or to `dyn Error` proves, or the number of an enum's variant (`params::opener`).
//! 2. **A target leads from that type to the method's class.** Each edge comes with a coercion or a
//!    field projection that rustc accepted. The one constructor of targets checks that a route's edges
//!    join up and end at the class (`slow_path::linking::new_target`). So a fault in the planner can give a
//!    wrong method or a panic, but no undefined behaviour.
//! 3. **That class is the type that the thunk makes.** Registration reads it off the `At` that the
//!    thunk needs in order to take the parameter, and it is `'static` (`params::signature`).
//! 4. **A parameter gets no more than was declared.** An `Argument` has the lifetime, ownership and
//!    auto traits of the declared type, and only the pairs in `Takes` and `Rewrap` exist. `Send` and
//!    `Sync` on a trait object are demanded of every value that enters: by a bound or, where a
//!    supertrait implies them, by the constructor of targets.
//! 5. **Every thunk of a table has one type.** A `Handle` is invariant in it, and a list of arguments
//!    is the thunk's where rustc accepts a call with it. Where several crates can add methods, the
//!    type is `'static`; a generic `impl` has a table for each `Self`; and a type parameter that a
//!    thunk names is the type of a dispatched argument, which fact 1 fixes. A target is followed only
//!    by a handle of its own dispatcher. The table of a `Self` ignores its lifetimes, so a generic
//!    fallback runs only where the call itself, or a method for all lifetimes, has proved its bounds.
//! 6. **`next_method!()` reaches the whole argument only while it holds a part.** The parameter must
//!    be the very pointer that the thunk made, and a `Frame` crosses threads only where the whole
//!    could. A `&mut` never goes back to the whole (`entry::widen`).
//! 7. **An accessor's answer is a shared borrow of the running call's argument.** rustc checks the accessor
//!    for every lifetime. The answer goes only to a shared reference to its very class. It is taken from
//!    the thread-local only where this call has left one for that question and argument, and nothing
//!    could write to the argument since. The answer's type need not be `'static`, so it goes to a method
//!    that could tell only once that has been shown (`cache::question`).
//!
//! Targets and vtables are immutable and never freed.
//!
//! Inference can give a user's code a value of any type here, and a user's trait can capture a method
//! call that has to borrow its receiver. So a function that trusts its arguments, or whose answer is
//! trusted, is called by its path in `__private`, or is an inherent method whose `self` has the very
//! type of the receiver.
//!
//! A file with `unsafe` allows it at its top. A file that has none, but that these facts depend on, says
//! "Trusted" in its header.

pub mod cache;
pub mod checks;
pub mod entry;
pub mod erased;
pub mod params;
pub mod slow_path;
#[cfg(test)]
mod tests;
