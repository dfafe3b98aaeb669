% The constraint kinds of the flat model. model/kinds.h gives their meaning. A call in the root
% context becomes one constraint; anywhere else it is replaced by lazuli_<name>_decomposed.

predicate lazuli_clause(array[int] of var bool: literals);
predicate lazuli_xor(array[int] of var bool: literals);
predicate lazuli_at_most_one(array[int] of var bool: literals);

predicate lazuli_linear_le(array[int] of int: weights, array[int] of var int: terms, int: limit);
predicate lazuli_linear_eq(array[int] of int: weights, array[int] of var int: terms, int: limit);
predicate lazuli_linear_ne(array[int] of int: weights, array[int] of var int: terms, int: limit);
predicate lazuli_member(var int: x, set of int: values);

predicate lazuli_times(var int: x, var int: y, var int: result);
predicate lazuli_divide(var int: x, var int: y, var int: result);
predicate lazuli_modulo(var int: x, var int: y, var int: result);
predicate lazuli_power(var int: x, var int: y, var int: result);
predicate lazuli_absolute(var int: x, var int: result);
predicate lazuli_maximum(array[int] of var int: items, var int: result);
predicate lazuli_minimum(array[int] of var int: items, var int: result);
predicate lazuli_arg_maximum(array[int] of var int: items, int: first, var int: result);
predicate lazuli_arg_minimum(array[int] of var int: items, int: first, var int: result);

predicate lazuli_element(var int: index, int: first, array[int] of var int: items, var int: result);
predicate lazuli_element_constant(var int: index, int: first, array[int] of int: items,
                                  var int: result);
predicate lazuli_element_2d(var int: row, int: first_row, var int: column, int: first_column,
                            int: columns, array[int] of var int: items, var int: result);

predicate lazuli_all_different(array[int] of var int: items, set of int: repeatable);
predicate lazuli_count(array[int] of var int: items, var int: value, var int: total);
predicate lazuli_global_cardinality(array[int] of var int: items, array[int] of int: values,
                                    array[int] of var int: totals);
predicate lazuli_inverse(array[int] of var int: f, int: first_of_f,
                         array[int] of var int: g, int: first_of_g);

predicate lazuli_table(array[int] of var int: items, array[int] of int: rows);
predicate lazuli_regular(array[int] of var int: items, int: states, int: first_symbol, int: symbols,
                         array[int] of int: transitions, int: start, set of int: accepting);
predicate lazuli_mdd(array[int] of var int: items, array[int] of int: layers,
                     array[int] of int: sources, array[int] of int: values,
                     array[int] of int: targets);

predicate lazuli_circuit(array[int] of var int: successors, int: first);
predicate lazuli_subcircuit(array[int] of var int: successors, int: first);

predicate lazuli_cumulative(array[int] of var int: starts, array[int] of var int: durations,
                            array[int] of var int: demands, array[int] of var bool: presences,
                            var int: capacity);
predicate lazuli_disjunctive(array[int] of var int: starts, array[int] of var int: durations,
                             array[int] of var bool: presences, int: strict);
predicate lazuli_diffn(array[int] of var int: x, array[int] of var int: y,
                       array[int] of var int: widths, array[int] of var int: heights, int: strict);
predicate lazuli_bin_packing(array[int] of var int: loads, int: first, array[int] of var int: bins,
                             array[int] of int: weights);

predicate lazuli_lex_less(array[int] of var int: left, array[int] of var int: right, int: strict);
predicate lazuli_value_precede_chain(array[int] of int: values, array[int] of var int: items);

predicate lazuli_float_linear_le(array[int] of float: weights, array[int] of var float: terms,
                                 float: limit);
predicate lazuli_float_linear_lt(array[int] of float: weights, array[int] of var float: terms,
                                 float: limit);
predicate lazuli_float_linear_eq(array[int] of float: weights, array[int] of var float: terms,
                                 float: limit);
predicate lazuli_float_linear_ne(array[int] of float: weights, array[int] of var float: terms,
                                 float: limit);
predicate lazuli_float_times(var float: x, var float: y, var float: result);
predicate lazuli_float_divide(var float: x, var float: y, var float: result);
predicate lazuli_float_power(var float: x, var float: y, var float: result);
predicate lazuli_float_maximum(array[int] of var float: items, var float: result);
predicate lazuli_float_minimum(array[int] of var float: items, var float: result);
predicate lazuli_float_element(var int: index, int: first, array[int] of var float: items,
                               var float: result);
predicate lazuli_float_function(int: which, var float: x, var float: result);
