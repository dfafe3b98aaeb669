% Tasks that are present do not overlap. A task of duration 0 may lie anywhere, except in the strict
% form, where it may not lie inside another.

predicate disjunctive(array[$$T] of var int: start, array[$$T] of var int: duration) =
    lazuli_same_indices("disjunctive", index_set(start) = index_set(duration)) /\
    lazuli_disjunctive(array1d(start), array1d(duration), lazuli_all_present(length(start)), 0);

predicate disjunctive(array[$$T] of var opt int: start, array[$$T] of var int: duration) =
    lazuli_same_indices("disjunctive", index_set(start) = index_set(duration)) /\
    lazuli_disjunctive(lazuli_values(start), array1d(duration), lazuli_presences(start), 0);

predicate disjunctive_strict(array[$$T] of var int: start, array[$$T] of var int: duration) =
    lazuli_same_indices("disjunctive_strict", index_set(start) = index_set(duration)) /\
    lazuli_disjunctive(array1d(start), array1d(duration), lazuli_all_present(length(start)), 1);

predicate disjunctive_strict(array[$$T] of var opt int: start, array[$$T] of var int: duration) =
    lazuli_same_indices("disjunctive_strict", index_set(start) = index_set(duration)) /\
    lazuli_disjunctive(lazuli_values(start), array1d(duration), lazuli_presences(start), 1);
