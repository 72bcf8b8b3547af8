/** A correct program with most kinds of item, for the tests that edit and damage one. */
export const SHELF = `#![allow(dead_code)]
use std::fmt::{self, Display};

/// Something that holds things.
pub trait Shelf<T = u8>: Sized {
    type Holds: Clone;
    const ROWS: usize = 2 + 1;

    fn take(&mut self, row: usize) -> Option<Self::Holds>;
}

#[derive(Debug, Clone)]
struct Crate<'a, T> {
    label: &'a str,
    items: Vec<Vec<T>>,
}

enum Fit {
    Loose,
    Tight(u8, u8),
}

impl<'a, T> Shelf for Crate<'a, T>
where
    T: Clone + Display,
{
    type Holds = T;

    fn take(&mut self, row: usize) -> Option<T> {
        fn last(length: usize) -> usize {
            length - 1
        }
        let items = self.items.get(row)?;
        if items.is_empty() {
            return None;
        }
        Some(items[last(items.len())].clone())
    }
}

mod store {
    pub fn count(fits: &[super::Fit]) -> u32 {
        let mut total = 0;
        for fit in fits {
            total += match fit {
                super::Fit::Loose => 1,
                super::Fit::Tight(left, _) => *left as u32,
            };
        }
        total
    }
}

fn main() {
    let mut shelf = Crate { label: "tea", items: vec![vec!['a']] };
    let sizes = shelf.items.iter().map(|row| row.len()).collect::<Vec<_>>();
    println!("{:?} {:?}", shelf.take(0), sizes);
}
`;
