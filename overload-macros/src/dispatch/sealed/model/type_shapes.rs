//! Laying a method's type over the declared one, to see what it writes for a type parameter.
//!
//! This only says which class to ask about. rustc checks the method against the declaration with
//! that class put in.

use super::scope::sole_name;
use crate::syntax::print::display;
use crate::syntax::types;
use proc_macro2::Ident;
use syn::{GenericArgument, Path, PathArguments, ReturnType, Type, TypeParamBound};

/// The outermost layer of a type: `Result<A, B>` has the name `Result`, and the parts `A` and `B`.
pub struct Shape<'a> {
    pub name: String,
    parts: Vec<&'a Type>,
}

impl<'a> Shape<'a> {
    pub fn of(ty: &'a Type) -> Self {
        let shape = |name: &str, parts: Vec<&'a Type>| Self { name: name.to_owned(), parts };
        match types::bare(ty) {
            Type::Reference(reference) => shape("&", vec![&reference.elem]),
            Type::Ptr(pointer) => shape("*", vec![&pointer.elem]),
            // A method may take a slice where a reference to a `Vec` or an array coerces to one.
            Type::Slice(slice) => shape("Vec", vec![&slice.elem]),
            Type::Array(array) => shape("Vec", vec![&array.elem]),
            Type::Tuple(tuple) => shape("()", tuple.elems.iter().collect()),
            Type::FnPtr(function) => {
                let inputs = function.inputs.iter().map(|input| &input.ty);
                shape("fn", inputs.chain(result_type(&function.output)).collect())
            }
            Type::Path(path) => Self::of_path(&path.path),
            Type::TraitObject(object) => {
                let mut parts = Vec::new();
                for bound in &object.bounds {
                    if let TypeParamBound::Trait(bound) = bound {
                        parts.extend(Self::of_path(&bound.path).parts);
                    }
                }
                shape("dyn", parts)
            }
            other => shape(&display(other), Vec::new()),
        }
    }

    fn of_path(path: &'a Path) -> Self {
        let last = path.segments.last();
        let mut parts = Vec::new();
        match last.map(|last| &last.arguments) {
            Some(PathArguments::AngleBracketed(list)) => {
                for argument in &list.args {
                    match argument {
                        GenericArgument::Type(ty) => parts.push(ty),
                        GenericArgument::AssocType(binding) => parts.push(&binding.ty),
                        _ => {}
                    }
                }
            }
            Some(PathArguments::Parenthesized(list)) => {
                parts.extend(list.inputs.iter().map(|input| &input.ty));
                parts.extend(result_type(&list.output));
            }
            _ => {}
        }
        Self { name: display(&last.map(|last| &last.ident)), parts }
    }
}

fn result_type(output: &ReturnType) -> Option<&Type> {
    match output {
        ReturnType::Type(_, ty) => Some(ty),
        ReturnType::Default => None,
    }
}

/// What `written` has where `declared` has the type parameter `name`: the `u8` of `&[u8]` for `&[T]`.
pub fn in_place_of<'a>(name: &Ident, declared: &Type, written: &'a Type) -> Option<&'a Type> {
    if sole_name(declared) == Some(name) {
        return Some(types::bare(written));
    }
    let declared = Shape::of(declared);
    let written = Shape::of(written);
    if declared.name != written.name {
        return None;
    }
    let mut pairs = declared.parts.into_iter().zip(written.parts);
    pairs.find_map(|(declared, written)| in_place_of(name, declared, written))
}
