//! `#[class]` on a trait, an impl, a struct with a base, and an enum.

use overload_runtime::class;

#[class]
trait Shape: std::any::Any {}

struct Square(u32);

#[class]
impl Shape for Square {}

#[class]
struct Tile(#[base(deref)] Square);

#[class]
pub enum Value {
    Number(i64),
    Text(String),
}
