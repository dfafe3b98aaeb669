#include "workers/floats/bisection.h"

enum {
    MOST_STORED_INTERVALS = 20000000,
    MOST_ANNOTATED_BOXES = 2000,
    MOST_ANNOTATED_INTERVALS = 500000
};

// Outputs that are known this closely have one value.
static const double PINNED = 1e-9;

typedef struct {
    Interval *box;
    double bound;
    uint64_t birth;
} Node;

typedef struct {
    Reals *reals;
    Tally *tally;
    size_t width;   // of a box
    VEC(Node) open; // a heap
    bool follows_annotation, has_annotated_cuts;
    uint64_t births;
    Number *candidate;
    Interval *leaf;
    bool is_finished; // a solution has been found, and the leaf has no other cost
} Bisection;

static bool comes_first(Node left, Node right) {
    return left.bound < right.bound || (left.bound == right.bound && left.birth > right.birth);
}

static void push(Bisection *bisection, Interval *box, double bound) {
    Node node = {box, tally_has_solution(bisection->tally) ? bound : -INFINITY,
                 bisection->births++};
    VEC_PUSH(&bisection->open, node);
    Node *heap = bisection->open.items;
    size_t place = bisection->open.count - 1;
    for (; place > 0 && comes_first(node, heap[(place - 1) / 2]); place = (place - 1) / 2)
        heap[place] = heap[(place - 1) / 2];
    heap[place] = node;
}

static Node pop(Bisection *bisection) {
    Node *heap = bisection->open.items;
    Node first = heap[0];
    Node last = VEC_POP(&bisection->open);
    size_t place = 0;
    for (size_t child = 1; child < bisection->open.count; child = 2 * place + 1) {
        child += child + 1 < bisection->open.count && comes_first(heap[child + 1], heap[child]);
        if (!comes_first(heap[child], last)) break;
        heap[place] = heap[child];
        place = child;
    }
    heap[place] = last;
    return first;
}

static void split(Bisection *bisection, const Interval *box, Cut cut, double bound) {
    Interval *lower = memory_copy(box, bisection->width, sizeof *box);
    Interval *upper = memory_copy(box, bisection->width, sizeof *box);
    lower[cut.variable].upper = upper[cut.variable].lower = cut.at;
    push(bisection, cut.tries_upper_first ? lower : upper, bound);
    push(bisection, cut.tries_upper_first ? upper : lower, bound);
}

static bool pins_outputs(const Tally *tally, const Interval *box) {
    const OperandVec *outputs = &tally->lowered->outputs;
    for (size_t i = 0; i < outputs->count; i++) {
        if (!settler_knows(&tally->settler, outputs->items[i]) &&
            interval_relative_width(box_interval(box, outputs->items[i])) > PINNED)
            return false;
    }
    return true;
}

// A box with a solution may have endlessly many, of which one is listed.
static void search_box(Bisection *bisection, Interval *box) {
    Reals *reals = bisection->reals;
    Tally *tally = bisection->tally;
    const Model *model = tally->lowered;
    reals->cutoff = tally->cutoff;
    if (!reals_apply_cutoff(reals, box) || !narrower_run(&reals->narrower, box)) return;
    double bound = real_lp_solve(&reals->lp, box);
    if (bound == INFINITY || bound > tally->cutoff) return;
    Cut cut = {0};
    if (bisection->follows_annotation && (tally->enumerates || !tally_has_solution(tally)))
        cut = choose_annotated_cut(model, &model->strategy.search, box);
    if (cut.variable != 0) {
        bisection->has_annotated_cuts = true;
        split(bisection, box, cut, bound);
        return;
    }
    cut = choose_free_cut(&reals->lp, box);
    double old_cutoff = tally->cutoff;
    bool is_solved = offer_points(reals, tally, box, bisection->candidate);
    bisection->is_finished = is_solved && tally_cost_is_settled(tally);
    if (tally->is_over || bisection->is_finished || bound > tally->cutoff) return;
    if (is_solved && tally->enumerates) {
        tally->has_doubts |= !pins_outputs(tally, box);
    } else if (cut.variable != 0) {
        split(bisection, box, cut, bound);
    } else if (tally->cutoff < old_cutoff) {
        push(bisection, memory_copy(box, bisection->width, sizeof *box), bound);
    } else {
        tally->has_doubts |= !tally_is_near(tally, bound);
    }
}

// Writes the settled floats to the box and the candidate. Returns whether all are.
static bool read_settled_floats(const Bisection *bisection, Interval *box) {
    const Settler *settler = &bisection->tally->settler;
    bool are_all_settled = true;
    for (uint32_t i = 0; i < bisection->width; i++) {
        are_all_settled &= settler_knows(settler, operand_of(i));
        if (!model_is_float(settler->model, operand_of(i)) ||
            !settler_knows(settler, operand_of(i)))
            continue;
        Exact value = settler_value(settler, operand_of(i));
        Interval ends = exact_enclosure(value);
        bisection->candidate[i].real =
            interval_clamp(model_real_bounds(settler->model, operand_of(i)), exact_to_float(value));
        box[i] = (Interval){interval_clamp(box[i], ends.lower), interval_clamp(box[i], ends.upper)};
    }
    return are_all_settled;
}

// Leaves the leaf's box open if it has floats to search.
static void enter_leaf(Bisection *bisection) {
    Reals *reals = bisection->reals;
    Tally *tally = bisection->tally;
    loader_read_solution(reals->loader, bisection->candidate);
    reals_read_box(reals, bisection->leaf);
    bool are_all_settled = read_settled_floats(bisection, bisection->leaf);
    Interval *box = memory_copy(bisection->leaf, bisection->width, sizeof *box);
    tally->leaf = bisection->leaf;
    if (are_all_settled) {
        tally->has_doubts |=
            tally_enter_leaf(tally, box) && !tally_offer(tally, bisection->candidate);
    } else if (!real_lp_refutes_closely(&reals->lp, box) && narrower_run(&reals->narrower, box) &&
               tally_enter_leaf(tally, box)) {
        push(bisection, box, -INFINITY);
        return;
    }
    memory_free(box);
}

// Whether the annotation has had its chance to reach a first solution.
static bool annotation_is_spent(const Bisection *bisection, uint64_t boxes) {
    const Tally *tally = bisection->tally;
    return bisection->has_annotated_cuts && !tally->enumerates && !tally_has_solution(tally) &&
           (boxes >= MOST_ANNOTATED_BOXES || boxes * bisection->width >= MOST_ANNOTATED_INTERVALS);
}

// Returns false if it gave up. It does so too, and drops the annotation, once that is spent.
static bool bisect(Reals *reals, Tally *tally, uint64_t most_boxes) {
    size_t width = tally->lowered->variables.count;
    Bisection bisection = {reals,
                           tally,
                           width,
                           .follows_annotation = tally->follows_annotation,
                           .candidate = NEW_ARRAY(Number, width),
                           .leaf = NEW_ARRAY(Interval, width)};
    enter_leaf(&bisection);
    uint64_t boxes = 0;
    while (bisection.open.count > 0) {
        Node node = pop(&bisection);
        bool has_room = bisection.open.count * width < MOST_STORED_INTERVALS;
        tally->is_over |= stop_requested(tally->request->stop);
        tally->has_doubts |= !has_room;
        if (annotation_is_spent(&bisection, boxes)) {
            tally->follows_annotation = false;
            most_boxes = 0;
        }
        if (!tally->is_over && !bisection.is_finished && has_room && node.bound <= tally->cutoff &&
            boxes++ < most_boxes)
            search_box(&bisection, node.box);
        memory_free(node.box);
    }
    tally->result->statistics.decisions += boxes;
    VEC_FREE(&bisection.open);
    memory_free(bisection.candidate);
    memory_free(bisection.leaf);
    return boxes <= most_boxes;
}

bool bisect_floats(Reals *reals, Tally *tally, uint64_t most_boxes) {
    // The simplex solves a linear leaf at once, and the order of a search cannot change its
    // optimum.
    if (tally->optimizes && reals->lp.curves.count == 0) tally->follows_annotation = false;
    bool follows_annotation = tally->follows_annotation;
    bool had_doubts = tally->has_doubts;
    bool is_complete = bisect(reals, tally, most_boxes);
    if (follows_annotation == tally->follows_annotation) return is_complete;
    tally->has_doubts = had_doubts;
    return bisect(reals, tally, most_boxes);
}
