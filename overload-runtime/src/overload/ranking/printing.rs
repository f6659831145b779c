//! The types of a call's arguments, in the form that errors show.

/// A list of types. An error would show `(A, (B, ()))`, where the user expects `(A, B)`.
pub trait Printable {
    /// The tuple of those types.
    type Tuple;
    /// A tuple with `T` for each type. With `T` unknown, it prints as `(_, _)`.
    type Blanks<T>;
}

/// `@each` implements [`Printable`] for a list of each length, and last for all longer ones.
macro_rules! prints {
    ($($ty:ident)* $(; $more:ident)?) => {
        impl<$($ty,)* $($more)?> Printable for prints!(@list $($ty)* $(; $more)?) {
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
