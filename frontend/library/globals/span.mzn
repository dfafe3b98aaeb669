% A task covers its present parts, from the first start to the last end. Without parts it is absent
% and lasts 0.

predicate span(var opt int: span_start, var int: span_duration,
               array[$$E] of var opt int: start, array[$$E] of var int: duration) =
    lazuli_same_indices("span", index_set(start) = index_set(duration)) /\
    let {
        var int: begin = deopt(span_start);
        var int: end = begin + span_duration;
    } in
    (absent(span_start) -> span_duration = 0) /\
    forall(i in index_set(start))(
        occurs(start[i]) -> occurs(span_start) /\ begin <= deopt(start[i]) /\
                            deopt(start[i]) + duration[i] <= end) /\
    (occurs(span_start) ->
        exists(s in start)(occurs(s) /\ deopt(s) <= begin) /\
        exists(i in index_set(start))(occurs(start[i]) /\ deopt(start[i]) + duration[i] >= end));
