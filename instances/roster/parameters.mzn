% The data of a roster: who may work how much, what they ask for, and what each day needs.
% Day 1 is a Monday. A run of work or rest may be short if it touches the first or the last day.
int: n_nurses;
int: n_days;
int: n_shifts;
set of int: Nurse = 1..n_nurses;
set of int: Day = 1..n_days;
set of int: Shift = 1..n_shifts;
set of int: Week = 1..n_days div 7;

array [Shift] of int: minutes;
array [Shift] of set of Shift: cannot_follow;
array [Nurse, Shift] of int: most_of_shift;
array [Nurse] of int: most_minutes;
array [Nurse] of int: least_minutes;
array [Nurse] of int: longest_run;
array [Nurse] of int: shortest_run;
array [Nurse] of int: shortest_rest;
array [Nurse] of int: most_weekends;
array [Nurse] of set of Day: leave;
array [int, 1..4] of int: wanted; % a nurse, a day, a shift and a weight
array [int, 1..4] of int: unwanted;
array [Day, Shift] of int: needed;
array [Day, Shift] of int: under_weight;
array [Day, Shift] of int: over_weight;
