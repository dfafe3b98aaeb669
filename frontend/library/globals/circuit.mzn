% Following xs from any index visits all indices in one cycle. Absent items are left out of it.

predicate circuit(array[$$E] of var $$E: xs) =
    lazuli_circuit(array1d(xs), lazuli_first(index_set(xs)));

predicate circuit(array[$$E] of var opt $$E: xs) =
    forall(i in index_set(xs))(xs[i] != i) /\
    lazuli_subcircuit([xs[i] default i | i in index_set(xs)], lazuli_first(index_set(xs)));
