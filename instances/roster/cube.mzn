% A roster as an integer program: a 0/1 cube, sliding sums, and slack variables for the cover.
include "parameters.mzn";

array [Nurse, Day, Shift] of var 0..1: x;
array [Nurse, Week] of var 0..1: weekend;
array [Day, Shift] of var 0..n_nurses: under;
array [Day, Shift] of var 0..n_nurses: over;

function var int: worked(int: n, set of int: span) = sum (d in span, s in Shift) (x[n, d, s]);

constraint forall (n in Nurse) (
  forall (d in Day) (worked(n, {d}) <= 1) /\
  worked(n, leave[n]) = 0 /\
  forall (d in 2..n_days, s in Shift, t in cannot_follow[s]) (x[n, d - 1, s] + x[n, d, t] <= 1) /\
  forall (s in Shift) (sum (d in Day) (x[n, d, s]) <= most_of_shift[n, s]) /\
  sum (d in Day, s in Shift) (minutes[s] * x[n, d, s]) <= most_minutes[n] /\
  sum (d in Day, s in Shift) (minutes[s] * x[n, d, s]) >= least_minutes[n] /\
  forall (d in 1..n_days - longest_run[n]) (worked(n, d..d + longest_run[n]) <= longest_run[n]) /\
  forall (k in 1..shortest_run[n] - 1, d in 1..n_days - k - 1) (
    worked(n, {d}) + k - worked(n, d + 1..d + k) + worked(n, {d + k + 1}) >= 1) /\
  forall (k in 1..shortest_rest[n] - 1, d in 1..n_days - k - 1) (
    2 - worked(n, {d, d + k + 1}) + worked(n, d + 1..d + k) >= 1) /\
  forall (w in Week) (worked(n, 7 * w - 1..7 * w) <= 2 * weekend[n, w]) /\
  sum (weekend[n, ..]) <= most_weekends[n]
);

constraint forall (d in Day, s in Shift) (
  sum (x[.., d, s]) + under[d, s] - over[d, s] = needed[d, s]
);

solve minimize
  sum (r in index_set_1of2(wanted)) (
    wanted[r, 4] * (1 - x[wanted[r, 1], wanted[r, 2], wanted[r, 3]])) +
  sum (r in index_set_1of2(unwanted)) (
    unwanted[r, 4] * x[unwanted[r, 1], unwanted[r, 2], unwanted[r, 3]]) +
  sum (d in Day, s in Shift) (under_weight[d, s] * under[d, s] + over_weight[d, s] * over[d, s]);
