//! The queries. Each is written as a plain function of a transaction, and is awaited by its callers.

use crate::Result;
use crate::decorators::{blocking, transaction};
use overload_runtime::wraps;
use rusqlite::{Connection, Transaction};
use std::sync::{Arc, Mutex};

const SCHEMA: &str = "
    CREATE TABLE items (
        name TEXT PRIMARY KEY,
        price INTEGER NOT NULL,
        stock INTEGER NOT NULL CONSTRAINT in_stock CHECK (stock >= 0)
    );
    INSERT INTO items VALUES ('tea', 4, 10), ('jam', 7, 1);
";

pub struct Store {
    db: Mutex<Connection>,
}

impl Store {
    pub fn open() -> Result<Self> {
        let connection = Connection::open_in_memory()?;
        connection.execute_batch(SCHEMA)?;
        Ok(Self { db: Mutex::new(connection) })
    }

    #[wraps(blocking -> impl Future<Output = Result<u32>>, transaction(&self.db))]
    pub fn price(self: Arc<Self>, #[inject] tx: &Transaction, item: String) -> Result<u32> {
        Ok(tx.query_one("SELECT price FROM items WHERE name = ?", [item], |row| row.get(0))?)
    }

    /// Returns the new price.
    #[wraps(blocking -> impl Future<Output = Result<u32>>, transaction(&self.db))]
    pub fn set_price(
        self: Arc<Self>,
        #[inject] tx: &Transaction,
        item: String,
        price: u32,
    ) -> Result<u32> {
        let update = "UPDATE items SET price = ? WHERE name = ? RETURNING price";
        Ok(tx.query_one(update, (price, item), |row| row.get(0))?)
    }

    /// Takes all of `items` from the stock, or none, and returns what they cost.
    #[wraps(blocking -> impl Future<Output = Result<u64>>, transaction(&self.db))]
    pub fn take(self: Arc<Self>, #[inject] tx: &Transaction, items: Vec<String>) -> Result<u64> {
        let update = "UPDATE items SET stock = stock - 1 WHERE name = ? RETURNING price";
        let mut total = 0;
        for item in items {
            total += tx.query_one(update, [item], |row| row.get::<_, u64>(0))?;
        }
        Ok(total)
    }
}
