% Each value above 1 occurs only after the value below it has. A set counts as its greatest element.

predicate seq_precede_chain(array[int] of var int: xs) =
    let {
        array[int] of var int: items = array1d(xs);
        int: n = length(xs);
        int: top = if n > 0 /\ lazuli_bounded(xs) then min(n, ub_array(xs)) else n endif;
    } in
    forall(i in 1..n)(items[i] <= i) /\ lazuli_value_precede_chain([v | v in 1..top], items);

predicate seq_precede_chain(array[int] of var set of int: xs) =
    seq_precede_chain([max([0] ++ [v * (v in x) | v in ub(x)]) | x in xs]);
