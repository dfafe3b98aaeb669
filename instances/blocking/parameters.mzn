% A job shop with no room between machines: a job stays on one until the next takes it.
% It reads the data of ../job_shop too.
int: job_count;
int: machine_count;
set of int: Job = 1..job_count;
set of int: Step = 1..machine_count;
array[Job, Step] of int: duration;
array[Job, Step] of 1..machine_count: machine;
