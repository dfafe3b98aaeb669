// Array accesses, tables, automata and orders: each is refuted if no position, row or path is left.
#include "base/sort.h"
#include "model/array_access.h"
#include "verifier/rules.h"

static bool may_be_equal(const Domains *domains, Operand left, Operand right) {
    int64_t value = lower_of(domains, left);
    while (value != INT64_MAX && !may_take(domains, right, value))
        value = next_member(domains, left, next_member(domains, right, value));
    return value != INT64_MAX;
}

bool refute_element(Verifier *verifier, const Constraint *constraint) {
    const Domains *domains = &verifier->domains;
    ArrayAccess access = array_access(&verifier->model, constraint);
    FOR_EACH_MEMBER (index, domains, access.index, access.first, access.count) {
        if (access.is_constant
                ? may_take(domains, access.result, access.values[index - access.first])
                : may_be_equal(domains, access.items[index - access.first], access.result))
            return false;
    }
    return true;
}

bool refute_element_2d(Verifier *verifier, const Constraint *constraint) {
    const Domains *domains = &verifier->domains;
    Element2dArguments matrix = element_2d_arguments(&verifier->model, constraint);
    FOR_EACH_MEMBER (row, domains, matrix.row, matrix.first_row, matrix_rows(matrix)) {
        const Operand *cells = matrix.items.at + (row - matrix.first_row) * matrix.columns;
        FOR_EACH_MEMBER (column, domains, matrix.column, matrix.first_column, matrix.columns) {
            if (may_be_equal(domains, cells[column - matrix.first_column], matrix.result))
                return false;
        }
    }
    return true;
}

// Any cell may rule a row out, and the column that did so last is the likeliest.
bool refute_table(Verifier *verifier, const Constraint *constraint) {
    TableArguments table = table_arguments(&verifier->model, constraint);
    uint32_t width = table.items.count;
    uint32_t column = 0;
    for (size_t start = 0; start < table.cells.count; start += width) {
        const int64_t *row = table.cells.at + start;
        for (uint32_t matched = 1;
             may_take(&verifier->domains, table.items.at[column], row[column]); matched++) {
            if (matched == width) return false;
            column = (column + 1) % width;
        }
    }
    return true;
}

bool refute_regular(Verifier *verifier, const Constraint *constraint) {
    RegularArguments regular = regular_arguments(&verifier->model, constraint);
    if (regular.start < 1 || regular.start > regular.states) return true;
    // By state: how many items had been read when it was last reached.
    uint32_t *depths = ARENA_ARRAY(&verifier->arena, uint32_t, (size_t)regular.states + 1);
    Int64Vec reached = {0};
    VEC_PUSH(&reached, regular.start);
    size_t first = 0;
    for (uint32_t i = 0; i < regular.items.count; i++) {
        size_t end = reached.count;
        FOR_EACH_MEMBER (symbol, &verifier->domains, regular.items.at[i], regular.first_symbol,
                         regular.symbols) {
            const int64_t *targets = regular.transitions.at + (symbol - regular.first_symbol);
            for (size_t j = first; j < end; j++) {
                int64_t target = targets[(reached.items[j] - 1) * regular.symbols];
                if (target < 1 || target > regular.states || depths[target] > i) continue;
                depths[target] = i + 1;
                VEC_PUSH(&reached, target);
            }
        }
        first = end;
    }
    while (first < reached.count && !int_set_contains(regular.accepting, reached.items[first]))
        first++;
    bool is_refuted = first == reached.count;
    VEC_FREE(&reached);
    return is_refuted;
}

bool refute_mdd(Verifier *verifier, const Constraint *constraint) {
    MddArguments mdd = mdd_arguments(&verifier->model, constraint);
    Keyed *edges = ARENA_ARRAY(&verifier->arena, Keyed, mdd.layers.count);
    for (uint32_t i = 0; i < mdd.layers.count; i++) edges[i] = (Keyed){mdd.layers.at[i], i};
    sort_keyed(edges, mdd.layers.count);
    PairMap *reached = &verifier->map;
    pair_map_clear(reached);
    pair_map_put(reached, 0, 1, true);
    for (const Keyed *edge = edges; edge < edges + mdd.layers.count; edge++) {
        if (edge->key < 0 || edge->key >= mdd.items.count) continue;
        uint32_t layer = (uint32_t)edge->key;
        if (may_take(&verifier->domains, mdd.items.at[layer], mdd.values.at[edge->index]) &&
            pair_map_get(reached, layer, mdd.sources.at[edge->index]) == true)
            pair_map_put(reached, layer + 1, mdd.targets.at[edge->index], true);
    }
    return pair_map_get(reached, mdd.items.count, 0) != true;
}

// The left is at its least and the right at its greatest.
bool refute_lex_less(Verifier *verifier, const Constraint *constraint) {
    LexArguments lex = lex_arguments(&verifier->model, constraint);
    for (uint32_t i = 0; i < lex.left.count; i++) {
        int64_t left = lower_of(&verifier->domains, lex.left.at[i]);
        int64_t right = upper_of(&verifier->domains, lex.right.at[i]);
        if (left != right && !operand_equals(lex.left.at[i], lex.right.at[i])) return left > right;
    }
    return lex.strict != 0;
}

// Each value is taken to occur as early as it can.
bool refute_value_precede_chain(Verifier *verifier, const Constraint *constraint) {
    PrecedenceArguments chain = precedence_arguments(&verifier->model, constraint);
    const int64_t *unseen = chain.values.at;
    const int64_t *end = chain.values.at + chain.values.count;
    for (uint32_t i = 0; i < chain.items.count && unseen < end; i++) {
        Range item = bounds_of(&verifier->domains, chain.items.at[i]);
        for (const int64_t *later = unseen + 1; later < end && item.lower == item.upper; later++) {
            if (*later == item.lower) return true;
        }
        unseen += may_take(&verifier->domains, chain.items.at[i], *unseen);
    }
    return false;
}
