include "lazuli_kinds.mzn";

predicate fzn_cumulative_opt(array[int] of var opt int: start, array[int] of var int: duration,
                             array[int] of var int: resource, var int: capacity) =
    if length(start) = 0 then true
    else
        lazuli_cumulative(lazuli_values(start), duration, resource, lazuli_presences(start),
                          capacity)
    endif;
