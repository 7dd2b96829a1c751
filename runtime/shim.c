/* The host functions of aliasc's machine, for running its output elsewhere.
 *
 *     riscv64-linux-gnu-gcc -static -O2 program.s shim.c -lm && qemu-riscv64 a.out
 *     clang -O2 -DALIASC_LLVM program.ll shim.c -lm && ./a.out
 *
 * It behaves as the interpreter does, except that it never frees memory and has no limits on the
 * heap or on steps. */

#define _GNU_SOURCE
#include <math.h>
#include <signal.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <ucontext.h>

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

static void *zeroed(uint64_t bytes) {
    void *memory = calloc(1, bytes);
    if (memory) return memory;
    fputs("out of memory\n", stream(2));
    exit(3);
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
void HOST(put_byte)(int32_t to, int32_t byte) { putc(byte, stream(to)); }
void HOST(put_int)(int32_t to, int64_t number) { fprintf(stream(to), "%lld", (long long)number); }
void aliasc_put_line(int32_t to, int64_t n) { fprintf(stream(to), "%lld\n", (long long)n); }
void HOST(flush)(int32_t to) { fflush(stream(to)); }
int32_t HOST(get_byte)(void) { return getchar(); }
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
