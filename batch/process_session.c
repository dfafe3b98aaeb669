#include "batch/process_session.h"

#include <dirent.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

// Zero after the last.
static pid_t next_member(DIR *processes, pid_t leader) {
    for (const struct dirent *entry; (entry = readdir(processes));) {
        pid_t process = (pid_t)strtol(entry->d_name, NULL, 10);
        if (process > 0 && getsid(process) == leader) return process;
    }
    return 0;
}

static int64_t resident_pages(pid_t process) {
    char line[128];
    snprintf(line, sizeof line, "/proc/%d/statm", (int)process);
    FILE *file = fopen(line, "r");
    if (!file) return 0;
    char *after_total = fgets(line, sizeof line, file);
    fclose(file);
    if (!after_total || strtoll(line, &after_total, 10) == 0) return 0;
    return strtoll(after_total, NULL, 10);
}

int64_t process_session_memory(pid_t leader) {
    DIR *processes = opendir("/proc");
    if (!processes) return 0;
    int64_t pages = 0;
    for (pid_t member; (member = next_member(processes, leader));) pages += resident_pages(member);
    closedir(processes);
    return pages * (sysconf(_SC_PAGESIZE) / 1024);
}

void process_session_signal(pid_t leader, int signal_number) {
    kill(leader, signal_number);
    DIR *processes = opendir("/proc");
    if (!processes) return;
    for (pid_t member; (member = next_member(processes, leader));) {
        if (member != leader) kill(member, signal_number);
    }
    closedir(processes);
}
