% Give this beside a formulation that has a machine for each job.
% Each job has one of five colours, and a machine can hold four.
constraint forall(m in Machine)(
    count(c in 0..4)(exists(j in Job where j mod 5 = c)(machine[j] = m)) <= 4
);
