// The steps that all runs share, and the runs that stop short of solving.
#include "api/session.h"
#include "base/stack.h"
#include "frontend/checker.h"
#include "frontend/output/flatzinc.h"
#include "frontend/types/interface.h"

static const char *render(Run *run, const Diagnostic *diagnostic,
                          void (*renderer)(Text *, const Sources *, const Diagnostic *)) {
    Text text = {0};
    renderer(&text, &run->sources, diagnostic);
    const char *kept = arena_copy_text(&run->arena, text.items, text.count);
    VEC_FREE(&text);
    return kept;
}

static LazuliMessage message_of(Run *run, const Diagnostic *diagnostic) {
    LazuliMessage message = {
        .is_warning = diagnostic->is_warning,
        .kind = diagnostic->is_warning ? "warning" : error_kind_words(diagnostic->kind),
        .message = diagnostic->message,
        .text = render(run, diagnostic, diagnostic_render),
        .json = render(run, diagnostic, diagnostic_render_json),
    };
    Location place = diagnostic_place(&run->sources, diagnostic);
    if (place.source != 0) {
        Position position = source_start(&run->sources, place);
        message.file = source_at(&run->sources, place.source)->name;
        message.line = position.line;
        message.column = position.column;
    }
    return message;
}

static void deliver(Lazuli *session, const LazuliOptions *options, LazuliMessage message) {
    if (!message.is_warning && !session->error.kind) session->error = message;
    if (options->on_message) options->on_message(options->context, &message);
}

bool run_deliver_messages(Run *run) {
    Diagnostics *diagnostics = &run->diagnostics;
    while (run->delivered_count < diagnostics->count) {
        Diagnostic *diagnostic = &diagnostics->items[run->delivered_count++];
        if (diagnostic->is_warning && run->options.warnings_are_errors) {
            diagnostic->is_warning = false;
            diagnostics->error_count++;
        }
        deliver(run->session, &run->options, message_of(run, diagnostic));
    }
    return !has_errors(diagnostics);
}

void run_free(Run *run) {
    if (!run) return;
    compilation_free(&run->compilation);
    parsed_inputs_free(&run->parsed);
    diagnostics_free(&run->diagnostics);
    sources_free(&run->sources);
    arena_free(&run->arena);
    VEC_FREE(&run->interface);
    VEC_FREE(&run->solution_credits);
    VEC_FREE(&run->bound_credits);
    VEC_FREE(&run->warm_start);
    VEC_FREE(&run->times.places);
    pair_map_free(&run->times.numbers);
    for (size_t i = 0; i < COUNT_OF(run->reports); i++) {
        VEC_FREE(&run->reports[i].text);
        VEC_FREE(&run->reports[i].json);
    }
    memory_free(run);
}

typedef struct {
    Lazuli *session;
    const LazuliOptions *options;
    void (*work)(Run *run, void *context);
    void *context;
} Order;

static void carry_out(void *context) {
    const Order *order = context;
    Lazuli *session = order->session;
    double start = clock_seconds();
    double time_limit = order->options->time_limit;
    session->stop.deadline = time_limit > 0 ? start + time_limit : 0;
    session->stop.stall_deadline = 0;
    run_free(session->run);
    Run *run = session->run = NEW(Run);
    *run = (Run){.session = session,
                 .options = *order->options,
                 .start = start,
                 .compilation = {.sources = &run->sources, .diagnostics = &run->diagnostics}};
    run->options.all_solutions |= run->options.solution_limit > 1;
    resident_watch_start(&session->memory_watch, &session->stop, run->options.memory_limit);
    order->work(run, order->context);
    if (resident_watch_end(&session->memory_watch)) {
        report_warning(&run->diagnostics, (Location){0}, "stopped at the memory limit of %zu MiB",
                       run->options.memory_limit >> 20);
    }
    run_deliver_messages(run);
}

bool run_perform(Lazuli *session, const LazuliOptions *options,
                 void (*work)(Run *run, void *context), void *context) {
    static const LazuliMessage out_of_memory = {
        .kind = "error",
        .message = "out of memory",
        .text = "error: out of memory\n",
        .json = "{\"type\": \"error\", \"what\": \"error\", \"message\": \"out of memory\"}"};
    session->error = (LazuliMessage){0};
    if (session->lacks_memory || !stack_run(carry_out, &(Order){session, options, work, context})) {
        // A run that was left halfway through a change is not safe to free.
        session->run = NULL;
        resident_watch_end(&session->memory_watch);
        deliver(session, options, out_of_memory);
    }
    atomic_store(&session->stop.interrupted, false);
    return !lazuli_error(session);
}

bool run_check(Run *run, bool needs_data) {
    ParseRequest request = {.arena = &run->arena,
                            .sources = &run->sources,
                            .diagnostics = &run->diagnostics,
                            .stop = &run->session->stop};
    CheckOptions options = {.allow_missing_data = !needs_data,
                            .allow_multiple_assignments = run->options.allow_multiple_assignments};
    bool checked = inputs_parse(&run->parsed, &run->session->inputs, &request) &&
                   compilation_check(&run->compilation, &run->parsed, options);
    if (checked) checker_claim_outputs(&run->compilation, &run->parsed);
    return run_deliver_messages(run) && checked;
}

bool run_flatten(Run *run) {
    if (!run_check(run, true)) return false;
    const LazuliOptions *asked = &run->options;
    bool is_item_mode = asked->output_mode == LAZULI_OUTPUT_ITEM;
    FlattenOptions options = {
        .stop = &run->session->stop,
        .seed = asked->seed,
        .all_solutions = asked->all_solutions,
        .keep_origins = asked->profile || asked->timetable,
        .times = asked->profile ? &run->times : NULL,
        .debug = asked->debug,
        .skips_output_items = !is_item_mode && !asked->output_item,
        .skips_output_declarations = is_item_mode && run->compilation.program.outputs.count > 0,
        .trace = asked->on_trace,
        .trace_context = asked->context,
    };
    progress_enter(run, LAZULI_FLATTENING);
    EvaluationStatus status = compilation_flatten(&run->compilation, options);
    if (status == EVALUATION_DONE && run->parsed.has_warm_start)
        earlier_solution_hints(&run->compilation, &run->warm_start);
    if (!run_deliver_messages(run) || status != EVALUATION_DONE) return false;
    report_compilation_statistics(run);
    return true;
}

// A check has no partial answer, so being stopped is an error.
static bool check_to_the_end(Run *run, bool needs_data) {
    if (run_check(run, needs_data)) return true;
    if (has_errors(&run->diagnostics)) return false;
    return report_error(&run->diagnostics, ERROR_GENERAL, (Location){0},
                        "stopped before the model was checked");
}

static void check(Run *run, void *needs_data) {
    check_to_the_end(run, *(bool *)needs_data);
}

bool lazuli_check(Lazuli *session, const LazuliOptions *options, bool needs_data) {
    return run_perform(session, options, check, &needs_data);
}

static void describe_interface(Run *run, void *context) {
    (void)context;
    if (!check_to_the_end(run, false)) return;
    interface_append_json(&run->interface, &run->compilation.program,
                          run->parsed.included_files.items, run->parsed.included_files.count);
}

const char *lazuli_interface(Lazuli *session, const LazuliOptions *options) {
    return run_perform(session, options, describe_interface, NULL) ? session->run->interface.items
                                                                   : NULL;
}

typedef struct {
    bool (*write)(void *context, const char *bytes, size_t count);
    void *context;
    bool is_refused, is_complete;
} Writing;

static bool pass_on(void *context, const char *bytes, size_t count) {
    Writing *writing = context;
    writing->is_refused = writing->is_refused || !writing->write(writing->context, bytes, count);
    return !writing->is_refused;
}

static void compile(Run *run, void *context) {
    Writing *writing = context;
    Compilation *compilation = &run->compilation;
    writing->is_complete =
        run_flatten(run) &&
        output_flatzinc(compilation->evaluator, &compilation->program, &compilation->model,
                        (TextSink){pass_on, writing}) == EVALUATION_DONE;
}

bool lazuli_compile(Lazuli *session, const LazuliOptions *options,
                    bool (*write)(void *context, const char *bytes, size_t count)) {
    Writing writing = {.write = write, .context = options->context};
    return run_perform(session, options, compile, &writing) && writing.is_complete &&
           !writing.is_refused;
}
