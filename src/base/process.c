#include "base/process.h"

#include <assert.h>
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/clock.h"
#include "base/library.h"

enum { SHARED_DESCRIPTOR = 3, MESSAGES_KEPT = 4096, CHANNEL_BUFFER = 1 << 20, NOT_STARTED = 127 };

typedef struct {
    const char *const *arguments;
    int messages;
    int shared_file;
    int failure; // a pipe that gets errno if the program does not start
} Program;

static void close_if_open(int descriptor) {
    if (descriptor >= 0) {
        (void)close(descriptor);
    }
}

static bool fail_to_start(const char *name, int cause, Error *error) {
    error_format(error, "cannot start %s: %s", name, error_cause(cause));
    errno = cause;
    return false;
}

bool process_fork(Process *process, int (*function)(int channel, void *argument), void *argument,
                  Error *error) {
    *process = (Process){0};
    int ends[2];
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) != 0) {
        return fail_to_start("a process", errno, error);
    }
    for (size_t i = 0; i < COUNT_OF(ends); i++) {
        (void)setsockopt(ends[i], SOL_SOCKET, SO_SNDBUF, &(int){CHANNEL_BUFFER}, sizeof(int));
    }
    // If we were started with SIGCHLD ignored, the child's exit status would be lost.
    (void)signal(SIGCHLD, SIG_DFL);
    const pid_t parent = getpid();
    const pid_t child = fork();
    const int cause = errno;
    if (child == 0) {
        (void)close(ends[0]);
        // The parent may have died before the request was made.
        const bool tied = prctl(PR_SET_PDEATHSIG, SIGKILL) == 0 && getppid() == parent;
        _exit(tied ? function(ends[1], argument) : NOT_STARTED);
    }
    (void)close(ends[1]);
    if (child < 0) {
        (void)close(ends[0]);
        return fail_to_start("a process", cause, error);
    }
    *process = (Process){.started = true, .id = child, .channel = ends[0], .messages = -1};
    return true;
}

// Makes sources[i] descriptor i. All are first copied out of the way, since one may have the
// number that another is to get.
static bool arrange_descriptors(int *sources, int count) {
    bool done = true;
    for (int i = 0; done && i < count; i++) {
        sources[i] = fcntl(sources[i], F_DUPFD_CLOEXEC, count);
        done = sources[i] >= 0;
    }
    for (int i = 0; done && i < count; i++) {
        done = dup2(sources[i], i) == i;
    }
    return done;
}

static int execute(int channel, void *argument) {
    const Program *const program = argument;
    const int failure = fcntl(program->failure, F_DUPFD_CLOEXEC, SHARED_DESCRIPTOR + 1);
    int sources[SHARED_DESCRIPTOR + 1] = {channel, channel, program->messages,
                                          program->shared_file};
    if (arrange_descriptors(sources, SHARED_DESCRIPTOR + (program->shared_file >= 0))) {
        char *const *arguments = NULL; // execvp() changes nothing, but its type does not say so
        memcpy(&arguments, &program->arguments, sizeof arguments);
        (void)execvp(arguments[0], arguments);
    }
    const int cause = errno;
    return write(failure, &cause, sizeof cause) < 0 ? NOT_STARTED + 1 : NOT_STARTED;
}

bool process_spawn(Process *process, const char *const arguments[], int shared_file, Error *error) {
    *process = (Process){0};
    // A file in memory, because a pipe that nobody reads would stop a talkative program.
    const int messages = memfd_create("messages", MFD_CLOEXEC);
    int failure[2] = {-1, -1};
    bool started = messages >= 0 && pipe2(failure, O_CLOEXEC) == 0 &&
                   process_fork(process, execute,
                                &(Program){arguments, messages, shared_file, failure[1]}, error);
    int cause = errno;
    close_if_open(failure[1]);
    started = started && TEMP_FAILURE_RETRY(read(failure[0], &cause, sizeof cause)) == 0;
    close_if_open(failure[0]);
    if (!started) {
        close_if_open(messages);
        process_release(process);
        return fail_to_start(arguments[0], cause, error);
    }
    process->messages = messages;
    return true;
}

// Whether it has ended by the deadline.
static bool reap(pid_t child, double deadline, int *status) {
    const int options = isinf(deadline) ? 0 : WNOHANG;
    while (TEMP_FAILURE_RETRY(waitpid(child, status, options)) == 0) {
        if (seconds_now() >= deadline) {
            return false;
        }
        (void)poll(NULL, 0, 1);
    }
    return true;
}

ProcessEnd process_wait(Process *process, double deadline) {
    assert(process->id > 0);
    (void)shutdown(process->channel, SHUT_WR);
    ProcessEnd end = {.kind = PROCESS_TIMED_OUT, .phrase = "took too long"};
    int status = 0;
    if (!reap(process->id, deadline, &status)) {
        (void)kill(process->id, SIGKILL);
        (void)reap(process->id, NO_DEADLINE, &status);
    } else if (WIFSIGNALED(status)) {
        end = (ProcessEnd){.kind = PROCESS_SIGNALED, .code = WTERMSIG(status)};
        (void)snprintf(end.phrase, sizeof end.phrase, "was ended by signal %d (%s)", end.code,
                       strsignal(end.code));
    } else {
        end = (ProcessEnd){.kind = PROCESS_EXITED, .code = WEXITSTATUS(status)};
        (void)snprintf(end.phrase, sizeof end.phrase, "exited with status %d", end.code);
    }
    process->id = 0;
    return end;
}

void process_read_messages(const Process *process, Buffer *text) {
    assert(process->started && process->messages >= 0);
    const off_t size = lseek(process->messages, 0, SEEK_END);
    void *const room = buffer_reserve(text, MESSAGES_KEPT);
    const ssize_t count =
        room ? pread(process->messages, room, MESSAGES_KEPT, MAX(size - MESSAGES_KEPT, 0)) : 0;
    if (count > 0) {
        buffer_commit(text, (size_t)count);
    }
}

void process_release(Process *process) {
    if (process->id > 0) {
        (void)process_wait(process, 0);
    }
    if (process->started) {
        (void)close(process->channel);
        close_if_open(process->messages);
    }
    *process = (Process){0};
}

void process_check_for_leaks(void) {
    void (*check)(void) = NULL;
    if (library_function(RTLD_DEFAULT, "__lsan_do_leak_check", &check)) {
        check();
    }
}

bool channel_send(int channel, const void *data, size_t size) {
    for (size_t done = 0; done < size;) {
        const ssize_t count =
            TEMP_FAILURE_RETRY(send(channel, (const char *)data + done, size - done, MSG_NOSIGNAL));
        if (count < 0) {
            return false;
        }
        done += (size_t)count;
    }
    return true;
}

static bool await_data(int channel, double deadline) {
    enum { LONGEST_POLL_MS = 60000 };
    struct pollfd watched = {.fd = channel, .events = POLLIN};
    for (;;) {
        const double left_ms = ceil((deadline - seconds_now()) * 1000);
        if (poll(&watched, 1, (int)fmin(fmax(left_ms, 0), LONGEST_POLL_MS)) > 0) {
            return true;
        }
        if (left_ms <= 0) {
            return false;
        }
    }
}

ChannelStatus channel_receive(int channel, void *data, size_t size, double deadline) {
    for (size_t done = 0; done < size;) {
        if (!isinf(deadline) && !await_data(channel, deadline)) {
            return CHANNEL_TIMED_OUT;
        }
        const ssize_t count = TEMP_FAILURE_RETRY(read(channel, (char *)data + done, size - done));
        if (count <= 0) {
            return CHANNEL_CLOSED;
        }
        done += (size_t)count;
    }
    return CHANNEL_DONE;
}
