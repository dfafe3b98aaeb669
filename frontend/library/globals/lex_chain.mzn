% The columns of a matrix are in lexicographic order. In an orbitope of kind 1 each row sums to 1,
% and in one of kind 2 to at most 1.

predicate lex_chain_less(array[$$E, $$F] of var $$T: xs) =
    forall(j in lazuli_but_last(index_set_2of2(xs)))(lex_less(xs[.., j], xs[.., enum_next(j)]));

predicate lex_chain_lesseq(array[$$E, $$F] of var $$T: xs) =
    forall(j in lazuli_but_last(index_set_2of2(xs)))(lex_lesseq(xs[.., j], xs[.., enum_next(j)]));

predicate lex_chain_greater(array[$$E, $$F] of var $$T: xs) =
    forall(j in lazuli_but_last(index_set_2of2(xs)))(lex_less(xs[.., enum_next(j)], xs[.., j]));

predicate lex_chain_greatereq(array[$$E, $$F] of var $$T: xs) =
    forall(j in lazuli_but_last(index_set_2of2(xs)))(lex_lesseq(xs[.., enum_next(j)], xs[.., j]));

predicate lex_chain(array[$$E, $$F] of var $$T: xs) = lex_chain_lesseq(xs);

predicate lex_chain_lesseq_orbitope(array[$$E, $$F] of var int: xs, int: kind) =
    lex_chain_lesseq(xs) /\ lazuli_orbitope_rows(xs, kind);

predicate lex_chain_greatereq_orbitope(array[$$E, $$F] of var int: xs, int: kind) =
    lex_chain_greatereq(xs) /\ lazuli_orbitope_rows(xs, kind);

predicate lazuli_orbitope_rows(array[int, int] of var int: xs, int: kind) =
    forall(i in index_set_1of2(xs))(
        if kind = 1 then sum(xs[i, ..]) = 1
        elseif kind = 2 then sum(xs[i, ..]) <= 1
        else true endif);

function set of $$E: lazuli_but_last(set of $$E: indices) =
    if card(indices) = 0 then indices else indices diff {max(indices)} endif;
