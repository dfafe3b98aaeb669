// A user's program: it solves two models at once, and prints their optima.
#include <inttypes.h>
#include <lazuli.h>
#include <pthread.h>
#include <stdio.h>

typedef struct {
    const char *model;
    int64_t objective;
    LazuliStatus status;
} Job;

static bool keep_objective(void *context, LazuliSolution *solution) {
    Job *job = context;
    return lazuli_integer(solution, "_objective", &job->objective);
}

static void *solve(void *context) {
    Job *job = context;
    Lazuli *session = lazuli_new();
    if (!session) return NULL;
    lazuli_add_text(session, LAZULI_MODEL, "model", job->model);
    job->status =
        lazuli_solve(session, &(LazuliOptions){.context = job, .on_solution = keep_objective});
    lazuli_free(session);
    return NULL;
}

int main(void) {
    Job jobs[] = {
        {.model = "include \"all_different.mzn\"; array[1..6] of var 0..36: mark;"
                  "constraint forall(i in 2..6)(mark[i - 1] < mark[i]);"
                  "constraint all_different([mark[j] - mark[i] | i, j in 1..6 where i < j]);"
                  "solve minimize mark[6];"},
        {.model = "include \"all_different.mzn\"; array[1..9] of var 1..9: rank;"
                  "constraint all_different(rank); solve maximize sum(i in 1..9)(i * rank[i]);"},
    };
    pthread_t threads[2];
    for (size_t i = 0; i < 2; i++) {
        if (pthread_create(&threads[i], NULL, solve, &jobs[i]) != 0) return 1;
    }
    for (size_t i = 0; i < 2; i++) pthread_join(threads[i], NULL);
    printf("%" PRId64 " %" PRId64 "\n", jobs[0].objective, jobs[1].objective);
    return jobs[0].status != LAZULI_OPTIMAL || jobs[1].status != LAZULI_OPTIMAL;
}
