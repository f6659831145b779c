//! The manual's rule for two dispatched parameters, stated without regard to speed.

/// Arguments are numbered. Methods can name all but the last.
pub const ARGUMENTS: usize = 4;
/// A guard reads one of three bits of a further argument.
pub const BIT_PATTERNS: u8 = 8;

#[derive(Clone, PartialEq)]
pub enum Class {
    Any,
    Exact(usize),
    List(Vec<usize>),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Primary,
    Before,
    After,
    Around,
}

pub struct Method {
    pub classes: [Class; 2],
    pub role: Role,
    pub guard: Option<usize>,
    pub precedence: i32,
    pub is_symmetric: bool,
    pub goes_on: bool,
}

pub struct Set {
    pub methods: Vec<Method>,
    pub has_fallback: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Failure {
    Gap,
    Tie,
}

/// A method in one order of its parameters.
#[derive(Clone, Copy)]
struct Candidate<'a> {
    number: usize,
    method: &'a Method,
    is_swapped: bool,
}

/// The bits that the `around` method with this number inverts before it goes on.
pub fn flips(method: usize) -> u8 {
    [0b001, 0b110, 0b000][method % 3]
}

impl Class {
    fn holds(&self, argument: usize) -> bool {
        match self {
            Self::Any => true,
            Self::Exact(own) => *own == argument,
            Self::List(all) => all.contains(&argument),
        }
    }

    fn is_as_specific_as(&self, other: &Self) -> bool {
        matches!(
            (self, other),
            (Self::Exact(_), _) | (_, Self::Any) | (Self::List(_), Self::List(_))
        )
    }

    fn is_within(&self, other: &Self) -> bool {
        (0..ARGUMENTS).all(|argument| !self.holds(argument) || other.holds(argument))
    }
}

impl Candidate<'_> {
    fn ordered<T>(&self, [a, b]: [T; 2]) -> [T; 2] {
        if self.is_swapped { [b, a] } else { [a, b] }
    }

    fn is_everywhere(&self, other: &Self, relation: fn(&Class, &Class) -> bool) -> bool {
        let [own, others] = [self, other].map(|it| it.ordered(it.method.classes.each_ref()));
        relation(own[0], others[0]) && relation(own[1], others[1])
    }

    fn is_strictly(&self, other: &Self, relation: fn(&Class, &Class) -> bool) -> bool {
        self.is_everywhere(other, relation) && !other.is_everywhere(self, relation)
    }

    /// Both apply to one call.
    fn beats(&self, other: &Self) -> bool {
        let (own, rival) = (self.method, other.method);
        let has_same_classes =
            self.is_everywhere(other, |a, b| (*a == Class::Any) == (*b == Class::Any));
        if has_same_classes && own.guard.is_some() != rival.guard.is_some() {
            return own.guard.is_some();
        }
        let is_narrower_list = self.is_everywhere(other, Class::is_as_specific_as)
            && own.precedence == rival.precedence
            && self.is_strictly(other, Class::is_within);
        self.is_strictly(other, Class::is_as_specific_as) || is_narrower_list
    }

    fn trace(&self, arguments: [usize; 2]) -> String {
        format!("m{}{:?}", self.number, self.ordered(arguments))
    }
}

impl Set {
    fn applicable(&self, role: Role, arguments: [usize; 2], bits: u8) -> Vec<Candidate<'_>> {
        let all = self.methods.iter().enumerate().flat_map(|(number, method)| {
            [false, true].map(|is_swapped| Candidate { number, method, is_swapped })
        });
        let applies = |candidate: &Candidate| {
            let (method, [a, b]) = (candidate.method, candidate.ordered(arguments));
            method.role == role
                && (method.is_symmetric || !candidate.is_swapped)
                && method.classes[0].holds(a)
                && method.classes[1].holds(b)
                && method.guard.is_none_or(|guard| bits >> ((guard + a) % 3) & 1 == 1)
        };
        all.filter(applies).collect()
    }

    /// `None` is the fallback.
    fn best<'a>(&self, candidates: &[Candidate<'a>]) -> Result<Option<Candidate<'a>>, Failure> {
        let mut best = candidates.to_vec();
        best.retain(|it| !candidates.iter().any(|rival| rival.beats(it)));
        let highest = best.iter().map(|it| it.method.precedence).max();
        best.retain(|it| Some(it.method.precedence) == highest);
        let written: Vec<usize> =
            best.iter().filter(|it| !it.is_swapped).map(|it| it.number).collect();
        best.retain(|it| !(it.is_swapped && written.contains(&it.number)));
        match best[..] {
            [] if self.has_fallback => Ok(None),
            [] => Err(Failure::Gap),
            [only] => Ok(Some(only)),
            _ => Err(Failure::Tie),
        }
    }

    /// The methods of `role`, in the order that they run.
    fn sequence(&self, role: Role, arguments: [usize; 2], bits: u8) -> Vec<Candidate<'_>> {
        let mut waiting = self.applicable(role, arguments, bits);
        waiting.dedup_by_key(|it| it.number);
        let sign = if role == Role::After { 1 } else { -1 };
        waiting.sort_by_key(|it| sign * it.method.precedence);
        let waits_for = |it: &Candidate, other: &Candidate| {
            if role == Role::After { it.beats(other) } else { other.beats(it) }
        };
        let mut sequence = Vec::new();
        while let Some(ready) =
            waiting.iter().position(|it| !waiting.iter().any(|other| waits_for(it, other)))
        {
            sequence.push(waiting.remove(ready));
        }
        sequence
    }

    /// What runs in a call, in order.
    pub fn call(&self, arguments: [usize; 2], mut bits: u8) -> Result<String, Failure> {
        let mut trace = Vec::new();
        // Each guard sees the bits as the `around` methods before it have left them.
        for around in self.sequence(Role::Around, arguments, BIT_PATTERNS - 1) {
            let holding = self.applicable(Role::Around, arguments, bits);
            if let Some(running) = holding.iter().find(|it| it.number == around.number) {
                trace.push(running.trace(arguments));
                bits ^= flips(running.number);
            }
        }
        let beside = |role| self.sequence(role, arguments, bits).into_iter();
        trace.extend(beside(Role::Before).map(|it| it.trace(arguments)));
        let applicable = self.applicable(Role::Primary, arguments, bits);
        let mut running = self.best(&applicable)?;
        while let Some(method) = running {
            trace.push(method.trace(arguments));
            if !method.method.goes_on {
                break;
            }
            let mut beaten = applicable.clone();
            beaten.retain(|it| method.beats(it));
            running = self.best(&beaten)?;
        }
        trace.extend(running.is_none().then(|| format!("fallback{arguments:?}")));
        trace.extend(beside(Role::After).map(|it| it.trace(arguments)));
        Ok(trace.concat())
    }

    /// Whether some call fails in this way while no guard holds.
    pub fn has(&self, failure: Failure) -> bool {
        pairs()
            .any(|pair| self.best(&self.applicable(Role::Primary, pair, 0)).err() == Some(failure))
    }
}

pub fn pairs() -> impl Iterator<Item = [usize; 2]> {
    (0..ARGUMENTS).flat_map(|a| (0..ARGUMENTS).map(move |b| [a, b]))
}
