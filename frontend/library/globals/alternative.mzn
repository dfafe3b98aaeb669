% A task that is present is carried out by exactly one of its options. An absent task has none, and
% lasts 0.

predicate alternative(var opt int: span_start, var int: span_duration,
                      array[int] of var opt int: start, array[int] of var int: duration) =
    lazuli_same_indices("alternative", index_set(start) = index_set(duration)) /\
    sum(lazuli_presences(start)) = occurs(span_start) /\
    (absent(span_start) -> span_duration = 0) /\
    forall(i in index_set(start))(
        (occurs(start[i]) -> deopt(span_start) = deopt(start[i])) /\
        (occurs(start[i]) -> span_duration = duration[i])) /\
    if lazuli_bounded(duration) then
        let {
            bool: required = lazuli_surely(occurs(span_start));
            set of int: if_absent = if required then {} else {0} endif;
        } in span_duration in array_union([dom(d) | d in duration] ++ [if_absent])
    else true endif;
