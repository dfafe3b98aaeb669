% Give this beside any formulation of the plant.
% The second step draws much power. The work on it that begins in one day has a budget, which is
% twice an even share of the least that is needed.
int: day_length = 96;
set of int: Day = 0..(horizon - 1) div day_length;
set of Operation: hungry = {o | o in Operation where operations[o].step = 2};
int: budget =
    max(max(time), 2 * sum(o in hungry)(min(m in eligible[o])(time[o, m])) div card(Day));

constraint forall(d in Day)(
    sum(o in hungry)(duration[o] * (start[o] div day_length = d)) <= budget
);
