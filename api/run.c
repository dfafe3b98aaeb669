// The steps that all runs share, and the runs that stop short of solving.
#include <stdio.h>
#include <string.h>

#include "api/reports.h"
#include "base/packed_text.h"
#include "frontend/checker.h"
#include "frontend/output/flatzinc.h"
#include "frontend/output/flatzinc_json.h"
#include "frontend/types/interface.h"

static const char *render(Arena *arena, const Sources *sources, const Diagnostic *diagnostic,
                          void (*renderer)(Text *, const Sources *, const Diagnostic *)) {
    Text text = {0};
    renderer(&text, sources, diagnostic);
    const char *kept = arena_copy_text(arena, text.items, text.count);
    VEC_FREE(&text);
    return kept;
}

static LazuliMessage message_of(Arena *arena, const Sources *sources,
                                const Diagnostic *diagnostic) {
    return (LazuliMessage){
        .is_warning = diagnostic->is_warning,
        .kind = diagnostic->is_warning ? "warning" : error_kind_words(diagnostic->kind),
        .message = diagnostic->message,
        .text = render(arena, sources, diagnostic, diagnostic_render),
        .json = render(arena, sources, diagnostic, diagnostic_render_json),
    };
}

static LazuliMessage placed_message_of(Arena *arena, const Sources *sources,
                                       const Diagnostic *diagnostic) {
    LazuliMessage message = message_of(arena, sources, diagnostic);
    Location place = diagnostic_place(sources, diagnostic);
    if (place.source != 0) {
        Position position = source_start(sources, place);
        message.file = source_at(sources, place.source)->name;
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
        deliver(run->session, &run->options,
                placed_message_of(&run->arena, &run->sources, diagnostic));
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
    earlier_values_free(&run->warm_start);
    past_free(&run->past);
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
    double start;
    void (*work)(Run *run, void *context);
    void *context;
} Order;

// Once the work has gone quiet, the order may be gone.
static void carry_out(void *context) {
    const Order *order = context;
    Lazuli *session = order->session;
    run_free(session->run);
    Run *run = session->run = NEW(Run);
    *run = (Run){.session = session,
                 .options = *order->options,
                 .start = order->start,
                 .totals = {.lock = PTHREAD_MUTEX_INITIALIZER},
                 .past = {.now = session->now, .names = session->inputs.task_arrays},
                 .watchdog = &session->watchdog,
                 .compilation = {.sources = &run->sources, .diagnostics = &run->diagnostics}};
    run->options.all_solutions |= run->options.solution_limit > 1;
    order->work(run, order->context);
    if (!watchdog_resume(run->watchdog)) return;
    run_deliver_messages(run);
}

// An overtaken run may still be at work, so this touches nothing of it.
static void warn_of_memory_limit(void *context) {
    const Order *order = context;
    Lazuli *session = order->session;
    char text[64];
    snprintf(text, sizeof text, "stopped at the memory limit of %zu MiB",
             session->watchdog.passed_memory_limit >> 20);
    Diagnostic warning = {.is_warning = !order->options->warnings_are_errors,
                          .message = arena_copy_text(&session->arena, text, strlen(text))};
    deliver(session, order->options, message_of(&session->arena, &(Sources){0}, &warning));
}

// Returns false if memory ran out.
static bool watch(Order *order) {
    Lazuli *session = order->session;
    double time_limit = order->options->time_limit;
    session->stop = (Stop){.outer = &session->interruption,
                           .deadline = time_limit > 0 ? order->start + time_limit : 0};
    return watchdog_run(&session->watchdog, &session->stop, order->options->memory_limit, carry_out,
                        order) &&
           (session->watchdog.passed_memory_limit == 0 ||
            memory_guard(warn_of_memory_limit, order));
}

bool run_perform(Lazuli *session, const LazuliOptions *options,
                 void (*work)(Run *run, void *context), void *context) {
    static const LazuliMessage out_of_memory = {
        .kind = "error",
        .message = "out of memory",
        .text = "error: out of memory\n",
        .json = "{\"type\": \"error\", \"what\": \"error\", \"message\": \"out of memory\"}"};
    Order order = {session, options, clock_seconds(), work, context};
    session_settle(session);
    session->error = (LazuliMessage){0};
    arena_free(&session->arena);
    if (session->lacks_memory || !watch(&order)) {
        session->run = NULL; // halfway through a change, it is not safe to free
        deliver(session, options, out_of_memory);
    }
    atomic_store(&session->interruption.interrupted, false);
    return !lazuli_error(session);
}

static bool run_check(Run *run, bool needs_data) {
    ParseRequest request = {.arena = &run->arena,
                            .sources = &run->sources,
                            .diagnostics = &run->diagnostics,
                            .stop = &run->session->stop};
    CheckOptions options = {.allow_missing_data = !needs_data,
                            .allow_multiple_assignments = run->options.allow_multiple_assignments};
    watchdog_go_quiet(run->watchdog);
    bool checked = inputs_parse(&run->parsed, &run->session->inputs, &request) &&
                   compilation_check(&run->compilation, &run->parsed, options);
    if (checked) checker_claim_outputs(&run->compilation, &run->parsed);
    return watchdog_resume(run->watchdog) && run_deliver_messages(run) && checked;
}

static void pass_trace_on(void *context, const char *section, const char *text) {
    Run *run = context;
    if (run->is_flattening && !watchdog_resume(run->watchdog)) return;
    run->options.on_trace(run->options.context, section, text);
    if (run->is_flattening) watchdog_go_quiet(run->watchdog);
}

static bool flatten_quietly(Run *run, FlattenOptions options) {
    run->is_flattening = true;
    watchdog_go_quiet(run->watchdog);
    bool is_done = compilation_flatten(&run->compilation, options) == EVALUATION_DONE;
    if (is_done && run->parsed.has_warm_start)
        is_done = run_apply_warm_start(run, &run->compilation, &run->warm_start);
    run->is_flattening = false;
    return watchdog_resume(run->watchdog) && run_deliver_messages(run) && is_done;
}

bool run_flatten(Run *run) {
    watchdog_appoint(run->watchdog, conclude_silently, NULL);
    if (!run_check(run, true)) return false;
    const LazuliOptions *asked = &run->options;
    bool is_item_mode = asked->output_mode == LAZULI_OUTPUT_ITEM;
    FlattenOptions options = {
        .stop = &run->session->stop,
        .seed = asked->seed,
        .all_solutions = asked->all_solutions && !run_certifies(run),
        .keep_origins = asked->profile || asked->timetable || asked->paths || asked->timing,
        .times = asked->profile || asked->timing ? &run->times : NULL,
        .debug = asked->debug,
        .skips_output_items = !is_item_mode && !asked->output_item,
        .skips_output_declarations = is_item_mode && run->compilation.program.outputs.count > 0,
        .traces_in_json = asked->traces_in_json,
        .trace = asked->on_trace ? pass_trace_on : NULL,
        .trace_context = run,
    };
    progress_enter(run, LAZULI_FLATTENING);
    if (!flatten_quietly(run, options)) return false;
    report_compilation_statistics(run);
    if (asked->timing) report_timing(run);
    if (asked->paths) report_paths(run);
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

static void describe_types(Run *run, void *context) {
    (void)context;
    if (check_to_the_end(run, false)) types_append_json(&run->interface, &run->compilation.program);
}

const char *lazuli_types(Lazuli *session, const LazuliOptions *options) {
    return run_perform(session, options, describe_types, NULL) ? session->run->interface.items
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
    if (!run_flatten(run)) return;
    Compilation *compilation = &run->compilation;
    TextSink sink = {pass_on, writing};
    writing->is_complete = run->options.flatzinc_in_json
                               ? output_flatzinc_as_json(compilation, &run->session->stop, sink)
                               : output_flatzinc(compilation->evaluator, &compilation->program,
                                                 &compilation->model, sink) == EVALUATION_DONE;
}

// The first model is the first source.
static void compile_checker(Run *run, void *context) {
    Writing *writing = context;
    if (!check_to_the_end(run, false)) return;
    const Source *source = source_at(&run->sources, 1);
    Text packed = {0};
    packed_text_append(&packed, source->text, source->length);
    writing->is_complete = pass_on(writing, packed.items, packed.count);
    VEC_FREE(&packed);
}

static bool perform_writing(Lazuli *session, const LazuliOptions *options, LazuliWriter *write,
                            void (*work)(Run *run, void *context)) {
    Writing writing = {.write = write, .context = options->context};
    return run_perform(session, options, work, &writing) && writing.is_complete &&
           !writing.is_refused;
}

bool lazuli_compile(Lazuli *session, const LazuliOptions *options, LazuliWriter *write) {
    return perform_writing(session, options, write, compile);
}

bool lazuli_compile_checker(Lazuli *session, const LazuliOptions *options, LazuliWriter *write) {
    return perform_writing(session, options, write, compile_checker);
}
