pub mod apply;
pub mod describe;
pub mod handle;
pub mod next_method;
pub mod preparation;
