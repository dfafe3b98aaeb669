#include "reports/clock.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

// Reads a number within the range, which one of the endings must follow.
static bool read_part(const char **text, const char *endings, long lowest, long highest,
                      int *part) {
    char *end;
    long value = strtol(*text, &end, 10);
    if (!isdigit((unsigned char)**text) || !*end || !strchr(endings, *end) || value < lowest ||
        value > highest)
        return false;
    *part = (int)value;
    *text = end + 1;
    return true;
}

static int days_in(int year, int month) {
    static const int days[] = {31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
    bool is_leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
    return days[month - 1] + (month == 2 && is_leap);
}

bool report_clock_read(const char *text, ReportClock *clock) {
    static const char units[] = "smhd";
    static const int64_t seconds[] = {1, 60, 3600, 86400};
    *clock = (ReportClock){0};
    int count;
    if (!read_part(&text, "-", 1000, 9999, &clock->year) ||
        !read_part(&text, "-", 1, 12, &clock->month) ||
        !read_part(&text, "T ,", 1, days_in(clock->year, clock->month), &clock->day))
        return false;
    if (text[-1] != ',' && !(read_part(&text, ":", 0, 23, &clock->hour) &&
                             read_part(&text, ",", 0, 59, &clock->minute)))
        return false;
    if (!read_part(&text, units, 1, 100000, &count) || *text) return false;
    clock->slot_seconds = count * seconds[strchr(units, text[-1]) - units];
    return true;
}
