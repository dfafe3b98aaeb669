// A complete search that breaks the model's symmetries, with a lex-leader constraint for each
// generator (Crawford et al., 1996). It keeps a best solution, so its bounds on the cost hold for
// all. Its nogoods do not, and the other workers stay free to find any of the symmetric solutions.
#include <math.h>

#include "model/structure/symmetry/symmetries.h"
#include "propagators/ordering/lex.h"
#include "workers/search_mode.h"
#include "workers/worker.h"

enum { FIRST_DETECTION = 2500000, DETECTION_GROWTH = 4, MOST_DETECTION = 50000000 };

static const double LOG_ORDER_OF_FULL_PROMISE = 8;

typedef struct {
    Worker base;
    Searcher searcher;
    uint64_t detection_work, mode_end, known_solutions;
    double promise; // a small group can shorten a proof only a little
} SymmetrySearch;

// The least solution has its literals true, so they count negatively.
static View view_of_point(Loader *loader, Point point) {
    Solver *solver = loader->solver;
    View view = loader_view(loader, point.operand);
    if (point.is_equality)
        view = view_of_boolean(solver_boolean(solver, solver_equals(solver, view, point.value)));
    return point.is_equality || model_is_binary(loader->model, point.operand) ? view_negate(view)
                                                                              : view;
}

static void break_symmetry(Searcher *searcher, const Symmetry *symmetry) {
    View *points = ARENA_ARRAY(&searcher->solver.arena, View, symmetry->count);
    View *images = ARENA_ARRAY(&searcher->solver.arena, View, symmetry->count);
    for (size_t i = 0; i < symmetry->count; i++) {
        points[i] = view_of_point(&searcher->loader, symmetry->items[i].point);
        images[i] = view_of_point(&searcher->loader, symmetry->items[i].image);
    }
    lex_post(&searcher->solver, points, images, (uint32_t)symmetry->count, false);
}

// Detection starts afresh with more work until it ends, and at last makes do with what it has.
static uint64_t detect(SymmetrySearch *tree) {
    Shared *shared = tree->base.shared;
    Symmetries found = symmetries_find(shared->model, tree->detection_work, shared->request->stop);
    tree->detection_work *= DETECTION_GROWTH;
    if (found.is_complete || tree->detection_work > MOST_DETECTION) {
        tree->promise = fmin(1, found.log_order / LOG_ORDER_OF_FULL_PROMISE);
        tree->base.retired = found.generators.count == 0 ||
                             found.log_order < log10((double)shared->settings->automorphisms);
        if (!tree->base.retired && searcher_open(&tree->searcher, shared)) {
            searcher_keep_to_itself(&tree->searcher);
            for (size_t i = 0; i < found.generators.count; i++)
                break_symmetry(&tree->searcher, &found.generators.items[i]);
        }
    }
    symmetries_free(&found);
    return found.work + searcher_work(&tree->searcher);
}

static void advance(SymmetrySearch *tree, uint64_t work) {
    Searcher *searcher = &tree->searcher;
    Search *search = &searcher->search;
    uint64_t conflicts = searcher_conflicts(searcher);
    if (conflicts >= tree->mode_end) {
        SearchMode mode = search->restarts.policy == POLICY_FOCUSED ? MODE_STABLE : MODE_FOCUSED;
        tree->mode_end = conflicts + searcher_enter_mode(searcher, mode);
    }
    if (searcher_run(searcher, work, tree->mode_end - conflicts) != OUTCOME_SOLUTION) return;
    activity_target_trail(&search->activity);
    search->activity.follows_target = true;
    searcher_take_news(searcher);
}

static uint64_t run(Worker *worker, uint64_t budget) {
    SymmetrySearch *tree = (SymmetrySearch *)worker;
    Searcher *searcher = &tree->searcher;
    if (!searcher->is_open) return detect(tree);
    uint64_t start = searcher_work(searcher);
    uint64_t known_solutions = worker->shared->solutions;
    searcher_take_news(searcher);
    while (!shared_is_over(worker->shared) && searcher_work(searcher) < start + budget)
        advance(tree, start + budget - searcher_work(searcher));
    bool are_others_improving = known_solutions != tree->known_solutions;
    tree->known_solutions = worker->shared->solutions;
    worker->outlook =
        tree->promise * searcher_outlook(searcher) * (are_others_improving ? FAINT_OUTLOOK : 1);
    return searcher_work(searcher) - start;
}

static Worker *create(Shared *shared, Assignment assignment) {
    (void)assignment;
    if (!shared->settings->automorphisms) return NULL;
    SymmetrySearch *tree = worker_new(shared, sizeof *tree);
    tree->detection_work = FIRST_DETECTION;
    tree->base.outlook = FAINT_OUTLOOK / 2;
    tree->base.setup = shared->model->arguments.count;
    return &tree->base;
}

static void destroy(Worker *worker) {
    searcher_close(&((SymmetrySearch *)worker)->searcher);
    memory_free(worker);
}

const WorkerType symmetry_worker = {"symmetry", create, run, destroy, .needs_solution = false};
