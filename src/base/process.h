// Child processes: another program, or a function of ours where a crash or a hang does no harm.
// Parent and child talk through one two-way channel. The kernel kills a child when the thread that
// started it ends, so none outlives us, even after SIGKILL.
#pragma once

#include <math.h>
#include <stddef.h>
#include <sys/types.h>

#include "base/buffer.h"
#include "base/error.h"

// A deadline is a time on the clock of seconds_now(), or this.
#define NO_DEADLINE ((double)INFINITY)

// The name by which a spawned program opens the file that it was handed.
#define PROCESS_SHARED_FILE "/dev/fd/3"

// A zeroed Process is none, and may be released.
typedef struct {
    bool started;
    pid_t id;     // 0 once it has been waited for
    int channel;  // our end
    int messages; // holds what a spawned program has written to standard error; else -1
} Process;

typedef enum { PROCESS_EXITED, PROCESS_SIGNALED, PROCESS_TIMED_OUT } ProcessEndKind;

typedef struct {
    ProcessEndKind kind;
    int code;         // the exit status, or the signal's number
    char phrase[128]; // "exited with status 1", "was ended by signal 11 (Segmentation fault)"
} ProcessEnd;

typedef enum { CHANNEL_DONE, CHANNEL_CLOSED, CHANNEL_TIMED_OUT } ChannelStatus;

// Starts arguments[0], found on PATH, with no shell. The list ends with NULL. The channel is the
// program's standard input and output. `shared_file` is a descriptor to hand it, or -1. On
// failure errno is set: ENOENT means that there is no such program.
bool process_spawn(Process *process, const char *const arguments[], int shared_file, Error *error);

// Calls `function` in a copy of this process, which then exits with its result and flushes no
// stdio buffer. Only the calling thread is copied, so the function must not use a pool of workers
// or a GL context that was made before.
bool process_fork(Process *process, int (*function)(int channel, void *argument), void *argument,
                  Error *error);

// Ends the child's input and waits for it to end. At the deadline it is killed.
ProcessEnd process_wait(Process *process, double deadline);

// Appends the last few KiB that a spawned program has written to standard error.
void process_read_messages(const Process *process, Buffer *text);

// Kills the child if it still runs.
void process_release(Process *process);

// Both move exactly `size` bytes. Sending fails, with no SIGPIPE, once the other side has gone.
bool channel_send(int channel, const void *data, size_t size);
ChannelStatus channel_receive(int channel, void *data, size_t size, double deadline);

// A forked child skips the check that LeakSanitizer makes at exit. One that started before any
// thread did can ask for it here.
void process_check_for_leaks(void);

static inline bool process_succeeded(const ProcessEnd *end) {
    return end->kind == PROCESS_EXITED && end->code == 0;
}
