% Each job runs on one of several unlike machines. A set-up time depends on the job before, the job
% after and the machine. Finish as early as possible. No set-up is longer than a job, so only
% those between neighbours matter.
int: n_jobs;
int: n_machines;
set of int: Job = 1..n_jobs;
set of int: Machine = 1..n_machines;
array[Job, Machine] of int: duration;
array[Job, Job, Machine] of int: setup;

% Dealing the jobs out evenly takes no longer than this.
int: even_share = (n_jobs + n_machines - 1) div n_machines;
int: horizon = even_share * (max(duration) + max(setup));
