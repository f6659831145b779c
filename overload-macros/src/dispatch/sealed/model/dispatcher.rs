//! A sealed dispatcher with its methods, taken apart into candidates, and the order of those.

use super::class::{Class, written_class};
use super::declaration::Declaration;
use super::dispatched::Dispatched;
use super::method::Method;
use super::rank::{Rank, Specificity, topological_order};
use super::scope::Scope;
use super::sorting::sort_by_key;
use crate::dispatch::front::method_options::Role;
use crate::dispatch::front::type_lists::Instance;
use crate::model::Function;
use std::cmp::Reverse;
use syn::{Error, Type};

/// A method for one combination of its listed types, in one order of its parameters.
pub struct Candidate {
    /// Its index in [`Dispatcher::candidates`].
    pub number: usize,
    /// An index into [`Dispatcher::methods`].
    pub method: usize,
    pub instance: Instance,
    /// Whether this is the second order of a `symmetric` method.
    pub is_swapped: bool,
    /// For each position, an index into its [`Dispatcher::classes`]. `None` where any argument fits.
    pub classes: Vec<Option<usize>>,
    /// An index into [`Dispatcher::ranks`].
    pub rank: usize,
}

pub struct Dispatcher<'a> {
    pub scope: &'a Scope,
    pub declaration: Declaration,
    pub methods: Vec<Method>,
    pub candidates: Vec<Candidate>,
    /// For each position, the classes that some candidate takes there.
    pub classes: Vec<Vec<Class>>,
    pub ranks: Vec<Rank>,
    /// `rank_beats[a][b]` is whether the rank `a` beats the rank `b`.
    pub rank_beats: Vec<Vec<bool>>,
}

impl<'a> Dispatcher<'a> {
    pub fn new(
        scope: &'a Scope,
        declaration: Declaration,
        methods: Vec<Method>,
    ) -> syn::Result<Self> {
        let mut dispatcher = Self {
            scope,
            methods: Vec::new(),
            candidates: Vec::new(),
            classes: declaration.dispatched.iter().map(|_| Vec::new()).collect(),
            ranks: Vec::new(),
            rank_beats: Vec::new(),
            declaration,
        };
        for method in methods {
            dispatcher.add_candidates(&method)?;
            dispatcher.methods.push(method);
        }
        for rank in &dispatcher.ranks {
            let row = dispatcher.ranks.iter().map(|other| rank.beats(other)).collect();
            dispatcher.rank_beats.push(row);
        }
        dispatcher.check_precedences()?;
        Ok(dispatcher)
    }

    /// Adds the candidates of `method`, which is to be the next of the methods.
    fn add_candidates(&mut self, method: &Method) -> syn::Result<()> {
        let count = self.declared().params().count();
        if let Some(word) = &method.options.symmetric
            && !matches!(self.dispatched(), [first, second]
                if second.index < count && first.can_swap_with(self.scope, second))
        {
            let message = "`symmetric` needs two dispatched parameters that are declared alike";
            return Err(Error::new_spanned(word, message));
        }
        let mut written = Vec::new();
        for dispatched in self.dispatched() {
            written.push(written_class(self.scope, &self.declaration, dispatched, method)?);
        }
        self.add_order(method, &written, false);
        if method.is_symmetric() {
            written.reverse();
            self.add_order(method, &written, true);
        }
        Ok(())
    }

    /// Adds a candidate for each instance of `method`, with the class `written` for each position.
    fn add_order(&mut self, method: &Method, written: &[Option<Type>], is_swapped: bool) {
        let rank = self.rank_of(method, written);
        let rank = intern(&mut self.ranks, rank, Rank::eq);
        for instance in &method.instances {
            let mut classes = Vec::new();
            for (ty, known) in written.iter().zip(&mut self.classes) {
                classes.push(ty.as_ref().map(|ty| {
                    let class = Class::new(self.scope, &instance.apply(ty));
                    intern(known, class, |one, other| one.spelling == other.spelling)
                }));
            }
            self.candidates.push(Candidate {
                number: self.candidates.len(),
                method: self.methods.len(),
                instance: instance.clone(),
                is_swapped,
                classes,
                rank,
            });
        }
    }

    fn rank_of(&self, method: &Method, written: &[Option<Type>]) -> Rank {
        let specificity = |class: &Option<Type>| match class {
            None => Specificity::Whole,
            Some(class) if method.options.lists.occur_in(class) => {
                let types = method.instances.iter().map(|instance| instance.apply(class));
                Specificity::Listed(types.map(|ty| self.scope.spelling(&ty)).collect())
            }
            Some(_) => Specificity::Exact,
        };
        let positions: Vec<Specificity> = written.iter().map(specificity).collect();
        let has_list = positions.iter().any(|position| matches!(position, Specificity::Listed(_)));
        Rank {
            positions,
            is_guarded: method.options.guard.is_some(),
            precedence: has_list.then(|| method.options.precedence().to_string()),
        }
    }

    /// The macro fixes the order of `before`, `after` and `around` methods, and it cannot evaluate a
    /// constant. So where a role has several, each precedence must be a number.
    fn check_precedences(&self) -> syn::Result<()> {
        for method in &self.methods {
            let role = method.options.role;
            if method.known_precedence.is_none()
                && role != Role::Primary
                && self.methods_with(role).count() > 1
            {
                let message =
                    "write a number here: it decides the order in which the methods are compiled";
                return Err(Error::new_spanned(&method.options.precedence, message));
            }
        }
        Ok(())
    }

    /// The declared function, as the hidden functions repeat it.
    pub fn declared(&self) -> &Function {
        &self.declaration.function
    }

    pub fn dispatched(&self) -> &[Dispatched] {
        &self.declaration.dispatched
    }

    pub fn method_of(&self, candidate: &Candidate) -> &Method {
        &self.methods[candidate.method]
    }

    /// The indices of the methods that have `role`.
    pub fn methods_with(&self, role: Role) -> impl Iterator<Item = usize> {
        (0..self.methods.len()).filter(move |&method| self.methods[method].options.role == role)
    }

    /// The candidates of the method with this index. Those in the written order come first.
    pub fn candidates_of(&self, method: usize) -> impl Iterator<Item = &Candidate> {
        self.candidates.iter().filter(move |candidate| candidate.method == method)
    }

    /// Whether `one` wins where both apply.
    pub fn beats(&self, one: &Candidate, other: &Candidate) -> bool {
        self.rank_beats[one.rank][other.rank]
    }

    pub fn is_guarded(&self, candidate: &Candidate) -> bool {
        self.ranks[candidate.rank].is_guarded
    }

    /// The candidates of the primary methods, each after all that beat it.
    pub fn primaries(&self) -> Vec<&Candidate> {
        let mut candidates: Vec<&Candidate> = self.candidates.iter().collect();
        candidates.retain(|candidate| self.method_of(candidate).options.role == Role::Primary);
        sort_by_key(&mut candidates, |candidate| {
            let precedence = Reverse(self.method_of(candidate).known_precedence);
            (precedence, candidate.is_swapped, candidate.rank)
        });
        topological_order(&candidates, |one, other| self.beats(one, other))
    }

    /// The indices of the methods of `role`, in the order that they run: the most specific first, then
    /// by precedence, then by name. For `after`, specificity and precedence count the other way.
    pub fn running_order(&self, role: Role) -> Vec<usize> {
        let is_reversed = role == Role::After;
        let mut methods: Vec<usize> = self.methods_with(role).collect();
        sort_by_key(&mut methods, |&index| {
            let method = &self.methods[index];
            let precedence = i128::from(method.known_precedence.unwrap_or_default());
            (if is_reversed { precedence } else { -precedence }, method.function.name())
        });
        let method_beats = |one: usize, other: usize| {
            self.candidates_of(one)
                .any(|own| self.candidates_of(other).any(|rival| self.beats(own, rival)))
        };
        topological_order(&methods, |one, other| {
            if is_reversed { method_beats(other, one) } else { method_beats(one, other) }
        })
    }

    /// Each method as messages show it.
    pub fn method_descriptions(&self) -> Vec<String> {
        let describe = |method: &Method| {
            let classes = self.dispatched().iter().map(|dispatched| dispatched.class_in(method));
            method.describe(&classes.collect::<Vec<_>>())
        };
        self.methods.iter().map(describe).collect()
    }
}

/// The index of `item` in `known`, which it joins if it is new.
fn intern<T>(known: &mut Vec<T>, item: T, is_same: impl Fn(&T, &T) -> bool) -> usize {
    if let Some(index) = known.iter().position(|other| is_same(other, &item)) {
        return index;
    }
    known.push(item);
    known.len() - 1
}
