#include "cli/outputs.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>

#include "cli/destinations.h"

void outputs_begin(Printer *printer) {
    const char *path = printer->command->output_path;
    if (printer->command->action == ACTION_SOLVE) printer->raw.path = printer->command->raw_path;
    if (!path || printer->command->action == ACTION_COMPILE) return;
    printer->output.path = path;
    printer->output.is_direct = is_replaceable(path) && !is_worth_keeping(path);
}

// A reader that has gone away, as `head` does, is not worth a message.
static bool report_failed_write(const Stream *stream) {
    bool is_named = stream->path && strcmp(stream->path, "-") != 0;
    if (stream->error != 0 && stream->error != EPIPE) {
        fprintf(stderr, "error: cannot write to %s: %s\n",
                is_named ? stream->path : "standard output", strerror(stream->error));
    }
    return stream->error == 0;
}

static bool end_stream(Stream *stream, bool replaces) {
    if (stream_close(stream) && replaces) stream_commit(stream);
    return report_failed_write(stream);
}

static void say_kept(const char *severity, const Stream *stream, const char *cause) {
    fprintf(stderr, "%s: %s is kept as it was, since %s\n", severity, stream->path, cause);
}

static void leave_solutions(Draft *draft) {
    struct stat status;
    if (stat(draft->path, &status) != 0 || status.st_size == 0) return;
    fprintf(stderr, "note: what the run had printed is in %s\n", draft->path);
    draft->path = NULL;
}

// A script must not take the old file for the answer, so keeping it is an error.
static bool end_answer(Printer *printer, bool has_succeeded) {
    Stream *output = &printer->output;
    bool has_content = printer->has_solution || printer->command->action != ACTION_SOLVE;
    bool is_written = end_stream(output, has_succeeded && has_content);
    if (!output->draft.path) return is_written;
    if (printer->has_solution) {
        leave_solutions(&output->draft);
    } else if (is_written && stream_divert(output) && has_succeeded) {
        say_kept("error", output, "the run found no solution");
    }
    return false;
}

static bool end_flatzinc(Printer *printer, bool has_succeeded) {
    Stream *flatzinc = &printer->flatzinc;
    bool is_written = end_stream(flatzinc, has_succeeded && !printer->was_cut_short);
    if (!printer->was_cut_short || !is_worth_keeping(flatzinc->path)) return is_written;
    say_kept("error", flatzinc, "compiling was stopped");
    return false;
}

static bool end_side_file(const Printer *printer, Stream *stream) {
    bool is_kept = !printer->has_solution && is_worth_keeping(stream->path);
    if (is_kept) say_kept("warning", stream, "the run found no solution");
    return end_stream(stream, !is_kept);
}

static bool end_proof(Printer *printer) {
    bool is_whole = lazuli_report(printer->command->session, LAZULI_CERTIFICATE, false) != NULL;
    if (!is_whole && is_worth_keeping(printer->proof.path))
        say_kept("warning", &printer->proof, "the run made no certificate");
    return end_stream(&printer->proof, is_whole);
}

bool outputs_end(Printer *printer, bool has_succeeded) {
    bool is_whole = end_answer(printer, has_succeeded);
    is_whole &= end_flatzinc(printer, has_succeeded);
    is_whole &= end_side_file(printer, &printer->report);
    is_whole &= end_side_file(printer, &printer->raw);
    is_whole &= end_side_file(printer, &printer->csv);
    is_whole &= end_proof(printer);
    draft_free(&printer->proof.draft);
    draft_free(&printer->csv.draft);
    draft_free(&printer->output.draft);
    draft_free(&printer->flatzinc.draft);
    draft_free(&printer->report.draft);
    draft_free(&printer->raw.draft);
    return is_whole && !ferror(stderr);
}
