//! Async dispatchers.

use overload_runtime::{
    add_method, multidispatch, next_method, register, singledispatch, try_call,
};
use std::any::Any;
use std::rc::Rc;
use tokio::task::yield_now;

#[singledispatch]
async fn local<'a>(_value: &'a dyn Any, otherwise: &'a str) -> &'a str {
    otherwise
}

#[register(local)]
async fn local_text<'a>(text: &'a str, _: &'a str) -> &'a str {
    let held = Rc::new(());
    yield_now().await;
    drop(held);
    if text.is_empty() { next_method!().await } else { text }
}

#[tokio::test]
async fn arguments_that_are_not_send_allow_any_method() {
    assert_eq!(local(&"text", "other").await, "text");
    assert_eq!(local(&"", "other").await, "other");
    assert_eq!(local(&1, "other").await, "other");
}

#[derive(Default)]
struct Server(Vec<String>);

impl Server {
    #[multidispatch]
    async fn handle(&mut self, request: &(dyn Any + Sync), body: Box<dyn Any + Send>) -> &str;

    #[register(Server::handle)]
    async fn handle_any(&mut self, path: &str, _: Box<dyn Any + Send>) -> &str {
        yield_now().await;
        self.0.push(format!("any {path}"));
        &self.0[0]
    }

    #[register(Server::handle)]
    async fn handle_bytes(&mut self, _: &str, bytes: Vec<u8>) -> &str {
        yield_now().await;
        self.0.push(format!("{} bytes", bytes.len()));
        next_method!().await
    }

    #[register(Server::handle, before)]
    async fn greet(&mut self, _: &(dyn Any + Sync), _: &Vec<u8>) {
        yield_now().await;
        self.0.push("hello".into());
    }
}

#[tokio::test(flavor = "multi_thread", worker_threads = 2)]
async fn arguments_that_are_send_give_a_future_that_is() {
    let task = tokio::spawn(async {
        let (mut server, path) = (Server::default(), String::from("/"));
        assert_eq!(server.handle(&path, Box::new(vec![1_u8])).await, "hello");
        assert!(try_call!(server.handle(&1, Box::new(1))).await.is_err());
        assert_eq!(try_call!(server.handle(&"/a", Box::new(1)).await), Ok("hello"));
        server.0
    });
    assert_eq!(task.await.unwrap(), ["hello", "1 bytes", "any /", "any /a"]);
}

#[singledispatch(?Send)]
async fn count(
    value: &(dyn Any + Sync),
    log: &mut Vec<usize>,
) -> Result<usize, Box<dyn std::error::Error>>;

#[register(count)]
async fn count_text(text: &str, _: &mut Vec<usize>) -> Result<usize, Box<dyn std::error::Error>> {
    let number = Rc::new(text.parse()?);
    yield_now().await;
    Ok(*number)
}

#[register(count, after)]
async fn log_length(text: &str, log: &mut Vec<usize>) {
    log.push(text.len());
}

#[tokio::test]
async fn send_can_be_waived_and_closures_can_be_async() {
    let (mut log, step) = (Vec::new(), 2);
    add_method!(count, async move |number: &usize, _: &mut Vec<usize>| Ok(number + step));
    assert_eq!(count(&"12", &mut log).await.unwrap(), 12);
    assert_eq!(count(&1_usize, &mut log).await.unwrap(), 3);
    assert_eq!(log, [2]);
}

#[test]
fn a_future_that_is_dropped_unpolled_drops_its_arguments() {
    let (mut server, shared) = (Server::default(), std::sync::Arc::new(()));
    drop(server.handle(&"/", Box::new(shared.clone())));
    assert_eq!((std::sync::Arc::strong_count(&shared), server.0.len()), (1, 0));
}
