/* The host functions of aliasc's machine, for running its output elsewhere.
 *
 *     riscv64-linux-gnu-gcc -static -O2 program.s shim.c -lm && qemu-riscv64 a.out
 *     clang -O2 -DALIASC_LLVM program.ll shim.c -lm && ./a.out
 *
 * It behaves as the interpreter does, except that it never frees memory and has no limits on the
 * heap, on files or on steps. The variable ALIASC_FILES, a list of paths with colons between them,
 * stands for `--file`. */

#define _GNU_SOURCE
#include <ftw.h>
#include <math.h>
#include <signal.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <ucontext.h>
#include <unistd.h>

#ifdef ALIASC_LLVM
#define HOST(name) aliasc_##name
/* The frames of unoptimised native code are many times the size of ours. */
#define STACK_BYTES (1024ul << 20)
#else
/* Our assembly expects a host call to keep every register but `ra` and the result, so each C
 * function is reached through the trampoline at the end of this file. */
#define HOST(name) host_##name
#define STACK_BYTES (64ul << 20)
#endif

#define GUARD_BYTES (256ul << 20)
#define LOW_STACK_BYTES (256ul << 10)
#define CHUNK_BYTES (1ul << 20)

void aliasc_main(void);

static int argument_count;
static char **arguments;
static char *stack_bottom;

/* Flushes the other stream first, so that a terminal shows the two in the order written. */
static FILE *stream(int32_t number) {
    static FILE *last;
    FILE *next = number == 2 ? stderr : stdout;
    if (last && last != next) fflush(last);
    return last = next;
}

_Noreturn void aliasc_fail(const char *message) {
    fprintf(stream(2), "%s\n", message);
    exit(1);
}

static void *out_of_memory(void) {
    fputs("out of memory\n", stream(2));
    exit(3);
}

static void *zeroed(uint64_t bytes) {
    void *memory = calloc(1, bytes);
    return memory ? memory : out_of_memory();
}

void *HOST(alloc)(uint64_t bytes) {
    static char *next;
    static uint64_t left;
    if (bytes > CHUNK_BYTES / 8) return zeroed(bytes);
    bytes = bytes ? (bytes + 7) & ~7ul : 8;
    if (bytes > left) next = zeroed(left = CHUNK_BYTES);
    left -= bytes;
    next += bytes;
    return next - bytes;
}

/* Allocates, and makes `count` stores, each an offset, a width and a value. Only LLVM text that an
 * earlier release wrote calls this. */
void *aliasc_new(uint64_t bytes, int64_t count, ...) {
    char *object = HOST(alloc)(bytes);
    va_list stores;
    va_start(stores, count);
    while (count-- > 0) {
        int64_t offset = va_arg(stores, int64_t), width = va_arg(stores, int64_t);
        int64_t value = va_arg(stores, int64_t);
        memcpy(object + offset, &value, width);
    }
    va_end(stores);
    return object;
}

void *HOST(alloc_pointer_free)(uint64_t bytes) { return HOST(alloc)(bytes); }

/* The program's file system, which is in memory. docs/machine.md has the table of requests. */
enum { DELETE = -8, MAKE_FOLDER, SIZE, CLOSE, AVAILABLE, READ, OPEN, PATH };
enum { TO_READ, TO_REPLACE, TO_APPEND, TO_LIST, TO_RESOLVE };
enum { NOT_EMPTY = -5, EXISTS, NOT_FOLDER, IS_FOLDER, MISSING };
enum { FIRST_HANDLE = 3, MAX_PATH = 4096 };

struct contents {
    char *bytes;
    size_t length, capacity;
};

/* In order of absolute path, in which the root is the empty string. A folder has no contents. */
static struct entry {
    char *path;
    struct contents *contents;
    struct entry *next;
} *entries;

/* A closed file has no contents. */
static struct open_file {
    struct contents *contents;
    int mode;
    size_t position;
} *open_files;

static char working_folder[MAX_PATH], spelled[MAX_PATH + 1];
static int32_t spelled_length, next_handle = FIRST_HANDLE, answer, has_answer;

static void *resized(void *memory, size_t bytes) {
    memory = realloc(memory, bytes);
    return memory ? memory : out_of_memory();
}

static void store(struct contents *file, size_t at, const char *bytes, size_t count) {
    if (at + count >= file->capacity)
        file->bytes = resized(file->bytes, file->capacity = 2 * (at + count) + 1);
    if (at > file->length) memset(file->bytes + file->length, 0, at - file->length);
    memcpy(file->bytes + at, bytes, count);
    if (at + count > file->length) file->length = at + count;
}

/* The link at which the entry for a path is, or would be. */
static struct entry **link_to(const char *path) {
    struct entry **link = &entries;
    while (*link && strcmp((*link)->path, path) < 0) link = &(*link)->next;
    return link;
}

static struct entry *find(const char *path) {
    struct entry *entry = *link_to(path);
    return entry && !strcmp(entry->path, path) ? entry : NULL;
}

static struct entry *find_or_make(const char *path, int is_folder) {
    if (find(path)) return find(path);
    struct entry **link = link_to(path), *entry = zeroed(sizeof *entry);
    *entry = (struct entry){strdup(path), is_folder ? NULL : zeroed(sizeof *entry->contents), *link};
    return *link = entry;
}

/* Gives 0, or the refusal for the first folder on the way that is none. */
static int32_t resolve(const char *path, char *absolute, int makes_folders) {
    int32_t refusal = 0;
    strcpy(absolute, *path == '/' ? "" : working_folder);
    for (size_t length; *(path += strspn(path, "/")); path += length) {
        struct entry *folder = makes_folders ? find_or_make(absolute, 1) : find(absolute);
        if (!refusal) refusal = !folder ? MISSING : folder->contents ? NOT_FOLDER : 0;
        length = strcspn(path, "/");
        if (length > 2 || strncmp(path, "..", length)) strncat(strcat(absolute, "/"), path, length);
        else if (length == 2 && *absolute) *strrchr(absolute, '/') = 0;
    }
    return refusal;
}

/* The names in a folder, each ending in a zero. */
static struct contents *listing(const char *folder) {
    struct contents *names = zeroed(sizeof *names);
    size_t length = strlen(folder);
    for (struct entry *entry = entries; entry; entry = entry->next) {
        if (strncmp(entry->path, folder, length) || entry->path[length] != '/') continue;
        const char *name = entry->path + length + 1;
        if (!strchr(name, '/')) store(names, names->length, name, strlen(name) + 1);
    }
    return names;
}

static int32_t new_handle(struct contents *contents, int mode) {
    open_files = resized(open_files, (next_handle + 1) * sizeof *open_files);
    open_files[next_handle] = (struct open_file){contents, mode, 0};
    return next_handle++;
}

static enum { IS_OPEN, IS_CLOSED, HAS_FAILED } standard_states[FIRST_HANDLE];

static int32_t next_input(void) { return standard_states[0] == IS_OPEN ? getchar() : -1; }

static int32_t request_to_standard(int32_t request, int64_t handle) {
    if (request == READ) return handle == 0 ? next_input() : MISSING;
    if (request == AVAILABLE && handle == 0) return ungetc(next_input(), stdin) != EOF;
    if (request == AVAILABLE) return -(standard_states[handle] == HAS_FAILED);
    if (standard_states[handle] == IS_OPEN) standard_states[handle] = IS_CLOSED;
    return 0;
}

static int32_t request_by_handle(int32_t request, int64_t handle) {
    if (handle >= 0 && handle < FIRST_HANDLE) return request_to_standard(request, handle);
    if (handle < FIRST_HANDLE || handle >= next_handle) return MISSING;
    struct open_file *file = &open_files[handle];
    if (!file->contents) return MISSING;
    int64_t left = (int64_t)file->contents->length - (int64_t)file->position;
    if (request == READ) return left > 0 ? (uint8_t)file->contents->bytes[file->position++] : -1;
    if (request == AVAILABLE) return left > 0 ? left : 0;
    file->contents = NULL;
    return 0;
}

static int32_t request_by_path(int32_t request, int64_t mode) {
    char path[2 * MAX_PATH + 2];
    size_t length = spelled_length;
    spelled[length] = spelled_length = 0;
    int32_t refusal = resolve(spelled, path, 0);
    if (request == OPEN && mode == TO_RESOLVE) {
        struct contents *text = zeroed(sizeof *text);
        store(text, 0, *path ? path : "/", *path ? strlen(path) : 1);
        return new_handle(text, TO_READ);
    }
    if (!length || length == MAX_PATH || strlen(spelled) < length) return MISSING;
    if (refusal) return refusal;
    if (request == MAKE_FOLDER) return find(path) ? EXISTS : (find_or_make(path, 1), 0);

    int writes = request == OPEN && (mode == TO_REPLACE || mode == TO_APPEND);
    struct entry *entry = writes ? find_or_make(path, 0) : find(path);
    if (!entry) return MISSING;
    if (request == DELETE) {
        if (!*path || listing(path)->length) return NOT_EMPTY;
        *link_to(path) = entry->next;
        return 0;
    }
    if (request == OPEN && mode == TO_LIST)
        return entry->contents ? NOT_FOLDER : new_handle(listing(path), TO_READ);
    if (!entry->contents) return IS_FOLDER;
    if (request == SIZE) return entry->contents->length;
    if (mode == TO_REPLACE) entry->contents->length = 0;
    return new_handle(entry->contents, mode);
}

/* Sends a number to a stream. Where it is written, it is written as `text`. */
static void put(int32_t to, int64_t number, const char *text, size_t length) {
    if (to == PATH) {
        if (spelled_length < MAX_PATH) spelled[spelled_length++] = number;
    } else if (to >= DELETE && to <= OPEN) {
        answer = (to >= CLOSE && to <= READ ? request_by_handle : request_by_path)(to, number);
        has_answer = 1;
    } else if (to >= FIRST_HANDLE && to < next_handle) {
        struct open_file *file = &open_files[to];
        if (!file->contents || (file->mode != TO_REPLACE && file->mode != TO_APPEND)) return;
        if (file->mode == TO_APPEND) file->position = file->contents->length;
        store(file->contents, file->position, text, length);
        file->position += length;
    } else if (standard_states[1 + (to == 2)] != IS_OPEN) {
        standard_states[1 + (to == 2)] = HAS_FAILED;
    } else {
        for (FILE *standard = stream(to); length > 0; length--) putc(*text++, standard);
    }
}

static int copy_from_host(const char *name, const struct stat *status, int kind, struct FTW *at) {
    char path[2 * MAX_PATH + 2], block[BUFSIZ];
    if (at->level > 0 && kind != FTW_D && !S_ISREG(status->st_mode)) return 0;
    resolve(name, path, 1);
    struct contents *contents = find_or_make(path, kind == FTW_D)->contents;
    if (!contents) return 0;
    FILE *file = fopen(name, "rb");
    if (!file) return -1;
    for (size_t count, done = 0; (count = fread(block, 1, sizeof block, file)); done += count)
        store(contents, done, block, count);
    return ferror(file) | fclose(file);
}

static void set_up_files(char *list) {
    char path[2 * MAX_PATH + 2];
    resolve("/tmp/.", path, 1);
    if (!list || !getcwd(working_folder, sizeof working_folder)) return;
    resolve(working_folder, path, 1);
    find_or_make(strcpy(working_folder, path), 1);
    for (char *name = strtok(list, ":"); name; name = strtok(NULL, ":"))
        if (nftw(name, copy_from_host, 16, FTW_PHYS)) perror(name), exit(2);
}

void HOST(put_byte)(int32_t to, int32_t byte) { put(to, byte, &(char){byte}, 1); }

void HOST(put_int)(int32_t to, int64_t number) {
    char text[24];
    put(to, number, text, sprintf(text, "%lld", (long long)number));
}

void aliasc_put_line(int32_t to, int64_t n) { HOST(put_int)(to, n), HOST(put_byte)(to, '\n'); }
void HOST(flush)(int32_t to) { fflush(stream(to)); }
int32_t HOST(get_byte)(void) { return has_answer ? (has_answer = 0, answer) : next_input(); }
void HOST(exit)(int32_t status) { exit(status); }
int32_t HOST(argument_count)(void) { return argument_count; }

int32_t HOST(argument_byte)(int32_t index, int32_t at) {
    if (index < 0 || index >= argument_count) return -1;
    if (at < 0 || (size_t)at >= strlen(arguments[index])) return -1;
    return (unsigned char)arguments[index][at];
}

int32_t HOST(stack_is_low)(void) {
    return (char *)__builtin_frame_address(0) < stack_bottom + LOW_STACK_BYTES;
}

struct decimal {
    int64_t digits;
    int32_t exponent;
};

double HOST(from_decimal)(int64_t digits, int32_t exponent) {
    char text[48];
    snprintf(text, sizeof text, "%llde%d", (long long)digits, exponent);
    return strtod(text, NULL);
}

static struct decimal rounded(double number, int precision) {
    char text[48], *at = text;
    struct decimal result = {0, 1 - precision};
    snprintf(text, sizeof text, "%.*e", precision - 1, number);
    for (; *at != 'e'; at++)
        if (*at != '.') result.digits = 10 * result.digits + (*at - '0');
    result.exponent += atoi(at + 1);
    return result;
}

static int identifies(struct decimal decimal, double number, int is_single) {
    char text[48];
    snprintf(text, sizeof text, "%llde%d", (long long)decimal.digits, decimal.exponent);
    return is_single ? strtof(text, NULL) == (float)number : strtod(text, NULL) == number;
}

static struct decimal shortest(double number, int is_single) {
    for (int precision = 1; precision < 17; precision++) {
        struct decimal nearest = rounded(number, precision);
        if (identifies(nearest, number, is_single)) return nearest;
        /* A power of two has a wider gap above it than below. */
        nearest.digits++;
        if (identifies(nearest, number, is_single)) return nearest;
    }
    return rounded(number, 17);
}

static struct decimal split(double number, int32_t precision) {
    number = precision < 0 ? fabsf((float)number) : fabs(number);
    if (number == 0 || !isfinite(number)) return (struct decimal){0, 0};
    struct decimal result = precision <= 0 ? shortest(number, precision < 0)
                                           : rounded(number, precision < 17 ? precision : 17);
    for (; result.digits % 10 == 0; result.digits /= 10) result.exponent++;
    return result;
}

int64_t HOST(decimal_digits)(double x, int32_t precision) { return split(x, precision).digits; }
int32_t HOST(decimal_exponent)(double x, int32_t precision) { return split(x, precision).exponent; }

#define UNARY(name) double HOST(name)(double x) { return name(x); }
#define BINARY(name) double HOST(name)(double x, double y) { return name(x, y); }
UNARY(sin) UNARY(cos) UNARY(tan) UNARY(asin) UNARY(acos) UNARY(atan) BINARY(atan2) UNARY(exp)
UNARY(log) UNARY(log10) BINARY(pow) BINARY(fmod) UNARY(floor) UNARY(ceil) UNARY(rint)

static void on_bad_address(int signal, siginfo_t *info, void *context) {
    (void)signal, (void)context;
    char *address = info->si_addr;
    int overflowed = address < stack_bottom && address >= stack_bottom - GUARD_BYTES;
    aliasc_fail(overflowed ? "stack overflow" : "an address outside memory was used");
}

static void handle(int signal, void (*handler)(int, siginfo_t *, void *)) {
    struct sigaction action = {.sa_sigaction = handler, .sa_flags = SA_SIGINFO | SA_ONSTACK};
    sigaction(signal, &action, NULL);
}

#ifndef ALIASC_LLVM
/* Each `fault` in the assembly is an `ebreak`, and one of these. */
struct fault {
    uintptr_t address;
    const char *message, *file;
    int64_t line;
};
extern const struct fault __start_aliasc_faults[] __attribute__((weak));
extern const struct fault __stop_aliasc_faults[] __attribute__((weak));

static void on_trap(int signal, siginfo_t *info, void *context) {
    (void)signal, (void)info;
    uintptr_t address = ((ucontext_t *)context)->uc_mcontext.__gregs[REG_PC];
    for (const struct fault *row = __start_aliasc_faults; row < __stop_aliasc_faults; row++)
        if (row->address == address) {
            fprintf(stream(2), "%s:%lld: ", row->file, (long long)row->line);
            aliasc_fail(row->message);
        }
    aliasc_fail("the program reached a trap instruction");
}
#endif

/* The program may not keep the saved registers, so nothing here relies on them. */
static void start(void) {
    aliasc_main();
    exit(0);
}

int main(int count, char **values) {
    static char signal_stack[1 << 16];
    static ucontext_t program;
    argument_count = count - 1;
    arguments = values + 1;
    setvbuf(stderr, NULL, _IOFBF, BUFSIZ);
    set_up_files(getenv("ALIASC_FILES"));

    int flags = MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE;
    char *guard = mmap(NULL, GUARD_BYTES + STACK_BYTES, PROT_NONE, flags, -1, 0);
    stack_bottom = guard + GUARD_BYTES;
    if (guard == MAP_FAILED || mprotect(stack_bottom, STACK_BYTES, PROT_READ | PROT_WRITE)) {
        perror("cannot make the program's stack");
        return 2;
    }
    sigaltstack(&(stack_t){.ss_sp = signal_stack, .ss_size = sizeof signal_stack}, NULL);
    handle(SIGSEGV, on_bad_address);
#ifndef ALIASC_LLVM
    handle(SIGTRAP, on_trap);
#endif
    getcontext(&program);
    program.uc_stack = (stack_t){.ss_sp = stack_bottom, .ss_size = STACK_BYTES};
    makecontext(&program, start, 0);
    return setcontext(&program);
}

#ifndef ALIASC_LLVM
/* `host NAME, RESULT` defines aliasc_NAME, which saves the caller-saved registers around host_NAME. */
__asm__(
    ".macro each_register integer, float, result\n"
    "  .set slot, 0\n"
    "  .irp r, ra, t0, t1, t2, t3, t4, t5, t6, a0, a1, a2, a3, a4, a5, a6, a7\n"
    "    .ifnc \\r,\\result\n  \\integer \\r, slot(sp)\n  .endif\n"
    "    .set slot, slot + 8\n"
    "  .endr\n"
    "  .irp r, ft0, ft1, ft2, ft3, ft4, ft5, ft6, ft7, ft8, ft9, ft10, ft11,"
    "          fa0, fa1, fa2, fa3, fa4, fa5, fa6, fa7\n"
    "    .ifnc \\r,\\result\n  \\float \\r, slot(sp)\n  .endif\n"
    "    .set slot, slot + 8\n"
    "  .endr\n"
    ".endm\n"
    ".macro host result, names:vararg\n"
    "  .irp name, \\names\n"
    "    .globl aliasc_\\name\n"
    "    aliasc_\\name : addi sp, sp, -288\n"
    "    each_register sd, fsd, none\n"
    "    call host_\\name\n"
    "    each_register ld, fld, \\result\n"
    "    addi sp, sp, 288\n"
    "    ret\n"
    "  .endr\n"
    ".endm\n"
    ".pushsection .text\n"
    "host none, put_byte, put_int, flush, exit\n"
    "host a0, alloc, alloc_pointer_free, get_byte, argument_count, argument_byte, stack_is_low\n"
    "host a0, decimal_digits, decimal_exponent\n"
    "host fa0, from_decimal, sin, cos, tan, asin, acos, atan, atan2, exp, log, log10, pow\n"
    "host fa0, fmod, floor, ceil, rint\n"
    ".popsection\n");
#endif
