% Permutation flow shop: every job passes through the machines in turn, and all machines take the
% jobs in one order. Finish as early as possible.
int: n_jobs;
int: n_machines;
set of int: Job = 1..n_jobs;
set of int: Machine = 1..n_machines;
set of int: Position = 1..n_jobs;
array[Machine, Job] of int: duration;

int: horizon = (n_jobs + n_machines - 1) * max(duration);
