% Give this beside any formulation of the plant.
% Between two steps, an order waits no longer than the longest closure.
int: longest_wait = max([1] ++ [opens[s + 1] - closes[s] | s in Shift where s + 1 in Shift]);

constraint forall(r in Order, o in first[r]..last[r] - 1)(
    start[o + 1] - (start[o] + duration[o]) <= longest_wait
);
