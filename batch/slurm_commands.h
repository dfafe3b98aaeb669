// Slurm's commands, as far as a batch needs them. None needs an accounting database.
//
// A wave is one job array. Its job's name ends with its number, so the queue itself says which of
// a batch's tasks are alive, even to a batch that has been resumed.
#ifndef BATCH_SLURM_COMMANDS_H
#define BATCH_SLURM_COMMANDS_H

#include "batch/plan.h"

typedef struct {
    Batch *batch;
    const char *job_name; // the start of the name of all its waves
    int64_t most_in_array, most_in_queue;
    Text complaint; // of the last command that failed
} Cluster;

typedef struct {
    uint32_t wave, index;
    int64_t job;
    bool is_running;
} LiveTask;

typedef struct {
    VEC(LiveTask) tasks; // the batch's own
    size_t own_count;    // those, and its ended ones that Slurm still remembers
    size_t total_count;  // of everybody
} Queue;

typedef struct {
    uint32_t number;
    const char *folder; // holds a file for each task
    size_t task_count;
    int64_t threads;
    double seconds; // that a task may need
} Wave;

// Each returns false if its command failed.
bool cluster_read_limits(Cluster *cluster);
bool cluster_read_queue(Cluster *cluster, Queue *queue);
bool cluster_submit(Cluster *cluster, const Wave *wave);
bool cluster_cancel(Cluster *cluster, const Queue *queue);

#endif
