//! Tests of item lists, workbooks and placements.

mod columns;
mod materials;
mod numbers;
mod placements;
mod tables;
mod workbooks;
