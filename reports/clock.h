// How a model's times map to the calendar: the moment of time 0, and the length of a slot.
#ifndef REPORTS_CLOCK_H
#define REPORTS_CLOCK_H

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    int year, month, day, hour, minute;
    int64_t slot_seconds;
} ReportClock;

// As in "2027-01-04T06:00,15m" or "2027-01-04,1d". False if it is not, or there is no such date.
bool report_clock_read(const char *text, ReportClock *clock);

#endif
