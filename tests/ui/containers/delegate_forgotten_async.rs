use overload_runtime::delegate;

struct Client;
struct Service(Client);

impl Client {
    async fn get(&self) -> u8 {
        0
    }
}

#[delegate(self.0)]
impl Service {
    fn get(&self) -> u8;
}

fn main() {}
