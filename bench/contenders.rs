// The Rust program that is timed.
use std::io::{stdin, BufRead};

fn main() {
    let (mut lines, mut length) = (0, 0);
    for line in stdin().lock().lines() {
        lines += 1;
        length += line.unwrap().len();
    }
    println!("{lines} {length}");
}
