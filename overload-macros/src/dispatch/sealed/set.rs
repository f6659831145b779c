//! A sealed dispatcher with its methods, checked and taken apart into entries.

use super::declaration::{Declaration, Mode, Position, is_unsized};
use super::home::{self, Home};
use super::method::Method;
use super::rank::{self, Rank, Specificity};
use crate::dispatch::front::method_options::Role;
use crate::dispatch::front::type_lists::Instance;
use crate::model::names;
use crate::syntax::print::display;
use crate::syntax::spans::respan;
use crate::syntax::tokens::mentions;
use crate::syntax::types;
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use std::cmp::Reverse;
use syn::spanned::Spanned;
use syn::{Error, Type, TypeParamBound};

/// A type that some method takes at a position.
pub struct Class {
    pub ty: Type,
    pub spelling: String,
}

impl Class {
    /// The type as a type parameter could be it.
    pub fn as_static(&self) -> Type {
        home::with_lifetimes(self.ty.clone(), "'static")
    }
}

/// A method for one combination of its listed types, in one order of its parameters.
pub struct Entry {
    pub number: usize,
    pub method: usize,
    pub instance: Instance,
    pub is_swapped: bool,
    /// For each position, an index into its classes; `None` where any argument fits.
    pub classes: Vec<Option<usize>>,
    pub rank: usize,
}

pub struct Set<'a> {
    pub home: &'a Home,
    pub declaration: Declaration,
    pub methods: Vec<Method>,
    pub entries: Vec<Entry>,
    /// The classes of each position.
    pub classes: Vec<Vec<Class>>,
    pub ranks: Vec<Rank>,
    /// Whether one rank beats another.
    pub beats: Vec<Vec<bool>>,
}

impl<'a> Set<'a> {
    pub fn new(
        home: &'a Home,
        declaration: Declaration,
        methods: Vec<Method>,
    ) -> syn::Result<Self> {
        let classes = declaration.positions.iter().map(|_| Vec::new()).collect();
        let (entries, ranks, beats) = Default::default();
        let mut set =
            Self { home, declaration, methods: Vec::new(), entries, classes, ranks, beats };
        for method in methods {
            set.add(&method)?;
            set.methods.push(method);
        }
        let row = |one: &Rank| set.ranks.iter().map(|other| one.beats(other)).collect();
        set.beats = set.ranks.iter().map(row).collect();
        set.check_precedences()?;
        Ok(set)
    }

    fn add(&mut self, method: &Method) -> syn::Result<()> {
        let positions = &self.declaration.positions;
        if let Some(word) = &method.options.symmetric
            && !matches!(&positions[..], [one, other] if one.can_swap_with(self.home, other))
        {
            let message = "`symmetric` needs two dispatched parameters that are declared alike";
            return Err(Error::new_spanned(word, message));
        }
        let written = positions.iter().map(|position| self.class_of(method, position));
        let mut written: Vec<Option<Type>> = written.collect::<syn::Result<_>>()?;
        for is_swapped in [false, true].into_iter().take(1 + method.options.symmetric.iter().len())
        {
            let specificity = |class: &Option<Type>| match class {
                None => Specificity::Whole,
                Some(class) if method.options.lists.occur_in(class) => {
                    let each =
                        method.instances.iter().map(|it| self.home.spelling(&it.apply(class)));
                    Specificity::Listed(each.collect())
                }
                Some(_) => Specificity::Exact,
            };
            let positions: Vec<Specificity> = written.iter().map(specificity).collect();
            let has_list = positions.iter().any(|it| matches!(it, Specificity::Listed(_)));
            let rank = Rank {
                positions,
                is_guarded: method.options.guard.is_some(),
                precedence: has_list.then(|| method.options.precedence().to_string()),
            };
            let rank = intern(&mut self.ranks, rank, Rank::eq);
            for instance in &method.instances {
                let classes = written.iter().zip(&mut self.classes).map(|(class, known)| {
                    let ty = instance.apply(class.as_ref()?);
                    let class =
                        Class { spelling: self.home.spelling(&ty), ty: self.home.resolve(&ty) };
                    Some(intern(known, class, |one, other| one.spelling == other.spelling))
                });
                self.entries.push(Entry {
                    number: self.entries.len(),
                    method: self.methods.len(),
                    instance: instance.clone(),
                    is_swapped,
                    classes: classes.collect(),
                    rank,
                });
            }
            written.reverse();
        }
        Ok(())
    }

    /// The class that `method` writes at `position`; `None` if it takes whatever comes.
    fn class_of(&self, method: &Method, position: &Position) -> syn::Result<Option<Type>> {
        let ty = method.parameter(position.index);
        let class = position.class_in(method);
        let refuse = |message: String| Err(Error::new_spanned(ty, message));
        let shown = display(class);
        match (position.mode, Mode::of(ty).0) {
            (Mode::Shared, Mode::Exclusive | Mode::Owned) | (Mode::Exclusive, Mode::Owned) => {
                return refuse(format!("the dispatcher only lends this argument: take `&{shown}`"));
            }
            (Mode::Owned, Mode::Shared | Mode::Exclusive)
                if types::borrows(class)
                    && !is_unsized(Mode::of(ty).1)
                    && !position.is_lent_to(method) =>
            {
                let message = "the dispatcher takes this argument by value: do so too, or write `&'static` for a method on references";
                return refuse(message.into());
            }
            _ => {}
        }
        if let Type::TraitObject(object) = class {
            let last_name = |bound: &TypeParamBound| match bound {
                TypeParamBound::Trait(it) => {
                    it.path.segments.last().map(|last| last.ident.to_string())
                }
                _ => None,
            };
            let declared = position.parameter.iter().flat_map(|it| self.declaration.bounds(it));
            let known: Vec<String> =
                declared.filter_map(|it| last_name(&it)).chain(["Any".into()]).collect();
            let is_known = object.bounds.iter().filter_map(last_name).all(|it| known.contains(&it));
            if position.parameter.is_none() || !is_known {
                return refuse(format!(
                    "sealed dispatch goes by exact types, and cannot ask which are `{shown}`: list them, as in `#[register(f, T = [A, B])]`"
                ));
            }
        }
        if position.parameter.is_some() && method.is_open_ended(class) {
            return Ok(None);
        }
        let is_shared = |name: &Ident| self.declaration.passes_through(name);
        let mut unknown = method.unlisted().filter(|name| !is_shared(name));
        if let Some(name) = unknown.find(|name| mentions(class, &name.to_string())) {
            return refuse(format!(
                "list the types that `{name}` stands for: `#[register(f, {name} = [A, B])]`"
            ));
        }
        let is_whole = !method.options.lists.occur_in(class)
            && self.home.spelling(class) == self.home.spelling(&position.ty);
        Ok((!is_whole).then(|| class.clone()))
    }

    /// The order of `before`, `after` and `around` methods is fixed here, where constants are unknown.
    fn check_precedences(&self) -> syn::Result<()> {
        let unknown = self.methods.iter().filter(|method| method.known_precedence.is_none());
        for Method { options, .. } in unknown.filter(|it| it.options.role != Role::Primary) {
            if self.methods.iter().filter(|other| other.options.role == options.role).count() > 1 {
                let message =
                    "write a number here: it decides the order in which the methods are compiled";
                return Err(Error::new_spanned(&options.precedence, message));
            }
        }
        Ok(())
    }

    pub fn entries_of(&self, method: usize) -> impl Iterator<Item = &Entry> + Clone {
        self.entries.iter().filter(move |entry| entry.method == method)
    }

    /// The primary entries, each after all that beat it.
    pub fn primaries(&self) -> Vec<&Entry> {
        let is_primary = |entry: &&Entry| self.methods[entry.method].options.role == Role::Primary;
        let mut entries: Vec<&Entry> = self.entries.iter().filter(is_primary).collect();
        entries.sort_by_key(|entry| {
            let precedence = Reverse(self.methods[entry.method].known_precedence);
            (precedence, entry.is_swapped, entry.rank)
        });
        rank::sequence(&entries, |one, other| self.beats[one.rank][other.rank])
    }

    /// The methods of `role`, in the order that they run.
    pub fn sequence(&self, role: Role) -> Vec<usize> {
        let is_reversed = role == Role::After;
        let mut methods: Vec<usize> = (0..self.methods.len()).collect();
        methods.retain(|&method| self.methods[method].options.role == role);
        methods.sort_by_key(|&method| {
            let precedence = self.methods[method].known_precedence.unwrap_or_default();
            (
                if is_reversed { precedence } else { -precedence },
                self.methods[method].function.name(),
            )
        });
        rank::sequence(&methods, |one, other| {
            let (first, second) = if is_reversed { (other, one) } else { (one, other) };
            self.entries_of(first)
                .any(|it| self.entries_of(second).any(|rival| self.beats[it.rank][rival.rank]))
        })
    }

    /// The name of a hidden function of this dispatcher.
    pub fn hidden(&self, role: &str) -> Ident {
        names::hidden(role, &self.declaration.function.sig.ident)
    }

    /// The name of the function that `next_method!()` calls in `entry`.
    pub fn continuation(&self, entry: &Entry) -> Ident {
        match self.methods[entry.method].options.role {
            Role::Around => self.hidden(&format!("within{}", entry.method)),
            _ => self.hidden(&format!("below{}", entry.rank)),
        }
    }

    /// `<Enum as Holds<Class, _>>`, which errors show at the class.
    pub fn holds(&self, position: usize, class: usize) -> TokenStream {
        let (private, class) = (&self.home.private, &self.classes[position][class].ty);
        let whole = self.home.resolve(&self.declaration.positions[position].ty);
        respan(quote!(<#whole as #private::Holds<#class, _>>), class.span())
    }

    /// Each method as messages show it: `mixed(Circle, Square) when a.0 > 0`.
    pub fn labels(&self) -> TokenStream {
        let label = |method: &Method| {
            let positions = self.declaration.positions.iter();
            let classes = positions.map(|position| position.class_in(method));
            let mut label =
                format!("{}({})", method.function.name(), display(&quote!(#(#classes),*)));
            label.extend(method.options.symmetric.iter().map(|_| ", symmetric"));
            let guard = method.options.guard.as_ref().map(ToTokens::to_token_stream);
            label.extend(guard.map(|guard| format!(", when {guard}")));
            label.into_token_stream()
        };
        let labels = self.methods.iter().map(label);
        quote!(&[#(#labels),*])
    }
}

/// The place of `item` in `known`, which it joins if it is new.
fn intern<T>(known: &mut Vec<T>, item: T, is_same: impl Fn(&T, &T) -> bool) -> usize {
    known.iter().position(|it| is_same(it, &item)).unwrap_or_else(|| {
        known.push(item);
        known.len() - 1
    })
}
