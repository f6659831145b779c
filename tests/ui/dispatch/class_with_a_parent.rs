use overload_runtime::class;

struct Square;

#[class(Square)]
struct Tile;

fn main() {}
