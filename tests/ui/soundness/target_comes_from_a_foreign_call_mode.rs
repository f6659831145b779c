// A dispatcher's worker calls whatever target its mode selects, which might be one for other types.
use overload_runtime::__private::dispatch::{CallMode, CallTarget, Handle, SlowPathInputs};

struct Kept(CallTarget);

impl CallMode for Kept {
    type Output<R> = R;
    type Never = ();
    type Error = ();

    fn select<Thunk: Copy, Shape, Scope, A>(
        kept: Self,
        _: Handle<Thunk, (), Shape, Scope>,
        arguments: A,
        _: SlowPathInputs,
    ) -> Result<(A, Thunk, CallTarget), ()> {
        Ok((arguments, None.unwrap(), kept.0))
    }

    fn succeed<R>(result: R) -> R {
        result
    }

    fn fail<R>((): ()) -> R {
        unreachable!()
    }
}

fn main() {}
