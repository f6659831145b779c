//! Random methods on two arguments whose classes come by accessors: in a chain, in a cycle and with a
//! plain edge after them. The bits of a value say which accessors answer, and which guards hold.

use fastrand::Rng;
use overload_runtime::{DispatchErrorKind, add_method, is_a, multidispatch, try_call};
use std::any::Any;
use std::cell::RefCell;

#[derive(Clone, Copy, Debug)]
struct Data {
    /// The argument's position in the call.
    position: usize,
    bits: u8,
}

trait Top {
    fn part(&self) -> &Part;

    fn data(&self) -> Data {
        self.part().0
    }
}
trait Base: Any + Top {}
trait Left: Top {}
trait Right: Top {}
trait Inner: Top {}

/// What every accessor answers with.
struct Part(Data);
/// The first is `Left` by a plain edge.
struct Value<const NUMBER: u8>(Box<Part>);

impl Top for Part {
    fn part(&self) -> &Part {
        self
    }
}
impl Left for Part {}
impl Right for Part {}
impl Inner for Part {}

impl<const NUMBER: u8> Top for Value<NUMBER> {
    fn part(&self) -> &Part {
        &self.0
    }
}
impl<const NUMBER: u8> Base for Value<NUMBER> {}
impl Left for Value<0> {}

thread_local! {
    /// The position of the argument and the bit, for each accessor that was asked.
    static ASKED: RefCell<Vec<(usize, u8)>> = const { RefCell::new(Vec::new()) };
}

fn answer(part: &Part, bit: u8) -> Option<&Part> {
    ASKED.with_borrow_mut(|asked| asked.push((part.0.position, bit)));
    part.0.has(bit).then_some(part)
}

is_a!(Value<0>: Left);
is_a!(dyn Right: Top);
is_a!(dyn Base: Left, |base| Some(answer(base.part(), 0)?));
is_a!(dyn Base: Right, |base| Some(answer(base.part(), 1)?));
is_a!(dyn Left: Inner, |left| Some(answer(left.part(), 2)?));
is_a!(dyn Right: Left, |right| Some(answer(right.part(), 3)?));
is_a!(dyn Left: Right, |left| Some(answer(left.part(), 4)?));

/// The bits that guards read.
const GUARD_BITS: std::ops::Range<u8> = 5..8;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Class {
    Value(u8),
    Inner,
    Left,
    Right,
    Top,
    Base,
}

impl Data {
    fn has(self, bit: u8) -> bool {
        self.bits >> bit & 1 == 1
    }

    /// Whether a `Value<number>` with this data is under `class`.
    fn is_a(self, number: u8, class: Class) -> bool {
        let is_left = number == 0 || self.has(0) || (self.has(1) && self.has(3));
        match class {
            Class::Value(wanted) => wanted == number,
            Class::Inner => is_left && self.has(2),
            Class::Left => is_left,
            Class::Right | Class::Top => self.has(1) || (is_left && self.has(4)),
            Class::Base => true,
        }
    }
}

impl Class {
    /// Accessors lead both ways between `Left` and `Right`, so neither is under the other.
    fn is_under(self, other: Self) -> bool {
        let level = |class| match class {
            Self::Value(_) => 0,
            Self::Inner => 1,
            Self::Left | Self::Right => 2,
            Self::Top => 3,
            Self::Base => 4,
        };
        self == other || level(self) < level(other)
    }
}

#[derive(Clone, Copy, Debug)]
struct Method {
    number: usize,
    /// In the order of the call.
    classes: [Class; 2],
    /// The guard holds if this bit of the first parameter is set.
    guard: Option<u8>,
    precedence: i32,
    is_swapped: bool,
}

impl Method {
    fn beats(&self, other: &Self) -> bool {
        if self.classes == other.classes {
            return self.guard.is_some() && other.guard.is_none();
        }
        (0..2).all(|at| self.classes[at].is_under(other.classes[at]))
    }
}

/// The number of the method, and the positions of the arguments that its parameters came from.
type Ran = (usize, [usize; 2]);

#[multidispatch]
fn meet(a: &dyn Base, b: &dyn Base) -> Ran;

/// The classes, whether it is symmetric, and what adds such a method.
type Form = ([Class; 2], bool, fn(Method));

macro_rules! form {
    ($first:ty = $one:expr, $second:ty = $other:expr $(, $symmetric:ident)?) => {{
        fn add(method: Method) {
            let Method { number, precedence, .. } = method;
            if let Some(bit) = method.guard {
                add_method!(
                    meet, $($symmetric,)? precedence = precedence, when = a.data().has(bit),
                    move |a: $first, b: $second| (number, [a.data().position, b.data().position])
                );
            } else {
                add_method!(
                    meet, $($symmetric,)? precedence = precedence,
                    move |a: $first, b: $second| (number, [a.data().position, b.data().position])
                );
            }
        }
        ([$one, $other], !stringify!($($symmetric)?).is_empty(), add)
    }};
}

const FORMS: [Form; 8] = [
    form!(&dyn Left = Class::Left, &dyn Left = Class::Left),
    form!(&dyn Left = Class::Left, &dyn Right = Class::Right, symmetric),
    form!(&dyn Right = Class::Right, &dyn Base = Class::Base, symmetric),
    form!(&dyn Inner = Class::Inner, &dyn Top = Class::Top),
    form!(&dyn Base = Class::Base, &dyn Inner = Class::Inner),
    form!(&Value<0> = Class::Value(0), &dyn Left = Class::Left, symmetric),
    form!(&dyn Top = Class::Top, &Value<1> = Class::Value(1)),
    form!(&dyn Base = Class::Base, &dyn Base = Class::Base),
];

fn expected(
    methods: &[Method],
    numbers: [u8; 2],
    data: [Data; 2],
) -> Result<Ran, DispatchErrorKind> {
    let mut applicable = methods.to_vec();
    applicable.retain(|method| {
        let guard_holds =
            method.guard.is_none_or(|bit| data[usize::from(method.is_swapped)].has(bit));
        guard_holds && (0..2).all(|at| data[at].is_a(numbers[at], method.classes[at]))
    });
    let mut best = applicable.clone();
    best.retain(|method| !applicable.iter().any(|rival| rival.beats(method)));
    let highest = best.iter().map(|method| method.precedence).max();
    best.retain(|method| Some(method.precedence) == highest);
    // The written order of a function stands before its swapped one, which yields to it.
    best.dedup_by_key(|method| method.number);
    match best[..] {
        [] => Err(DispatchErrorKind::NoMatch),
        [only] => Ok((only.number, if only.is_swapped { [1, 0] } else { [0, 1] })),
        _ => Err(DispatchErrorKind::Ambiguous),
    }
}

fn check_call(methods: &[Method], rng: &mut Rng) -> Result<(), String> {
    let numbers = [rng.u8(..2), rng.u8(..2)];
    let data = [0, 1].map(|position| Data { position, bits: rng.u8(..) });
    let [a, b] = [0, 1].map(|at| -> Box<dyn Base> {
        let part = Box::new(Part(data[at]));
        if numbers[at] == 0 { Box::new(Value::<0>(part)) } else { Box::new(Value::<1>(part)) }
    });
    let expected = expected(methods, numbers, data);
    ASKED.take();
    let found = if expected.is_ok() && rng.bool() {
        Ok(meet(&*a, &*b))
    } else {
        try_call!(meet(&*a, &*b)).map_err(|error| error.kind())
    };
    let mut asked = ASKED.take();
    asked.sort_unstable();
    if found == expected && asked.windows(2).all(|pair| pair[0] != pair[1]) {
        return Ok(());
    }
    Err(format!(
        "with {numbers:?} and {data:?}: expected {expected:?}, found {found:?} after {asked:?}"
    ))
}

/// The first fault, if any. A process can run this once.
pub fn fault_of(seed: u64) -> Option<String> {
    let mut rng = Rng::with_seed(seed);
    let mut methods = Vec::new();
    for number in 0..7 {
        let (classes, is_symmetric, add) = FORMS[rng.usize(..FORMS.len())];
        let guard = rng.bool().then(|| rng.u8(GUARD_BITS));
        let method =
            Method { number, classes, guard, precedence: rng.i32(0..3), is_swapped: false };
        add(method);
        methods.push(method);
        if is_symmetric {
            methods.push(Method { classes: [classes[1], classes[0]], is_swapped: true, ..method });
        }
        if let Err(fault) = (0..40).try_for_each(|_| check_call(&methods, &mut rng)) {
            return Some(format!("SEED={seed}: `meet` {fault}\n{methods:#?}"));
        }
    }
    None
}
