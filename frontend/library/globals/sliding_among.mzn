% In every window of consecutive items, between low and up of them take one of the values.

predicate sliding_among(int: low, int: up, int: window_size, array[$X] of var $$E: xs,
                        set of $$E: values) =
    sliding_sum(low, up, window_size, [bool2int(x in values) | x in xs]);

predicate sliding_among(int: low, int: up, int: window_size, array[$X] of var bool: xs,
                        bool: value) =
    sliding_sum(low, up, window_size, [bool2int(x = value) | x in xs]);
