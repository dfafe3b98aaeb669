% Functions that the type checker calls when it rewrites a construct.

% An absent objective is worse than any present one.
function var int: objective_or_worst(var opt int: x, bool: is_maximized) =
    if occurs(x) then deopt(x) elseif is_maximized then lb(x) - 1 else ub(x) + 1 endif;

function var float: objective_or_worst(var opt float: x, bool: is_maximized) =
    if occurs(x) then deopt(x) elseif is_maximized then lb(x) - 1 else ub(x) + 1 endif;

% An enum constructor C(members), and its inverse. The values of C are offset + 1, offset + 2 and so
% on, one for each member in turn. A value outside the constructor's range makes the call undefined.

test enum_members_are_contiguous(set of int: members) =
    if card(members) = 0 then false else card(members) = max(members) - min(members) + 1 endif;

function int: enum_construct(set of int: members, int: offset, int: x) =
    let { constraint x in members } in offset + card(members intersect min(members)..x);

function var int: enum_construct(set of int: members, int: offset, var int: x) =
    let { constraint x in members } in
    if enum_members_are_contiguous(members) then x + (offset + 1 - min(members))
    else offset + sum(member in members)(x >= member)
    endif;

function opt int: enum_construct(set of int: members, int: offset, opt int: x) =
    if absent(x) then <> else enum_construct(members, offset, deopt(x)) endif;

function var opt int: enum_construct(set of int: members, int: offset, var opt int: x) =
    if absent(x) then <> else enum_construct(members, offset, deopt(x)) endif;

function set of int: enum_construct(set of int: members, int: offset, set of int: x) =
    let { constraint x subset members } in
    {enum_construct(members, offset, member) | member in x};

function var set of int: enum_construct(set of int: members, int: offset, var set of int: x) =
    let { constraint x subset members } in
    {enum_construct(members, offset, member) | member in members where member in x};

function int: enum_deconstruct(set of int: members, int: offset, int: x) =
    let { constraint x - offset in 1..card(members) } in
    if enum_members_are_contiguous(members) then x - offset - 1 + min(members)
    else [member | member in members][x - offset]
    endif;

function var int: enum_deconstruct(set of int: members, int: offset, var int: x) =
    let { constraint x in offset + 1..offset + card(members) } in
    if enum_members_are_contiguous(members) then x + (min(members) - offset - 1)
    else [member | member in members][x - offset]
    endif;

function opt int: enum_deconstruct(set of int: members, int: offset, opt int: x) =
    if absent(x) then <> else enum_deconstruct(members, offset, deopt(x)) endif;

function var opt int: enum_deconstruct(set of int: members, int: offset, var opt int: x) =
    if absent(x) then <> else enum_deconstruct(members, offset, deopt(x)) endif;

function set of int: enum_deconstruct(set of int: members, int: offset, set of int: x) =
    let { constraint x subset offset + 1..offset + card(members) } in
    {enum_deconstruct(members, offset, value) | value in x};

function var set of int: enum_deconstruct(set of int: members, int: offset, var set of int: x) =
    let { set of int: values = offset + 1..offset + card(members); constraint x subset values } in
    {enum_deconstruct(members, offset, value) | value in values where value in x};
