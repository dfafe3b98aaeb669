% Light-up (Akari): place lamps so that every white cell is lit and no lamp shines on another. A
% lamp shines along its row and column as far as a wall. A numbered wall has that many lamps beside it.
int: size;
set of int: Line = 1..size;
int: white = -1;
int: blank_wall = 5;
array[Line, Line] of white..blank_wall: board;

array[Line, Line] of var bool: lamp;

% The stretch of white cells around a position in one row or column.
function set of int: stretch(array[Line] of int: cells, Line: at) =
    max([0] ++ [i | i in 1..at where cells[i] != white]) + 1 ..
    min([size + 1] ++ [i | i in at..size where cells[i] != white]) - 1;

constraint forall (row, column in Line where board[row, column] = white) (
    let {
        set of int: columns = stretch(board[row, ..], column);
        set of int: rows = stretch(board[.., column], row);
    } in
    (exists (c in columns) (lamp[row, c]) \/ exists (r in rows) (lamp[r, column])) /\
    (column = min(columns) -> sum (c in columns) (lamp[row, c]) <= 1) /\
    (row = min(rows) -> sum (r in rows) (lamp[r, column]) <= 1));

constraint forall (row, column in Line where board[row, column] != white) (
    not lamp[row, column] /\
    (board[row, column] != blank_wall ->
        sum (r in row - 1..row + 1, c in column - 1..column + 1
             where r in Line /\ c in Line /\ abs(r - row) + abs(c - column) = 1) (lamp[r, c])
        = board[row, column]));

solve satisfy;
