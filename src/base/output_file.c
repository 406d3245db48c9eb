#include "base/output_file.h"

#include <assert.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/path.h"
#include "base/span.h"
#include "base/text.h"

struct OutputFile {
    char *name;      // as the caller gave it
    char *target;    // with links followed; NULL when written in place
    char *temporary; // NULL while the data has no name
    int descriptor;
    OutputFlags flags;
};

static bool fail_to_write(const char *name, Error *error) {
    if (strcmp(name, "-") == 0) {
        return FAIL(error, "cannot write to standard output: %s", error_cause(errno));
    }
    return FAIL(error, "cannot write '%s': %s", name, error_cause(errno));
}

// The descriptor that a name such as /dev/stderr stands for, or -1. It may be open on a file, a
// log for one, which must then be written to and not replaced.
static int descriptor_named(const char *path) {
    static const char *const folders[] = {"/dev/fd/", "/proc/self/fd/", NULL};
    if (strcmp(path, "-") == 0 || strcmp(path, "/dev/stdout") == 0) {
        return STDOUT_FILENO;
    }
    if (strcmp(path, "/dev/stderr") == 0) {
        return STDERR_FILENO;
    }
    const char *const number = path + mark_length(path, folders);
    const size_t digits = strspn(number, "0123456789");
    return number > path && digits > 0 && digits < 10 && !number[digits]
               ? (int)strtol(number, NULL, 10)
               : -1;
}

bool output_is_standard(const char *path) {
    return descriptor_named(path) == STDOUT_FILENO;
}

bool output_is_stream(const char *path) {
    struct stat status;
    return descriptor_named(path) >= 0 ||
           (stat(path, &status) == 0 && !S_ISREG(status.st_mode) && !S_ISDIR(status.st_mode));
}

static bool make_folders_above(char *path) {
    for (char *slash = strchr(path + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        const bool there = access(path, F_OK) == 0 || mkdir(path, 0777) == 0 || errno == EEXIST;
        *slash = '/';
        if (!there) {
            return false;
        }
    }
    return true;
}

// No two open files of one process share an address, so the name is this file's alone.
static bool choose_temporary_name(OutputFile *file) {
    file->temporary = text_printf("%.*s.render-%ld-%p.tmp", (int)path_folder_length(file->target),
                                  file->target, (long)getpid(), (void *)file);
    return file->temporary && (unlink(file->temporary) == 0 || errno == ENOENT);
}

// A file with no name vanishes with the process, even after SIGKILL.
static bool open_unnamed(OutputFile *file) {
    char *const folder = path_beside(file->target, ".");
    if (folder && access("/proc/self/fd", F_OK) == 0) {
        file->descriptor = open(folder, O_TMPFILE | O_WRONLY | O_CLOEXEC, 0666);
    }
    free(folder);
    return file->descriptor >= 0;
}

static bool open_named(OutputFile *file) {
    if (choose_temporary_name(file)) {
        file->descriptor = open(file->temporary, O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, 0666);
    }
    return file->descriptor >= 0;
}

static bool open_replacement(OutputFile *file) {
    struct stat old;
    const bool replaces = stat(file->name, &old) == 0;
    if (replaces && S_ISDIR(old.st_mode)) {
        errno = EISDIR;
        return false;
    }
    if (replaces && access(file->name, W_OK) != 0) {
        return false;
    }
    file->target = replaces ? realpath(file->name, NULL) : strdup(file->name);
    if (!file->target ||
        (!replaces && (file->flags & OUTPUT_MAKE_FOLDERS) && !make_folders_above(file->target)) ||
        !(open_unnamed(file) || open_named(file))) {
        return false;
    }
    if (replaces) {
        (void)fchmod(file->descriptor, old.st_mode & 0777); // some file systems have no modes
    }
    return true;
}

static bool open_in_place(OutputFile *file) {
    const int named = descriptor_named(file->name);
    file->descriptor =
        named >= 0 ? fcntl(named, F_DUPFD_CLOEXEC, 0) : open(file->name, O_WRONLY | O_CLOEXEC);
    return file->descriptor >= 0;
}

OutputFile *output_create(const char *path, OutputFlags flags, Error *error) {
    OutputFile *const file = malloc(sizeof *file);
    if (file) {
        *file = (OutputFile){.name = strdup(path), .descriptor = -1, .flags = flags};
    }
    if (!file || !file->name ||
        !(output_is_stream(path) ? open_in_place(file) : open_replacement(file))) {
        fail_to_write(path, error);
        output_destroy(file);
        return NULL;
    }
    return file;
}

bool output_write(OutputFile *file, const void *data, size_t size, Error *error) {
    for (size_t done = 0; done < size;) {
        const ssize_t count = write(file->descriptor, (const char *)data + done, size - done);
        if (count >= 0) {
            done += (size_t)count;
        } else if (errno != EINTR) {
            return fail_to_write(file->name, error);
        }
    }
    return true;
}

int output_descriptor(const OutputFile *file) {
    return file->descriptor;
}

bool output_is_empty(const OutputFile *file) {
    return file->target && lseek(file->descriptor, 0, SEEK_END) == 0;
}

// A link cannot replace a file, so an existing target is reached through a temporary name.
static bool link_unnamed(OutputFile *file) {
    char self[32];
    (void)snprintf(self, sizeof self, "/proc/self/fd/%d", file->descriptor);
    return linkat(AT_FDCWD, self, AT_FDCWD, file->target, AT_SYMLINK_FOLLOW) == 0 ||
           (errno == EEXIST && choose_temporary_name(file) &&
            linkat(AT_FDCWD, self, AT_FDCWD, file->temporary, AT_SYMLINK_FOLLOW) == 0);
}

bool output_commit(OutputFile *file, Error *error) {
    assert(file->descriptor >= 0);
    if (file->target && (((file->flags & OUTPUT_DURABLE) && fsync(file->descriptor) != 0) ||
                         (!file->temporary && !link_unnamed(file)))) {
        return fail_to_write(file->name, error);
    }
    const int closed = close(file->descriptor);
    file->descriptor = -1;
    if (closed != 0 || (file->temporary && rename(file->temporary, file->target) != 0)) {
        return fail_to_write(file->name, error);
    }
    free(file->temporary);
    file->temporary = NULL;
    return true;
}

void output_destroy(OutputFile *file) {
    if (!file) {
        return;
    }
    if (file->descriptor >= 0) {
        (void)close(file->descriptor);
    }
    if (file->temporary) {
        (void)unlink(file->temporary);
    }
    free(file->temporary);
    free(file->target);
    free(file->name);
    free(file);
}

bool output_write_whole(const char *path, const void *data, size_t size, OutputFlags flags,
                        Error *error) {
    OutputFile *const file = output_create(path, flags, error);
    const bool done = file && output_write(file, data, size, error) && output_commit(file, error);
    output_destroy(file);
    return done;
}
