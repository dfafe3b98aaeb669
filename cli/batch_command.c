#include "cli/batch_command.h"

#include <unistd.h>

#include "cli/signals.h"

enum { BAR_WIDTH = 30 };

static const double SECONDS_BETWEEN_DRAWINGS = 0.1;

typedef struct {
    Printer *printer;
    bool has_terminal, is_drawn;
    double last_drawing;
} Bar;

static void erase(Bar *bar) {
    if (bar->is_drawn) fputs("\r\033[K", stderr);
    bar->is_drawn = false;
}

static void draw(Bar *bar, const BatchProgress *progress) {
    char cells[BAR_WIDTH + 1] = "";
    for (size_t i = 0; i < BAR_WIDTH; i++)
        cells[i] = (i + 1) * progress->total <= progress->done * BAR_WIDTH ? '#' : '-';
    long left = (long)progress->seconds_left;
    fprintf(stderr, "\r[%s] %zu of %zu runs, %ld:%02ld:%02ld left\033[K", cells, progress->done,
            progress->total, left / 3600, left / 60 % 60, left % 60);
    bar->is_drawn = true;
    bar->last_drawing = clock_seconds();
}

static void on_progress(void *context, const BatchProgress *progress) {
    Bar *bar = context;
    Printer *printer = bar->printer;
    if (printer->command->diagnostics.count > printer->command_messages_printed) {
        erase(bar);
        print_command_messages(printer);
    }
    if (bar->has_terminal && clock_seconds() - bar->last_drawing > SECONDS_BETWEEN_DRAWINGS)
        draw(bar, progress);
}

bool run_batch_command(Command *command, Printer *printer) {
    Bar bar = {.printer = printer, .has_terminal = isatty(STDERR_FILENO)};
    Stop stop = {0};
    BatchClient client = {&command->sources, &command->diagnostics, &stop, on_progress, &bar};
    Text ranking = {0};
    signals_watch_batch(&stop);
    bool is_whole = batch_perform(&command->batch, &client, &ranking);
    signals_watch_batch(NULL);
    erase(&bar);
    print_text(printer, text_string(&ranking));
    print_command_messages(printer);
    VEC_FREE(&ranking);
    return is_whole;
}
