% Jobs on parallel machines should end on their due dates: ending early costs storage, and ending
% late a penalty. Changing from one family to another takes time and costs money.
include "circuit.mzn";

int: n_jobs;
int: n_machines;
int: n_families;
set of int: Job = 1..n_jobs;
set of int: Machine = 1..n_machines;
set of int: Family = 1..n_families;
array[Job, Machine] of int: duration;
array[Job] of Family: family;
array[Job] of int: due;
array[Job] of int: early_cost;
array[Job] of int: late_cost;
array[Family, Family] of int: setup_time;
array[Family, Family] of int: setup_cost;

int: horizon = max(due) + n_jobs * (max(duration) + max(setup_time));

% The nodes after the jobs begin the machines' sequences.
set of int: Node = 1..n_jobs + n_machines;
array[Node] of var Node: next;
array[Node] of var Machine: machine;
array[Job] of var 0..horizon: start;
array[Job] of var int: finish = [start[j] + duration[j, machine[j]] | j in Job];
array[Job] of var 0..horizon: early;
array[Job] of var 0..horizon: late;

constraint circuit(next);
constraint forall(m in Machine)(machine[n_jobs + m] = m);
constraint forall(n in Node)(next[n] in Job -> machine[next[n]] = machine[n]);
constraint forall(j in Job)(
    next[j] in Job -> finish[j] + setup_time[family[j], family[next[j]]] <= start[next[j]]
);
constraint forall(j in Job)(finish[j] + early[j] - late[j] = due[j]);

var int: changeovers = sum(j in Job)(
    if next[j] in Job then setup_cost[family[j], family[next[j]]] else 0 endif
);

solve minimize changeovers + sum(j in Job)(early_cost[j] * early[j] + late_cost[j] * late[j]);
