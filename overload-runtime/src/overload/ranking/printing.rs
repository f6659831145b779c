//! The types of a call's arguments, in the form that errors show.

/// A list of types, as an error shows it.
pub trait Prints {
    /// The tuple of those types.
    type Tuple;
    /// As many of `T`, for types that are not known yet.
    type Blanks<T>;
}

macro_rules! prints {
    ($($ty:ident)* $(; $more:ident)?) => {
        impl<$($ty,)* $($more)?> Prints for prints!(@list $($ty)* $(; $more)?) {
            type Tuple = prints!(@tuple $($ty),*);
            type Blanks<Blank> = prints!(@tuple $(prints!(@blank $ty Blank)),*);
        }
    };
    (@list) => { () };
    (@list ; $more:ident) => { $more };
    (@list $head:ident $($tail:tt)*) => { ($head, prints!(@list $($tail)*)) };
    (@tuple $($ty:ty),*) => { ($($ty,)*) };
    (@blank $ty:ident $blank:ident) => { $blank };
    (@each [$($done:ident)*]) => { prints!($($done)*; More); };
    (@each [$($done:ident)*] $next:ident $($others:ident)*) => {
        prints!($($done)*);
        prints!(@each [$($done)* $next] $($others)*);
    };
}

prints!(@each [] A B C D E F G H I J K L M N O P Q);
