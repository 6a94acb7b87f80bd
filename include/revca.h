/*
 * revca: linear cellular automata and layers over GF(2): reversibility, steps, periods and mixing.
 * SPDX-License-Identifier: MIT. Made from the source by `make header`; do not edit.
 *
 * A LINEAR STEP IS A MIXING LAYER, NOT A CIPHER. Known input and output give the rule away.
 *
 * Mixers
 *   The revca_mixer_ functions, at the end, are for a cipher's key set-up and rounds. They work in
 *   the caller's memory, and take no `error`. The comment on revca_mixer has their rules.
 *
 * Calls
 *   A call that can fail returns a status. Its argument `error`, if any, may be NULL; otherwise it
 *   receives the status and a message. On failure every handle output is NULL, and every other
 *   output is untouched unless the function says otherwise. Each function lists its own errors;
 *   any may also give REVCA_ERR_ARGUMENT (for NULL or an unknown constant), REVCA_ERR_MEMORY or
 *   REVCA_ERR_INTERNAL, and under a reflecting boundary REVCA_ERR_LIMIT past REVCA_MAX_LAYER_CELLS.
 *   No call starts a thread or keeps thread-local state, and none needs the library to be
 *   initialised. None prints, unless it meets a bug in the library.
 *
 * NULL and buffers
 *   NULL is valid for `error`, for `const` options, for a buffer of length 0 and in every _free,
 *   which then does nothing. Elsewhere it is REVCA_ERR_ARGUMENT, unless the function says
 *   otherwise. Any other pointer must be valid for its type and length, and text must end in a NUL.
 *   Buffers need no alignment. Outputs need not be initialised, must not be used while the call
 *   runs, and must not overlap another argument, unless the function says otherwise.
 *
 * Sized outputs (`buf`, `cap`, `len`)
 *   `*len` is set to the size of the result, without the NUL of a string. If `cap` is less (for a
 *   string, less than `*len + 1`), the status is REVCA_ERR_BUFFER. To learn the size, pass NULL
 *   and 0.
 *
 * Ownership
 *   The caller owns each handle that a call gives, and frees it once, with the _free of its type.
 *   No handle borrows from another, or from a buffer: a step outlives its rule.
 *
 * Threads
 *   Any number of threads may share a handle in calls that take it as `const`. A call that takes it
 *   without `const` must be its only user.
 *
 * Secrets
 *   Seeds, the coefficients of a rule, the entries of a layer that was not read from text, and the
 *   cells are secret. The radii, the places of a rule's outermost 1s, the boundary, cell counts,
 *   generations, verdicts and statuses are public. In a function marked "constant time" no branch,
 *   address or division depends on a secret. One marked "variable time" may give its inputs away to
 *   someone who can time it or watch the cache.
 *
 * Memory
 *   Heap memory that held a secret is wiped before it is freed, except for big integers, such as a
 *   period. Every call that works on a secret clears the stack that it used, except
 *   revca_step_apply, revca_mixer_forward and revca_mixer_inverse. These promises, constant time and
 *   the sizes of stacks hold for optimised builds, which are all that `make` builds.
 *   Input past a limit gets REVCA_ERR_LIMIT at once, before any allocation of that size. When a
 *   handle, or a buffer whose size follows from a degree, a cell count or a length, cannot be
 *   allocated, the status is REVCA_ERR_MEMORY and nothing leaks. That cannot be promised for two
 *   kinds of allocation, which abort the process if they fail: big integers (in calls that make,
 *   write, copy or factor a revca_nat, in revca_rule_iter_next, and under REVCA_MAXIMAL_PERIOD or
 *   REVCA_LONG_CYCLES), and small ones (the text of an error, the record of a callback, an
 *   iterator's lists).
 *
 * Rules
 *   Cell `i` becomes the XOR of the cells `i + k`, for `k` from `-left` to `right`, whose
 *   coefficient is 1. In text, the first coefficient is that of offset `-left`, and the string read
 *   as a binary number is the rule's polynomial f: 11001 is x^4+x^3+1. So the coefficient of x^k
 *   weighs the cell at offset `right - k`. Border zeros are trimmed, but never past the centre:
 *   01110 is 111, and 100 has left 1 and right 0. The degree is `left + right`.
 *
 * Rows
 *   Cell `i`, from 0, is bit `i % 8` of byte `i / 8`. A block holds one row in `ceil(cells / 8)`
 *   bytes. The spare high bits of its last byte take no part and are copied through. With the row
 *   as a polynomial c, a step is (f * c >> right) mod x^cells under the null boundary, and
 *   f * c * x^-right mod (x^cells + 1) under the periodic one.
 */

#ifndef REVCA_H
#define REVCA_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/**
 * The version of this header. Within one major version, nothing here changes or goes.
 */
#define REVCA_VERSION "1.2.0"
#define REVCA_VERSION_MAJOR 1
#define REVCA_VERSION_MINOR 2
#define REVCA_VERSION_PATCH 0

/**
 * Success.
 */
#define REVCA_OK 0

/**
 * A NULL pointer, an unknown constant or flag, a wrong length, or buffers that overlap.
 */
#define REVCA_ERR_ARGUMENT 1

/**
 * Text that cannot be read, or only by guessing.
 */
#define REVCA_ERR_SYNTAX 2

/**
 * An input or the result is past a limit: a REVCA_MAX_ constant, or one that the function names.
 */
#define REVCA_ERR_LIMIT 3

/**
 * The layer has no inverse, or the rule has none on this many cells.
 */
#define REVCA_ERR_IRREVERSIBLE 4

/**
 * The answer needs prime factors that the library cannot find; see revca_options_add_prime.
 */
#define REVCA_ERR_UNFACTORED 5

/**
 * Nothing meets the conditions.
 */
#define REVCA_ERR_NOT_FOUND 6

/**
 * The progress callback or the time limit stopped the work.
 */
#define REVCA_ERR_CANCELLED 7

/**
 * An allocation failed.
 */
#define REVCA_ERR_MEMORY 8

/**
 * A buffer is too small. If it is a sized output, `*len` holds the size of the result.
 */
#define REVCA_ERR_BUFFER 9

/**
 * The system gave no random bytes.
 */
#define REVCA_ERR_ENTROPY 10

/**
 * A bug in the library. Output buffers may be partly written; handles can still be freed. This is
 * the one case in which the library prints: Rust's panic message goes to standard error.
 */
#define REVCA_ERR_INTERNAL 11

/**
 * Cells past either end are 0. Coefficients farther than `cells - 1` from the centre have no
 * effect, so on a short row they add nothing to a key.
 */
#define REVCA_BOUNDARY_NULL 0

/**
 * The row is a ring. A rule wider than the ring wraps round it.
 *
 * RINGS CAN MIX BADLY, whatever the key. Every reversible rule leaves the row of ones as it is, and
 * on 2^k cells it brings every row back within 2^k generations: on 128 cells, 128 generations are
 * the identity, even under REVCA_MAXIMAL_PERIOD.
 */
#define REVCA_BOUNDARY_PERIODIC 1

/**
 * The row goes on as its own reflection, with the edge cell repeated: `c b a | a b c d`. Also called
 * adiabatic. A rule wider than the row goes on reflecting, and a lone cell is its own neighbour.
 *
 * Calls work through the step's matrix, so their time grows with up to the cube of the cell count,
 * and past REVCA_MAX_LAYER_CELLS they give REVCA_ERR_LIMIT. As on a ring, every reversible rule
 * leaves the row of ones as it is.
 */
#define REVCA_BOUNDARY_REFLECT 2

/**
 * As REVCA_BOUNDARY_REFLECT, but the edge cell is not repeated: `d c b | a b c d`.
 */
#define REVCA_BOUNDARY_MIRROR 3

/**
 * As the `right` of revca_rule_parse: the centre is the middle of the rule as written.
 */
#define REVCA_CENTERED (-1)

/**
 * Rule text such as "11001".
 */
#define REVCA_FORMAT_COEFFICIENTS 0

/**
 * Rule text such as "x^4+x^3+1".
 */
#define REVCA_FORMAT_POLYNOMIAL 1

/**
 * Rule text such as "0x19".
 */
#define REVCA_FORMAT_HEX 2

/**
 * A flag of revca_rule_derive and revca_rule_random: the polynomial is primitive too, so the
 * period is 2^degree - 1. A period counts cells, not generations: this flag does not make a step
 * mix, nor keep a row from coming back soon. See REVCA_BOUNDARY_PERIODIC and REVCA_LONG_CYCLES.
 */
#define REVCA_MAXIMAL_PERIOD 1u

/**
 * A flag of revca_rule_derive and revca_rule_random: every row but 0 takes at least 2^d - 1
 * generations to come back, where d is `cells` if that is odd, and half of it if even. So no row
 * but 0 stays as it is.
 *
 * It promises no diffusion. On 128 cells, such rules had a branch number in bytes of at most 9 at
 * radii 64, and 3 at radii 15, where 17 is possible. revca_layer_branch_number measures it.
 *
 * It needs REVCA_BOUNDARY_NULL (else REVCA_ERR_ARGUMENT), at most REVCA_MAX_LAYER_CELLS cells
 * (REVCA_ERR_LIMIT) and the primes of 2^d - 1 (REVCA_ERR_UNFACTORED).
 * The search is long: milliseconds on 256 cells, and about a second on 4,096. Some seeds take
 * several times as long as others.
 */
#define REVCA_LONG_CYCLES 2u

/**
 * A flag of revca_layer_branch_number: use the transposed matrix, as linear cryptanalysis wants.
 * Without it the branch number is the differential one.
 */
#define REVCA_BRANCH_LINEAR 1u

/**
 * The largest degree of a rule, `left + right`.
 */
#define REVCA_MAX_DEGREE 131072

/**
 * The most bits in a natural number.
 */
#define REVCA_MAX_NAT_BITS 1048576

/**
 * The most bits in a prime that the caller supplies. Its test takes time cubic in the size.
 */
#define REVCA_MAX_PRIME_BITS 8192

/**
 * The most bits in the cell count of a verdict: the count 2^131072 is accepted.
 */
#define REVCA_MAX_VERDICT_CELL_BITS 131073

#if SIZE_MAX > 0xffffffff
/**
 * The most cells in a step, 2^40.
 */
#define REVCA_MAX_STEP_CELLS 1099511627776
#endif

#if SIZE_MAX <= 0xffffffff
/**
 * The most cells in a step, 2^34 - 8, since a block can fill only half of the address space.
 */
#define REVCA_MAX_STEP_CELLS 17179869176
#endif

/**
 * The most generations in a step, except on a short ring.
 */
#define REVCA_MAX_GENERATIONS 65536

/**
 * The most cells in a short ring: one on which a step takes any number of generations.
 */
#define REVCA_MAX_SHORT_RING_CELLS 65536

/**
 * The most cells in a layer, and under a reflecting boundary.
 */
#define REVCA_MAX_LAYER_CELLS 4096

/**
 * The most columns, and the most rows, in a stencil.
 */
#define REVCA_MAX_STENCIL_SIDE 255

/**
 * The most bits in a sequence whose recurrence is sought, 2^30.
 */
#define REVCA_MAX_SEQUENCE_BITS 1073741824

/**
 * The most brackets, calls and prefix operators that are open at once in the text of a layer.
 */
#define REVCA_MAX_LAYER_NESTING 256

/**
 * The most brackets that are open at once in the text of a rule.
 */
#define REVCA_MAX_RULE_NESTING 256

/**
 * The most bytes in the text of a rule, a layer or a number.
 */
#define REVCA_MAX_TEXT_BYTES 4194304

/**
 * The fewest bytes in a seed. A shorter one is an argument error.
 */
#define REVCA_MIN_SEED_BYTES 16

/**
 * The largest degree of a mixer's rule.
 */
#define REVCA_MAX_MIXER_DEGREE 1024

/**
 * The longest side of an MDS mixer. A side of `n` takes `2 n` of the field's 256 elements.
 */
#define REVCA_MAX_MIXER_SIDE 128

/**
 * The bytes of memory that a mixer needs. Their arguments may be evaluated more than once.
 */
#define REVCA_MIXER_RULE_SIZE(degree) (512 + 4 * (size_t)(degree))
#define REVCA_MIXER_MDS_SIZE(a, b, c) \
  (512 + 4 * ((size_t)(a) * (a) + (size_t)(b) * (b) + (size_t)(c) * (c)))

/**
 * Any one linear map on a fixed number of cells, from 1 to REVCA_MAX_LAYER_CELLS. It takes a row to
 * its image, and n applications are n generations. It never changes, and is as secret as what it
 * was made from. It holds about `cells * cells / 8` bytes.
 *
 * Rows come and go as blocks. The revca_layer_ functions ignore spare bits, and write them as 0.
 */
typedef struct revca_layer revca_layer;

/**
 * A keyed step and its inverse, in the caller's memory. Its calls take constant time, use no heap
 * and no operating system, cannot panic, and return a status without a message.
 *
 * `memory` needs no alignment and no initial value. It must stay in place, and be left alone,
 * until revca_mixer_wipe; its bytes are no format to store. A `size` below that of the shape's
 * macro is REVCA_ERR_BUFFER, and a key that overlaps those bytes REVCA_ERR_ARGUMENT. On failure
 * `*out` is NULL. A refused argument leaves `memory` as it was, and any other failure leaves no
 * secret in it. To change the key, wipe first.
 * As `make firmware` builds them for a Cortex-M, the calls take at most 2 KiB of stack.
 */
typedef struct revca_mixer revca_mixer;

/**
 * A natural number of at most REVCA_MAX_NAT_BITS bits: a period, a prime, a count. It never
 * changes. It counts as public: calls on it take variable time, and it is not wiped.
 */
typedef struct revca_nat revca_nat;

/**
 * A time limit, a progress callback and extra primes. Wherever a call takes `const` options, NULL
 * means none of them. Do not change options while a call is using them.
 */
typedef struct revca_options revca_options;

/**
 * A rule: its radii and its secret coefficients. It never changes.
 */
typedef struct revca_rule revca_rule;

/**
 * A place in a list of rules: those with one period, or the factors of a polynomial or a layer. One
 * thread at a time may use it.
 */
typedef struct revca_rule_iter revca_rule_iter;

/**
 * A plan for stepping rows of one length, forward or back. It is as secret as its rule, and never
 * changes. On a long row its size depends on the degree alone. On up to REVCA_MAX_LAYER_CELLS
 * cells it may hold a matrix, of a bit for each pair of cells.
 */
typedef struct revca_step revca_step;

/**
 * The outcome of a call: REVCA_OK or a REVCA_ERR_ constant. A later release may add errors.
 */
typedef int32_t revca_status;

/**
 * What a call reports through its last argument.
 */
typedef struct revca_error {
  /**
   * The status that the call returned.
   */
  revca_status status;
  /**
   * The cause and the mend, in UTF-8 with a final NUL; empty on success. It never holds a
   * secret bit. It is for people: the wording may change between releases.
   */
  char message[252];
} revca_error;

/**
 * Told that `done` of `total` units of work are finished; `total` is 0 if unknown, and the units
 * depend on the call. Returns 0 to go on, or anything else to end the call with
 * REVCA_ERR_CANCELLED.
 *
 * It runs on the calling thread, as long work starts and then about every 10 ms; threads that
 * share options may run it at the same time. It must return: no exception, no longjmp. It may
 * call the library, but must not change or free what the running call uses.
 */
typedef int (*revca_progress_fn)(void *user, uint64_t done, uint64_t total);

/**
 * What lies past the ends of a row: a REVCA_BOUNDARY_ constant.
 */
typedef uint32_t revca_boundary;

/**
 * What revca_step_routine returns. Call it as revca_step_apply.
 */
typedef revca_status (*revca_step_fn)(const revca_step *step,
                                      const uint8_t *in,
                                      uint8_t *out,
                                      size_t len);

/**
 * Reads the block `in`, and writes its image to the block `out`, which starts as 0. Returns 0 to go
 * on, or anything else to end the call with REVCA_ERR_CANCELLED.
 *
 * It runs on the calling thread. It must return: no exception, no longjmp. It may call the library.
 */
typedef int (*revca_map_fn)(void *user, const uint8_t *in, uint8_t *out);

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

/**
 * The name of a status, such as "REVCA_ERR_LIMIT", or "unknown status". The string is static.
 */
const char *revca_status_name(revca_status status);

/**
 * The version of the loaded library, such as "1.2.0"; REVCA_VERSION is that of this header. The
 * string is static.
 */
const char *revca_version(void);

/**
 * The back end in use: "portable", "pclmul", "avx2-pclmul", "avx2", "avx2-gfni", "avx512" or
 * "pmull". The string is static.
 *
 * Every back end gives the same results, and the default is the fastest that the CPU has. The
 * environment variable REVCA_BACKEND, read once, selects another by its name. It is ignored if it
 * names none that the CPU has, and in a set-uid process.
 */
const char *revca_backend(void);

/**
 * Makes a number from `value`.
 *
 * Out: `*out`, to be freed with revca_nat_free.
 */
revca_status revca_nat_from_u64(uint64_t value, revca_nat **out, revca_error *error);

/**
 * Makes a number from its bytes. Variable time.
 *
 * In: `len` bytes, most significant first, as in OpenSSL and Go's math/big. A `len` of 0 gives 0.
 * Out: `*out`, to be freed with revca_nat_free.
 * Errors: REVCA_ERR_LIMIT past REVCA_MAX_NAT_BITS.
 */
revca_status revca_nat_from_bytes(const uint8_t *bytes,
                                  size_t len,
                                  revca_nat **out,
                                  revca_error *error);

/**
 * Reads a number from text. Variable time.
 *
 * In: `text`, such as "84", "0x54", "2^127-1" or "2^3 * 3^2 * 5".
 * Out: `*out`, to be freed with revca_nat_free.
 * Errors: REVCA_ERR_SYNTAX; REVCA_ERR_LIMIT past REVCA_MAX_NAT_BITS or REVCA_MAX_TEXT_BYTES.
 */
revca_status revca_nat_parse(const char *text, revca_nat **out, revca_error *error);

/**
 * Sets `*out` to the number. Variable time.
 *
 * Errors: REVCA_ERR_LIMIT if it has more than 64 bits.
 */
revca_status revca_nat_to_u64(const revca_nat *n, uint64_t *out, revca_error *error);

/**
 * Writes the number as bytes. Variable time.
 *
 * Out: a sized output, most significant byte first and never a leading 0: no bytes for 0.
 * Errors: REVCA_ERR_BUFFER.
 */
revca_status revca_nat_to_bytes(const revca_nat *n,
                                uint8_t *buf,
                                size_t cap,
                                size_t *len,
                                revca_error *error);

/**
 * Writes the number in decimal. Variable time.
 *
 * Out: a sized output, with a final NUL.
 * Errors: REVCA_ERR_BUFFER.
 */
revca_status revca_nat_to_string(const revca_nat *n,
                                 char *buf,
                                 size_t cap,
                                 size_t *len,
                                 revca_error *error);

/**
 * Frees a number.
 */
void revca_nat_free(revca_nat *n);

/**
 * Reads a rule from text. Variable time: load a secret rule with revca_rule_from_bits.
 *
 * In: `text`, in UTF-8: coefficients from offset `-left` on ("11001"), a polynomial ("x^4+x^3+1"),
 * hex with the top term ("0x19"), a Wolfram number ("rule 150") or a named notation ("taps 4, 3",
 * "normal 16 0x1021"). See "Forms" in docs/rule-text.md for them all. Space around the text, line
 * ends, no-break spaces and a byte-order mark are ignored.
 * In: `right`, the right radius, or REVCA_CENTERED for the middle of the coefficients as written
 * (of any other form, half its degree). A Wolfram number, and powers of both signs as in
 * "x + 1 + 1/x", fix the centre themselves: pass REVCA_CENTERED.
 * Out: `*out`, to be freed with revca_rule_free.
 * Errors: REVCA_ERR_SYNTAX, with the position, for whatever needs a guess, such as a bare "150" or
 * an even number of coefficients with REVCA_CENTERED, and for a `right` that moves a fixed centre;
 * REVCA_ERR_ARGUMENT if no coefficient is 1; REVCA_ERR_LIMIT past REVCA_MAX_DEGREE,
 * REVCA_MAX_RULE_NESTING or REVCA_MAX_TEXT_BYTES, or for hundreds of products near the largest degree.
 */
revca_status revca_rule_parse(const char *text,
                              int32_t right,
                              revca_rule **out,
                              revca_error *error);

/**
 * Makes a rule from its polynomial and radii. Constant time.
 *
 * In: `bits`, of `len` = `(left + right) / 8 + 1` bytes. Bit `k % 8` of byte `k / 8` is the
 * coefficient of x^k; bits above x^(left + right) are ignored.
 * Out: `*out`, to be freed with revca_rule_free. Border zeros make its radii smaller.
 * Errors: REVCA_ERR_ARGUMENT for another `len`, or if no coefficient is 1; REVCA_ERR_LIMIT past
 * REVCA_MAX_DEGREE.
 */
revca_status revca_rule_from_bits(const uint8_t *bits,
                                  size_t len,
                                  uint32_t left,
                                  uint32_t right,
                                  revca_rule **out,
                                  revca_error *error);

/**
 * Writes the rule's polynomial. Constant time.
 *
 * Out: a sized output, as revca_rule_from_bits takes it. Store both radii with it.
 * Errors: REVCA_ERR_BUFFER.
 */
revca_status revca_rule_to_bits(const revca_rule *rule,
                                uint8_t *buf,
                                size_t cap,
                                size_t *len,
                                revca_error *error);

/**
 * Writes the rule as text. Variable time.
 *
 * In: `format`, a REVCA_FORMAT_ constant.
 * Out: a sized output, with a final NUL. The text does not say where the centre is: store
 * revca_rule_right with it, and give both to revca_rule_parse.
 * Errors: REVCA_ERR_BUFFER.
 */
revca_status revca_rule_to_string(const revca_rule *rule,
                                  uint32_t format,
                                  char *buf,
                                  size_t cap,
                                  size_t *len,
                                  revca_error *error);

/**
 * How far the rule reaches toward cell 0; 0 for NULL. Constant time.
 */
uint32_t revca_rule_left(const revca_rule *rule);

/**
 * How far the rule reaches away from cell 0; 0 for NULL. Constant time.
 */
uint32_t revca_rule_right(const revca_rule *rule);

/**
 * Wipes and frees a rule. Constant time.
 */
void revca_rule_free(revca_rule *rule);

/**
 * Makes options with no time limit, no callback and no extra primes.
 *
 * Out: `*out`, to be freed with revca_options_free.
 */
revca_status revca_options_new(revca_options **out, revca_error *error);

/**
 * Ends each call that runs for longer than `milliseconds` with REVCA_ERR_CANCELLED. 0 is no limit.
 */
revca_status revca_options_set_time_limit(revca_options *o,
                                          uint64_t milliseconds,
                                          revca_error *error);

/**
 * Sets the progress callback.
 *
 * In: `fn`, or NULL to remove the callback; `user`, any pointer, which is passed to it. Both must
 * stay valid while these options, or an iterator made with them, are in use.
 */
revca_status revca_options_set_progress(revca_options *o,
                                        revca_progress_fn fn,
                                        void *user,
                                        revca_error *error);

/**
 * Adds a prime to try where a call would fail with REVCA_ERR_UNFACTORED. Variable time.
 *
 * In: `prime`, a factor of 2^d - 1 or of a period, which is copied. Testing the largest takes
 * about a second, and cannot be cancelled.
 * Errors: REVCA_ERR_ARGUMENT if it is not a prime; REVCA_ERR_LIMIT past REVCA_MAX_PRIME_BITS,
 * unless it is a known Mersenne prime.
 */
revca_status revca_options_add_prime(revca_options *o, const revca_nat *prime, revca_error *error);

/**
 * Frees options.
 */
void revca_options_free(revca_options *o);

/**
 * Finds the rule's exact period: the order of its polynomial with the factors x removed. The
 * verdicts repeat with this period as the cell count grows. It counts cells, not generations, and
 * says nothing of how soon a row comes back. Variable time: past degree 10,000 or so it
 * can take seconds or more, even to fail, so set a time limit.
 *
 * Out: `*out`, to be freed with revca_nat_free.
 * Errors: REVCA_ERR_UNFACTORED, naming d, if it depends on primes of 2^d - 1 that the library
 * lacks, which never happens up to degree 928; REVCA_ERR_CANCELLED.
 */
revca_status revca_period(const revca_rule *rule,
                          const revca_options *o,
                          revca_nat **out,
                          revca_error *error);

/**
 * Finds what can be proved of the period even where revca_period cannot give it. Variable time.
 *
 * Out: `*divisor`, which divides the period, and `*multiple`, which the period divides. They are
 * equal where the period is known. Free both with revca_nat_free.
 * Errors: REVCA_ERR_ARGUMENT if both outputs are the same place; REVCA_ERR_CANCELLED.
 */
revca_status revca_period_bounds(const revca_rule *rule,
                                 const revca_options *o,
                                 revca_nat **divisor,
                                 revca_nat **multiple,
                                 revca_error *error);

/**
 * Sets `*out` to whether a step on `cells` cells has an inverse. 0 cells count as reversible.
 * Constant time. It needs no period, and under the null and periodic boundaries its time grows with
 * the logarithm of `cells`.
 */
revca_status revca_is_reversible(const revca_rule *rule,
                                 revca_boundary boundary,
                                 uint64_t cells,
                                 bool *out,
                                 revca_error *error);

/**
 * As revca_is_reversible, for a cell count past 64 bits. Constant time. Each bit of the count costs
 * a product of the rule's size: with both at their limits the call takes a minute or more.
 *
 * Errors: REVCA_ERR_LIMIT past REVCA_MAX_VERDICT_CELL_BITS.
 */
revca_status revca_is_reversible_nat(const revca_rule *rule,
                                     revca_boundary boundary,
                                     const revca_nat *cells,
                                     bool *out,
                                     revca_error *error);

/**
 * Sets `*out` to the least reversible cell count that is at least `from`. Variable time.
 *
 * Errors: REVCA_ERR_NOT_FOUND if there is none below 2^64, at once if the rule has none at all.
 * Under a reflecting boundary, that is for a rule with an even number of 1s; any other gets
 * REVCA_ERR_LIMIT if it has none up to REVCA_MAX_LAYER_CELLS. That takes a matrix for each count,
 * which for a wide rule can be minutes; revca_next_reversible_with can be cancelled.
 */
revca_status revca_next_reversible(const revca_rule *rule,
                                   revca_boundary boundary,
                                   uint64_t from,
                                   uint64_t *out,
                                   revca_error *error);

/**
 * As revca_next_reversible, under the time limit and the progress callback of `o`. Variable time.
 *
 * Errors: those of revca_next_reversible; REVCA_ERR_CANCELLED.
 */
revca_status revca_next_reversible_with(const revca_rule *rule,
                                        revca_boundary boundary,
                                        uint64_t from,
                                        const revca_options *o,
                                        uint64_t *out,
                                        revca_error *error);

/**
 * Gives the verdicts for `count` cell counts from `first` on, far faster than one by one unless
 * the boundary reflects. Ranges are independent, so threads can share a long one out.
 * Variable time.
 *
 * Out: `bitmap`, of `len` = `ceil(count / 8)` bytes. Bit `i % 8` of byte `i / 8` is 1 if
 * `first + i` cells are reversible. Spare bits are 0.
 * Errors: REVCA_ERR_ARGUMENT for another `len`; REVCA_ERR_LIMIT if the range goes past 2^64 - 1;
 * REVCA_ERR_CANCELLED, which leaves the bitmap partly written.
 */
revca_status revca_scan(const revca_rule *rule,
                        revca_boundary boundary,
                        uint64_t first,
                        uint64_t count,
                        uint8_t *bitmap,
                        size_t len,
                        const revca_options *o,
                        revca_error *error);

/**
 * Plans `generations` steps forward on rows of `cells` cells. Constant time.
 *
 * In: `cells` and `generations`, both at least 1. On a ring of at most REVCA_MAX_SHORT_RING_CELLS
 * cells, any number of generations is allowed and costs one application.
 * MORE GENERATIONS CAN MIX LESS. On a ring each factor 2 that `generations` and `cells` share
 * halves the coefficients that count. On a ring of 2^k cells, 2^k generations of any reversible
 * rule change nothing at all, and half as many give one of only two maps. An odd number loses no
 * coefficient.
 * Out: `*out`, to be freed with revca_step_free.
 * Errors: REVCA_ERR_ARGUMENT for a 0; REVCA_ERR_LIMIT past REVCA_MAX_STEP_CELLS or
 * REVCA_MAX_GENERATIONS.
 */
revca_status revca_forward_new(const revca_rule *rule,
                               revca_boundary boundary,
                               uint64_t cells,
                               uint64_t generations,
                               revca_step **out,
                               revca_error *error);

/**
 * Plans the step that undoes revca_forward_new's with the same arguments. Constant time.
 *
 * Out: `*out`, to be freed with revca_step_free.
 * Errors: those of revca_forward_new; REVCA_ERR_IRREVERSIBLE. revca_next_reversible then finds a
 * cell count that works, or says that the rule has none.
 */
revca_status revca_inverse_new(const revca_rule *rule,
                               revca_boundary boundary,
                               uint64_t cells,
                               uint64_t generations,
                               revca_step **out,
                               revca_error *error);

/**
 * Plans a step that applies the layer once. It is a step like any other: it outlives the layer, and
 * copies a block's spare bits through. Constant time, except in a layer that came only from text:
 * that is public, and its step is quicker if it has few diagonals.
 *
 * Out: `*out`, to be freed with revca_step_free.
 */
revca_status revca_layer_step(const revca_layer *layer, revca_step **out, revca_error *error);

/**
 * Applies the step to each block of `in`. Constant time. It runs on a 128 KiB stack, and up to
 * degree 4096 it uses no heap. (On WebAssembly it takes under 32 KiB of stack, and may use the heap
 * instead.) It leaves cells and parts of the plan on the stack and in the registers, until
 * revca_step_free.
 *
 * In: `in`, of `len` bytes: a whole number of blocks, which may be none.
 * Out: `out`, of `len` bytes. It may be `in` itself, but must not overlap it otherwise.
 * Errors: REVCA_ERR_ARGUMENT for another length or an overlap; REVCA_ERR_MEMORY, only where it
 * uses the heap.
 */
revca_status revca_step_apply(const revca_step *step, const uint8_t *in, uint8_t *out, size_t len);

/**
 * The routine for this step's shape and this CPU, never NULL. Call it as revca_step_apply, with
 * the same step. On one block of up to 256 cells it checks its arguments and steps the block,
 * with no other dispatch. revca_step_apply jumps to it, so to call it saves that jump.
 * Constant time.
 */
revca_step_fn revca_step_routine(const revca_step *step);

/**
 * The bytes in one block, `ceil(cells / 8)`; 0 for NULL. Constant time.
 */
size_t revca_step_block_size(const revca_step *step);

/**
 * Wipes and frees a step, and clears the registers and as much of the calling thread's stack as
 * revca_step_apply uses. Constant time.
 */
void revca_step_free(revca_step *step);

/**
 * Finds a rule of least degree with this period; for period 1, the rule 11. Its right radius is half
 * its degree, rounded down. A period gives the same rule in every release, so the rule is no secret
 * from anyone who knows the period. With more than 16 odd primes in the period, the degree may not
 * be the least. Variable time.
 *
 * Out: `*out`, to be freed with revca_rule_free.
 * Errors: REVCA_ERR_ARGUMENT for period 0; REVCA_ERR_LIMIT if it needs a degree past
 * REVCA_MAX_DEGREE; REVCA_ERR_UNFACTORED; REVCA_ERR_CANCELLED.
 */
revca_status revca_rule_with_period(const revca_nat *period,
                                    const revca_options *o,
                                    revca_rule **out,
                                    revca_error *error);

/**
 * Starts a list of every polynomial with f(0) = 1, this period and a degree of at most
 * `max_degree`, each once. A rule's right radius is half its degree, rounded down. Rules are found
 * only as they are asked for, in an order that may change between releases. Variable time.
 *
 * In: `o`, which is copied, and governs each revca_rule_iter_next too.
 * Out: `*out`, to be freed with revca_rule_iter_free.
 * Errors: those of revca_rule_with_period; REVCA_ERR_LIMIT if `max_degree` is past
 * REVCA_MAX_DEGREE. One below the least degree is no error: the list is empty.
 */
revca_status revca_rule_iter_new(const revca_nat *period,
                                 uint32_t max_degree,
                                 const revca_options *o,
                                 revca_rule_iter **out,
                                 revca_error *error);

/**
 * Gives the next rule of a list. Variable time.
 *
 * Out: `*out`, to be freed with revca_rule_free; NULL, with REVCA_OK, at the end.
 * Errors: REVCA_ERR_CANCELLED. After any error, the next call tries the same rule again.
 */
revca_status revca_rule_iter_next(revca_rule_iter *iter, revca_rule **out, revca_error *error);

/**
 * Frees an iterator. The rules that it gave stay valid.
 */
void revca_rule_iter_free(revca_rule_iter *iter);

/**
 * Counts the polynomials with f(0) = 1 and this period, of any degree, exactly. Variable time.
 *
 * Out: `*out`, to be freed with revca_nat_free.
 * Errors: REVCA_ERR_ARGUMENT for period 0; REVCA_ERR_LIMIT if the count is past
 * REVCA_MAX_NAT_BITS; REVCA_ERR_UNFACTORED; REVCA_ERR_CANCELLED.
 */
revca_status revca_count_rules(const revca_nat *period,
                               const revca_options *o,
                               revca_nat **out,
                               revca_error *error);

/**
 * As revca_count_rules, but gives the lower bound of Du, Wang, Wang and Gao, which stays small
 * enough to hold for far larger periods. Variable time.
 */
revca_status revca_count_rules_at_least(const revca_nat *period,
                                        const revca_options *o,
                                        revca_nat **out,
                                        revca_error *error);

/**
 * Finds the shortest LFSR that gives a sequence of bits `s`: an f of least degree L for which the XOR
 * of `s[n + k]` over its terms x^k is 0, for each `n` below `count - L`. It is the only one if
 * `2 * L <= count`. Zeros give the rule 1. Variable time.
 *
 * In: `bits`, of `len` bytes: one block of `count` cells, whose cell `i` is `s[i]`.
 * Out: `*out`, a rule with this polynomial and `right` 0, to be freed with revca_rule_free.
 * Errors: REVCA_ERR_ARGUMENT for another `len`; REVCA_ERR_LIMIT past REVCA_MAX_SEQUENCE_BITS, or if L
 * is past REVCA_MAX_DEGREE; REVCA_ERR_CANCELLED.
 */
revca_status revca_rule_from_sequence(const uint8_t *bits,
                                      size_t len,
                                      uint64_t count,
                                      const revca_options *o,
                                      revca_rule **out,
                                      revca_error *error);

/**
 * Says whether the rule's polynomial has no factor but 1 and itself. x is irreducible, and 1 is not.
 * A primitive polynomial is irreducible, and has the period 2^degree - 1 too. Variable time: past
 * degree 30,000 or so it can take seconds.
 *
 * Out: `*out`.
 * Errors: REVCA_ERR_CANCELLED.
 */
revca_status revca_rule_is_irreducible(const revca_rule *rule,
                                       const revca_options *o,
                                       bool *out,
                                       revca_error *error);

/**
 * Finds the irreducible factors of the rule's polynomial, x among them. Variable time: past degree
 * 30,000 or so it can take seconds.
 *
 * In: `o`, which governs only this call, as it does all the work.
 * Out: `*out`, to be freed with revca_rule_iter_free. revca_rule_iter_next gives each factor as
 * often as it divides the polynomial, in rising order as binary numbers, and with a right radius
 * of 0. The polynomial 1 has none.
 * Errors: REVCA_ERR_CANCELLED.
 */
revca_status revca_rule_factors(const revca_rule *rule,
                                const revca_options *o,
                                revca_rule_iter **out,
                                revca_error *error);

/**
 * Writes x^exponent modulo the rule's polynomial. That is the jump polynomial of an LFSR, or of any
 * linear generator, with this characteristic polynomial: its state `exponent` steps on is the XOR of
 * its states k steps on, for each term x^k. Variable time: a square for each bit of the exponent.
 *
 * Out: a sized output, in the layout and size of revca_rule_to_bits. A buffer that is too short is
 * refused before any work.
 * Errors: REVCA_ERR_BUFFER; REVCA_ERR_CANCELLED.
 */
revca_status revca_rule_x_power(const revca_rule *rule,
                                const revca_nat *exponent,
                                const revca_options *o,
                                uint8_t *buf,
                                size_t cap,
                                size_t *len,
                                revca_error *error);

/**
 * Finds the hybrid of rules 90 and 150, under the null boundary, whose characteristic polynomial is
 * the rule's. If that is primitive, all rows but 0 lie on one cycle. Variable time.
 *
 * Out: a sized output: one block, with a cell for each degree of the polynomial, which is 1 for rule
 * 150 and 0 for rule 90. There are two such hybrids, which mirror each other; this is the lesser as
 * a number. Between two blocks of ones, it makes the masks of revca_layer_from_hybrid for radii of 1.
 * Errors: REVCA_ERR_ARGUMENT if the polynomial is not irreducible; REVCA_ERR_LIMIT if its degree is
 * past REVCA_MAX_LAYER_CELLS; REVCA_ERR_BUFFER; REVCA_ERR_CANCELLED.
 */
revca_status revca_rule_to_90_150(const revca_rule *rule,
                                  const revca_options *o,
                                  uint8_t *buf,
                                  size_t cap,
                                  size_t *len,
                                  revca_error *error);

/**
 * Turns a seed into a rule with these radii that is reversible on `cells` cells. The same
 * arguments give the same rule in every release and on every CPU. Constant time: the time shows
 * how many candidates were discarded, and facts about those, but nothing of the rule returned.
 *
 * In: `seed`, of at least REVCA_MIN_SEED_BYTES bytes of key material (not a password); `left`,
 * `right` and `cells`, each at least 1; `flags`, any of REVCA_LONG_CYCLES and REVCA_MAXIMAL_PERIOD.
 * Out: `*out`, to be freed with revca_rule_free.
 * Errors: REVCA_ERR_ARGUMENT for a short seed or a 0; REVCA_ERR_LIMIT past REVCA_MAX_DEGREE;
 * REVCA_ERR_NOT_FOUND if no candidate will do, of `256 * m` where m is `left + right`, of
 * `256 * max(m, cells)` for long cycles, or of m times that with both flags; REVCA_ERR_UNFACTORED
 * for a maximal period where the library lacks the primes of 2^m - 1;
 * REVCA_ERR_CANCELLED.
 */
revca_status revca_rule_derive(const uint8_t *seed,
                               size_t seed_len,
                               uint32_t left,
                               uint32_t right,
                               revca_boundary boundary,
                               uint64_t cells,
                               uint32_t flags,
                               const revca_options *o,
                               revca_rule **out,
                               revca_error *error);

/**
 * As revca_rule_derive, from 32 bytes of the system's entropy. Constant time.
 *
 * Out: `*out`, to be freed with revca_rule_free. The seed is not kept: to use the rule again,
 * store what revca_rule_to_bits gives.
 * Errors: those of revca_rule_derive; REVCA_ERR_ENTROPY if the system gives no random bytes. On
 * Linux they come from the getrandom system call alone, never from a file.
 */
revca_status revca_rule_random(uint32_t left,
                               uint32_t right,
                               revca_boundary boundary,
                               uint64_t cells,
                               uint32_t flags,
                               const revca_options *o,
                               revca_rule **out,
                               revca_error *error);

/**
 * Reads a key file, as the command `revca derive` and revca_key_to_string write it. Variable time,
 * but it leaves no copy of the text, and no message quotes it. The text itself is yours to wipe.
 *
 * In: `text`, in ASCII or UTF-8, with any line ends.
 * Out: `*rule`, to be freed with revca_rule_free; `*boundary` and `*cells`, for its steps.
 * Errors: REVCA_ERR_SYNTAX for other text, a damaged file or one of a later version;
 * REVCA_ERR_LIMIT past REVCA_MAX_TEXT_BYTES.
 */
revca_status revca_key_parse(const char *text,
                             revca_rule **rule,
                             revca_boundary *boundary,
                             uint64_t *cells,
                             revca_error *error);

/**
 * Writes a key file: the rule, the boundary and the cell count, with a check against damage. Every
 * later release reads it. It does not ask whether the rule is reversible there. Variable time.
 *
 * Out: a sized output, as a string. It is as secret as the rule, so wipe it after use.
 * Errors: REVCA_ERR_BUFFER.
 */
revca_status revca_key_to_string(const revca_rule *rule,
                                 revca_boundary boundary,
                                 uint64_t cells,
                                 char *buf,
                                 size_t cap,
                                 size_t *len,
                                 revca_error *error);

/**
 * Makes the layer of one generation of a rule on `cells` cells. Constant time.
 *
 * Out: `*out`, to be freed with revca_layer_free.
 * Errors: REVCA_ERR_ARGUMENT for 0 cells; REVCA_ERR_LIMIT past REVCA_MAX_LAYER_CELLS.
 */
revca_status revca_layer_from_rule(const revca_rule *rule,
                                   revca_boundary boundary,
                                   uint64_t cells,
                                   revca_layer **out,
                                   revca_error *error);

/**
 * Makes the layer of one generation of a hybrid: an automaton in which each cell has a rule of its
 * own, with these radii. Constant time.
 *
 * In: `masks`, of `len` bytes: `left + right + 1` blocks. Cell `i` of block `k` is cell `i`'s
 * coefficient of x^k, which weighs the cell at offset `right - k`. So a 90/150 hybrid has radii 1
 * and 1, and three blocks: all ones, a 1 for each cell with rule 150, and all ones.
 * Out: `*out`, to be freed with revca_layer_free.
 * Errors: REVCA_ERR_ARGUMENT for 0 cells or another `len`; REVCA_ERR_LIMIT past
 * REVCA_MAX_LAYER_CELLS or REVCA_MAX_DEGREE.
 */
revca_status revca_layer_from_hybrid(const uint8_t *masks,
                                     size_t len,
                                     uint32_t left,
                                     uint32_t right,
                                     revca_boundary boundary,
                                     uint64_t cells,
                                     revca_layer **out,
                                     revca_error *error);

/**
 * Makes the layer of one generation of a two-dimensional rule, on a plane whose cell (x, y) is cell
 * `x + width * y`. The boundary holds on both axes. Constant time.
 *
 * In: `bits`, of `len` bytes: the stencil, one block of `columns * rows` cells, laid out as the plane
 * is. Its cell (i, j) weighs the cell at (x + i - columns / 2, y + j - rows / 2).
 * Out: `*out`, to be freed with revca_layer_free.
 * Errors: REVCA_ERR_ARGUMENT unless `columns` and `rows` are odd, and for 0 cells or another `len`;
 * REVCA_ERR_LIMIT past REVCA_MAX_STENCIL_SIDE, or REVCA_MAX_LAYER_CELLS in the plane.
 */
revca_status revca_layer_from_stencil(const uint8_t *bits,
                                      size_t len,
                                      uint32_t columns,
                                      uint32_t rows,
                                      revca_boundary boundary,
                                      uint32_t width,
                                      uint32_t height,
                                      revca_layer **out,
                                      revca_error *error);

/**
 * Makes a layer from its matrix. Constant time.
 *
 * In: `images`, of `len` bytes: `cells` blocks. Block `i` is what a lone 1 in cell `i` becomes.
 * Out: `*out`, to be freed with revca_layer_free.
 * Errors: REVCA_ERR_ARGUMENT for 0 cells or another `len`; REVCA_ERR_LIMIT past
 * REVCA_MAX_LAYER_CELLS.
 */
revca_status revca_layer_from_matrix(const uint8_t *images,
                                     size_t len,
                                     uint64_t cells,
                                     revca_layer **out,
                                     revca_error *error);

/**
 * Reads a layer from code, such as "x ^= x << 13; x ^= x >> 17; x ^= x << 5". Variable time. The
 * layer counts as public, and so does one made only from such layers: the time of its step may
 * show its entries, though never the cells. Load a secret layer with revca_layer_from_matrix.
 *
 * In: `text`, in UTF-8: code as in C, Rust, Python or Go on one unsigned word of `cells` bits, whose
 * bit `i` is cell `i`. Every value is cut to `cells` bits. Precedence is C's, and comments are
 * skipped. It may hold:
 *
 * - The input, under any one name, and XOR: "x ^ t".
 * - Shifts and rotations by constants: "x >> (32 - 7)", "x <<< 2", "rotr(x, 7)", "x.rotate_left(7)".
 * - AND with a constant, and OR of parts that cannot overlap: "(x & 0xff) << 8 | x >> 24".
 * - Assignments, ended by ";" or a line end: "t = x ^ (x << 11); return t ^ (t >> 8);".
 *
 * The result is a last bare expression or "return", else the input's last value.
 * Out: `*out`, to be freed with revca_layer_free.
 * Errors: REVCA_ERR_SYNTAX, with the position, for any other operation on the input, a second input,
 * or a shift, rotation or mask that does not fit `cells`; REVCA_ERR_ARGUMENT for 0 cells;
 * REVCA_ERR_LIMIT past REVCA_MAX_LAYER_CELLS, REVCA_MAX_LAYER_NESTING or REVCA_MAX_TEXT_BYTES, or
 * past 16,384 variables, 24 MiB of values or 2^30 operations on words.
 *
 * Doubtful text, which people write with two meanings, is REVCA_ERR_SYNTAX too, and the message
 * shows how to write each. "x >>> 16" is doubtful, as a shift in Java and a rotation in a standard.
 */
revca_status revca_layer_parse_strict(const char *text,
                                      uint64_t cells,
                                      revca_layer **out,
                                      revca_error *error);

/**
 * As revca_layer_parse_strict, but doubtful text gets one of its meanings without a word, the same
 * in every release: ">>>" rotates, for one. It is for text that is already stored. Variable time.
 */
revca_status revca_layer_parse(const char *text,
                               uint64_t cells,
                               revca_layer **out,
                               revca_error *error);

/**
 * Writes the layer's matrix. Constant time.
 *
 * Out: a sized output of `cells` blocks, as revca_layer_from_matrix takes them.
 * Errors: REVCA_ERR_BUFFER.
 */
revca_status revca_layer_to_matrix(const revca_layer *layer,
                                   uint8_t *buf,
                                   size_t cap,
                                   size_t *len,
                                   revca_error *error);

/**
 * The layer's cell count; 0 for NULL. Constant time.
 */
uint64_t revca_layer_cells(const revca_layer *layer);

/**
 * Wipes and frees a layer. Constant time.
 */
void revca_layer_free(revca_layer *layer);

/**
 * Makes the layer that applies `first`, and then `second`. Constant time.
 *
 * Out: `*out`, to be freed with revca_layer_free.
 * Errors: REVCA_ERR_ARGUMENT if their cell counts differ.
 */
revca_status revca_layer_then(const revca_layer *first,
                              const revca_layer *second,
                              revca_layer **out,
                              revca_error *error);

/**
 * Makes the layer that applies this one `generations` times; 0 times is the identity. Constant time.
 * Each bit of `generations` costs as much as one or two calls of revca_layer_then.
 *
 * Out: `*out`, to be freed with revca_layer_free.
 * Errors: REVCA_ERR_CANCELLED.
 */
revca_status revca_layer_power(const revca_layer *layer,
                               const revca_nat *generations,
                               const revca_options *o,
                               revca_layer **out,
                               revca_error *error);

/**
 * Makes the layer that undoes this one. Constant time.
 *
 * Out: `*out`, to be freed with revca_layer_free.
 * Errors: REVCA_ERR_IRREVERSIBLE if there is none; revca_layer_kernel then shows what is lost.
 */
revca_status revca_layer_inverse(const revca_layer *layer, revca_layer **out, revca_error *error);

/**
 * Writes a basis of the kernel, the rows that become 0: each of them is the XOR of exactly one set
 * of the rows written. Variable time.
 *
 * Out: a sized output of at most `cells` blocks. There are none just when the layer is reversible.
 * Errors: REVCA_ERR_BUFFER.
 */
revca_status revca_layer_kernel(const revca_layer *layer,
                                uint8_t *buf,
                                size_t cap,
                                size_t *len,
                                revca_error *error);

/**
 * As revca_layer_kernel, for the rows that are their own image. Variable time.
 *
 * Out: a sized output of at most `cells` blocks. With `k` of them, 2^k rows are fixed, 0 included.
 * Errors: REVCA_ERR_BUFFER.
 */
revca_status revca_layer_fixed_rows(const revca_layer *layer,
                                    uint8_t *buf,
                                    size_t cap,
                                    size_t *len,
                                    revca_error *error);

/**
 * Finds some row that becomes `image`. The others are its XORs with the rows of the kernel. Variable
 * time. For many images under a reversible layer, revca_layer_inverse is far quicker.
 *
 * In: `image`, one block of `len` bytes.
 * Out: `row`, one block of `len` bytes. It may be `image` itself.
 * Errors: REVCA_ERR_NOT_FOUND if there is no such row; REVCA_ERR_ARGUMENT for another `len`.
 */
revca_status revca_layer_solve(const revca_layer *layer,
                               const uint8_t *image,
                               uint8_t *row,
                               size_t len,
                               revca_error *error);

/**
 * Makes the layer that a function computes, such as a generator's next state. Variable time.
 *
 * `map` is called on 0 and on each lone 1, and then held to that matrix on 384 more rows, the same
 * every time: dense, sparse and all ones. ROWS CAN ONLY REFUTE LINEARITY: a function that strays on
 * rare rows alone passes.
 *
 * In: `user`, any pointer, which is passed to `map`.
 * Out: `*out`, to be freed with revca_layer_free; `constant`, one block of `len` bytes, the image of
 * 0. The layer is the function without it. Pass NULL and 0 if there must be none.
 * Errors: REVCA_ERR_ARGUMENT if the function is not linear, with a row that shows it; if it adds a
 * constant and `constant` is NULL; or for 0 cells or another `len`. REVCA_ERR_CANCELLED;
 * REVCA_ERR_LIMIT past REVCA_MAX_LAYER_CELLS.
 */
revca_status revca_layer_from_function(revca_map_fn map,
                                       void *user,
                                       uint64_t cells,
                                       uint8_t *constant,
                                       size_t len,
                                       revca_layer **out,
                                       revca_error *error);

/**
 * Finds the minimal polynomial: the f of least degree such that, for every row, the XOR of its
 * generations `k` over the terms x^k of f is 0. It is exact; nothing is left to chance. Variable time.
 *
 * Out: `*out`, a rule with this polynomial and `right` 0, to be freed with revca_rule_free.
 * Errors: REVCA_ERR_CANCELLED.
 */
revca_status revca_layer_minimal_polynomial(const revca_layer *layer,
                                            const revca_options *o,
                                            revca_rule **out,
                                            revca_error *error);

/**
 * Finds the invariant factors other than 1: polynomials, each dividing the next, such that in some
 * basis the layer is their LFSRs side by side. The last is the minimal polynomial. It takes as many
 * rows as there are factors for all their generations to span every row. They are exact. Variable time.
 *
 * In: `o`, which governs only this call, as it does all the work.
 * Out: `*out`, to be freed with revca_rule_iter_free. revca_rule_iter_next gives each as a rule with
 * a right radius of 0.
 * Errors: REVCA_ERR_CANCELLED.
 */
revca_status revca_layer_invariant_factors(const revca_layer *layer,
                                           const revca_options *o,
                                           revca_rule_iter **out,
                                           revca_error *error);

/**
 * Finds how many generations rows take to come back, over the rows other than 0 that ever do. Under
 * a reversible layer all do. Variable time.
 *
 * Out: `*shortest`, the fewest, and `*longest`, the most, which all the others divide. For a
 * reversible layer that is its order: the least power above 0 that is the identity. Both are 1 if
 * every row ends at 0. Free both with revca_nat_free.
 * Errors: REVCA_ERR_UNFACTORED where revca_period gives it for the minimal polynomial, which never
 * happens up to 928 cells; REVCA_ERR_ARGUMENT if both outputs are the same place;
 * REVCA_ERR_CANCELLED.
 */
revca_status revca_layer_cycles(const revca_layer *layer,
                                const revca_options *o,
                                revca_nat **shortest,
                                revca_nat **longest,
                                revca_error *error);

/**
 * Sets `*out` to the generations to full diffusion. A cell depends on another if a lone 1 in that
 * one sets it. The answer is the least `t`, from 1, such that a chain of exactly `t` dependencies
 * leads from every cell to every cell. Chains that cancel still count: no fewer generations can make
 * every cell depend on all, but that many need not. Variable time.
 *
 * Errors: REVCA_ERR_NOT_FOUND if there is no such `t`; REVCA_ERR_CANCELLED.
 */
revca_status revca_layer_full_diffusion(const revca_layer *layer,
                                        const revca_options *o,
                                        uint64_t *out,
                                        revca_error *error);

/**
 * Bounds the branch number: the least count, over rows other than 0, of nonzero words in a row and
 * in its image together. Variable time. The search ends when the bounds meet, or after
 * `milliseconds`; either way the status is REVCA_OK. On a dense layer of over about 80 cells they
 * may never meet in practice.
 *
 * In: `word_cells`, the cells in a word, which must divide the cell count; `flags`, 0 or
 * REVCA_BRANCH_LINEAR; `milliseconds`, or 0 to search until the answer is exact.
 * Out: `*at_least`, which is proved, and `*at_most`; `witness`, one block of `len` bytes, a row that
 * has `*at_most` such words. Pass NULL and 0 for no witness.
 * Errors: REVCA_ERR_ARGUMENT for another `word_cells` or `len`, or if both bounds are the same
 * place; REVCA_ERR_CANCELLED, from the options alone, which gives no bounds.
 */
revca_status revca_layer_branch_number(const revca_layer *layer,
                                       uint32_t word_cells,
                                       uint32_t flags,
                                       uint64_t milliseconds,
                                       const revca_options *o,
                                       uint32_t *at_least,
                                       uint32_t *at_most,
                                       uint8_t *witness,
                                       size_t len,
                                       revca_error *error);

/**
 * REVCA_MIXER_RULE_SIZE, for other languages; 0 for a degree that no mixer has.
 */
size_t revca_mixer_rule_size(uint32_t degree);

/**
 * REVCA_MIXER_MDS_SIZE, for other languages; 0 for sides that no mixer has.
 */
size_t revca_mixer_mds_size(uint32_t a, uint32_t b, uint32_t c);

/**
 * Makes the mixer of one generation of a rule. It gives the same bytes as the rule's steps.
 * Constant time.
 *
 * In: `bits`, of `(left + right) / 8 + 1` bytes, in which bit `k % 8` of byte `k / 8` is the
 * coefficient of x^k. Bits above the degree are ignored. The degree and `cells` are at least 1,
 * both outer coefficients are 1, and the boundary is null or periodic.
 * Out: `*out`, to be wiped with revca_mixer_wipe.
 * Errors: REVCA_ERR_ARGUMENT for other inputs; REVCA_ERR_LIMIT past REVCA_MAX_MIXER_DEGREE or
 * REVCA_MAX_STEP_CELLS; REVCA_ERR_BUFFER; REVCA_ERR_IRREVERSIBLE.
 */
revca_status revca_mixer_from_rule(void *memory,
                                   size_t size,
                                   const uint8_t *bits,
                                   size_t len,
                                   uint32_t left,
                                   uint32_t right,
                                   revca_boundary boundary,
                                   uint64_t cells,
                                   revca_mixer **out);

/**
 * Makes the mixer of the rule that revca_rule_derive gives with no flag. Constant time, but for
 * the number of candidates that fall.
 *
 * In: a seed of at least REVCA_MIN_SEED_BYTES. Both radii and `cells` are at least 1, and the
 * boundary is null or periodic.
 * Out: `*out`, to be wiped with revca_mixer_wipe.
 * Errors: REVCA_ERR_ARGUMENT for other inputs; REVCA_ERR_LIMIT past REVCA_MAX_MIXER_DEGREE or
 * REVCA_MAX_STEP_CELLS; REVCA_ERR_BUFFER; REVCA_ERR_NOT_FOUND, which only tiny radii meet.
 */
revca_status revca_mixer_derive_rule(void *memory,
                                     size_t size,
                                     const uint8_t *seed,
                                     size_t seed_len,
                                     uint32_t left,
                                     uint32_t right,
                                     revca_boundary boundary,
                                     uint64_t cells,
                                     revca_mixer **out);

/**
 * Makes an MDS mixer on blocks of `a * b * c` bytes. Byte `i + a * (j + b * k)` has the place
 * (i, j, k). Each side but a 1 has a secret matrix, which multiplies every line of bytes along it.
 * For every seed, each output byte depends on each input byte, and the branch number is the longest
 * side plus the product of the other two: 17 for (16, 1, 1), and 272 for (16, 16, 16). A seed gives
 * the same mixer in every release. Multiples of 16 are the quickest sides; failing that, put the
 * longest first. Constant time.
 *
 * In: a seed of at least REVCA_MIN_SEED_BYTES. `a` is at least 2, and `b` and `c` at least 1.
 * Out: `*out`, to be wiped with revca_mixer_wipe.
 * Errors: REVCA_ERR_ARGUMENT for other inputs; REVCA_ERR_LIMIT past REVCA_MAX_MIXER_SIDE;
 * REVCA_ERR_BUFFER.
 */
revca_status revca_mixer_derive_mds(void *memory,
                                    size_t size,
                                    const uint8_t *seed,
                                    size_t seed_len,
                                    uint32_t a,
                                    uint32_t b,
                                    uint32_t c,
                                    revca_mixer **out);

/**
 * Mixes each block of `in`. Constant time. It leaves blocks and parts of the key on the stack and
 * in the registers, until revca_mixer_wipe.
 *
 * In: `in`, of `len` bytes: a whole number of blocks, which may be none.
 * Out: `out`, of `len` bytes. It may be `in` itself, which is quickest, but must not overlap it
 * otherwise.
 * Errors: REVCA_ERR_ARGUMENT for another length, an overlap, or a mixer that was wiped.
 */
revca_status revca_mixer_forward(const revca_mixer *mixer,
                                 const uint8_t *in,
                                 uint8_t *out,
                                 size_t len);

/**
 * Undoes revca_mixer_forward, and is called as that. Constant time.
 */
revca_status revca_mixer_inverse(const revca_mixer *mixer,
                                 const uint8_t *in,
                                 uint8_t *out,
                                 size_t len);

/**
 * The bytes in one block; 0 for NULL. Constant time.
 */
size_t revca_mixer_block_size(const revca_mixer *mixer);

/**
 * The branch number in bytes: the fewest other than 0 in a block, other than 0, and its image
 * together. Every key of this shape has it, for differences and for linear masks. It is 0 for
 * NULL, and for a rule, which promises none. Constant time.
 */
uint32_t revca_mixer_branch_number(const revca_mixer *mixer);

/**
 * Zeroes all that the mixer wrote, and as much of the calling thread's stack as its calls use. On
 * x86-64 and aarch64, under an operating system, it clears the registers too. NULL does nothing.
 * Constant time.
 */
void revca_mixer_wipe(revca_mixer *mixer);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* REVCA_H */
