//! A call together with the body that it leads to. Inside a decorator, `call` is one of these.
//!
//! The body and its future are plain type parameters. As associated types they would keep rustc
//! from proving the future of a method with borrowed arguments `Send`.

use super::body_input::{Accepts, Keep, Once, Repeat};
use super::call::Call;
use core::marker::PhantomData;
use core::ops::{Deref, DerefMut};

/// What a decorator is called with: the call, the shape of its types, and the body.
pub type Parts<S, A, R, Shape, Body> = (Call<S, A, R>, PhantomData<Shape>, Body);

/// The methods are documented on [`Call`].
pub struct BoundCall<S, A, R, Shape, Body, Input, const ASYNC: bool> {
    pub parts: Parts<S, A, R, Shape, Body>,
    pub input: PhantomData<fn(Input)>,
}

impl<S, A, R, Shape, Body, Input, const ASYNC: bool> BoundCall<S, A, R, Shape, Body, Input, ASYNC> {
    #[inline]
    pub fn proceed<Output>(self) -> Output
    where
        Body: FnMut(Input) -> Output,
        Input: Accepts<Once<S, A, Shape>>,
    {
        let (call, shape, mut body) = self.parts;
        body(Input::accept(Once(call.this, call.args, shape)))
    }

    /// Prepares the call for another decorator, whose signature decides `Next`.
    #[inline]
    pub fn hand_on<Next, Output>(self) -> Parts<S, A, R, Shape, impl FnMut(Next) -> Output>
    where
        Body: FnMut(Input) -> Output,
        Input: Accepts<Next>,
    {
        let (call, shape, mut body) = self.parts;
        (call, shape, move |next| body(Input::accept(next)))
    }

    /// Lets the async form of a decorator mention the sync form, so that `dead_code` sees both used.
    pub fn pretend_sync<Next>(self) -> Parts<S, A, R, Shape, fn(Next) -> R> {
        unreachable!("only called in a branch that is never taken")
    }

    #[cfg(feature = "std")]
    #[inline]
    pub fn state<T: Default + Send + Sync + 'static>(&self) -> &'static T {
        self.state_with(T::default)
    }

    #[cfg(feature = "std")]
    #[inline]
    pub fn state_with<T: Send + Sync + 'static>(&self, make: impl FnOnce() -> T) -> &'static T {
        // A closure's type differs for each layer, and for each instance of the function around it.
        self.site.states.get_or_insert::<Body, T>(make)
    }
}

impl<S, A, R, Shape, Body: FnMut(Input) -> R, Input> BoundCall<S, A, R, Shape, Body, Input, false> {
    #[inline]
    pub fn proceed_keeping_this(self) -> (S, R)
    where
        Input: Accepts<Keep<S, A, Shape>>,
    {
        let (Call { mut this, args, .. }, _, mut body) = self.parts;
        let result = body(Input::accept(Keep::lend(&mut this, args)));
        (this, result)
    }

    #[inline]
    pub fn attempt(&mut self) -> R
    where
        Input: Accepts<Repeat<S, A, Shape>>,
    {
        let (call, _, body) = &mut self.parts;
        body(Input::accept(Repeat::lend(&mut call.this, &mut call.args)))
    }
}

// The loans point into what these futures own or borrow, and the body's future is dropped first.
impl<S, A, R, Shape, Body, Input> BoundCall<S, A, R, Shape, Body, Input, true> {
    #[inline]
    pub async fn proceed_keeping_this<Run: Future<Output = R>>(self) -> (S, R)
    where
        Body: FnMut(Input) -> Run,
        Input: Accepts<Keep<S, A, Shape>>,
    {
        let (Call { mut this, args, .. }, _, mut body) = self.parts;
        let result = body(Input::accept(Keep::lend(&mut this, args))).await;
        (this, result)
    }

    #[inline]
    pub async fn attempt<Run: Future<Output = R>>(&mut self) -> R
    where
        Body: FnMut(Input) -> Run,
        Input: Accepts<Repeat<S, A, Shape>>,
    {
        let (call, _, body) = &mut self.parts;
        body(Input::accept(Repeat::lend(&mut call.this, &mut call.args))).await
    }
}

impl<S, A, R, Shape, Body, Input, const ASYNC: bool> Deref
    for BoundCall<S, A, R, Shape, Body, Input, ASYNC>
{
    type Target = Call<S, A, R>;

    #[inline]
    fn deref(&self) -> &Call<S, A, R> {
        &self.parts.0
    }
}

impl<S, A, R, Shape, Body, Input, const ASYNC: bool> DerefMut
    for BoundCall<S, A, R, Shape, Body, Input, ASYNC>
{
    #[inline]
    fn deref_mut(&mut self) -> &mut Call<S, A, R> {
        &mut self.parts.0
    }
}
