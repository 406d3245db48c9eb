#include "base/file.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { READ_STEP = 1 << 16 };

static const char *irregular_kind(mode_t mode) {
    if (S_ISDIR(mode)) {
        return "a folder";
    }
    return S_ISCHR(mode) || S_ISBLK(mode) ? "a device" : "a pipe or socket";
}

bool file_inspect(const char *path, FileFacts *facts, Error *error) {
    struct stat status;
    if (stat(path, &status) != 0) {
        return FAIL(error, "%s", error_cause(errno));
    }
    if (!S_ISREG(status.st_mode)) {
        return FAIL(error, "it is %s, not a regular file", irregular_kind(status.st_mode));
    }
    const int64_t stamp[] = {status.st_size, status.st_mtim.tv_sec, status.st_mtim.tv_nsec};
    facts->identity = hash_number((Hash){status.st_dev, 0}, status.st_ino);
    facts->version = hash_bytes(facts->identity, stamp, sizeof stamp);
    return true;
}

static bool fail_too_large(size_t limit, Error *error) {
    return FAIL(error, "it is larger than the limit of %zu MiB", limit >> 20);
}

// What a checkout holds in place of a large file until that is fetched.
static bool refuse_lfs_pointer(const char *content, Error *error) {
    static const char start[] = "version https://git-lfs";
    return strncmp(content, start, strlen(start)) != 0 ||
           FAIL(error, "it is a Git LFS pointer, not the file itself; run 'git lfs pull'");
}

static bool read_descriptor(int descriptor, size_t limit, Buffer *content, Error *error) {
    struct stat status;
    const bool sized = fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode);
    const size_t expected = sized ? (size_t)status.st_size : 0;
    if (expected > limit) {
        return fail_too_large(limit, error);
    }
    for (size_t total = 0; total <= limit;) {
        // One byte past a known size finds the end without growing the buffer.
        const size_t step = sized && total <= expected ? expected - total + 1 : READ_STEP;
        void *const room = buffer_reserve(content, step);
        if (!room) {
            return FAIL_OUT_OF_MEMORY(error);
        }
        const ssize_t count = read(descriptor, room, step);
        if (count == 0) {
            return refuse_lfs_pointer(content->data + content->length - total, error);
        }
        if (count > 0) {
            buffer_commit(content, (size_t)count);
            total += (size_t)count;
        } else if (errno != EINTR) {
            return FAIL(error, "%s", error_cause(errno));
        }
    }
    return fail_too_large(limit, error);
}

static bool read_path(const char *path, size_t limit, Buffer *content, Error *error) {
    const int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0) {
        return FAIL(error, "%s", error_cause(errno));
    }
    const bool done = read_descriptor(descriptor, limit, content, error);
    (void)close(descriptor);
    return done;
}

bool file_read(const char *path, size_t limit, Buffer *content, Error *error) {
    FileFacts facts;
    return file_inspect(path, &facts, error) && read_path(path, limit, content, error);
}

bool file_read_start(const char *path, size_t size, Buffer *content, Error *error) {
    FileFacts facts;
    if (!file_inspect(path, &facts, error)) {
        return false;
    }
    char *const room = buffer_reserve(content, size);
    if (!room) {
        return FAIL_OUT_OF_MEMORY(error);
    }
    const int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    const ssize_t count = descriptor < 0 ? -1 : TEMP_FAILURE_RETRY(read(descriptor, room, size));
    const bool done = count >= 0 || FAIL(error, "%s", error_cause(errno));
    if (descriptor >= 0) {
        (void)close(descriptor);
    }
    buffer_commit(content, done ? (size_t)count : 0);
    return done && refuse_lfs_pointer(room, error);
}

bool file_read_or_pipe(const char *path, size_t limit, Buffer *content, Error *error) {
    if (strcmp(path, "-") == 0) {
        return read_descriptor(STDIN_FILENO, limit, content, error);
    }
    struct stat status;
    const bool is_pipe = stat(path, &status) == 0 && S_ISFIFO(status.st_mode);
    return (is_pipe ? read_path : file_read)(path, limit, content, error);
}

bool file_exists(const char *path) {
    return access(path, F_OK) == 0;
}

bool file_is_regular(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && S_ISREG(status.st_mode);
}

bool file_is_folder(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}
