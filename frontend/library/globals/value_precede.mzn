% A value first occurs only after the one before it has. Among sets, the first set that holds just
% one of two values holds the earlier one.

predicate value_precede($$E: before, $$E: after, array[$$X] of var $$E: xs) =
    value_precede_chain([before, after], xs);
predicate value_precede($$E: before, $$E: after, array[$$X] of var opt $$E: xs) =
    value_precede_chain([before, after], xs);
predicate value_precede($$E: before, $$E: after, array[$$X] of var set of $$E: xs) =
    lazuli_lex_less([after in x | x in xs], [before in x | x in xs], 0);

predicate value_precede_chain(array[$$X] of $$E: order, array[$$Y] of var $$E: xs) =
    if card({value | value in order}) = length(order) then
        lazuli_value_precede_chain(array1d(order), array1d(xs))
    else lazuli_value_precede_chain_decomposed(array1d(order), array1d(xs)) endif;

predicate value_precede_chain(array[$$X] of $$E: order, array[$$Y] of var opt $$E: xs) =
    value_precede_chain(enum2int(order), lazuli_or_else(xs, lazuli_spare_value(order)));

predicate value_precede_chain(array[$$X] of $$E: order, array[$$Y] of var set of $$E: xs) =
    let { any: values = array1d(order) } in
    forall(i in 2..length(values))(value_precede(values[i - 1], values[i], xs));
