#include "reports/solve_report.h"

#include <inttypes.h>
#include <math.h>

#include "base/json.h"
#include "reports/clock.h"
#include "reports/html.h"

enum { MOMENTS_BEFORE_THINNING = 500 };

static const double SPACING_SHARE = 0.005; // of the time so far

void history_add(History *history, double seconds, const LazuliProgress *progress) {
    size_t count = history->moments.count;
    if (!progress->has_objective && !progress->has_bound) return;
    if (count > MOMENTS_BEFORE_THINNING &&
        seconds - history->moments.items[count - 2].seconds < SPACING_SHARE * seconds)
        history->moments.count--;
    VEC_PUSH(&history->moments, (Moment){seconds, *progress});
}

static void append_number(Text *json, bool is_known, double number) {
    if (is_known && isfinite(number)) {
        text_append_format(json, ", %.17g", number);
    } else {
        text_append(json, ", null");
    }
}

static void append_plan(Text *json, const SolveReport *report) {
    text_append_format(json, ", \"columns\": %s, \"changes\": %s",
                       report->tables ? report->tables : "[]",
                       report->changes ? report->changes : "null");
    ReportClock clock;
    if (report->clock && report_clock_read(report->clock, &clock))
        text_append_format(
            json, ", \"clock\": {\"start\": [%d, %d, %d, %d, %d], \"seconds\": %" PRId64 "}",
            clock.year, clock.month, clock.day, clock.hour, clock.minute, clock.slot_seconds);
    if (report->now) text_append_format(json, ", \"now\": %" PRId64, *report->now);
    if (!report->map) return;
    text_append(json, ", \"map\": ");
    json_append_string(json, report->map);
}

void solve_report_append(Text *page, const SolveReport *report) {
    static const char *const STATUSES[] = {[LAZULI_UNKNOWN] = "No solution was found",
                                           [LAZULI_SATISFIED] = "A solution was found",
                                           [LAZULI_ALL_SOLUTIONS] = "All solutions were found",
                                           [LAZULI_OPTIMAL] = "Proved optimal",
                                           [LAZULI_UNSATISFIABLE] = "There is no solution",
                                           [LAZULI_UNBOUNDED] = "The objective is unbounded",
                                           [LAZULI_ERROR] = "The run failed"};
    Text json = {0};
    text_append(&json, "{\"title\": ");
    json_append_string(&json, report->title);
    append_plan(&json, report);
    text_append_format(
        &json, ", \"status\": \"%s\", \"seconds\": %.3f, \"groups\": %s, \"history\": [",
        STATUSES[report->status], report->seconds, report->timetable ? report->timetable : "[]");
    for (size_t i = 0; i < report->history->moments.count; i++) {
        const Moment *moment = &report->history->moments.items[i];
        text_append_format(&json, "%s[%.4f", i > 0 ? ", " : "", moment->seconds);
        append_number(&json, moment->progress.has_objective, moment->progress.objective);
        append_number(&json, moment->progress.has_bound, moment->progress.bound);
        text_append(&json, "]");
    }
    text_append(&json, "]}");
    html_append_page(page, &(HtmlPage){"solve", report->title, json.items});
    VEC_FREE(&json);
}
