% Flexible job shop: each step of a job runs on one of several machines, at that machine's speed,
% and a machine does one thing at a time. Finish as early as possible.
include "globals.mzn";

int: job_count;
int: step_count;
int: machine_count;
set of int: Machine = 1..machine_count;
set of int: Operation = 1..job_count * step_count; % job by job
array[Operation, Machine] of int: durations;       % zero where a machine cannot do it

array[Operation] of set of Machine: able =
    [{m | m in Machine where durations[o, m] > 0} | o in Operation];
int: horizon = sum(o in Operation)(max(durations[o, ..]));

array[Operation] of var 0..horizon: start;
array[Operation] of var 1..max(durations): duration;
array[Operation, Machine] of var opt 0..horizon: start_on;
var 0..horizon: makespan;

constraint forall(o in Operation, m in Machine diff able[o])(absent(start_on[o, m]));

constraint forall(o in Operation)(
    alternative(start[o], duration[o],
                [start_on[o, m] | m in able[o]], [durations[o, m] | m in able[o]])
);

constraint forall(o in Operation)(
    start[o] + duration[o] <= if o mod step_count = 0 then makespan else start[o + 1] endif
);

constraint forall(m in Machine)(
    disjunctive([start_on[o, m] | o in Operation where m in able[o]],
                [durations[o, m] | o in Operation where m in able[o]])
);

solve minimize makespan;

output ["start = \(start)\n",
        "machine = \([m | o in Operation, m in able[o] where occurs(fix(start_on[o, m]))])\n",
        "makespan = \(makespan)\n"];
