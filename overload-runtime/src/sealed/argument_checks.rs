//! Run-time checks that an argument is still what its method was chosen for.

/// Unwraps the payload that a method was chosen for. A method that ran earlier in the call may have
/// had a `&mut` to the enum, and changed its variant.
#[inline(always)]
pub fn still_held<Payload>(payload: Option<Payload>) -> Payload {
    payload.expect("another method has changed the variant that this method needs")
}

/// Checks that a parameter is still the part of the whole argument that it was at first.
/// `next_method!()` passes on the whole, and would silently ignore a new value of the parameter.
#[inline(always)]
#[track_caller]
pub fn assert_unchanged<Part: ?Sized>(present: *const Part, first: *const Part) {
    // A first field, or a zero-sized value, can have the address of the whole, so the vtables of
    // trait objects must agree too. Miri makes a new vtable for each coercion.
    let is_unchanged =
        if cfg!(miri) { core::ptr::addr_eq(present, first) } else { core::ptr::eq(present, first) };
    assert!(
        is_unchanged,
        "`next_method!()` needs the whole of a changed argument, as in `next_method!(&Shape::Circle(circle))`"
    );
}
