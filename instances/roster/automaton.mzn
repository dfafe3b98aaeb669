% A roster with global constraints: an automaton for the runs, a table for the order of shifts, and
% cardinalities for the contracts and the cover.
include "globals.mzn";
include "parameters.mzn";

int: off = n_shifts + 1;
array [Day, Nurse] of var 1..off: duty;

array [int, 1..2] of int: pairs = array2d(1..off * off - sum (s in Shift) (card(cannot_follow[s])),
  1..2, [[s, t][i] | s, t in 1..off where s = off \/ not (t in cannot_follow[min(s, n_shifts)]),
         i in 1..2]);

% State 1 is the start. Then come the lengths of a first run of work, of a later one, and of a rest.
predicate runs(array [int] of var int: days, int: longest, int: shortest, int: rest) =
  let {
    int: later = 1 + longest;
    int: resting = later + longest;
    int: states = resting + rest;
  } in regular(days, states, off, array2d(1..states, 1..off, [
    if s = off then
      if q = 1 then states
      elseif q <= later then resting + 1
      elseif q <= resting then (if q - later >= shortest then resting + 1 else 0 endif)
      else min(q + 1, states) endif
    elseif q = later \/ q = resting then 0
    elseif q < resting then q + 1
    elseif q = states then later + 1
    else 0 endif | q in 1..states, s in 1..off]), 1, 1..states);

constraint forall (n in Nurse) (
  let { array [Shift] of var 0..n_days: total } in
  runs(duty[.., n], longest_run[n], shortest_run[n], shortest_rest[n]) /\
  forall (d in 2..n_days) (table([duty[d - 1, n], duty[d, n]], pairs)) /\
  forall (d in leave[n]) (duty[d, n] = off) /\
  global_cardinality(duty[.., n], [s | s in Shift], total) /\
  forall (s in Shift) (total[s] <= most_of_shift[n, s]) /\
  sum (d in Day) ((minutes ++ [0])[duty[d, n]]) in least_minutes[n]..most_minutes[n] /\
  count (w in Week) (min(duty[7 * w - 1, n], duty[7 * w, n]) < off) <= most_weekends[n]
);

array [Day, Shift] of var 0..n_nurses: present;
constraint forall (d in Day) (global_cardinality(duty[d, ..], [s | s in Shift], present[d, ..]));

solve minimize
  sum (r in index_set_1of2(wanted)) (
    if duty[wanted[r, 2], wanted[r, 1]] = wanted[r, 3] then 0 else wanted[r, 4] endif) +
  sum (r in index_set_1of2(unwanted)) (
    unwanted[r, 4] * (duty[unwanted[r, 2], unwanted[r, 1]] = unwanted[r, 3])) +
  sum (d in Day, s in Shift) (
    max(under_weight[d, s] * (needed[d, s] - present[d, s]),
        over_weight[d, s] * (present[d, s] - needed[d, s])));
