// The runs that read and write DIMACS CNF.
#include <string.h>
#include <unistd.h>

#include "api/session.h"
#include "frontend/dimacs.h"
#include "frontend/output/flatzinc.h"
#include "workers/sat/cnf.h"

enum { LONGEST_LINE = 78, WIDEST_LITERAL = 11 };

typedef struct {
    Run *run;
    LazuliWriter *write;
    const char *path;
    uint64_t solutions;
    bool is_complete;
} Job;

static bool write_text(const Job *job, const Text *text) {
    return job->write(job->run->options.context, text->items, text->count);
}

static bool write_solution(Job *job, const Number *assignment) {
    const OperandVec *variables = &job->run->compilation.model.outputs;
    Text text = {0};
    if (job->solutions++ == 0) text_append(&text, "s SATISFIABLE\n");
    size_t line_start = text.count;
    text_append(&text, "v");
    for (size_t i = 0; i < variables->count; i++) {
        int64_t number = (int64_t)i + 1;
        text_append(&text, " ");
        text_append_integer(&text,
                            operand_value(variables->items[i], assignment) ? number : -number);
        if (text.count - line_start + WIDEST_LITERAL <= LONGEST_LINE) continue;
        line_start = text.count + 1;
        text_append(&text, "\nv");
    }
    text_append(&text, " 0\n");
    bool is_written = write_text(job, &text);
    VEC_FREE(&text);
    return is_written && job->solutions != job->run->options.solution_limit;
}

static bool on_solution(void *context, const Number *assignment) {
    Job *job = context;
    if (!watchdog_resume(job->run->watchdog)) return false;
    bool goes_on = write_solution(job, assignment);
    job->run->status = LAZULI_SATISFIED;
    watchdog_go_quiet(job->run->watchdog);
    return goes_on;
}

static void write_verdict(void *context) {
    const Job *job = context;
    LazuliStatus status = job->run->status;
    Text text = {0};
    if (status == LAZULI_UNSATISFIABLE) text_append(&text, "s UNSATISFIABLE\n");
    if (status == LAZULI_UNKNOWN) text_append(&text, "s UNKNOWN\n");
    if (status == LAZULI_ALL_SOLUTIONS) text_append(&text, "c there is no further solution\n");
    if (text.count > 0) write_text(job, &text);
    VEC_FREE(&text);
}

static void parse_and_solve(Job *job, const InputRequest *input, uint32_t source) {
    Run *run = job->run;
    SolveRequest request = run_request(run);
    request.on_solution = on_solution;
    request.context = job;
    watchdog_appoint(run->watchdog, write_verdict, job);
    watchdog_go_quiet(run->watchdog);
    SolveResult result = {0};
    if (dimacs_read(input, source, &run->compilation.model))
        result = solve(&run->compilation.model, &request);
    if (watchdog_resume(run->watchdog)) {
        settle_result(&run->compilation, &result);
        run->status = status_for_user(result.status);
        if (!has_errors(&run->diagnostics)) write_verdict(job);
    }
    VEC_FREE(&result.message);
}

// The job is copied, since this may outlast the call that brought it.
static void read_and_solve(Run *run, void *context) {
    Job job = *(Job *)context;
    job.run = run;
    model_init(&run->compilation.model);
    InputRequest input = {.sources = &run->sources,
                          .diagnostics = &run->diagnostics,
                          .stop = &run->session->stop,
                          .encoding = run->session->inputs.encoding};
    uint32_t source = strcmp(job.path, "-") == 0
                          ? input_read_descriptor(&input, STDIN_FILENO, "stdin")
                          : input_read_file(&input, job.path);
    if (source != 0) {
        parse_and_solve(&job, &input, source);
    } else if (!has_errors(&run->diagnostics)) {
        write_verdict(&job);
    }
}

LazuliStatus lazuli_solve_cnf(Lazuli *session, const LazuliOptions *options, const char *path,
                              LazuliWriter *write) {
    Job job = {.write = write, .path = path};
    return run_perform(session, options, read_and_solve, &job) ? session->run->status
                                                               : LAZULI_ERROR;
}

static void write_formula(void *context, const FlatZincOutput *outputs, size_t count) {
    Job *job = context;
    Run *run = job->run;
    SolveRequest request = run_request(run);
    SolveResult result = {0};
    job->is_complete = cnf_write(&run->compilation.model, &request, outputs, count,
                                 (TextSink){job->write, run->options.context}, &result);
    settle_result(&run->compilation, &result);
}

static void compile_and_write(Run *run, void *context) {
    Job *job = context;
    job->run = run;
    run->options.all_solutions = true;
    Compilation *compilation = &run->compilation;
    if (!run_flatten(run)) return;
    output_name_operands(compilation->evaluator, &compilation->program, &compilation->model,
                         write_formula, job);
}

bool lazuli_compile_cnf(Lazuli *session, const LazuliOptions *options, LazuliWriter *write) {
    Job job = {.write = write};
    return run_perform(session, options, compile_and_write, &job) && job.is_complete;
}
