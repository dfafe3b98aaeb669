#include "cli/printer.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "base/json.h"
#include "base/stop.h"

static double elapsed_seconds(const Printer *printer) {
    return clock_seconds() - printer->start;
}

// Writes and forgets what has been put together. A failure ends the run.
static bool emit(Printer *printer) {
    Text *text = &printer->text;
    status_line_hold(&printer->status_line);
    bool is_written = stream_write(&printer->output, text_string(text), text->count) &&
                      (printer->is_in_burst || stream_flush(&printer->output));
    text_truncate(text, 0);
    status_line_release(&printer->status_line);
    if (!is_written) lazuli_interrupt(printer->command->session);
    return is_written;
}

static void print_aside(Printer *printer, const char *text) {
    status_line_hold(&printer->status_line);
    fputs(text, stderr);
    status_line_release(&printer->status_line);
}

void print_text(Printer *printer, const char *text) {
    text_append(&printer->text, text);
    emit(printer);
}

static void end_line(Text *text) {
    if (text->count > 0 && VEC_LAST(text) != '\n') text_append(text, "\n");
}

// An empty one is left out.
static void append_line(Text *text, const char *line) {
    text_append(text, line);
    if (*line) text_append(text, "\n");
}

static void append_time(Printer *printer) {
    if (!printer->command->output_time) return;
    double seconds = elapsed_seconds(printer);
    if (printer->command->json_stream) {
        text_append_format(&printer->text, ", \"time\": %" PRId64, (int64_t)(seconds * 1000));
    } else {
        text_append_format(&printer->text, "%% time elapsed: %.2f s\n", seconds);
    }
}

static void append_bound(Text *text, const LazuliProgress *progress) {
    text_append(text, ", \"bound\": ");
    if (progress->is_bound_whole) {
        text_append_integer(text, progress->whole_bound);
    } else {
        text_append_format(text, "%.17g", progress->bound);
    }
    text_append_format(text, ", \"gap\": %.6g", progress->gap);
}

static void append_solution_as_json(Printer *printer, const char *output, const char *report) {
    Text *text = &printer->text;
    if (report) {
        text_append_format(
            text, "{\"type\": \"checker\", \"messages\": [{\"type\": \"solution\", %s}], %s}\n",
            report, report);
    }
    text_append(text, "{\"type\": \"solution\", ");
    text_append(text, output);
    append_time(printer);
    const LazuliProgress *progress = &printer->status_line.progress;
    if (progress->has_objective && progress->has_bound) append_bound(text, progress);
    text_append(text, "}\n");
}

static void append_as_comment(Text *text, const char *lines) {
    while (*lines) {
        size_t length = strcspn(lines, "\n");
        text_append_format(text, "%% %.*s\n", (int)length, lines);
        lines += length + (lines[length] == '\n');
    }
}

static void append_solution_as_text(Printer *printer, const char *output, const char *report) {
    Text *text = &printer->text;
    if (report && !printer->command->hide_comments) {
        text_append(text, "% Solution checker report:\n");
        append_as_comment(text, report);
    }
    text_append(text, output);
    end_line(text);
    append_time(printer);
    append_line(text, printer->command->solution_separator);
}

static void separate_from_previous(Printer *printer, bool is_first) {
    if (is_first || printer->command->json_stream) return;
    append_line(&printer->text, printer->command->solution_comma);
}

static bool write_raw(Printer *printer, const char *text) {
    return text && stream_write(&printer->raw, text, strlen(text));
}

static bool on_solution(void *context, LazuliSolution *solution) {
    Printer *printer = context;
    const Command *command = printer->command;
    LazuliForm text = command->output_path ? LAZULI_PLAN : LAZULI_TEXT;
    LazuliForm form = command->json_stream ? LAZULI_SECTIONS : text;
    const char *report = lazuli_checker_output(solution, form);
    const char *output = lazuli_output(solution, form);
    if (!output) return false;
    if (command->raw_path && !(write_raw(printer, lazuli_output(solution, LAZULI_ASSIGNMENTS)) &&
                               write_raw(printer, "----------\n")))
        return false;
    if (command->csv_path) {
        const char *csv = lazuli_output(solution, LAZULI_CSV);
        if (!csv) return false;
        text_truncate(&printer->last_csv, 0);
        text_append(&printer->last_csv, csv);
    }
    if (command->checker_is_the_output && report) {
        output = report;
        report = NULL;
    }
    // Improving solutions are in order as they come, and the last must be the best.
    bool is_held = command->sort_solutions && !printer->status_line.progress.has_objective;
    if (!is_held) separate_from_previous(printer, !printer->has_solution);
    printer->has_solution = true;
    (command->json_stream ? append_solution_as_json : append_solution_as_text)(printer, output,
                                                                               report);
    if (!is_held) return emit(printer);
    VEC_PUSH(&printer->held_solutions, printer->text.items);
    printer->text = (Text){0};
    return true;
}

static void on_burst(void *context, bool begins) {
    Printer *printer = context;
    printer->is_in_burst = begins;
    if (!begins && printer->output.file) emit(printer);
}

static int compare_texts(const void *left, const void *right) {
    return strcmp(*(char *const *)left, *(char *const *)right);
}

static void release_held_solutions(Printer *printer) {
    char **held = printer->held_solutions.items;
    if (!held) return;
    qsort(held, printer->held_solutions.count, sizeof *held, compare_texts);
    for (size_t i = 0; i < printer->held_solutions.count; i++) {
        separate_from_previous(printer, i == 0);
        print_text(printer, held[i]);
        memory_free(held[i]);
    }
    VEC_FREE(&printer->held_solutions);
}

void print_status(Printer *printer, LazuliStatus status) {
    static const char *const names[] = {
        [LAZULI_UNKNOWN] = "UNKNOWN",          [LAZULI_ALL_SOLUTIONS] = "ALL_SOLUTIONS",
        [LAZULI_OPTIMAL] = "OPTIMAL_SOLUTION", [LAZULI_UNSATISFIABLE] = "UNSATISFIABLE",
        [LAZULI_UNBOUNDED] = "UNBOUNDED",      [LAZULI_ERROR] = "ERROR"};
    release_held_solutions(printer);
    if (status == LAZULI_SATISFIED || (status == LAZULI_ERROR && !printer->is_searching)) return;
    if (printer->raw.path && write_raw(printer, printer->command->status_lines[status]))
        write_raw(printer, "\n");
    if (printer->command->json_stream) {
        text_append_format(&printer->text, "{\"type\": \"status\", \"status\": \"%s\"",
                           names[status]);
        append_time(printer);
        text_append(&printer->text, "}\n");
    } else {
        append_line(&printer->text, printer->command->status_lines[status]);
        append_time(printer);
    }
    emit(printer);
}

// Needs only is_warning, text and json.
static void print_message(Printer *printer, const LazuliMessage *message) {
    if (message->is_warning && printer->command->hide_warnings) return;
    if (printer->command->json_stream) {
        if (!message->is_warning) stream_spare_old_file(&printer->output);
        append_line(&printer->text, message->json);
        emit(printer);
    } else {
        print_aside(printer, message->text);
    }
}

void print_command_messages(Printer *printer) {
    const Command *command = printer->command;
    while (printer->command_messages_printed < command->diagnostics.count) {
        const Diagnostic *diagnostic =
            &command->diagnostics.items[printer->command_messages_printed++];
        Text text = {0};
        Text json = {0};
        diagnostic_render(&text, &command->sources, diagnostic);
        diagnostic_render_json(&json, &command->sources, diagnostic);
        print_message(printer, &(LazuliMessage){.is_warning = diagnostic->is_warning,
                                                .text = text.items,
                                                .json = json.items});
        VEC_FREE(&text);
        VEC_FREE(&json);
    }
}

static void on_message(void *context, const LazuliMessage *message) {
    print_message(context, message);
}

static void on_trace(void *context, const char *section, const char *traced) {
    Printer *printer = context;
    if (strcmp(section, "stderr") == 0) {
        print_aside(printer, traced);
    } else if (printer->command->json_stream) {
        text_append(&printer->text, "{\"type\": \"trace\", \"section\": ");
        json_append_string(&printer->text, strcmp(section, "stdout") == 0 ? "default" : section);
        text_append(&printer->text, ", \"message\": ");
        text_append(&printer->text, traced);
        print_text(printer, "}\n");
    } else {
        print_text(printer, traced);
    }
}

static void print_statistics(Printer *printer, const LazuliStatistic *statistics, size_t count) {
    bool is_json = printer->command->json_stream;
    if (is_json) text_append(&printer->text, "{\"type\": \"statistics\", \"statistics\": {");
    for (size_t i = 0; i < count; i++) {
        if (is_json && i > 0) text_append(&printer->text, ", ");
        text_append_format(&printer->text, is_json ? "\"%s\": %s" : "%%%%%%mzn-stat: %s=%s\n",
                           statistics[i].name, statistics[i].value);
    }
    print_text(printer, is_json ? "}}\n" : "%%%mzn-stat-end\n");
}

static void on_statistics(void *context, bool is_compilation, const LazuliStatistic *statistics,
                          size_t count) {
    Printer *printer = context;
    const Command *command = printer->command;
    printer->is_searching |= is_compilation && command->action == ACTION_SOLVE;
    if (command->verbose) {
        status_line_hold(&printer->status_line);
        fprintf(stderr, "%s after %.3f s:", is_compilation ? "compiled" : "search ended",
                elapsed_seconds(printer));
        for (size_t i = 0; i < count; i++) {
            fprintf(stderr, " %s=%s", statistics[i].name, statistics[i].value);
        }
        fputs("\n", stderr);
        status_line_release(&printer->status_line);
    }
    if (is_compilation ? command->compiler_statistics : command->solver_statistics) {
        print_statistics(printer, statistics, count);
    }
}

static void on_progress(void *context, const LazuliProgress *progress) {
    Printer *printer = context;
    status_line_update(&printer->status_line, progress);
    if (printer->command->report_path)
        history_add(&printer->history, elapsed_seconds(printer), progress);
}

static void write_page(Printer *printer, LazuliStatus status) {
    const Command *command = printer->command;
    Text page = {0};
    solve_report_append(
        &page,
        &(SolveReport){command->first_model, status, elapsed_seconds(printer),
                       lazuli_report(command->session, LAZULI_TIMETABLE, true), &printer->history,
                       .tables = lazuli_report(command->session, LAZULI_TABLES, true),
                       .changes = lazuli_report(command->session, LAZULI_CHANGES, true),
                       .clock = command->clock, .map = command->map,
                       .now = command->has_now ? &command->now : NULL});
    printer->report.path = command->report_path;
    stream_write(&printer->report, page.items, page.count);
    VEC_FREE(&page);
}

void print_flattening_reports(Printer *printer) {
    const Command *command = printer->command;
    for (LazuliReport kind = LAZULI_TIMING; kind <= LAZULI_PATHS; kind++) {
        const char *report = lazuli_report(command->session, kind, command->json_stream);
        if (!report) continue;
        text_append(&printer->text, report);
        end_line(&printer->text);
        emit(printer);
    }
}

// The Python client drops messages of types that it does not know, but keeps any statistic.
static void print_as_statistic(Printer *printer, LazuliReport kind) {
    Text value = {0};
    json_append_string(&value, lazuli_report(printer->command->session, kind, false));
    static const char *const names[] = {[LAZULI_CONFLICT] = "explanation",
                                        [LAZULI_PROFILE] = "profile",
                                        [LAZULI_CHANGES] = "changes",
                                        [LAZULI_CERTIFICATE] = "certificate"};
    print_statistics(printer, &(LazuliStatistic){names[kind], value.items}, 1);
    VEC_FREE(&value);
}

void print_reports(Printer *printer, LazuliStatus status) {
    const Command *command = printer->command;
    print_flattening_reports(printer);
    static const LazuliReport kinds[] = {LAZULI_CERTIFICATE, LAZULI_CONFLICT, LAZULI_PROFILE,
                                         LAZULI_CHANGES};
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        LazuliReport kind = kinds[i];
        if (kind == LAZULI_CHANGES && !command->lists_changes) continue;
        const char *report = lazuli_report(command->session, kind, command->json_stream);
        if (!report) continue;
        (command->json_stream ? append_line : append_as_comment)(&printer->text, report);
        emit(printer);
        if (command->json_stream && command->solver_statistics) print_as_statistic(printer, kind);
    }
    if (command->report_path && status != LAZULI_ERROR) write_page(printer, status);
    if (command->csv_path && status != LAZULI_ERROR && printer->has_solution) {
        printer->csv.path = command->csv_path;
        stream_write(&printer->csv, text_string(&printer->last_csv), printer->last_csv.count);
    }
}

LazuliOptions printer_options(Printer *printer) {
    LazuliOptions options = printer->command->run;
    options.traces_in_json = printer->command->json_stream;
    options.context = printer;
    options.on_solution = on_solution;
    options.on_burst = on_burst;
    options.on_message = on_message;
    options.on_trace = on_trace;
    options.on_progress = on_progress;
    options.on_statistics = on_statistics;
    return options;
}

void printer_free(Printer *printer) {
    status_line_end(&printer->status_line);
    VEC_FREE(&printer->text);
    VEC_FREE(&printer->last_csv);
    VEC_FREE(&printer->history.moments);
}
