include "lazuli_kinds.mzn";

predicate fzn_cumulative(array[int] of var int: start, array[int] of var int: duration,
                         array[int] of var int: resource, var int: capacity) =
    if length(start) = 0 then true
    else
        lazuli_cumulative(start, duration, resource, [true | s in start], capacity)
    endif;
