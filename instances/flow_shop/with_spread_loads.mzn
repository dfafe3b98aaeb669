% Give this beside positions.mzn.
% One job in three is heavy, and no five in a row may have more than two of those.
array[Job] of 0..1: heavy = [j mod 3 = 0 | j in Job];

constraint forall(p in 1..n_jobs - 4)(sum(q in p..p + 4)(heavy[job[q]]) <= 2);
