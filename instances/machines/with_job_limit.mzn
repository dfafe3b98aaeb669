% Give this beside successors.mzn or arcs.mzn.
% No machine takes more than an even share of the jobs.
constraint forall(m in Machine)(sum(j in Job)(runs[m, j]) <= even_share);
