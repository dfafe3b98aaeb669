% Older names that spell out the type of their items.

predicate all_different_int(array[int] of var int: x) = all_different(x);
predicate all_different_set(array[int] of var set of int: x) = all_different(x);
predicate all_equal_int(array[$X] of var int: x) = all_equal(x);
predicate all_equal_set(array[$X] of var set of int: x) = all_equal(x);
predicate arg_sort_float(array[int] of var float: x, array[int] of var int: p) = arg_sort(x, p);
predicate arg_sort_int(array[$$E] of var int: x, array[int] of var $$E: p) = arg_sort(x, p);
predicate at_least_int(int: n, array[$X] of var $$E: x, $$E: v) = at_least(n, x, v);
predicate at_least_set(int: n, array[$X] of var set of $$E: x, set of $$E: v) = at_least(n, x, v);
predicate at_most_int(int: n, array[$X] of var $$E: x, $$E: v) = at_most(n, x, v);
predicate at_most_set(int: n, array[$X] of var set of $$E: x, set of $$E: v) = at_most(n, x, v);
predicate decreasing_bool(array[$X] of var bool: x) = decreasing(x);
predicate decreasing_float(array[$X] of var float: x) = decreasing(x);
predicate decreasing_int(array[$X] of var int: x) = decreasing(x);
predicate decreasing_set(array[$X] of var set of int: x) = decreasing(x);
predicate element_bool(var $$E: i, array[$$E] of var bool: x, var bool: y) = element(i, x, y);
predicate element_float(var $$E: i, array[$$E] of var float: x, var float: y) = element(i, x, y);
predicate element_int(var $$E: i, array[$$E] of var $$T: x, var $$T: y) = element(i, x, y);
predicate element_set(var $$E: i, array[$$E] of var set of $$T: x, var set of $$T: y) =
    element(i, x, y);
predicate exactly_int(int: n, array[$X] of var $$E: x, $$E: v) = exactly(n, x, v);
predicate exactly_set(int: n, array[$X] of var set of $$E: x, set of $$E: v) = exactly(n, x, v);
predicate increasing_bool(array[$X] of var bool: x) = increasing(x);
predicate increasing_float(array[$X] of var float: x) = increasing(x);
predicate increasing_int(array[$X] of var int: x) = increasing(x);
predicate increasing_set(array[$X] of var set of int: x) = increasing(x);
predicate lex_chain_less_bool(array[int, int] of var bool: a) = lex_chain_less(a);
predicate lex_chain_less_int(array[int, int] of var int: a) = lex_chain_less(a);
predicate lex_chain_lesseq_bool(array[int, int] of var bool: a) = lex_chain_lesseq(a);
predicate lex_chain_lesseq_int(array[int, int] of var int: a) = lex_chain_lesseq(a);
predicate lex_leq_bool(array[int] of var bool: x, array[int] of var bool: y) = lex_leq(x, y);
predicate lex_leq_float(array[int] of var float: x, array[int] of var float: y) = lex_leq(x, y);
predicate lex_leq_int(array[int] of var int: x, array[int] of var int: y) = lex_leq(x, y);
predicate lex_leq_set(array[int] of var set of int: x, array[int] of var set of int: y) =
    lex_leq(x, y);
predicate lex_less_bool(array[int] of var bool: x, array[int] of var bool: y) = lex_less(x, y);
predicate lex_less_float(array[int] of var float: x, array[int] of var float: y) = lex_less(x, y);
predicate lex_less_int(array[int] of var int: x, array[int] of var int: y) = lex_less(x, y);
predicate lex_less_set(array[int] of var set of int: x, array[int] of var set of int: y) =
    lex_less(x, y);
predicate lex_lesseq_bool(array[int] of var bool: x, array[int] of var bool: y) = lex_lesseq(x, y);
predicate lex_lesseq_float(array[int] of var float: x, array[int] of var float: y) =
    lex_lesseq(x, y);
predicate lex_lesseq_int(array[int] of var int: x, array[int] of var int: y) = lex_lesseq(x, y);
predicate lex_lesseq_set(array[int] of var set of int: x, array[int] of var set of int: y) =
    lex_lesseq(x, y);
predicate lex_lt_bool(array[int] of var bool: x, array[int] of var bool: y) = lex_lt(x, y);
predicate lex_lt_float(array[int] of var float: x, array[int] of var float: y) = lex_lt(x, y);
predicate lex_lt_int(array[int] of var int: x, array[int] of var int: y) = lex_lt(x, y);
predicate lex_lt_set(array[int] of var set of int: x, array[int] of var set of int: y) =
    lex_lt(x, y);
predicate maximum_arg_bool(array[$$E] of var bool: x, var $$E: i) = maximum_arg(x, i);
predicate maximum_arg_float(array[$$E] of var float: x, var $$E: i) = maximum_arg(x, i);
predicate maximum_arg_int(array[$$E] of var int: x, var $$E: i) = maximum_arg(x, i);
predicate member_bool(array[int] of var bool: x, var bool: y) = member(x, y);
predicate member_float(array[int] of var float: x, var float: y) = member(x, y);
predicate member_int(array[int] of var $$E: x, var $$E: y) = member(x, y);
predicate member_set(array[int] of var set of $$E: x, var set of $$E: y) = member(x, y);
predicate minimum_arg_bool(array[$$E] of var bool: x, var $$E: i) = minimum_arg(x, i);
predicate minimum_arg_float(array[$$E] of var float: x, var $$E: i) = minimum_arg(x, i);
predicate minimum_arg_int(array[$$E] of var int: x, var $$E: i) = minimum_arg(x, i);
predicate table_bool(array[$$E] of var bool: x, array[int, $$E] of bool: t) = table(x, t);
predicate table_int(array[$$E] of var int: x, array[int, $$E] of int: t) = table(x, t);
predicate value_precede_chain_int(array[int] of int: c, array[int] of var int: x) =
    value_precede_chain(c, x);
predicate value_precede_chain_set(array[int] of int: c, array[int] of var set of int: x) =
    value_precede_chain(c, x);
predicate value_precede_int($$E: s, $$E: t, array[int] of var $$E: x) = value_precede(s, t, x);
predicate value_precede_set($$E: s, $$E: t, array[int] of var set of $$E: x) =
    value_precede(s, t, x);
predicate set_member(var set of $$E: x, var $$E: y) = y in x;
