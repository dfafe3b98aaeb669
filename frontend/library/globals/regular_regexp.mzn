% The items match a regular expression.

predicate regular(array[int] of var $$E: xs, string: regexp) =
    let {
        constraint assert(lazuli_bounded(xs), "regular: an expression needs bounded items");
        any: symbols = if length(xs) = 0 then to_enum(enum_of(xs), 1..1)
                       else lb_array(xs)..ub_array(xs) endif;
        % The number of states, then the transitions, then the accepting states.
        array[int] of int: automaton = lazuli_regexp_dfa(regexp, symbols);
        int: last_transition = 1 + automaton[1] * card(symbols);
    } in
    lazuli_regular(array1d(xs), automaton[1], min(symbols), card(symbols),
                   [automaton[i] | i in 2..last_transition], 1,
                   {automaton[i] | i in last_transition + 1..length(automaton)});
