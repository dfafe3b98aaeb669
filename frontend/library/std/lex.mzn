% Lexicographic order of arrays, whatever their index sets. A proper prefix comes first.

test lex_less(array[int] of $T: xs, array[int] of $T: ys) = lazuli_lex_fixed(xs, ys, true);
predicate lex_less(array[$$E] of var bool: xs, array[$$F] of var bool: ys) =
    lazuli_lex_integers(array1d(xs), array1d(ys), true);
predicate lex_less(array[$$E] of var $$T: xs, array[$$F] of var $$T: ys) =
    lazuli_lex_integers(array1d(xs), array1d(ys), true);
predicate lex_less(array[$$E] of var float: xs, array[$$F] of var float: ys) =
    lazuli_lex_items(array1d(xs), array1d(ys), true);
predicate lex_less(array[$$E] of var set of $$T: xs, array[$$F] of var set of $$T: ys) =
    lazuli_lex_items(array1d(xs), array1d(ys), true);

test lex_lesseq(array[int] of $T: xs, array[int] of $T: ys) = lazuli_lex_fixed(xs, ys, false);
predicate lex_lesseq(array[$$E] of var bool: xs, array[$$F] of var bool: ys) =
    lazuli_lex_integers(array1d(xs), array1d(ys), false);
predicate lex_lesseq(array[$$E] of var $$T: xs, array[$$F] of var $$T: ys) =
    lazuli_lex_integers(array1d(xs), array1d(ys), false);
predicate lex_lesseq(array[$$E] of var float: xs, array[$$F] of var float: ys) =
    lazuli_lex_items(array1d(xs), array1d(ys), false);
predicate lex_lesseq(array[$$E] of var set of $$T: xs, array[$$F] of var set of $$T: ys) =
    lazuli_lex_items(array1d(xs), array1d(ys), false);

predicate lex_lt(array[$$E] of var $T: xs, array[$$F] of var $T: ys) = lex_less(xs, ys);
predicate lex_leq(array[$$E] of var $T: xs, array[$$F] of var $T: ys) = lex_lesseq(xs, ys);

% The answer when the arrays agree as far as the shorter one goes.
test lazuli_lex_tie(int: left_length, int: right_length, bool: strict) =
    left_length + bool2int(strict) <= right_length;

% A position that compares a variable with itself decides nothing.
predicate lazuli_lex_integers(array[int] of var int: xs, array[int] of var int: ys, bool: strict) =
    let {
        array[int] of int: positions =
            [i | i in 1..min(length(xs), length(ys)) where not is_same(xs[i], ys[i])];
    } in
    lazuli_lex_less([xs[i] | i in positions], [ys[i] | i in positions],
                    bool2int(not lazuli_lex_tie(length(xs), length(ys), strict)));

predicate lazuli_lex_items(array[int] of var $T: xs, array[int] of var $T: ys, bool: strict) =
    let { int: n = min(length(xs), length(ys)) } in
    lazuli_lex_order([xs[i] < ys[i] | i in 1..n], [xs[i] <= ys[i] | i in 1..n],
                     lazuli_lex_tie(length(xs), length(ys), strict));

test lazuli_lex_fixed(array[int] of $T: xs, array[int] of $T: ys, bool: strict) =
    let {
        any: left = array1d(xs);
        any: right = array1d(ys);
        set of int: unequal = {i | i in 1..min(length(xs), length(ys)) where left[i] != right[i]};
    } in
    if card(unequal) = 0 then lazuli_lex_tie(length(xs), length(ys), strict)
    else left[min(unequal)] < right[min(unequal)] endif;
