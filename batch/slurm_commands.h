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
    const char *names;    // of the clusters that sbatch is told to use; null for the local one
    int64_t most_in_array, most_in_queue;
    Text complaint; // of the last command that failed
} Cluster;

typedef struct {
    uint32_t wave, index;
    bool is_running;
} LiveTask;

typedef struct {
    VEC(LiveTask) tasks; // the batch's own
    size_t own_count;    // those, and its ended ones that Slurm still remembers
    size_t total_count;  // of everybody
    Text obstacle;       // why one of the tasks waits, if not merely for its turn
    bool is_stuck;       // it can never start
} Queue;

typedef struct {
    uint32_t number;
    const char *folder; // holds a file for each task
    size_t task_count;
    int64_t threads;
    double seconds; // that a task may need
} Wave;

// From the user's options for sbatch, or its variable; null if they name none.
const char *chosen_cluster_names(Words sbatch_options);
// Whether the last failure says that the controller was busy or out of reach.
bool cluster_was_unavailable(const Cluster *cluster);

// Each returns false if its command failed.
bool cluster_read_limits(Cluster *cluster);
bool cluster_read_queue(Cluster *cluster, Queue *queue);
bool cluster_submit(Cluster *cluster, const Wave *wave);
bool cluster_cancel(Cluster *cluster, const Queue *queue);

#endif
