% Plain definitions on fixed values, which the cases share.

enum Colour = {red, green, blue};

function int: occurrences(array[int] of opt int: xs, int: value) = sum(x in xs)(x = value);

function array[int] of int: present(array[int] of opt int: xs) =
    [deopt(x) | x in xs where occurs(x)];

test distinct(array[int] of int: xs) = card({x | x in xs}) = length(xs);

test rising(array[int] of int: xs, int: gap) = forall(i in 2..length(xs))(xs[i - 1] + gap <= xs[i]);

% Sequences of up to four digits 0..3 compare as these numbers do.
function int: word(array[int] of int: xs) =
    sum(i in 1..length(xs))((array1d(xs)[i] + 1) * pow(5, 4 - i));

function int: first_at(array[int] of opt int: xs, int: value) =
    min([i | i in index_set(xs) where xs[i] = value] ++ [99]);

test precedes(int: a, int: b, array[int] of opt int: xs) =
    first_at(xs, b) = 99 \/ first_at(xs, a) < first_at(xs, b);

test runs_at(int: time, opt int: start, int: duration) =
    if absent(start) then false else time in deopt(start)..deopt(start) + duration - 1 endif;

function int: load_at(int: time, array[int] of opt int: s, array[int] of int: d,
                      array[int] of int: r) =
    sum(i in index_set(s) where runs_at(time, s[i], d[i]))(r[i]);

test cuts(int: a, int: a_length, int: b, int: b_length) = a < b + b_length /\ b < a + a_length;

% The nodes reached from `nodes` along the chosen edges.
function set of int: closure(set of int: nodes, array[int] of int: from, array[int] of int: to,
                             array[int] of bool: es) =
    let {
        set of int: more = nodes union {to[e] | e in index_set(es) where es[e] /\ from[e] in nodes};
    } in if more = nodes then nodes else closure(more, from, to, es) endif;

function set of int: orbit(int: node, array[int] of int: next) =
    closure({node}, [i | i in index_set(next)], array1d(next), [true | x in next]);

function set of int: chosen(array[int] of bool: flags) = {i | i in index_set(flags) where flags[i]};

% A triangle with a doubled side.
array[int] of int: tails = [1, 2, 3, 2];
array[int] of int: heads = [2, 3, 1, 1];
array[int] of int: weights = [1, 2, 3, 2];

test ends_chosen(array[int] of bool: ns, array[int] of bool: es) =
    forall(e in chosen(es))(ns[tails[e]] /\ ns[heads[e]]);

test spans_directed(int: root, array[int] of bool: ns, array[int] of bool: es) =
    ends_chosen(ns, es) /\ closure({root}, tails, heads, es) = chosen(ns);

test spans(int: root, array[int] of bool: ns, array[int] of bool: es) =
    ends_chosen(ns, es) /\ closure({root}, tails ++ heads, heads ++ tails, es ++ es) = chosen(ns);

test sparse(array[int] of bool: ns, array[int] of bool: es) = sum(es) = sum(ns) - 1;

% In a tree on at most three nodes, whether all of it lies between a and b.
test only_between(int: a, int: b, array[int] of bool: ns, array[int] of bool: es) =
    b in chosen(ns) /\
    if a = b then sum(ns) = 1
    else forall(end in {a, b})(sum(e in chosen(es))(tails[e] = end \/ heads[e] = end) = 1) endif;

function int: weight_of(array[int] of bool: es) = sum(e in chosen(es))(weights[e]);

test no_two_twos(array[int] of int: xs) = forall(i in 2..length(xs))(xs[i - 1] + xs[i] < 4);
