//! Entry points that several methods share.

use super::borrowed_forms;
use super::impls::{Lifted, MAX_ARITY, Selector, finished, is_mutable_reference};
use crate::calls::keywords::Labels;
use crate::calls::{Output, Overload, generated, long_signature, private};
use crate::model::{Context, names, types};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote};

use syn::visit_mut::VisitMut;
use syn::{Lifetime, Type, Visibility};

/// What one set puts beside the user's block.
pub struct Expansion {
    pub labels: Labels,
    pub items: TokenStream,
    /// The members of a second `impl` block, which can name `items`.
    pub entries: TokenStream,
    /// The name of the set's type, and its declaration until that is among `items`.
    pub set: (Ident, TokenStream),
}

impl Expansion {
    /// The type whose trait impls are the overloads that share an entry point.
    pub fn set_type(&mut self) -> TokenStream {
        self.items.extend(std::mem::take(&mut self.set.1));
        self.set.0.to_token_stream()
    }
}

/// The overloads that one entry point chooses among.
pub struct Group<'a> {
    set: TokenStream,
    rivals: Vec<&'a Lifted<'a>>,
    /// The type of `self` that serves them all, in terms of `Self`.
    receiver: Option<Type>,
    vis: TokenStream,
}

impl<'a> Group<'a> {
    /// Checks the group, and declares what its overloads need unless `declared` has their tags.
    pub fn new(
        context: &mut Context,
        mut rivals: Vec<&'a Lifted<'a>>,
        declared: &mut Vec<Ident>,
        expansion: &mut Expansion,
    ) -> Self {
        let (first, all) = (rivals[0].overload, rivals.clone());
        rivals.retain(|rival| agree_on_receiver(first, rival.overload));
        let vis = widest_visibility(all.iter().map(|rival| rival.overload));
        for rival in all {
            if !declared.contains(&rival.tag) {
                declared.push(rival.tag.clone());
                check(context, first, rival.overload, &rivals);
                expansion.items.extend(rival.declarations(context, &vis));
            }
        }
        let mut receivers =
            rivals.iter().filter_map(|rival| rival.overload.function.receiver_type());
        let receiver = receivers.find(is_mutable_reference).or(first.function.receiver_type());
        Self { set: expansion.set_type(), rivals, receiver, vis }
    }

    /// Adds the impls for `arity` arguments, and an entry point under each of `names`.
    pub fn positional(
        &self,
        context: &mut Context,
        overloads: &[Overload],
        arity: usize,
        names: &[(TokenStream, Ident)],
        expansion: &mut Expansion,
    ) {
        let (private, set, first) = (private(context), &self.set, self.rivals[0].overload);
        if let Some(excess) = first.function.params().take(arity).nth(MAX_ARITY) {
            let message = format!("overloads can share a number of arguments up to {MAX_ARITY}");
            return context.error(excess, message);
        }
        let letters: Vec<_> = (0..arity).map(|at| format_ident!("__A{at}")).collect();
        let args = &first.function.forwarding().args[..arity];
        let common: Vec<_> = (0..arity).map(|at| self.common_type(at)).collect();

        for rival in &self.rivals {
            let free = borrowed_forms::uncontested(rival.overload, overloads);
            let varies = |at: usize| common[at].is_none() && free[at];
            expansion.items.extend(rival.positional(
                context,
                &self.selector(rival),
                arity,
                &varies,
            ));
        }

        let mut header = Header::new(self);
        let mut types = Vec::new();
        for (at, (letter, common)) in letters.iter().zip(common).enumerate() {
            let reborrows = self.rivals.iter().all(|rival| is_mutable_reference(&rival.params[at]));
            types.push(match common {
                Some(ty) => header.name_lifetimes(ty).into_token_stream(),
                None if reborrows => {
                    let lifetime = header.lifetime();
                    header.generics.push(quote!(#letter: ?::core::marker::Sized));
                    quote!(&#lifetime mut #letter)
                }
                None => {
                    header.generics.push(letter.to_token_stream());
                    letter.to_token_stream()
                }
            });
        }
        let ((this_ty, this), takes) = (header.this(), format_ident!("Takes{arity}"));
        let (inputs, long) = (quote!(#(#types,)* __Rest, #this_ty), long_signature(arity));
        let entry = Entry {
            params: quote!(#(#args: #types),*),
            bound: &|outcome| quote!(#set: #private::#takes<#inputs, Output = #outcome>),
            call: quote!(<#set as #private::#takes<#inputs>>::call(#this, #(#args),*)),
        };
        for (docs, name) in names {
            let function = self.function(&private, name, &header, &entry);
            expansion.entries.extend(quote!(#docs #long #function));
        }
    }

    /// Adds the entry point for keywords, and what it chooses among.
    pub fn by_keyword(&self, context: &Context, name: &Ident, expansion: &mut Expansion) {
        let (private, set) = (private(context), &self.set);
        for rival in &self.rivals {
            let candidate = rival.candidate(
                context,
                &self.selector(rival),
                &mut expansion.labels,
                &borrowed_forms::has_views,
            );
            expansion.items.extend(candidate);
        }
        let mut header = Header::new(self);
        header.generics.push(quote!(__Tag, __Slots));
        let (this_ty, this) = header.this();
        let (inputs, choice) = (quote!(__Tag, #this_ty, __Slots, __Rest), names::local("choice"));
        let entry = Entry {
            params: quote!(#choice: #private::Choice<#set, #inputs>),
            bound: &|outcome| quote!(#set: #private::Candidate<#inputs, (), Output = #outcome>),
            call: quote!(#choice.call(#this)),
        };
        let function = self.function(&private, name, &header, &entry);
        expansion.entries.extend(quote!(#[doc(hidden)] #function));
    }

    fn function(
        &self,
        private: &TokenStream,
        name: &Ident,
        header: &Header,
        entry: &Entry,
    ) -> TokenStream {
        let (Header { lifetimes, generics, this_ty }, Entry { params, bound, call }) =
            (header, entry);
        let this = this_ty.as_ref().map(|ty| quote!(self: #ty,));
        let is_named = |rival: &&Lifted| matches!(rival.output, Output::Named(_));
        let (outcome, result, bound, body) = if self.rivals.iter().all(is_named) {
            (quote!(__Out), quote!(__Out), bound(quote!(#private::Returns<__Out>)), quote!(#call.0))
        } else {
            let (result, bound) = (finished(&quote!(__Out)), bound(quote!(__Out)));
            (quote!(__Out: #private::Outcome), result, bound, quote!(#private::finish(#call)))
        };
        let first = self.rivals[0].overload;
        let is_unanimous =
            |name: &&str| self.rivals.iter().all(|rival| rival.overload.has_attribute(name));
        let kept: Vec<_> = ["must_use", "deprecated"].into_iter().filter(is_unanimous).collect();
        let (attrs, tracking, vis) = (first.interface(&kept), self.tracking(), &self.vis);
        let is_unsafe = self.rivals.iter().any(|rival| rival.overload.function.is_unsafe());
        let (safety, name) = (is_unsafe.then(|| quote!(unsafe)), generated(name));
        quote! {
            #(#attrs)* #tracking #[inline]
            #vis #safety fn #name<#(#lifetimes,)* #(#generics,)* __Rest, #outcome>(#this #params) -> #result
            where
                #bound,
            {
                #body
            }
        }
    }

    fn tracking(&self) -> Option<TokenStream> {
        let tracks = self.rivals.iter().any(|rival| rival.overload.has_attribute("track_caller"));
        tracks.then(|| quote!(#[track_caller]))
    }

    /// In the impls of `rival`, `self` is `&mut` if another rival needs that.
    fn selector(&self, rival: &Lifted) -> Selector {
        let (mut this, owner) = (rival.this.clone(), rival.owner);
        if let (Some(Type::Reference(own)), Some(Type::Reference(all))) =
            (&mut this, &self.receiver)
        {
            own.mutability = all.mutability;
        }
        let marker = || quote!(::core::marker::PhantomData<#owner>);
        Selector { set: self.set.clone(), this: this.map_or_else(marker, Type::into_token_stream) }
    }

    /// The type at `position`, if all declare the same. Arguments there are coerced as usual.
    fn common_type(&self, position: usize) -> Option<Type> {
        let mut declared = self.rivals.iter().filter_map(|rival| {
            let function = &rival.overload.function;
            let ty = &*function.params().nth(position)?.ty;
            let generics = function.generic_arguments();
            let lifetimes = function.sig.generics.lifetimes().map(|param| &param.lifetime.ident);
            let mut own = generics.into_iter().chain(lifetimes).map(Ident::to_string);
            let is_generic =
                types::mentions(ty, "impl") || own.any(|name| types::mentions(ty, &name));
            Some((!is_generic).then_some(ty))
        });
        let first = declared.next()??;
        let text = types::display(first);
        declared.all(|ty| ty.is_some_and(|ty| types::display(ty) == text)).then(|| first.clone())
    }
}

pub fn widest_visibility<'a>(overloads: impl Iterator<Item = &'a Overload>) -> TokenStream {
    most_visible(overloads).map(|each| each.function.generated_visibility()).unwrap_or_default()
}

pub fn most_visible<'a>(overloads: impl Iterator<Item = &'a Overload>) -> Option<&'a Overload> {
    overloads.max_by_key(|each| match &each.function.vis {
        Visibility::Public(_) => 3,
        Visibility::Restricted(within) if within.path.is_ident("crate") => 2,
        Visibility::Restricted(_) => 1,
        Visibility::Inherited => 0,
    })
}

/// The generics of an entry point, which its bounds must be able to name.
struct Header {
    lifetimes: Vec<Lifetime>,
    generics: Vec<TokenStream>,
    this_ty: Option<Type>,
}

impl Header {
    fn new(group: &Group) -> Self {
        let mut header = Self { lifetimes: Vec::new(), generics: Vec::new(), this_ty: None };
        let mut receiver = group.receiver.clone();
        if let Some(Type::Reference(reference)) = &mut receiver {
            reference.lifetime = None;
        }
        header.this_ty = receiver.map(|ty| header.name_lifetimes(ty));
        header
    }

    /// The type and the value of what stands for `self`.
    fn this(&self) -> (TokenStream, TokenStream) {
        let marker = quote!(::core::marker::PhantomData);
        match &self.this_ty {
            Some(ty) => (ty.to_token_stream(), quote!(self)),
            None => (quote!(#marker<Self>), marker),
        }
    }

    fn lifetime(&mut self) -> Lifetime {
        let lifetime = Lifetime::new(&format!("'__{}", self.lifetimes.len()), Span::call_site());
        self.lifetimes.push(lifetime.clone());
        lifetime
    }

    fn name_lifetimes(&mut self, mut ty: Type) -> Type {
        let mut name = |lifetime: &mut Lifetime| {
            if lifetime.ident == "_" {
                *lifetime = self.lifetime();
            }
        };
        types::EachLifetime(&mut name).visit_type_mut(&mut ty);
        ty
    }
}

struct Entry<'a> {
    /// The parameters after `self`.
    params: TokenStream,
    /// The bound that selects an overload with the given outcome.
    bound: &'a dyn Fn(TokenStream) -> TokenStream,
    call: TokenStream,
}

/// Those of `named` that a call with keywords can reach: one entry point must serve them all, and
/// those with defaults have the most use for it.
pub fn keyword_rivals<'a>(mut named: Vec<&'a Lifted<'a>>) -> Vec<&'a Lifted<'a>> {
    let with_defaults = named.iter().find(|each| !each.overload.defaults.is_empty());
    let Some(&leader) = with_defaults.or(named.first()) else { return named };
    let is_selectable = |each: &Lifted| {
        each.overload.obstacle().is_none() && !each.overload.has_attribute("deprecated")
    };
    if !is_selectable(leader) {
        return vec![leader];
    }
    named.retain(|each| {
        let is_as_safe = each.overload.function.is_unsafe() == leader.overload.function.is_unsafe();
        is_selectable(each) && is_as_safe && agree_on_receiver(leader.overload, each.overload)
    });
    named
}

/// Whether one method can take `self` for both. `&mut self` serves for `&self`.
fn agree_on_receiver(one: &Overload, other: &Overload) -> bool {
    let kind = |overload: &Overload| {
        overload.function.receiver_type().map(|ty| match types::bare(&ty) {
            Type::Reference(reference) => format!("&{}", types::display(&reference.elem)),
            _ => types::display(&ty),
        })
    };
    kind(one) == kind(other)
}

fn check(context: &mut Context, first: &Overload, overload: &Overload, rivals: &[&Lifted]) {
    const SHARING: &str = "an overload that takes as many arguments as another";
    let sig = &overload.function.sig;
    if let Some((culprit, reason)) = overload.obstacle() {
        context.error(culprit, format!("{SHARING} cannot {reason}"));
    }
    if !agree_on_receiver(first, overload) {
        let wanted = first
            .function
            .receiver()
            .map_or("no `self`".to_owned(), |receiver| format!("`{}`", types::display(receiver)));
        let culprit = sig.receiver().map_or(sig.ident.to_token_stream(), ToTokens::to_token_stream);
        context.error(culprit, format!("{SHARING} must take {wanted}, as that one does"));
    }
    if overload.function.is_unsafe() && !first.function.is_unsafe() {
        let message = format!(
            "{SHARING} cannot be `unsafe` when that one is safe; give it a name of its own"
        );
        context.error(&sig.safety, message);
    }
    if !rivals.iter().all(|rival| rival.overload.has_attribute("deprecated"))
        && let Some(attr) = overload.interface(&["deprecated"]).first()
    {
        let message = format!(
            "{SHARING} cannot be deprecated alone, as rustc warns before it knows which one a \
             call reaches"
        );
        context.error(attr, message);
    }
}
