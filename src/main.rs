//! The `shadelab` command.

fn main() {}
