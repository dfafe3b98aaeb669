% Give this beside a formulation that has a machine for each job.
% The jobs with odd numbers need a fitter. Machines 1 and 2 share one, as do 3 and 4 and so on, and
% the two must have as many such jobs, give or take one.
function var int: fitted(Machine: m) = count(j in Job where j mod 2 = 1)(machine[j] = m);

constraint forall(m in 1..n_machines - 1 where m mod 2 = 1)(abs(fitted(m) - fitted(m + 1)) <= 1);
