#include "runtime/library/numbers/big.h"

#include "runtime/exceptions/stack.h"
#include "runtime/values/memory.h"
#include "runtime/values/number.h"

#include <gmp.h>
#include <stdlib.h>
#include <string.h>

// GMP exports this, and declares it in no header that it installs.
void *gmp_default_allocate(size_t size) __asm__("__gmp_default_allocate");

struct Big {
    mpz_t number; // Read-only, on `limbs`.
    mp_limb_t limbs[];
};

static void *allocate(size_t size) {
    return memory_checked(malloc(size));
}

static void *reallocate(void *block, size_t old_size, size_t size) {
    (void)old_size;
    return memory_checked(realloc(block, size));
}

// GMP's own functions abort when malloc fails. These take the same blocks, so they can step in at any time;
// but a host that has chosen others keeps them.
static void report_exhaustion(void) {
    void *(*chosen_allocate)(size_t size);
    void *(*chosen_reallocate)(void *block, size_t old_size, size_t size);
    void (*chosen_free)(void *block, size_t size);
    mp_get_memory_functions(&chosen_allocate, &chosen_reallocate, &chosen_free);
    if (chosen_allocate == gmp_default_allocate) {
        mp_set_memory_functions(allocate, reallocate, chosen_free);
    }
}

// Where GMP puts each result. It keeps its memory from one to the next.
static mpz_ptr scratch(void) {
    static mpz_t number;
    static bool is_ready;
    if (!is_ready) {
        report_exhaustion();
        mpz_init(number);
        is_ready = true;
    }
    return number;
}

// Of `count` limbs, which are yet to be set; the last must not be zero.
static Big *new_big(size_t count, bool is_negative) {
    Big *big = memory_allocate_bytes(sizeof(Big) + ((count + 1) * sizeof(mp_limb_t)));
    const mpz_t number = MPZ_ROINIT_N(big->limbs, is_negative ? -(int)count : (int)count);
    *big->number = *number;
    big->limbs[0] = 0;
    return big;
}

static const Big *keep_scratch(void) {
    size_t count = mpz_size(scratch());
    Big *big = new_big(count, mpz_sgn(scratch()) < 0);
    memcpy(big->limbs, mpz_limbs_read(scratch()), count * sizeof(mp_limb_t));
    return big;
}

// The work for which GMP keeps large temporaries on the stack: each is a body for stack_call_with_room.
typedef struct {
    mpz_srcptr left;
    mpz_srcptr right;
    void (*function)(mpz_ptr result, mpz_srcptr left, mpz_srcptr right);
    uint64_t exponent;
    char *digits;
    int base;
    bool has_failed;
} Work;

static void calculate(void *context) {
    const Work *work = context;
    work->function(scratch(), work->left, work->right);
}

static void raise_to_power(void *context) {
    const Work *work = context;
    mpz_pow_ui(scratch(), work->left, work->exponent);
}

static void read_digits(void *context) {
    Work *work = context;
    work->has_failed = mpz_set_str(scratch(), work->digits, work->base) != 0;
}

static void write_digits(void *context) {
    const Work *work = context;
    mpz_get_str(work->digits, work->base, work->left);
}

const Big *big_from_int(int64_t integer) {
    return big_from_wide(integer);
}

const Big *big_from_wide(SignedWide integer) {
    Wide size = wide_size(integer);
    mp_limb_t high = (mp_limb_t)(size >> GMP_NUMB_BITS);
    Big *big = new_big((size_t)(size != 0) + (high != 0), integer < 0);
    big->limbs[0] = (mp_limb_t)size;
    if (high != 0) {
        big->limbs[1] = high;
    }
    return big;
}

const Big *big_from_double(double real) {
    mpz_set_d(scratch(), real);
    return keep_scratch();
}

const Big *big_parse(Slice text, int base) {
    size_t start = text.length > 0 && (text.bytes[0] == '+' || text.bytes[0] == '-');
    for (size_t i = start; i < text.length; i++) {
        if (number_hex_digit(text.bytes[i]) < 0) {
            return NULL;
        }
    }
    const char *digits = text_to_string(text_new(slice_part(text, start, text.length)));
    Work work = {.digits = (char *)digits, .base = base};
    stack_call_with_room(read_digits, &work);
    if (work.has_failed) {
        return NULL;
    }
    if (text.bytes[0] == '-') {
        mpz_neg(scratch(), scratch());
    }
    return keep_scratch();
}

Value big_literal(Text *digits, int32_t base) {
    return value_big(big_parse(text_slice(digits), base));
}

// GMP takes longer to get ready than these take to calculate.
static SignedWide calculate_short(BigOperation operation, int64_t left, int64_t right) {
    switch (operation) {
    case BIG_ADD:
        return (SignedWide)left + right;
    case BIG_SUBTRACT:
        return (SignedWide)left - right;
    case BIG_MULTIPLY:
        return (SignedWide)left * right;
    case BIG_DIVIDE:
        return left / right;
    case BIG_REMAINDER:
        return left % right;
    case BIG_AND:
        return left & right;
    case BIG_OR:
        return left | right;
    default:
        return left ^ right;
    }
}

static bool is_short(const Big *big) {
    return mpz_size(big->number) <= 1 && big->limbs[0] <= INT64_MAX;
}

static int64_t short_value(const Big *big) {
    return big_sign(big) * (int64_t)big->limbs[0];
}

const Big *big_calculate(BigOperation operation, const Big *left, const Big *right) {
    static void (*const functions[])(mpz_ptr, mpz_srcptr, mpz_srcptr) = {
        [BIG_ADD] = mpz_add,       [BIG_SUBTRACT] = mpz_sub,     [BIG_MULTIPLY] = mpz_mul,
        [BIG_DIVIDE] = mpz_tdiv_q, [BIG_REMAINDER] = mpz_tdiv_r, [BIG_AND] = mpz_and,
        [BIG_OR] = mpz_ior,        [BIG_XOR] = mpz_xor,
    };
    if (is_short(left) && is_short(right)) {
        return big_from_wide(calculate_short(operation, short_value(left), short_value(right)));
    }
    stack_call_with_room(calculate, &(Work){left->number, right->number, functions[operation]});
    return keep_scratch();
}

const Big *big_power(const Big *base, uint64_t exponent) {
    stack_call_with_room(raise_to_power, &(Work){base->number, .exponent = exponent});
    return keep_scratch();
}

const Big *big_shift_left(const Big *big, int64_t count) {
    if (count >= 0) {
        mpz_mul_2exp(scratch(), big->number, (mp_bitcnt_t)count);
    } else {
        mpz_fdiv_q_2exp(scratch(), big->number, -(mp_bitcnt_t)count);
    }
    return keep_scratch();
}

const Big *big_negate(const Big *big) {
    mpz_neg(scratch(), big->number);
    return keep_scratch();
}

const Big *big_absolute(const Big *big) {
    return big_sign(big) < 0 ? big_negate(big) : big;
}

int big_compare(const Big *left, const Big *right) {
    int order = mpz_cmp(left->number, right->number);
    return (order > 0) - (order < 0);
}

int big_sign(const Big *big) {
    return mpz_sgn(big->number);
}

bool big_is_odd(const Big *big) {
    return mpz_odd_p(big->number);
}

size_t big_bits(const Big *big) {
    size_t count = mpz_size(big->number);
    return count == 0 ? 1 : (count * GMP_NUMB_BITS) - (size_t)__builtin_clzl(big->limbs[count - 1]);
}

bool big_to_int(const Big *big, int64_t *integer) {
    *integer = mpz_get_si(big->number);
    return mpz_fits_slong_p(big->number);
}

SignedWide big_to_wide(const Big *big) {
    Wide size = (Wide)mpz_getlimbn(big->number, 1) << GMP_NUMB_BITS | mpz_getlimbn(big->number, 0);
    return big_sign(big) * (SignedWide)size;
}

// GMP's own conversion truncates.
double big_to_double(const Big *big) {
    if (big_bits(big) < WIDE_BITS) {
        return (double)big_to_wide(big);
    }
    double real = 0;
    number_parse_float(text_slice(big_text(big, 10)), &real);
    return real;
}

Text *big_text(const Big *big, int base) {
    char *room = memory_allocate_bytes(mpz_sizeinbase(big->number, abs(base)) + 2);
    stack_call_with_room(write_digits, &(Work){big->number, .digits = room, .base = base});
    return text_from_string(room);
}
