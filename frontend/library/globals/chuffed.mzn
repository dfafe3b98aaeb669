% The extensions that models written for Chuffed use.

annotation priority_search(array[int] of var int: x, array[int] of ann: search, ann: select,
                           ann: explore);
annotation random_order;
annotation smallest_largest;
annotation largest_smallest;
annotation assume(array[int] of var bool: b);
