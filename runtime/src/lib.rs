//! The run-time libraries of aliasc, embedded as source text so that the binary needs no checkout.

#![warn(missing_docs)]

/// The Java library in order of name: each file's path, such as `java/lang/String.java`, and text.
pub static JAVA: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/java.rs"));

/// The Modula-3 library in order of name: each file's name, such as `IO.i3`, and text.
pub static MODULA3: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/modula3.rs"));

/// The host's services in C, for programs that run under QEMU or are compiled by LLVM.
pub static C_SHIM: &str = include_str!(concat!(env!("OUT_DIR"), "/shim.c"));
