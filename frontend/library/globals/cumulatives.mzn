% Each task runs on a machine. Whenever a machine runs something, its load respects its bound.
% Demands may be negative. The name of the last argument tells which kind of bound it is.

predicate cumulatives(array[int] of var opt int: start, array[int] of var int: duration,
                      array[int] of var int: resource, array[int] of var int: machine,
                      array[int] of var int: upper_bound) =
    lazuli_cumulatives(start, duration, resource, machine, upper_bound);

predicate cumulatives(array[int] of var opt int: start, array[int] of var int: duration,
                      array[int] of var int: resource, array[int] of var int: machine,
                      array[int] of var int: lower_bound) =
    lazuli_cumulatives(start, duration, arrayXd(resource, [-r | r in resource]), machine,
                       arrayXd(lower_bound, [-b | b in lower_bound]));

predicate cumulatives(array[int] of var opt int: s, array[int] of var int: d,
                      array[int] of var int: r, array[int] of var int: m,
                      array[int] of var int: b, bool: upper) =
    if upper then cumulatives(s, d, r, m, upper_bound: b)
    else cumulatives(s, d, r, m, lower_bound: b) endif;

predicate lazuli_cumulatives(array[int] of var opt int: start, array[int] of var int: duration,
                             array[int] of var int: resource, array[int] of var int: machine,
                             array[int] of var int: limit) =
    lazuli_same_indices("cumulatives", index_set(start) = index_set(duration) /\
        index_set(start) = index_set(resource) /\ index_set(start) = index_set(machine)) /\
    forall(m in machine)(m in index_set(limit)) /\
    forall(m in index_set(limit))(
        let {
            array[int] of int: tasks = [i | i in index_set(start) where m in dom(machine[i])];
        } in
        lazuli_machine_load([deopt(start[i]) | i in tasks], [duration[i] | i in tasks],
                            [resource[i] | i in tasks],
                            [occurs(start[i]) /\ machine[i] = m | i in tasks], limit[m]));

% With negative demands the load can also rise where a task ends.
predicate lazuli_machine_load(array[int] of var int: start, array[int] of var int: duration,
                              array[int] of var int: demand, array[int] of var bool: present,
                              var int: limit) =
    if forall(x in duration ++ demand ++ [limit])(has_bounds(x) /\ lb(x) >= 0) then
        lazuli_cumulative(start, duration, demand, present, limit)
    else
        forall(time in start ++ [start[i] + duration[i] | i in index_set(start)])(
            exists(i in index_set(start))(
                present[i] /\ start[i] <= time /\ time < start[i] + duration[i])
            -> lazuli_load_at(time, start, duration, demand, present) <= limit)
    endif;
