//! The library interface of aliasc: sources in, a runnable program out.
