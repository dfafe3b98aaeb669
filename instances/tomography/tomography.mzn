% Discrete tomography: rebuild a picture from the number of black cells in each row, column and
% diagonal. Every constraint is a cardinality constraint.
int: size;
set of int: Line = 1..size;
set of int: Diagonal = 1..2 * size - 1;
array[Line] of int: in_row;
array[Line] of int: in_column;
array[Diagonal] of int: in_rising;
array[Diagonal] of int: in_falling;

array[Line, Line] of var bool: black;

constraint forall (line in Line) (
    sum(black[line, ..]) = in_row[line] /\ sum(black[.., line]) = in_column[line]);
constraint forall (diagonal in Diagonal) (
    sum (row, column in Line where row + column - 1 = diagonal) (black[row, column])
        = in_rising[diagonal] /\
    sum (row, column in Line where row - column + size = diagonal) (black[row, column])
        = in_falling[diagonal]);

solve satisfy;
