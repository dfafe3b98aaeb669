% The neighbours of an enum value. There is none past either end.

function $$E: enum_next(set of $$E: e, $$E: x) = to_enum(e, x + 1);
function var $$E: enum_next(set of $$E: e, var $$E: x) = to_enum(e, x + 1);
function opt $$E: enum_next(set of $$E: e, opt $$E: x) = to_enum(e, x ~+ 1);
function var opt $$E: enum_next(set of $$E: e, var opt $$E: x) = to_enum(e, x ~+ 1);

function $$E: enum_prev(set of $$E: e, $$E: x) = to_enum(e, x - 1);
function var $$E: enum_prev(set of $$E: e, var $$E: x) = to_enum(e, x - 1);
function opt $$E: enum_prev(set of $$E: e, opt $$E: x) = to_enum(e, x ~- 1);
function var opt $$E: enum_prev(set of $$E: e, var opt $$E: x) = to_enum(e, x ~- 1);

function $$E: enum_next($$E: x) = enum_next(enum_of(x), x);
function var $$E: enum_next(var $$E: x) = enum_next(enum_of(x), x);
function opt $$E: enum_next(opt $$E: x) = enum_next(enum_of(x), x);
function var opt $$E: enum_next(var opt $$E: x) = enum_next(enum_of(x), x);

function $$E: enum_prev($$E: x) = enum_prev(enum_of(x), x);
function var $$E: enum_prev(var $$E: x) = enum_prev(enum_of(x), x);
function opt $$E: enum_prev(opt $$E: x) = enum_prev(enum_of(x), x);
function var opt $$E: enum_prev(var opt $$E: x) = enum_prev(enum_of(x), x);

% Outside an enum's definition, these are plain ranges.
function set of int: anon_enum(int: n) = 1..n;
function set of int: anon_enum_set(set of int: S) = 1..card(S);
