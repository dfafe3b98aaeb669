% A plant makes orders in steps, each on one of several machines. A machine needs a set-up between
% product families, no work runs while the plant is closed, and the operators are few. Keep the
% weighted lateness of the orders low. Time is in quarters of an hour.
enum Machine;
enum Family;
enum Order;
int: horizon;
int: operators;
array[Order] of record(int: release, int: due, int: weight, Family: family): orders;
% The steps of an order are listed in a row. A duration of 0 rules the machine out.
array[int] of record(Order: order, int: step, array[Machine] of int: duration, int: crew):
    operations;
array[int] of record(int: start, int: length): closed;
array[Family, Family] of int: setup;

set of int: Operation = index_set(operations);
set of int: Time = 0..horizon;
array[Operation, Machine] of int: time =
    array2d(Operation, Machine, [o.duration[m] | o in operations, m in Machine]);
array[Operation] of set of Machine: eligible =
    [{m | m in Machine where time[o, m] > 0} | o in Operation];
array[Operation] of Family: family = [orders[o.order].family | o in operations];
array[Operation] of int: crew = [o.crew | o in operations];
array[Order] of Operation: first =
    [min(o in Operation where operations[o].order = r)(o) | r in Order];
array[Order] of Operation: last =
    [max(o in Operation where operations[o].order = r)(o) | r in Order];

% The shifts are the stretches between closures.
set of int: open_times =
    (0..horizon - 1) diff array_union([c.start..c.start + c.length - 1 | c in closed]);
array[int] of int: opens = [t | t in open_times where not (t - 1 in open_times)];
array[int] of int: closes = [t + 1 | t in open_times where not (t + 1 in open_times)];
set of int: Shift = index_set(opens);
