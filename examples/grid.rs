//! A grid that is indexed by row, or by row and column.
//!
//! `cargo run --example grid`

use overload_runtime::{call, overload};
use std::ops::{Index, IndexMut};

struct Grid<T> {
    columns: usize,
    cells: Vec<T>,
}

#[overload]
impl<T: Clone + Default> Grid<T> {
    fn new(rows: usize, columns: usize, #[default] fill: T) -> Self {
        Self { columns, cells: vec![fill; rows * columns] }
    }

    fn new(side: usize) -> Self {
        Self::new(side, side)
    }
}

#[overload]
impl<T> Index for Grid<T> {
    fn index(&self, row: usize) -> &[T] {
        &self.cells[row * self.columns..][..self.columns]
    }

    fn index(&self, (row, column): (usize, usize)) -> &T {
        &self[row][column]
    }
}

#[overload]
impl<T> IndexMut for Grid<T> {
    fn index_mut(&mut self, row: usize) -> &mut [T] {
        &mut self.cells[row * self.columns..][..self.columns]
    }

    fn index_mut(&mut self, (row, column): (usize, usize)) -> &mut T {
        &mut self[row][column]
    }
}

fn main() {
    let mut pascal: Grid<u32> = call!(Grid::new(6));
    for row in 0..6 {
        pascal[(row, 0)] = 1;
        for column in 1..=row {
            pascal[(row, column)] = pascal[(row - 1, column - 1)] + pascal[(row - 1, column)];
        }
        println!("{:?}", &pascal[row][..=row]);
    }
    assert_eq!(pascal[5], [1, 5, 10, 10, 5, 1]);

    let mut board = call!(Grid::new(rows = 3, columns = 8, fill = '.'));
    board[0].fill('#');
    board[(2, 5)] = '@';
    for row in 0..3 {
        println!("{}", String::from_iter(&board[row]));
    }
}
