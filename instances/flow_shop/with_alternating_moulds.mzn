% Give this beside positions.mzn.
% Each job uses one of three moulds, which must cool, so no two jobs in a row use the same.
array[Job] of 0..2: mould = [j mod 3 | j in Job];

constraint forall(p in 1..n_jobs - 1)(mould[job[p]] != mould[job[p + 1]]);
