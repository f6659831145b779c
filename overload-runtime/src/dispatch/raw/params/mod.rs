//! From a declared parameter to an erased argument, and from there to a method's parameter.
//!
//! The type parameters have the same meaning in every file:
//!
//! | Name | Is | Such as |
//! |---|---|---|
//! | `D` | the declared type of a dispatched parameter | `&dyn Shape` |
//! | `O` | what that points to | `dyn Shape` |
//! | `F` | the [`Form`](declared_form::Form) of `D` | `Form<Object>` |
//! | `C` | the carrier of the erased pointer | `BorrowedCarrier` |
//! | `AT` | the position among the dispatched parameters | `0` |
//! | `P` | the type of a method's parameter | `&Square` |
//! | `T` | the class of that parameter | `Square` |
//! | `Hint` | a macro's guess at the shape of `P` | `Borrow<Concrete>` |
//! | `K` | the part of that guess which is about `T` | `Concrete` |
//! | `W` | what the method has [`Wanted`](signature::Wanted) of the argument | |

pub mod argument;
pub mod argument_list;
pub mod conversion;
pub mod declared_form;
pub mod inspector;
pub mod layout;
pub mod opener;
pub mod param_kind;
pub mod pass_through;
pub mod peek;
pub mod reborrow;
pub mod signature;
pub mod take;
