% Completes a Latin square: each number stands once in each row and once in each column.
include "all_different.mzn";

int: order;
set of int: Line = 1..order;
array[Line, Line] of 0..order: given; % 0 for an empty cell

array[Line, Line] of var 1..order: square;

constraint forall (row, column in Line where given[row, column] > 0) (
    square[row, column] = given[row, column]);
constraint forall (line in Line) (
    all_different(square[line, ..]) /\ all_different(square[.., line]));

solve satisfy;
