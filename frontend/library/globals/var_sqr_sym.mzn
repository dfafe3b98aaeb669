% Of the eight rotations and reflections of a square matrix, xs is the lexicographically first.

predicate var_sqr_sym(array[$$X, $$X] of var $$Y: xs) =
    let {
        int: n = card(index_set_1of2(xs));
        constraint assert(length(xs) = n * n, "var_sqr_sym: the matrix must be square");
        array[int, int] of var int: square = array2d(1..n, 1..n, array1d(xs));
        array[1..2, 1..n] of int: line =
            array2d(1..2, 1..n, [i | i in 1..n] ++ [n - i + 1 | i in 1..n]);
    } in
    forall(down, across in 1..2)(
        lex_lesseq(array1d(xs), [square[line[down, i], line[across, j]] | i, j in 1..n]) /\
        lex_lesseq(array1d(xs), [square[line[down, j], line[across, i]] | i, j in 1..n]));
