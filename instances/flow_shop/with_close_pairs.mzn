% Give this beside ranks.mzn or positions.mzn.
% Jobs 1 and 2 ship together, as do 5 and 6, 9 and 10 and so on. They must be close in the order.
int: reach = max(1, n_jobs div 10);

constraint forall(j in 1..n_jobs - 1 where j mod 4 = 1)(abs(rank[j] - rank[j + 1]) <= reach);
