use overload_runtime::{class, singledispatch};

#[class]
pub enum Token {
    Word(&'static str),
}

#[singledispatch(sealed)]
mod set {
    use super::Token;

    pub fn keep(token: Token) -> Token {
        token
    }

    #[register(keep)]
    fn word(word: &'static str) -> Token {
        let local = word.to_uppercase();
        let word = local.as_str();
        overload_runtime::next_method!(word)
    }
}

fn main() {}
