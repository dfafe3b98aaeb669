% Tasks that share a resource never demand more than its capacity. Absent tasks demand nothing.

predicate cumulative(array[$$E] of var int: start, array[$$E] of var int: duration,
                     array[$$E] of var int: resource, var int: capacity) =
    lazuli_cumulative_tasks(start, duration, resource, lazuli_all_present(length(start)), capacity);

predicate cumulative(array[$$E] of var opt int: start, array[$$E] of var int: duration,
                     array[$$E] of var int: resource, var int: capacity) =
    lazuli_cumulative_tasks(array1d(index_set(start), lazuli_values(start)), duration, resource,
                            lazuli_presences(start), capacity);

% With no tasks at all, even a negative capacity is allowed.
predicate lazuli_cumulative_tasks(array[int] of var int: start, array[int] of var int: duration,
                                  array[int] of var int: resource, array[int] of var bool: present,
                                  var int: capacity) =
    lazuli_same_indices("cumulative", index_set(start) = index_set(duration) /\
                                      index_set(start) = index_set(resource)) /\
    assert(forall(x in duration ++ resource where is_fixed(x))(fix(x) >= 0),
           "cumulative: no duration or demand may be negative") /\
    if length(start) = 0 then true
    else lazuli_cumulative(array1d(start), array1d(duration), array1d(resource), present, capacity)
    endif;
