mod expiry;
mod model;
