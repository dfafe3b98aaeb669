// From a regular expression to its minimal automaton: Thompson's construction, then subsets, then
// Moore's refinement. Everything lives in the call's arena, since an error leaves by a long jump.
#include <string.h>

#include "base/hash.h"
#include "base/sort.h"
#include "frontend/builtins/pattern.h"
#include "frontend/builtins/tables.h"

enum { MOST_NODES = 1 << 20, MOST_STORED_NUMBERS = 1 << 25, FIRST_CAPACITY = 64 };

// Distinct lists of integers, numbered from 0 in order of arrival.
typedef struct Entry {
    struct Entry *same_bucket, *next;
    int64_t number;
    size_t length;
    int64_t items[];
} Entry;

typedef struct {
    const Call *call;
    Entry **buckets;
    size_t count, capacity, stored;
    Entry *first, *last;
} Numbering;

static Entry **bucket_of(const Numbering *numbering, const int64_t *items, size_t length) {
    uint64_t hash = 0;
    for (size_t i = 0; i < length; i++) hash = hash_combine(hash, (uint64_t)items[i]);
    return &numbering->buckets[hash & (numbering->capacity - 1)];
}

static void link_entry(Numbering *numbering, Entry *entry) {
    Entry **bucket = bucket_of(numbering, entry->items, entry->length);
    entry->same_bucket = *bucket;
    *bucket = entry;
}

static void grow(Numbering *numbering) {
    numbering->capacity = numbering->capacity > 0 ? 2 * numbering->capacity : FIRST_CAPACITY;
    numbering->buckets = ARENA_ARRAY(numbering->call->arena, Entry *, numbering->capacity);
    for (Entry *entry = numbering->first; entry; entry = entry->next) link_entry(numbering, entry);
}

static void check_size(const Call *call, bool fits) {
    if (!fits) call_fail(call, "the automaton of this regular expression is too large");
}

static int64_t number_of(Numbering *numbering, const int64_t *items, size_t length) {
    call_poll(numbering->call);
    if (numbering->count >= numbering->capacity) grow(numbering);
    size_t size = length * sizeof *items;
    for (Entry *known = *bucket_of(numbering, items, length); known; known = known->same_bucket) {
        if (known->length == length && memcmp(known->items, items, size) == 0) return known->number;
    }
    numbering->stored += length;
    check_size(numbering->call, numbering->stored <= MOST_STORED_NUMBERS);
    Entry *entry = arena_allocate(numbering->call->arena, 1, sizeof *entry + size);
    entry->number = (int64_t)numbering->count++;
    entry->length = length;
    memcpy(entry->items, items, size);
    link_entry(numbering, entry);
    *(numbering->last ? &numbering->last->next : &numbering->first) = entry;
    numbering->last = entry;
    return entry->number;
}

// A node reads one of its symbols and goes to `next`, or else forks to `next` and `other`.
typedef struct {
    const IntSet *symbols;
    int64_t next, other;
    uint64_t visit;
} Node;

enum { FINAL_NODE = 0 };

typedef struct {
    const Call *call;
    Node *nodes;
    size_t count, capacity;
    uint64_t visit;
    int64_t *reached; // the nodes of the current visit, in order of discovery
    size_t reached_count;
} Graph;

static int64_t add_node(Graph *graph, const IntSet *symbols, int64_t next, int64_t other) {
    if (graph->count == graph->capacity) {
        check_size(graph->call, graph->count < MOST_NODES);
        graph->capacity *= 2;
        Node *nodes = ARENA_ARRAY(graph->call->arena, Node, graph->capacity);
        graph->nodes = memcpy(nodes, graph->nodes, graph->count * sizeof *nodes);
    }
    graph->nodes[graph->count] = (Node){symbols, next, other, 0};
    return (int64_t)graph->count++;
}

static int64_t add_pattern(Graph *graph, const Pattern *pattern, int64_t exit);

static int64_t add_repetition(Graph *graph, const Pattern *pattern, int64_t exit) {
    check_size(graph->call, pattern->fewest < MOST_NODES);
    int64_t entry = exit;
    if (pattern->most == REPEAT_WITHOUT_END) {
        entry = add_node(graph, NULL, exit, exit);
        int64_t body = add_pattern(graph, pattern->parts, entry);
        graph->nodes[entry].next = body;
    }
    for (int64_t i = pattern->fewest; i < pattern->most; i++) {
        entry = add_node(graph, NULL, add_pattern(graph, pattern->parts, entry), exit);
    }
    for (int64_t i = 0; i < pattern->fewest; i++) entry = add_pattern(graph, pattern->parts, entry);
    return entry;
}

// Returns the node from which the pattern leads to `exit`.
static int64_t add_pattern(Graph *graph, const Pattern *pattern, int64_t exit) {
    if (pattern->kind == PATTERN_SYMBOLS) return add_node(graph, &pattern->symbols, exit, exit);
    if (pattern->kind == PATTERN_REPEAT) return add_repetition(graph, pattern, exit);
    int64_t entry = exit;
    for (const Pattern *part = pattern->parts; part; part = part->previous) {
        if (pattern->kind == PATTERN_SEQUENCE) {
            entry = add_pattern(graph, part, entry);
        } else {
            int64_t branch = add_pattern(graph, part, exit);
            entry = add_node(graph, NULL, branch, part == pattern->parts ? branch : entry);
        }
    }
    return entry;
}

static void begin_visit(Graph *graph) {
    graph->visit++;
    graph->reached_count = 0;
}

static void reach(Graph *graph, int64_t node) {
    if (graph->nodes[node].visit == graph->visit) return;
    graph->nodes[node].visit = graph->visit;
    graph->reached[graph->reached_count++] = node;
}

// The state that the visit's nodes make, once every fork has been followed.
static int64_t end_visit(Graph *graph, Numbering *states) {
    size_t kept = 0;
    for (size_t i = 0; i < graph->reached_count; i++) {
        const Node *node = &graph->nodes[graph->reached[i]];
        if (node->symbols) {
            graph->reached[kept++] = graph->reached[i];
        } else {
            reach(graph, node->next);
            reach(graph, node->other);
        }
    }
    sort_integers(graph->reached, kept);
    return number_of(states, graph->reached, kept);
}

// State 0 fails, and state 1 is the start. A row is whether its state accepts, then its targets.
typedef struct Row {
    struct Row *next;
    int64_t items[];
} Row;

typedef struct {
    Row *rows;
    size_t state_count, symbol_count;
} Automaton;

static Row *row_for(Graph *graph, Numbering *states, const Entry *state, Range alphabet) {
    size_t symbols = range_size(alphabet);
    Row *row = arena_allocate(graph->call->arena, 1, sizeof *row + (symbols + 1) * sizeof(int64_t));
    row->items[0] = state->length > 0 && state->items[0] == FINAL_NODE;
    for (size_t i = 0; i < symbols; i++) {
        begin_visit(graph);
        for (size_t j = 0; j < state->length; j++) {
            const Node *node = &graph->nodes[state->items[j]];
            if (int_set_contains(*node->symbols, alphabet.lower + (int64_t)i))
                reach(graph, node->next);
        }
        row->items[i + 1] = end_visit(graph, states);
    }
    return row;
}

static Automaton determinise(const Call *call, const Pattern *pattern, Range alphabet) {
    static const IntSet NO_SYMBOLS = {0};
    Graph graph = {.call = call, .capacity = FIRST_CAPACITY};
    graph.nodes = ARENA_ARRAY(call->arena, Node, graph.capacity);
    int64_t start = add_pattern(&graph, pattern, add_node(&graph, &NO_SYMBOLS, 0, 0));
    graph.reached = ARENA_ARRAY(call->arena, int64_t, graph.count);
    Numbering states = {.call = call};
    end_visit(&graph, &states);
    begin_visit(&graph);
    reach(&graph, start);
    end_visit(&graph, &states);
    Automaton automaton = {.symbol_count = range_size(alphabet)};
    Row **last = &automaton.rows;
    for (const Entry *state = states.first; state; state = state->next) {
        check_size(call, ++automaton.state_count * automaton.symbol_count <= MOST_STORED_NUMBERS);
        *last = row_for(&graph, &states, state, alphabet);
        last = &(*last)->next;
    }
    return automaton;
}

// Numbers the rows, with their targets replaced by their classes, and makes those the new classes.
static Numbering refine(const Call *call, const Automaton *automaton, int64_t *classes) {
    Numbering rows = {.call = call};
    int64_t *before = arena_copy(call->arena, classes, automaton->state_count, sizeof *classes);
    int64_t *key = ARENA_ARRAY(call->arena, int64_t, automaton->symbol_count + 1);
    for (const Row *row = automaton->rows; row; row = row->next) {
        key[0] = row->items[0];
        for (size_t i = 1; i <= automaton->symbol_count; i++) key[i] = before[row->items[i]];
        *classes++ = number_of(&rows, key, automaton->symbol_count + 1);
    }
    return rows;
}

// Classes are numbered by their first states, so a round that splits none also renames none.
static Numbering minimal_rows(const Call *call, const Automaton *automaton) {
    int64_t *classes = ARENA_ARRAY(call->arena, int64_t, automaton->state_count);
    for (size_t class_count = 1;;) {
        ArenaMark mark = arena_mark(call->arena);
        Numbering rows = refine(call, automaton, classes);
        if (rows.count == class_count) return rows;
        class_count = rows.count;
        arena_release(call->arena, mark);
    }
}

// The number of states, their transitions, and those that accept. If nothing matches, the failing
// state stands in for the start.
static Value automaton_of_regexp(const Call *call) {
    IntSet symbols = value_as_set(call->arguments[1]);
    if (symbols.count == 0) call_fail(call, "a regular expression needs at least one symbol");
    Range alphabet = {int_set_lower(symbols), int_set_upper(symbols)};
    size_t width = listable_size(call, (IntSet){&alphabet, 1});
    const Pattern *pattern =
        pattern_parse(call, call->arguments[0].text, argument_type(call, 1)->element);
    Automaton automaton = determinise(call, pattern, alphabet);
    Numbering rows = minimal_rows(call, &automaton);
    size_t states = rows.count > 1 ? rows.count - 1 : 1;
    const Entry *start = rows.count > 1 ? rows.first->next : rows.first;
    size_t count = 1 + states * width;
    for (const Entry *row = start; row; row = row->next) count += row->items[0] != 0;
    Array *result = array_of_integers(call->arena, count);
    int64_t *transition = result->integers;
    *transition++ = (int64_t)states;
    int64_t *accepting = transition + states * width;
    for (const Entry *row = start; row; row = row->next, transition += width) {
        memcpy(transition, row->items + 1, width * sizeof *transition);
        if (row->items[0] != 0) *accepting++ = row->number;
    }
    return value_array(result);
}

static const Builtin ROWS[] = {{"lazuli_regexp_dfa", NULL, automaton_of_regexp}};

const BuiltinTable REGEXP_BUILTINS = TABLE_OF(ROWS);
