//! Retries and preconditions.

use crate::support::{block_on, events, note, pause, poll_once};
use backon::{BackoffBuilder, ExponentialBuilder};
use overload_runtime::decorators::{checked, requires, retry, retry_with};
use overload_runtime::{Call, decorator, wraps};
use std::time::{Duration, Instant};

/// Fails with the number of the run, until that number is `goal`.
fn run(runs: &mut u8, goal: u8) -> Result<u8, u8> {
    *runs += 1;
    if *runs == goal { Ok(*runs) } else { Err(*runs) }
}

#[test]
fn retry_stops_at_the_first_success_or_the_limit() {
    #[wraps(retry(attempts))]
    fn now(runs: &mut u8, goal: u8, attempts: usize) -> Result<u8, u8> {
        run(runs, goal)
    }
    #[wraps(retry(attempts))]
    async fn later(runs: &mut u8, goal: u8, attempts: usize) -> Result<u8, u8> {
        run(runs, goal)
    }
    for (goal, attempts, expected) in [(2, 3, Ok(2)), (3, 3, Ok(3)), (4, 3, Err(3)), (2, 0, Err(1))]
    {
        assert_eq!(now(&mut 0, goal, attempts), expected);
        assert_eq!(block_on(later(&mut 0, goal, attempts)), expected);
    }
}

#[test]
fn concurrent_calls_count_their_own_attempts() {
    #[wraps(retry(3))]
    async fn flaky(runs: &mut u8) -> Result<u8, u8> {
        pause().await;
        run(runs, 9)
    }
    let [mut a, mut b] = [0; 2];
    assert_eq!(block_on(async { tokio::join!(flaky(&mut a), flaky(&mut b)) }), (Err(3), Err(3)));
}

#[test]
fn delays_are_drawn_only_after_an_error_to_retry() {
    fn delays() -> impl Iterator<Item = Duration> {
        [Duration::ZERO; 2].into_iter().inspect(|_| note("delay"))
    }
    #[wraps(retry_with(delays(), |run| *run != fatal))]
    fn now(runs: &mut u8, goal: u8, fatal: u8) -> Result<u8, u8> {
        run(runs, goal)
    }
    #[wraps(retry_with(delays(), |run| *run != fatal))]
    async fn later(runs: &mut u8, goal: u8, fatal: u8) -> Result<u8, u8> {
        run(runs, goal)
    }
    for (goal, fatal, expected, drawn) in [(1, 0, Ok(1), 0), (9, 0, Err(3), 2), (9, 2, Err(2), 1)] {
        assert_eq!((now(&mut 0, goal, fatal), events().len()), (expected, drawn));
        assert_eq!((block_on(later(&mut 0, goal, fatal)), events().len()), (expected, drawn));
    }
}

#[test]
fn an_async_delay_leaves_the_thread_free() {
    #[wraps(retry_with([delay], |_| true))]
    async fn flaky(runs: &mut u8, delay: Duration) -> Result<u8, u8> {
        run(runs, 2)
    }
    for delay in [Duration::from_secs(3600), Duration::MAX, Duration::ZERO] {
        let mut runs = 0;
        assert!(poll_once(std::pin::pin!(flaky(&mut runs, delay))).is_pending());
        assert_eq!(runs, 1);
    }
}

#[tokio::test(flavor = "multi_thread", worker_threads = 2)]
async fn a_backon_schedule_wakes_each_task() {
    struct Client(ExponentialBuilder, u8);
    impl Client {
        #[wraps(retry_with(self.0.build(), |_| true))]
        async fn get(&mut self, path: &str) -> Result<u8, u8> {
            run(&mut self.1, path.len() as u8)
        }
    }
    #[wraps(retry_with([Duration::from_secs(3600)], |_| true))]
    async fn hopeless() -> Result<(), ()> {
        Err(())
    }
    // A long sleep must not hold up the shorter ones that start after it.
    let mut long = Box::pin(hopeless());
    assert!(poll_once(long.as_mut()).is_pending());

    let schedule = ExponentialBuilder::new().with_min_delay(Duration::from_millis(2));
    let start = Instant::now();
    let task = move || async move { Client(schedule, 0).get(&String::from("abc")).await };
    for task in [(); 8].map(|()| tokio::spawn(task())) {
        assert_eq!(task.await.unwrap(), Ok(3));
    }
    assert!(start.elapsed() >= Duration::from_millis(2 + 4));
}

#[test]
fn a_decorator_can_fix_the_arguments_of_retry() {
    #[decorator]
    fn persistent<S, A, T, E>(call: Call<S, A, Result<T, E>>) -> Result<T, E> {
        retry(call, 5)
    }
    #[wraps(persistent)]
    async fn flaky(runs: &mut u8) -> Result<u8, u8> {
        run(runs, 9)
    }
    assert_eq!(block_on(flaky(&mut 0)), Err(5));
}

#[test]
fn preconditions_read_self_and_the_arguments() {
    struct Stock(Vec<u8>);
    impl Stock {
        fn knows(&self, item: &str) -> Result<(), &'static str> {
            if self.0.is_empty() || item.is_empty() { Err("unknown") } else { Ok(()) }
        }

        #[wraps(checked(self.knows(&item)), requires(at < self.0.len(), format!("no {item} at {at}")))]
        async fn shelf(&mut self, item: String, at: usize) -> Result<&mut u8, String> {
            Ok(&mut self.0[at])
        }
    }
    let mut stock = Stock(vec![7]);
    assert_eq!(block_on(stock.shelf("nut".into(), 0)), Ok(&mut 7));
    assert_eq!(block_on(stock.shelf("nut".into(), 1)), Err("no nut at 1".into()));
    assert_eq!(block_on(stock.shelf(String::new(), 1)), Err("unknown".into()));
}

#[tokio::test]
async fn a_timeout_can_end_retries_that_have_no_delay() {
    #[wraps(retry(usize::MAX))]
    async fn counted() -> Result<(), ()> {
        Err(())
    }
    #[wraps(retry_with(std::iter::repeat(Duration::ZERO), |_| true))]
    async fn scheduled() -> Result<(), ()> {
        Err(())
    }
    assert!(tokio::time::timeout(Duration::from_millis(5), counted()).await.is_err());
    assert!(tokio::time::timeout(Duration::from_millis(5), scheduled()).await.is_err());
}

#[test]
fn a_closure_makes_its_error_only_on_failure() {
    #[wraps(requires(rest.is_empty(), || format!("unexpected {}", rest[0])))]
    fn now(rest: &[u8]) -> Result<(), Box<dyn std::error::Error>> {
        Ok(())
    }
    fn refusal() -> &'static str {
        note("made");
        "odd"
    }
    #[wraps(requires(n.is_multiple_of(2), refusal))]
    async fn later(n: u8) -> Result<u8, String> {
        Ok(n / 2)
    }
    assert!(now(&[]).is_ok());
    assert_eq!(now(&[7]).unwrap_err().to_string(), "unexpected 7");
    assert_eq!((block_on(later(4)), events().len()), (Ok(2), 0));
    assert_eq!((block_on(later(5)), events().len()), (Err("odd".into()), 1));
}

#[tokio::test(start_paused = true)]
async fn the_executors_own_sleep_follows_its_clock() {
    const MINUTE: Duration = Duration::from_secs(60);
    #[wraps(retry_with([MINUTE; 5], |_| true, sleep = tokio::time::sleep))]
    async fn flaky(runs: &mut u8) -> Result<u8, u8> {
        run(runs, 3)
    }
    let start = tokio::time::Instant::now();
    let task = tokio::spawn(async { tokio::time::timeout(MINUTE * 60, flaky(&mut 0)).await });
    assert_eq!((task.await.unwrap(), start.elapsed()), (Ok(Ok(3)), MINUTE * 2));
}

#[test]
fn a_closure_may_do_the_sleeping() {
    const DELAYS: [Duration; 2] = [Duration::from_secs(100), Duration::from_secs(200)];
    #[wraps(retry_with(DELAYS, |run| *run < 9, sleep = |delay| note(delay.as_secs())))]
    fn now(runs: &mut u8) -> Result<u8, u8> {
        run(runs, 9)
    }
    #[wraps(retry_with(DELAYS, |run| *run < 9, sleep = |delay| async move { note(delay.as_secs()) }))]
    async fn later(runs: &mut u8) -> Result<u8, u8> {
        run(runs, 9)
    }
    assert_eq!([now(&mut 0), block_on(later(&mut 0))], [Err(3); 2]);
    assert_eq!(events(), ["100", "200", "100", "200"]);
}
