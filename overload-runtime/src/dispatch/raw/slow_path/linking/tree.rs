//! Unfolds a small choice into a decision tree, in which a call has nothing to do but ask.
//!
//! A tree can grow exponentially, so it is given up at a fixed size. The call then follows the choice's
//! order, which asks the same questions and takes about three times the instructions.
//!
//! Trusted: on the way to a guard or a target, each answer that it needs has been given and left (fact 7).
//! A tree with a swapped guard never says that it has only plain ones.

use crate::dispatch::raw::erased::pointers::DataPtr;
use crate::dispatch::raw::slow_path::plan::{
    Choice, FEW_MEMOS, Guard, LinkedCandidate, Need, Node, Tree, TreeNeed,
};
use crate::dispatch::resolution::Verdict;
use core::slice;
use std::boxed::Box;
use std::vec::Vec;

/// Enough for 15 guards of one rank.
const MOST_QUESTIONS: usize = 128;
/// A choice among more is not tried, which keeps its planning cheap.
const MOST_CANDIDATES: usize = 32;

/// For each of the first two parameters, the slot and the stamp of the answer that is left for it.
type Left = [Option<(usize, DataPtr)>; 2];

/// `choice` is light.
pub fn unfold(choice: &Choice) -> Option<Box<Tree>> {
    if choice.candidates.len() > MOST_CANDIDATES {
        return None;
    }
    let mut builder = Builder { choice, path: Vec::new(), question_count: 0, keeps_answers: false };
    let root = *builder.node([None; 2])?;
    let has_only_plain_guards = has_only_plain_guards(&root);
    Some(Box::new(Tree { root, keeps_answers: builder.keeps_answers, has_only_plain_guards }))
}

fn has_only_plain_guards(node: &Node) -> bool {
    match node {
        Node::Run(_) | Node::Fail(_) => true,
        Node::Accessor { .. } | Node::Leave { .. } => false,
        Node::Guard { guard, yes, no } => {
            !guard.is_swapped && has_only_plain_guards(yes) && has_only_plain_guards(no)
        }
    }
}

struct Builder<'a> {
    choice: &'a Choice,
    /// The answers on the way from the root.
    path: Vec<bool>,
    question_count: usize,
    keeps_answers: bool,
}

impl Builder<'_> {
    /// The node at the end of the path.
    fn node(&mut self, left: Left) -> Option<Box<Node>> {
        let choice = self.choice;
        let mut replay = Replay { path: self.path.iter(), known: [None; FEW_MEMOS], open: None };
        let verdict = choice.order.choose(|index| replay.applies(&choice.candidates[index]));
        let Replay { known, open, .. } = replay;
        let (node, needs) = match open {
            Some(Open::Accessor(need)) => return self.accessor_node(need, left),
            Some(Open::Guard(candidate, guard)) => {
                // A guard may dispatch, and so overwrite what is left.
                let yes = self.child(true, [None; 2])?;
                let no = self.child(false, [None; 2])?;
                (Node::Guard { guard, yes, no }, &candidate.needs[..])
            }
            None => match (choice.outcome(&verdict), verdict) {
                (Ok(target), Verdict::Winner(winner)) => {
                    (Node::Run(target), &choice.candidates[winner].needs[..])
                }
                (Ok(target), _) => (Node::Run(target), &[][..]),
                (Err(error), _) => (Node::Fail(error), &[][..]),
            },
        };
        let mut node = Box::new(node);
        for need in needs {
            assert!(known[need.slot] == Some(true));
            if left.get(need.parameter) != Some(&Some((need.slot, need.stamp))) {
                self.keeps_answers = true;
                node = Box::new(Node::Leave { need: TreeNeed::new(need)?, next: node });
            }
        }
        Some(node)
    }

    fn accessor_node(&mut self, need: &Need, left: Left) -> Option<Box<Node>> {
        let (part, accessor) = need.only_step?;
        let tree_need = TreeNeed::new(need)?;
        let mut with_answer = left;
        with_answer[need.parameter] = Some((need.slot, need.stamp));
        let yes = self.child(true, with_answer)?;
        let no = self.child(false, left)?;
        Some(Box::new(Node::Accessor { need: tree_need, part, accessor, yes, no }))
    }

    fn child(&mut self, answer: bool, left: Left) -> Option<Box<Node>> {
        self.question_count += usize::from(answer);
        if self.question_count > MOST_QUESTIONS {
            return None;
        }
        self.path.push(answer);
        let child = self.node(left);
        self.path.pop();
        child
    }
}

/// Answers the questions of a choice from a path, and notes the first that the path does not reach.
struct Replay<'a, 'b> {
    path: slice::Iter<'b, bool>,
    /// Whether the accessor of each slot has answered.
    known: [Option<bool>; FEW_MEMOS],
    open: Option<Open<'a>>,
}

enum Open<'a> {
    Accessor(&'a Need),
    Guard(&'a LinkedCandidate, Guard),
}

impl<'a> Replay<'a, '_> {
    fn applies(&mut self, candidate: &'a LinkedCandidate) -> bool {
        if candidate.needs.iter().any(|need| self.known[need.slot] == Some(false)) {
            return false;
        }
        for need in &candidate.needs {
            if self.known[need.slot].is_none() {
                self.known[need.slot] = self.answer(Open::Accessor(need));
            }
            if self.known[need.slot] != Some(true) {
                return false;
            }
        }
        candidate.guard.is_none_or(|guard| self.answer(Open::Guard(candidate, guard)) == Some(true))
    }

    fn answer(&mut self, question: Open<'a>) -> Option<bool> {
        let answer = self.path.next().copied();
        if answer.is_none() && self.open.is_none() {
            self.open = Some(question);
        }
        answer
    }
}
