//! The slow path: what a call does when the table has no step for it.

use super::class::Class;
use super::declaration::{Entry, Parameter, Position, Site};
use super::error::DispatchError;
use super::raw::next::Fresh;
use super::raw::{Mode, Step, Text, Wide, Word};
use super::registry::{AnyBox, Registry, Source};
use super::report::Report;
use super::view::{Object, View};
use std::vec::Vec;

fn keys(arguments: &[Wide]) -> impl Iterator<Item = Word> + Clone {
    arguments.iter().map(|argument| argument.meta)
}

impl Source {
    /// Replaces each argument that is a box with its contents, also when the call fails.
    #[cold]
    #[inline(never)]
    pub fn find_slowly(self, arguments: &mut [Wide]) -> Result<Step, DispatchError> {
        self.find_slowly_in(arguments, None)
    }

    /// `mode` is how the arguments are held, if not as they are declared.
    pub fn find_slowly_in(
        self,
        arguments: &mut [Wide],
        mode: Option<Mode>,
    ) -> Result<Step, DispatchError> {
        if let Some(step) = self.core.table.search(keys(arguments)) {
            return Ok(step);
        }
        let mut opened = false;
        for (argument, position) in arguments.iter_mut().zip(&self.declaration().positions) {
            while position.open_box(argument, mode.unwrap_or(position.mode)) {
                opened = true;
            }
        }
        if opened && let Some(step) = self.core.table.search(keys(arguments)) {
            return Ok(step);
        }
        Registry::lock().plan_call(self, arguments)
    }

    /// Plans a `next_method!()` whose method was called directly, or has new values.
    #[cold]
    #[inline(never)]
    pub fn plan_next(
        self,
        site: &'static Site,
        running: Option<Step>,
        fresh: &[Option<Fresh>],
    ) -> Result<Step, DispatchError> {
        let mut registry = Registry::lock();
        let positions = &self.declaration().positions;
        let mut views = running.map(|step| step.views().to_vec()).unwrap_or_default();
        views.resize(positions.len(), View::imagined(Class::any()));
        for ((view, position), fresh) in views.iter_mut().zip(positions).zip(fresh) {
            if let Some(fresh) = fresh {
                *view = registry.view_of(position, fresh);
            }
        }

        let parameter = |(view, position): (&View, &Position)| Parameter {
            class: view.class,
            is_listed: site.is_listed(position.index),
        };
        let signature = views.iter().zip(positions).map(parameter).collect();
        let direct = Entry { site, signature, precedence: 0, thunk: Word::NONE, state: Word::NONE };
        let method = running.map_or(&direct, |step| step.method());

        let planner = registry.planner(self);
        match planner.next(method, &views) {
            Ok(stages) => Ok(registry.state(self).steps.build(stages, &[])),
            Err(failure) => Err(Report::new(planner, &views).next_error(method, &failure)),
        }
    }
}

impl Position {
    /// Looks into `argument` if it is a boxed trait object, and says whether it was.
    fn open_box(&self, argument: &mut Wide, mode: Mode) -> bool {
        let class = argument.class(self.to_any.apply(argument.meta));
        if class == self.own_box.of {
            self.own_box.open(argument, mode);
        } else if self.declared == Class::any()
            && let Some(any_box) = AnyBox::of(class)
        {
            any_box.open(argument, mode);
        } else {
            return false;
        }
        true
    }
}

impl Registry {
    pub(super) fn plan_call(
        &mut self,
        source: Source,
        arguments: &[Wide],
    ) -> Result<Step, DispatchError> {
        // Another thread may have got here first, or have been rearranging the table.
        if let Some(step) = source.core.table.search(keys(arguments)) {
            return Ok(step);
        }
        let positions = &source.declaration().positions;
        let view = |(at, argument): (usize, &Wide)| {
            // `apply` can have more arguments than any overload; its positions are all alike.
            let position = &positions[at.min(positions.len() - 1)];
            let (any, declared) = (position.to_any.apply(argument.meta), argument.meta);
            let class = argument.class(any);
            if position.declared != Class::any() {
                self.seen.entry(position.declared).or_default().insert(class.id, declared);
            }
            View::of(Object { class, offset: 0, any, declared: Some(declared) })
        };
        let views: Vec<View> = arguments.iter().enumerate().map(view).collect();

        let planner = self.planner(source);
        let stages =
            planner.call(&views).map_err(|failure| Report::new(planner, &views).error(&failure))?;
        let state = self.state(source);
        let step = state.steps.build(stages, &keys(arguments).collect::<Vec<_>>());
        state.writer.insert(step);
        Ok(step)
    }

    /// Learns as much about a parameter's value as its class allows.
    fn view_of(&self, position: &Position, fresh: &Fresh) -> View {
        let (class, any) = (fresh.describe)();
        let is_text = class == Class::of::<str>();
        let meta = if is_text { Word::to(Text::BARE) } else { fresh.value.meta };
        let bare = View { class, offset: 0, meta, part: None, whole: None };

        let up_to = |to: Class| Some(bare.follow(&self.hierarchy.route_without_fields(class, to)?));
        let declared = up_to(position.declared).map(|view| view.meta);
        let any = any
            .or_else(|| declared.map(|declared| position.to_any.apply(declared)))
            .or_else(|| up_to(Class::any()).map(|view| view.meta));
        let object = any.map(|any| {
            let class = fresh.value.class(any);
            let declared = match position.declared == Class::any() {
                true => Some(any),
                false => {
                    declared.or_else(|| self.seen.get(&position.declared)?.get(&class.id).copied())
                }
            };
            Object { class, offset: 0, any, declared }
        });
        View { part: object, whole: object, ..bare }
    }
}
