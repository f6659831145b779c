//! The third step of planning: makes the stages of a run, and checks that each method can be handed
//! the arguments.

use super::declaration::{DeclaredKind, PointerMode, Position};
use super::method::{MethodEntry, MethodRole, Parameter};
use super::method_index::MethodIndex;
use super::plan::{Failure, Origin, Run, Stage};
use super::reach::Reach;
use super::specificity::Specificity;
use super::view::{Obstacle, RuntimeType, View};
use crate::dispatch::hierarchy::Class;
use std::boxed::Box;
use std::string::String;
use std::vec;
use std::vec::Vec;

/// Makes stages that all start from the same arguments.
pub struct StageBuilder<'a> {
    pub specificity: Specificity<'a>,
    pub views: &'a [View],
    /// One for each view.
    pub reaches: &'a [Reach],
    pub origin: Origin<'a>,
}

impl StageBuilder<'_> {
    /// The stage that runs `method`.
    pub fn method_stage(&self, method: &'static MethodEntry) -> Result<Stage, Failure> {
        self.stage(method, vec![false; self.specificity.positions.len()])
    }

    /// The stage that runs only the guard of `method`. A guard cannot take ownership, as another
    /// method needs the argument if the guard is false.
    pub fn guard_stage(&self, method: &'static MethodEntry) -> Result<Stage, Failure> {
        let is_owned = |position: &Position| {
            matches!(position.mode, PointerMode::Boxed | PointerMode::InPlace)
        };
        self.stage(method, self.specificity.positions.iter().map(is_owned).collect())
    }

    /// The stages of the `around`, `before` and `after` methods that are still to run. All stand
    /// before the primary method's.
    pub fn auxiliary_stages(&self, methods: &MethodIndex) -> Run {
        if self.origin.running_primary().is_some() {
            return Ok(Vec::new());
        }
        let mut applicable: Vec<&'static MethodEntry> = Vec::new();
        let superclasses = Reach::possible_classes(self.specificity, self.views, self.reaches);
        for bucket in methods.applicable_buckets(&superclasses) {
            if !bucket[0].gives_result() {
                applicable.extend(bucket.iter().rev());
            }
        }
        if applicable.is_empty() {
            return Ok(Vec::new());
        }
        let mut stages = Vec::new();
        for method in self.in_stage_order(&applicable) {
            stages.push(self.auxiliary_stage(method, &applicable)?);
        }
        Ok(stages)
    }

    fn in_stage_order(&self, auxiliary: &[&'static MethodEntry]) -> Vec<&'static MethodEntry> {
        let mut ordered = self.specificity.run_order(auxiliary, MethodRole::Around);
        // The `around` methods up to the running one have run. It is found by its function, because
        // if it was called directly, it may be another entry than the one in this order.
        if let Origin::NextMethod(running) = self.origin
            && let Some(index) = ordered.iter().position(|method| method.is_same_function(running))
        {
            ordered.drain(..=index);
        }
        ordered.extend(self.specificity.run_order(auxiliary, MethodRole::Before));
        // An `after` stage calls the next one and then does its work, so the last to run stands first.
        ordered.extend(self.specificity.run_order(auxiliary, MethodRole::After).into_iter().rev());
        ordered
    }

    /// The stage of `method`, with its other order if that is `applicable` too and a guard or an
    /// accessor chooses between the two.
    fn auxiliary_stage(
        &self,
        method: &'static MethodEntry,
        applicable: &[&'static MethodEntry],
    ) -> Result<Stage, Failure> {
        let is_other_order = |other: &MethodEntry| {
            other.is_swapped != method.is_swapped && method.is_same_function(other)
        };
        let stage = self.method_stage(method)?;
        let needs_accessors = stage.steps.iter().any(|steps| !steps.is_empty());
        let mut other_order = None;
        if (method.is_guarded() || needs_accessors)
            && method.site.is_symmetric
            && let Some(other) = applicable.iter().find(|other| is_other_order(other))
        {
            other_order = Some(Box::new(self.method_stage(other)?));
        }
        Ok(Stage { other_order, ..stage })
    }

    fn stage(&self, method: &'static MethodEntry, only_reads: Vec<bool>) -> Result<Stage, Failure> {
        let steps = Reach::steps_for(method, self.reaches);
        let mut stage = Stage { method, views: Vec::new(), steps, only_reads, other_order: None };
        for at in 0..self.views.len() {
            match self.view_for(at, stage.parameter(at)) {
                Ok(view) => stage.views.push(view),
                Err(obstacle) => return Err(Failure::Blocked { method, position: at, obstacle }),
            }
        }
        Ok(stage)
    }

    /// How a method with `parameter` sees the argument at the position `at`.
    fn view_for(&self, at: usize, parameter: Parameter) -> Result<View, Obstacle> {
        let view = &self.views[at];
        let position = &self.specificity.positions[at];
        // The argument of a call has the declared type. `next_method!(value)` may pass another, and
        // the next method could then send a value that is not `Send` to another thread.
        if !self.origin.is_call() && !self.has_implied_auto_traits(position, &view.runtime_type) {
            return Err(Obstacle::UnknownAutoTraits);
        }
        if self.reaches[at].gives(parameter.class) {
            return view.for_answer(position, parameter);
        }
        let search_from = self.origin.search_from();
        view.for_parameter(self.specificity.hierarchy, position, parameter, search_from)
    }

    /// Whether `runtime_type` is known to have the auto traits that the declared type implies.
    fn has_implied_auto_traits(&self, position: &Position, runtime_type: &RuntimeType) -> bool {
        let hierarchy = self.specificity.hierarchy;
        let class = runtime_type.class;
        let rustc_has_checked =
            position.demanded.includes(position.implied) || position.kind == DeclaredKind::Exact;
        let is_text = || class == Class::of::<str>() || class == Class::of::<String>();
        // A type that has the declared trait has its supertraits, and an enum has only the auto
        // traits of its fields.
        let fits_declared_type = || {
            runtime_type.known_traits.contains(&position.declared)
                || position.variants.contains(&class)
                || hierarchy.route_without_fields(class, position.declared).is_some()
        };
        let is_thread_safe_target = || {
            let mut conversions = hierarchy.conversions.all();
            conversions.any(|conversion| conversion.to == class && conversion.is_thread_safe)
        };
        rustc_has_checked || is_text() || fits_declared_type() || is_thread_safe_target()
    }
}
