% The items equal one row of the table. An absent item or cell matches anything.

predicate table(array[$$E] of var bool: xs, array[$$X, $$E] of bool: tuples) =
    lazuli_rows(xs, tuples);
predicate table(array[$$E] of var int: xs, array[$$X, $$E] of int: tuples) =
    lazuli_rows(xs, tuples);

predicate table(array[$$E] of var opt int: xs, array[$$X, $$E] of opt int: tuples) =
    lazuli_fits_table(length(xs), tuples) /\
    let {
        array[int] of var opt int: items = array1d(xs);
        array[int] of opt int: cells = array1d(tuples);
    } in
    exists(r in 0..card(index_set_1of2(tuples)) - 1)(
        forall(i in index_set(items))(items[i] ~= cells[r * length(items) + i]));

predicate lazuli_rows(array[int] of var int: xs, array[int, int] of int: tuples) =
    lazuli_fits_table(length(xs), tuples) /\
    if length(xs) = 0 then card(index_set_1of2(tuples)) > 0
    else lazuli_table(array1d(xs), array1d(tuples)) endif;

test lazuli_fits_table(int: width, array[int, int] of opt int: tuples) =
    assert(length(tuples) = width * card(index_set_1of2(tuples)),
           "table: each row must have one cell for each variable");
