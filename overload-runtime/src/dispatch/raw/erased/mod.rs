pub mod boxed_future;
pub mod casts;
pub mod fat_ptr;
pub mod ownership;
