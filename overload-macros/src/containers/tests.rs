//! Damaged input gets code or an error, never a panic.

use super::{delegate, slice};
use crate::model::expand;
use fastrand::Rng;
use proc_macro2::{Group, TokenStream, TokenTree};
use quote::quote;

/// Drops, repeats or swaps about one token in `rarity`.
fn damage(tokens: TokenStream, rarity: u32, random: &mut Rng) -> TokenStream {
    let mut output: Vec<TokenTree> = Vec::new();
    for mut token in tokens {
        if let TokenTree::Group(group) = &token {
            token = Group::new(group.delimiter(), damage(group.stream(), rarity, random)).into();
        }
        match random.u32(..3 * rarity) {
            0 => {}
            1 => output.extend([token.clone(), token]),
            2 => output.insert(output.len().saturating_sub(1), token),
            _ => output.push(token),
        }
    }
    output.into_iter().collect()
}

#[test]
fn slice_always_gives_an_expression() {
    let pieces = [":", "::", ":", "-", "0", "1_u8", "a", "None", "(a)", "<T>", ",", "..", "+", "."];
    let mut random = Rng::with_seed(1);
    for _ in 0..5_000 {
        let text = (0..random.usize(..7)).map(|_| pieces[random.usize(..pieces.len())]);
        let parts: TokenStream = text.collect::<Vec<_>>().join(" ").parse().unwrap();
        let output = slice(quote!(runtime #parts));
        assert!(syn::parse2::<syn::Expr>(output.clone()).is_ok(), "{parts} gave {output}");
    }
}

#[test]
fn delegate_gives_items_for_items() {
    let targets = [quote!(self.0), quote!(&*self.a.b().await), quote!(self.a, crate = ::b)];
    let items = [
        quote!(
            impl<'a, T: ?Sized, const N: usize> a::Index<&'a T, N> for &W<'_, T>
            where
                Self: A,
            {
                #[returns(|x| Self(x))]
                async unsafe fn f<U>(self: Pin<&mut Self>, (a, _): (u8, U), b: &Self) -> Self;
                fn g(&mut self, _: W<'_, T>) -> &T;
            }
        ),
        quote!(impl W { #[returns(Self)] const fn f(mut self, r#in: [u8; N]) -> Self; }),
        quote!(
            #[returns(self)]
            pub fn f<T: A>(&mut self, ref a: T::B) -> &mut Self;
        ),
    ];
    let (mut random, mut checked) = (Rng::with_seed(2), 0);
    for _ in 0..3_000 {
        let target = damage(targets[random.usize(..3)].clone(), 15, &mut random);
        let item = damage(items[random.usize(..3)].clone(), 40, &mut random);
        let output = expand("delegate", delegate, target.clone(), item.clone());
        if syn::parse2::<syn::File>(item.clone()).is_ok() {
            checked += 1;
            let parsed = syn::parse2::<syn::File>(output.clone());
            assert!(parsed.is_ok(), "#[delegate({target})] {item} gave {output}");
        }
    }
    assert!(checked > 500, "only {checked} items were Rust");
}
