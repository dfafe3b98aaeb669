% A flow shop by a 0/1 matrix and the starts of each position, with equations for the first machine.
array[Job, Position] of var 0..1: placed;
array[Position, Machine] of var 0..horizon: start;

function var int: finish(Position: p, Machine: m) =
    start[p, m] + sum(j in Job)(duration[m, j] * placed[j, p]);

constraint forall(j in Job)(sum(placed[j, ..]) = 1);
constraint forall(p in Position)(sum(placed[.., p]) = 1);
constraint start[1, 1] = 0 /\ forall(p in 2..n_jobs)(start[p, 1] = finish(p - 1, 1));
constraint forall(p in Position, m in 2..n_machines)(
    start[p, m] >= finish(p, m - 1) /\ (p > 1 -> start[p, m] >= finish(p - 1, m))
);

solve minimize finish(n_jobs, n_machines);
