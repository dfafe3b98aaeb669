#include "tests/models/forms.h"

#include "base/attributes.h"

// clang-format off
static const char *const BOOLEANS[] = {
    "b", "d", "x < y", "z = 1", "true", "false",
    "not #B", "#B /\\ #B", "#B \\/ #B", "#B \\/ #B", "#B -> #B", "#B <- #B", "#B <-> #B",
    "#B xor #B", "#B < #B", "#B >= #B", "#B != #B",
    "#I = #I", "#I = #I", "#I != #I", "#I < #I", "#I <= #I", "#I >= #I", "#I > #I",
    "#I in #S", "#I in {0, 2}", "#I in #A", "#I in #I..#I",
    "#O = #O", "#O != #O", "#O < #O", "#O >= #I", "#O ~= #O", "#O ~!= #I", "absent(#O)",
    "occurs(#Q)", "#Q = #Q", "#Q default #B", "#Q /\\ #B", "#Q \\/ #B", "forall([#Q, #Q])",
    "exists([#Q, #Q])",
    "#S subset #S", "#S superset #S", "#S = #S", "#S != #S", "#S < #S", "#S <= #S",
    "#E = #E", "#E != #E", "#E < #E", "#E in {red, blue}", "#E in h", "Paint(#E) < Weight(#I)",
    "#A = #A", "#A != #A", "#A < #A", "#A >= #A",
    "[#B, #B][#I]", "if #B then #B else #B endif", "if #B then #B endif",
    "if #B then #B elseif #B then #B else #B endif", "#B default #B",
    "forall([#B, #B])", "exists([#B] ++ [#B])", "xorall([#B, #B, #B])", "iffall([#B, #B, #B])",
    "clause([#B], [#B, #B])", "forall($ in 0..2)(#b)", "exists($ in -1..1)(#b)",
    "forall($ in 0..1 where #b)(#b)", "exists($ in 1..2 where #b)(#b)", "exists($ in #S)(#b)",
    "forall($ in #S)(#b)", "forall($ in #A)(#b)",
    "let { constraint #B } in #B", "let { %int: $ = #I } in #b", "let { %0..2: $ = #I } in #b",
    "let { %{-1, 1, 2}: $ = #I; constraint #b } in #b",
    "is_small(#I)", "either(#B, #B)", "unless(#B, #B)", "chain(2, #I, #I)",
    "(#I, #B) = (#I, #B)", "(#I, #I) <= (#I, #I)", "(n: #I, m: #O) != (n: #I, m: #O)",
    "@all_different(#A)", "@all_different([#I, #I, #I, #I])", "@all_different([#O, #O, #O])",
    "@all_different([#E, #E])", "@alldifferent_except_0(#A)", "@all_equal(#A)", "@increasing(#A)",
    "@strictly_decreasing(#A)", "@member(#A, #I)", "@nvalue(#I, #A)", "@count_leq(#A, #I, #I)",
    "@global_cardinality(#A, [0, 2], [#I, #I])", "@global_cardinality_closed(#A, [1, 2], [#I, #I])",
    "@table(#A, [| 0, 1, 1 | 1, 2, 0 | 1, 1, 1 | 2, 0, 1 | -1, 1, 2 |])", "@lex_less(#A, #A)",
    "@lex_lesseq(#A, #A)", "@circuit(#A)", "@subcircuit(#A)", "@inverse(#A, #A)",
    "@value_precede(1, 2, #A)", "@seq_precede_chain(#A)", "@sliding_sum(1, 3, 2, #A)",
    "@regular(#A, 2, 2, [| 1, 2 | 1, 0 |], 1, {1, 2})", "@disjunctive(#A, [1, 2, 1])",
    "@disjunctive_strict([#I, #I], [abs(#I), abs(#I)])", "@disjunctive([#O, #O], [2, 1])",
    "@cumulative(#A, [1, 2, abs(#I)], [1, abs(#I), 1], #I)",
    "@cumulative([#O, #O, #O], [2, 1, 2], [1, 2, 1], 2)",
    "@diffn([#I, #I], [#I, #I], [1, 2], [2, 1])", "@bin_packing_load([#I, #I], #A, [1, 2, 1])",
    "@disjoint(#S, #S)"};
static const char *const INTEGERS[] = {
    "x", "y", "z", "x", "y", "z", "a[low]", "1", "0", "2", "-1",
    "#I + #I", "#I + #I", "#I - #I", "2 * #I", "#I * -3", "#I * #I", "#I div #I", "#I mod #I",
    "#I div 2", "#I mod 3", "-#I", "abs(#I)", "pow(#I, 2)", "pow(#I, #I mod 3)", "#I + #B",
    "#I * #B", "max(#I, #I)", "min([#I, 1])", "max(#A)", "sum(#A)", "product(#A)", "bool2int(#B)",
    "card(#S)", "min(#S)", "max(#S)", "card(h)", "#E + 0", "a[#I]", "[2, 0, 1][#I]", "#A[#I]",
    "cost[#E]", "[| 1, 0 | x, 2 |][#I, #I]", "[(1, y), (x, 0)][#I].2",
    "[(n: x, m: 1), (n: 0, m: z)][#I].n", "array1d(-1..1, #A)[#I]",
    "if #B then #I else #I endif", "if #B then #I elseif #B then 2 else #I endif",
    "#O default #I", "#I default #I", "#O + #I", "#O * #I", "#I - #O", "sum([#O, #O])",
    "sum($ in 1..2)($ * #i)", "sum($ in 0..2 where #b)(#i)", "sum($ in #S)(#i)",
    "count($ in 0..2)(#b)", "max($ in 0..1)(#i)", "let { constraint #B } in #I",
    "let { %int: $ = #I } in #i", "let { %0..3: $ = #I } in #i", "successor(#I)", "halved(#I)",
    "@count(#A, #I)", "@among(#A, {0, 2})", "@nvalue(#A)", "@arg_max(#A)", "@arg_min(#A)"};
static const char *const OPTIONAL_INTEGERS[] = {
    "o", "p", "o", "p",
    "if #B then #I else <> endif", "[#O, #O][#I]", "[#I, <>][#I]", "if #B then #O else #O endif",
    "#O ~+ #O", "#O ~- #I", "#O ~* #O", "#O ~div #O", "#O default #O", "max([#O, #O])",
    "min([#O, #O])", "[2, 0, 1][#O]", "#A[#O]", "bool2int(#Q)"};
static const char *const OPTIONAL_BOOLEANS[] = {
    "q", "q",
    "if #B then #B else <> endif", "[#Q, #Q][#I]", "[#B, #B][#O]", "#Q default #Q"};
static const char *const SETS[] = {
    "s", "t", "s", "{1}", "{0, 2}", "1..3",
    "#S union #S", "#S intersect #S", "#S diff #S", "#S symdiff #S", "{#I, 1}", "{#I, #I}",
    "[#S, #S][#I]", "[{1}, {}, {0, 2}][#I]", "#I mod 9..1", "if #B then #S else #S endif",
    "{$ | $ in 0..2 where #b}", "array_union([#S, #S])", "array_intersect([#S, #S])"};
static const char *const MEMBERS[] = {
    "c", "e", "c", "green",
    "enum_next(#E)", "enum_prev(#E)", "to_enum(Colour, #I)", "[blue, #E][#I]", "max(#E, #E)",
    "if #B then #E else #E endif", "Paint^-1(if #B then Paint(#E) else Weight(1) endif)",
    "arg_max(array1d(Colour, #A))"};
static const char *const ARRAYS[] = {
    "array1d(a)", "[x, y, z]", "[y, 2, x]",
    "[#I, #I, #I]", "[#I, #I, #I]", "[#i | $ in 1..3]", "[#I] ++ [#I, #I]", "reverse(#A)",
    "[$ + 1 | $ in #A]", "@sort(#A)", "row([| #I, 1, #I | 0, y, 2 |], 1)"};
static const char *const ROOTS[] = {
    "b \\/ x != y",
    "#B", "#B", "#B", "#B", "not #B", "#B \\/ #B", "#B -> #B", "#B <-> #B", "#I = #I", "#I <= #I",
    "#I + #I != #I", "@is_even(#I)", "#B \\/ @is_even(#I)", "#B -> @fits_between(#I, #I)",
    "forall($ in 0..1)(#b)", "#R /\\ #R", "if #B then #R else #R endif"};
// clang-format on

Forms forms_of_type(char type) {
    switch (type) {
    case 'B': return (Forms){BOOLEANS, COUNT_OF(BOOLEANS), 6};
    case 'I': return (Forms){INTEGERS, COUNT_OF(INTEGERS), 11};
    case 'O': return (Forms){OPTIONAL_INTEGERS, COUNT_OF(OPTIONAL_INTEGERS), 4};
    case 'Q': return (Forms){OPTIONAL_BOOLEANS, COUNT_OF(OPTIONAL_BOOLEANS), 2};
    case 'S': return (Forms){SETS, COUNT_OF(SETS), 6};
    case 'E': return (Forms){MEMBERS, COUNT_OF(MEMBERS), 4};
    case 'A': return (Forms){ARRAYS, COUNT_OF(ARRAYS), 3};
    default: return (Forms){ROOTS, COUNT_OF(ROOTS), 1};
    }
}
