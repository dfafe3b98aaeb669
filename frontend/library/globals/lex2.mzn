% Both the rows and the columns of a matrix are in lexicographic order.

predicate lex2(array[$$E, $$F] of var $$T: xs) =
    lex_chain_lesseq(xs) /\ lex_chain_lesseq(lazuli_transposed(xs));

predicate lex2_strict(array[$$E, $$F] of var $$T: xs) =
    lex_chain_less(xs) /\ lex_chain_less(lazuli_transposed(xs));

predicate strict_lex2(array[$$E, $$F] of var $$T: xs) = lex2_strict(xs);

function array[int, int] of var int: lazuli_transposed(array[int, int] of var int: xs) =
    array2d(index_set_2of2(xs), index_set_1of2(xs),
            [xs[i, j] | j in index_set_2of2(xs), i in index_set_1of2(xs)]);
