//! The first step of planning: finds the primary methods that take the arguments, as they are or
//! after conversions.

use super::method::MethodEntry;
use super::method_index::MethodIndex;
use super::plan::Origin;
use super::reach::Reach;
use super::specificity::Specificity;
use super::view::View;
use crate::dispatch::hierarchy::{AutoTraits, Class, ConversionChain};
use std::vec;
use std::vec::Vec;

/// A primary method, and the conversions that make it apply.
pub struct Applicable {
    pub method: &'static MethodEntry,
    /// By position, the conversions of each argument that needs some. Empty if none does.
    pub chains: Vec<Option<ConversionChain>>,
    /// Whether some argument has its class only if an accessor answers.
    pub needs_accessors: bool,
}

impl Applicable {
    /// Whether it applies only to some values.
    pub fn is_conditional(&self) -> bool {
        self.method.is_guarded() || self.needs_accessors
    }

    /// Whether it needs conversions, and its dispatcher has the option `promote`.
    pub fn is_promoted(&self) -> bool {
        self.chains.iter().flatten().any(|chain| chain.is_promotion)
    }

    /// How many conversions it needs, over all the arguments. Under `promote`, any number counts as one.
    pub fn conversion_count(&self) -> usize {
        if self.is_promoted() {
            return 1;
        }
        self.chains.iter().flatten().map(|chain| chain.steps.len()).sum()
    }

    /// Whether both need equally many conversions, and get arguments of the same types from them.
    pub fn converts_like(&self, other: &Self) -> bool {
        self.conversion_count() == other.conversion_count() && self.targets().eq(other.targets())
    }

    fn targets(&self) -> impl Iterator<Item = Option<Class>> {
        self.chains.iter().map(|chain| chain.as_ref().map(ConversionChain::target))
    }
}

/// How many of the guarded methods with one signature to find. There may be thousands.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum GuardedMethods {
    All,
    /// Enough to tell whether a guard takes part in the choice.
    OnePerSignature,
}

/// The primary methods that apply without a conversion, less those that are sure to lose by their
/// precedence alone.
pub fn without_conversion(
    specificity: Specificity,
    methods: &MethodIndex,
    views: &[View],
    reaches: &[Reach],
    origin: Origin,
    guarded_methods: GuardedMethods,
) -> Vec<Applicable> {
    // The `next_method!()` of a primary method goes by that method's classes, and only to less
    // specific methods of other functions.
    let running = origin.running_primary();
    let mut superclasses = Reach::possible_classes(specificity, views, reaches);
    for (at, class) in running.into_iter().flat_map(MethodEntry::classes).enumerate() {
        // A value that was given to `next_method!()` may be known only by the running method's class.
        let mut own = specificity.superclasses(at, class);
        own.retain(|class| !superclasses[at].contains(class));
        superclasses[at].extend(own);
    }
    let is_less_specific =
        |method: &MethodEntry| running.is_none_or(|running| specificity.beats(running, method));
    let is_running =
        |method: &MethodEntry| running.is_some_and(|running| running.is_same_function(method));

    let mut found = Vec::new();
    for bucket in methods.applicable_buckets(&superclasses) {
        let sample = bucket[0];
        if !sample.gives_result() {
            continue;
        }
        // A bucket may have thousands of methods. Without lists all are equally specific, so one
        // test spares a test of each.
        if !sample.has_list() && !is_less_specific(sample) {
            continue;
        }
        let one_is_enough =
            sample.is_guarded() && guarded_methods == GuardedMethods::OnePerSignature;
        let lower_precedence_loses = !sample.is_guarded() && !sample.site.is_symmetric;
        let needs_accessors = Reach::serves(sample, reaches);
        let mut highest_precedence = None;
        for &method in bucket.iter().rev() {
            if !is_less_specific(method) || is_running(method) {
                continue;
            }
            let highest = *highest_precedence.get_or_insert(method.precedence);
            if lower_precedence_loses && method.precedence < highest {
                break;
            }
            found.push(Applicable { method, chains: Vec::new(), needs_accessors });
            if one_is_enough {
                break;
            }
        }
    }
    found
}

/// The primary methods that apply only after conversions, each with the fewest that it needs.
pub fn with_conversion(
    specificity: Specificity,
    methods: &MethodIndex,
    views: &[View],
    reaches: &[Reach],
) -> Vec<Applicable> {
    if !specificity.positions.iter().any(|position| position.converts) {
        return Vec::new();
    }
    let mut forms_by_position = Vec::with_capacity(views.len());
    for (at, view) in views.iter().enumerate() {
        forms_by_position.push(argument_forms(specificity, at, view.runtime_type.class));
    }
    let mut found = Vec::new();
    for method in methods.all().filter(|method| method.gives_result()) {
        if let Some(applicable) = with_fewest_conversions(method, &forms_by_position)
            && applicable.conversion_count() > 0
        {
            found.push(applicable);
        }
    }
    if reaches.iter().any(|reach| !reach.is_empty()) {
        let possible = Reach::possible_classes(specificity, views, reaches);
        for (forms, classes) in forms_by_position.iter_mut().zip(possible) {
            forms[0].superclasses = classes;
        }
        found.extend(with_accessor_and_conversion(methods, &forms_by_position, reaches));
    }
    found
}

/// The primary methods that take one argument by an accessor, and another after conversions. The first
/// form of each argument has the classes that accessors may give it.
fn with_accessor_and_conversion(
    methods: &MethodIndex,
    forms_by_position: &[Vec<ArgumentForm>],
    reaches: &[Reach],
) -> Vec<Applicable> {
    let mut found = Vec::new();
    for method in methods.all().filter(|method| method.gives_result()) {
        if Reach::serves(method, reaches)
            && let Some(applicable) = with_fewest_conversions(method, forms_by_position)
            && applicable.conversion_count() > 0
        {
            found.push(Applicable { needs_accessors: true, ..applicable });
        }
    }
    found
}

/// The methods of those `candidates` that are promoted.
pub fn promoted_methods(candidates: &[Applicable]) -> Vec<&'static MethodEntry> {
    let promoted = candidates.iter().filter(|candidate| candidate.is_promoted());
    promoted.map(|candidate| candidate.method).collect()
}

/// An argument as it is, or after one chain of conversions.
struct ArgumentForm {
    chain: Option<ConversionChain>,
    /// The classes that it is then under.
    superclasses: Vec<Class>,
}

/// The forms that an argument of the type `class` can take, by rising number of conversions.
fn argument_forms(specificity: Specificity, at: usize, class: Class) -> Vec<ArgumentForm> {
    let position = &specificity.positions[at];
    let unconverted =
        ArgumentForm { chain: None, superclasses: specificity.superclasses(at, class) };
    let mut forms = vec![unconverted];
    if !position.converts {
        return forms;
    }
    // The result takes the argument's place, so it may go wherever the declared type's auto traits
    // allow, such as to another thread.
    let must_be_thread_safe = position.implied != AutoTraits::default();
    let conversions = &specificity.hierarchy.conversions;
    let chains = if position.promotes {
        conversions.promotions(class)
    } else {
        conversions.shortest_chains(class)
    };
    for chain in chains {
        if must_be_thread_safe && !chain.last().is_thread_safe {
            continue;
        }
        let superclasses = specificity.superclasses(at, chain.target());
        forms.push(ArgumentForm { chain: Some(chain), superclasses });
    }
    forms
}

/// `method` with the first form of each argument that it takes, unless it takes no form of one.
fn with_fewest_conversions(
    method: &'static MethodEntry,
    forms_by_position: &[Vec<ArgumentForm>],
) -> Option<Applicable> {
    let mut chains = Vec::new();
    for (class, forms) in method.classes().zip(forms_by_position) {
        let mut fitting = forms.iter().filter(|form| form.superclasses.contains(&class));
        let mut shortest = fitting.next()?.chain.clone();
        if let Some(shortest) = &mut shortest
            && !shortest.is_promotion
            && let Some(ArgumentForm { chain: Some(second), .. }) = fitting.next()
        {
            shortest.is_ambiguous |= second.steps.len() == shortest.steps.len();
        }
        chains.push(shortest);
    }
    Some(Applicable { method, chains, needs_accessors: false })
}
