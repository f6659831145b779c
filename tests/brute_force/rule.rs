//! The manual's rule for one dispatched parameter, stated without regard to speed. It has no state,
//! so a dispatcher that follows it cannot depend on earlier calls.

/// The types of `types.rs`, its two traits, and `Whole` for the declared type.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Class {
    Whole,
    Fruit,
    Red,
    Apple,
    BoxedApple,
    Cherry,
    Cider,
    Pear,
    Seed,
    Sprout,
    Stone,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Role {
    Primary,
    Before,
    After,
    Around,
    /// An `around` method that passes on a new `Apple`.
    Replacing,
}

#[derive(Clone, Copy, Debug)]
pub struct Method {
    pub number: usize,
    pub role: Role,
    pub class: Class,
    /// The guard holds if this bit of the second argument is set.
    pub guard: Option<u8>,
    pub precedence: i32,
    /// Whether a primary method calls `next_method!()`.
    pub goes_on: bool,
    /// The bits that an `around` method inverts before it goes on.
    pub flips: u8,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Event {
    Method(usize),
    /// With the name of the type that it got.
    Fallback(String),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Failure {
    Gap,
    Tie,
}

pub type Outcome = Result<Vec<Event>, Failure>;

#[derive(Debug)]
pub struct Set {
    pub methods: Vec<Method>,
    pub has_fallback: bool,
    pub converts: bool,
    /// Whether the declared type is a trait object, which a `#[base]` field can be passed on as.
    pub is_dyn: bool,
}

impl Class {
    pub fn is_under(self, other: Self) -> bool {
        let parents: &[Self] = match self {
            Self::Apple | Self::Cherry => &[Self::Fruit, Self::Red],
            Self::Pear => &[Self::Fruit],
            Self::Cider => &[Self::Apple],
            _ => &[],
        };
        self == other || other == Self::Whole || parents.iter().any(|it| it.is_under(other))
    }

    /// What `Debug` shows of such a value, and messages of its type.
    pub fn name(self) -> String {
        format!("{self:?}").replace("Boxed", "")
    }

    fn converted(self) -> Option<Self> {
        match self {
            Self::Seed => Some(Self::Sprout),
            Self::Sprout => Some(Self::Apple),
            _ => None,
        }
    }
}

impl Method {
    pub fn holds(&self, bits: u8) -> bool {
        self.guard.is_none_or(|bit| bits >> bit & 1 == 1)
    }

    fn is_around(&self) -> bool {
        matches!(self.role, Role::Around | Role::Replacing)
    }

    fn beats(&self, other: &Self) -> bool {
        if self.class == other.class {
            self.guard.is_some() && other.guard.is_none()
        } else {
            self.class.is_under(other.class)
        }
    }
}

impl Set {
    fn taking(&self, argument: Class, keep: impl Fn(&Method) -> bool) -> Vec<Method> {
        self.methods.iter().copied().filter(|it| argument.is_under(it.class) && keep(it)).collect()
    }

    pub fn primaries(&self, argument: Class, bits: u8) -> Vec<Method> {
        self.taking(argument, |it| it.role == Role::Primary && it.holds(bits))
    }

    /// The first type on the way from `argument` that has a primary method, or else `argument`.
    pub fn after_conversions(&self, argument: Class, bits: u8) -> Class {
        let next = |class: &Class| class.converted().filter(|_| self.converts);
        let mut chain = std::iter::successors(Some(argument), next);
        chain.find(|class| !self.primaries(*class, bits).is_empty()).unwrap_or(argument)
    }

    /// `None` is the fallback.
    fn best(&self, candidates: &[Method]) -> Result<Option<Method>, Failure> {
        let mut best = candidates.to_vec();
        best.retain(|it| !candidates.iter().any(|rival| rival.beats(it)));
        let highest = best.iter().map(|it| it.precedence).max();
        best.retain(|it| Some(it.precedence) == highest);
        match best[..] {
            [] if self.has_fallback => Ok(None),
            [] => Err(Failure::Gap),
            [only] => Ok(Some(only)),
            _ => Err(Failure::Tie),
        }
    }

    /// How the choice of the primary method fails on the arguments as the caller gives them.
    pub fn failure_at_start(&self, argument: Class, bits: u8) -> Option<Failure> {
        self.best(&self.primaries(self.after_conversions(argument, bits), bits)).err()
    }

    /// What runs in a call, in order.
    pub fn call(&self, argument: Class, mut bits: u8) -> Outcome {
        let mut argument = self.after_conversions(argument, bits);
        let mut events = Vec::new();
        let arounds = |argument| sequence(self.taking(argument, Method::is_around));
        let mut waiting = arounds(argument);
        while let Some(place) = waiting.iter().position(|it| it.holds(bits)) {
            let around = waiting[place];
            events.push(Event::Method(around.number));
            bits ^= around.flips;
            if around.role == Role::Replacing {
                argument = Class::Apple;
            }
            let all = arounds(argument).into_iter();
            waiting = all.skip_while(|it| it.number != around.number).skip(1).collect();
        }

        let beside = |role| {
            let all = sequence(self.taking(argument, |it| it.role == role));
            all.into_iter().filter(|it| it.holds(bits)).map(|it| Event::Method(it.number))
        };
        events.extend(beside(Role::Before));
        let mut candidates = self.primaries(argument, bits);
        let mut seen = argument;
        loop {
            let Some(running) = self.best(&candidates)? else {
                events.push(Event::Fallback(seen.name()));
                break;
            };
            events.push(Event::Method(running.number));
            if !running.goes_on {
                break;
            }
            candidates.retain(|it| running.beats(it));
            // A method that has only the base passes only that on.
            let has_whole = matches!(running.class, Class::Cider | Class::Whole);
            if self.is_dyn && argument == Class::Cider && !has_whole {
                seen = Class::Apple;
            }
        }
        events.extend(beside(Role::After));
        Ok(events)
    }

    /// Whether the argument is converted to a type for which no method has had the generic fallback
    /// compiled.
    pub fn may_lack_fallback(&self, argument: Class, bits: u8) -> bool {
        let converted = self.after_conversions(argument, bits);
        let is_named =
            self.methods.iter().any(|it| it.role == Role::Primary && it.class == converted);
        converted != argument && !is_named
    }

    /// Whether the manual leaves it open what a call does. Which `around` methods run depends on the
    /// conversion, and that on a guard. And where the types alone make a call fail, it may do so
    /// before an `around` method has replaced the argument.
    pub fn is_unspecified(&self, argument: Class, bits: u8) -> bool {
        let any = |has: fn(&Method) -> bool| self.methods.iter().any(has);
        let may_convert = self.converts && argument.converted().is_some();
        let has_guard = any(|it| it.role == Role::Primary && it.guard.is_some());
        let is_replaced = any(|it| it.role == Role::Replacing);
        (may_convert && has_guard && any(Method::is_around))
            || (is_replaced && self.failure_at_start(argument, bits).is_some())
    }
}

/// Methods of one role in the order that they run. No two of them have one precedence.
fn sequence(mut waiting: Vec<Method>) -> Vec<Method> {
    waiting.sort_by_key(|it| if it.role == Role::After { it.precedence } else { -it.precedence });
    let waits_for = |it: &Method, other: &Method| {
        if it.role == Role::After { it.beats(other) } else { other.beats(it) }
    };
    let mut sequence = Vec::new();
    while let Some(ready) =
        waiting.iter().position(|it| !waiting.iter().any(|other| waits_for(it, other)))
    {
        sequence.push(waiting.remove(ready));
    }
    sequence
}
