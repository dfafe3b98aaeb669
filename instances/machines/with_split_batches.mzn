% Give this beside predecessors.mzn or optional_tasks.mzn.
% The jobs come in batches, and those of one batch must all go to different machines.
include "all_different.mzn";

int: batch_size = min(n_machines, n_machines div 2 + 1);

constraint forall(b in 0..(n_jobs - 1) div batch_size)(
    all_different(j in Job where (j - 1) div batch_size = b)(machine[j])
);
