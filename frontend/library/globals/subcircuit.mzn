% The indices that xs does not map to themselves, if any, form one cycle.

predicate subcircuit(array[$$E] of var $$E: xs) =
    lazuli_subcircuit(array1d(xs), lazuli_first(index_set(xs)));
