//! Sealed sets.
#![deny(warnings)]

mod class_enums;
