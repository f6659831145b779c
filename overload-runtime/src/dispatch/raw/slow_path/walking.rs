//! Going down a decision tree, which is all that most calls with rival guards or accessors do.
//!
//! # Safety
//! Each function takes a node that a call has come to, in a tree that was planned for the types of its
//! `arguments`. Where the tree keeps answers, the call has come there with the same `kept`.
#![allow(unsafe_code)]

use super::guarded_call::{ask, ask_in_call_order};
use super::plan::{FEW_MEMOS, Node, TreeNeed};
use crate::dispatch::raw::cache::answers::{self, Answer};
use crate::dispatch::raw::cache::call_target::CallTarget;
use crate::dispatch::raw::erased::fat_ptr::FatPtr;
use crate::dispatch::raw::erased::pointers::DataPtr;
use crate::dispatch::raw::params::layout::ErasedArguments;
use crate::dispatch::report::DispatchError;

type Kept = [FatPtr; FEW_MEMOS];

/// Goes down to a leaf, and leaves the answers that its target needs (fact 7).
#[inline(never)]
pub unsafe fn walk<'a>(
    mut node: &'a Node,
    mut arguments: ErasedArguments,
) -> Result<CallTarget, &'a DispatchError> {
    let mut kept = [FatPtr::NULL; FEW_MEMOS];
    loop {
        // SAFETY: passed on to the caller.
        node = unsafe {
            match node {
                Node::Run(target) => return Ok(*target),
                Node::Fail(error) => return Err(error),
                Node::Accessor { .. } => past_accessors(node, &arguments, Some(&mut kept)),
                Node::Guard { .. } => past_guards(node, &mut arguments),
                Node::Leave { need, next } => {
                    let argument = arguments.value_address(need.is_second_argument.into());
                    leave(need, argument, kept[need.slot]);
                    next
                }
            }
        };
    }
}

#[inline(never)]
#[track_caller]
pub unsafe fn walk_or_raise(node: &Node, arguments: ErasedArguments) -> CallTarget {
    // SAFETY: passed on to the caller.
    match unsafe { walk(node, arguments) } {
        Ok(target) => target,
        Err(error) => error.clone().raise(),
    }
}

/// [`walk_or_raise`] in about half the instructions, where only guards lie on the way.
#[inline(never)]
#[track_caller]
pub unsafe fn walk_from_guard(node: &Node, mut arguments: ErasedArguments) -> CallTarget {
    // SAFETY: passed on to the caller. A guard gives nothing to keep.
    match unsafe { past_guards(node, &mut arguments) } {
        Node::Run(target) => *target,
        // SAFETY: the call has come to that node.
        other => unsafe { walk_or_raise(other, arguments) },
    }
}

/// The same where only accessors do. The tree must keep no answers.
#[inline(never)]
#[track_caller]
pub unsafe fn walk_from_accessor(node: &Node, arguments: ErasedArguments) -> CallTarget {
    // SAFETY: passed on to the caller.
    match unsafe { past_accessors(node, &arguments, None) } {
        Node::Run(target) => *target,
        // SAFETY: the call has come to that node.
        other => unsafe { walk_or_raise(other, arguments) },
    }
}

/// The same for a tree that has only plain guards. It saves no register for the layout of the arguments.
#[inline(never)]
#[track_caller]
pub unsafe fn walk_plain_guards(mut node: &Node, arguments: ErasedArguments) -> CallTarget {
    while let Node::Guard { guard, yes, no } = node {
        // SAFETY: the guard was planned for these arguments, in this order.
        node = if unsafe { ask(&arguments, *guard) } { yes } else { no };
    }
    node.target_or_raise()
}

#[inline(always)]
unsafe fn past_guards<'a>(mut node: &'a Node, arguments: &mut ErasedArguments) -> &'a Node {
    while let Node::Guard { guard, yes, no } = node {
        // SAFETY: the guard was planned for these arguments.
        node = if unsafe { ask_in_call_order(arguments, guard) } { yes } else { no };
    }
    node
}

#[inline(always)]
unsafe fn past_accessors<'a>(
    mut node: &'a Node,
    arguments: &ErasedArguments,
    mut kept: Option<&mut Kept>,
) -> &'a Node {
    while let Node::Accessor { need, part, accessor, yes, no } = node {
        // SAFETY: the call has this argument.
        let argument = unsafe { arguments.value_address(need.is_second_argument.into()) };
        // SAFETY: that part of it is what the accessor starts from.
        let Some(value) = (unsafe { accessor.ask(part.of(argument)) }) else {
            node = no;
            continue;
        };
        if let Some(kept) = &mut kept {
            kept[need.slot] = value;
        }
        leave(need, argument, value);
        node = yes;
    }
    node
}

#[inline(always)]
fn leave(need: &TreeNeed, argument: DataPtr, value: FatPtr) {
    answers::leave(need.is_second_parameter.into(), Answer { stamp: need.stamp, argument, value });
}
