#!/bin/sh
# Runs the C examples in the folder $1 and checks what they print. The expected figures come from
# the paper, from published periods, and from the definitions in tools/make_*vectors.py.
set -eu
examples=$(cd "$1" && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
mkdir files

fail() {
    printf 'examples: %s\n' "$1" >&2
    cat printed >&2
    exit 1
}

# run STATUS EXAMPLE ARGUMENT...
run() {
    wanted=$1 example=$2 status=0
    shift 2
    "$examples/$example" "$@" >printed 2>&1 || status=$?
    [ "$status" -eq "$wanted" ] || fail "$example $* ended with $status, not $wanted"
}

printed() {
    for line in "$@"; do grep -qxF -- "$line" printed || fail "no line: $line"; done
}

mentioned() {
    grep -q -- "$1" printed || fail "no mention of: $1"
}

run 0 round_trip
printed 'ee304b39316a396c7501 -> mix it up'

# From mds_image of tools/make_mixer_vectors.py.
run 0 mixer
printed 'd56c95d666371d077e58bf74141639e1 -> a 16-byte block.'

run 0 spn
printed 'this is no cipher' 'branch number: 17' 'there: 578d48feb63c489678d8304d70307601' 'back: fifteen letters'

run 0 sector
printed 'this is no cipher' 'branch number: 272' 'bytes that differ before mixing: 1' 'and after: 4096' \
    'bytes that did not come back: 0'

run 0 key_setup
printed 'mixed: cdeb2208e0680d781dd3e5678b14a8e42cbd3d134c0eeea1ab792b1a4c2c86fb' \
    'unmixed: one block of thirty-two bytes'

run 0 ascon
printed 'by rotations  e2227bb3f3336aa2' 'by the rule   e2227bb3f3336aa2' 'undone        0123456789abcdef'
mentioned '= 0 3 6 9 11 12 14 15 17 18 19 21 22 24 25 27 30 33 36 38 39 41 42 44 45 47 50 53 57 60 63$'

# The outputs and the state are those of Python's random module, which is MT19937.
run 0 untemper
printed 'output 3499211612 came from the state word 9b0afa27' \
    'output  581869302 came from the state word e99de361' \
    'output 3890346734 came from the state word 87532b73'

# The list is that of tools/five_rotations.py, which goes by ranks.
run 0 five_rotations
printed 'rotl by 0 2 10 18 24 (SM4)' 'rotl by 0 6 14 22 24' 'rotl by 0 8 10 18 26' \
    'rotl by 0 8 14 22 30' 'rotl by 2 8 16 18 26' 'rotl by 2 10 16 24 26' 'rotl by 6 8 16 22 30' \
    'rotl by 6 14 16 24 30' '8 of 201376 have branch number 5 in bytes'

# The rows follow from the definitions of rules 90 and 150. The polynomial of degree 128 is that of
# Cattell and Zhang's maximal hybrid, in which cells 0 and 28 follow rule 150.
run 0 hybrid x^4+x+1
printed 'rules, from cell 0: 150 90 150 90' 'shortest cycle: 15' \
    ' 0 #...' ' 1 ##..' ' 2 .##.' ' 3 ##.#' ' 4 .#..' ' 5 #.#.' ' 6 #.##' ' 7 #..#' \
    ' 8 ###.' ' 9 ...#' '10 ..#.' '11 .###' '12 ####' '13 ..##' '14 .#.#' \
    'a lone 1 in cell 0 passed through 15 of the 15 rows other than 0'
run 0 hybrid x^16+x^14+x^13+x^11+1
printed 'a lone 1 in cell 0 passed through 65535 of the 65535 rows other than 0'
run 0 hybrid 0x1398180018000006900e8806880000069
printed 'shortest cycle: 340282366920938463463374607431768211455'
mentioned ': 150\( 90\)\{27\} 150\( 90\)\{99\}$'
# The polynomial of AES is irreducible, but its period is 51.
run 0 hybrid 0x11b
printed 'shortest cycle: 51' 'a lone 1 in cell 0 passed through 51 of the 255 rows other than 0'
run 1 hybrid x^4+x^2+1
mentioned 'not irreducible'
run 0 hybrid x
printed 'rules, from cell 0: 90'
run 2 hybrid

run 0 demo
printed 'period: 5' 'the first from 10^12 on: 1000000000000' 'degree: 128 (left 64, right 64)' \
    'period: 340282366920938463463374607431768211455'
mentioned 'on the [a-z0-9-]* back end'
mentioned ': 1 5 6 10 11 15 16 20 21 25 26 30 31 35 36 40 41 45 46 50 51 55 56 60 61$'
mentioned ': 1 2 3 4 6 7 8 9 11 12 13 14 16 17 18 19 20 21 23 25 26 27 28 31 32 33 34 41 49 53 59 60 61$'

run 0 period_to_rule 84
printed 'degree: 8 (left 4, right 4)' 'period: 84' 'rules with this period: 14784' \
    "the paper's lower bound: 128"
run 0 period_to_rule 2^127-1
printed 'degree: 127 (left 64, right 63)' 'period: 170141183460469231731687303715884105727' \
    'rules with this period: too many to hold'
run 1 period_to_rule 1000003
mentioned REVCA_ERR_LIMIT

# step_file agrees with round_trip, whose row is one of its own.
printf 'mix it up\000' >plain
run 0 step_file 11111 forward plain mixed
[ "$(od -An -tx1 mixed | tr -d ' ')" = ee304b39316a396c7501 ] || fail 'wrong bytes'
printf '\357\273\277x^4 + x^3 + x^2 + x + 1\r\n' >rule
run 0 step_file @rule back mixed mixed
cmp -s plain mixed || fail 'the rule in a file was misread'
printf '1\0001\0001\000' >rule
run 1 step_file @rule forward plain mixed
mentioned UTF-16
run 1 step_file @missing forward plain mixed
mentioned 'cannot read missing'
run 1 step_file -r -1 111 forward plain mixed
run 1 step_file -b twisted 111 forward plain mixed
run 2 step_file

for size in 0 1 2 7 100 262143 262144 262145 600001; do
    : >plain
    [ "$size" -eq 0 ] || yes 'cells that are to be mixed' | head -c "$size" >plain
    for rule in 11111 '-b periodic -r 3 0x1b27db193333bd939d86bb32f14b91255' x^200+1; do
        # shellcheck disable=SC2086
        run 0 step_file $rule forward plain mixed
        [ "$size" -lt 100 ] || ! cmp -s plain mixed || fail "$rule left $size bytes as they were"
        # shellcheck disable=SC2086
        run 0 step_file $rule back mixed mixed
        cmp -s plain mixed || fail "$rule lost some of $size bytes"
    done
done
mentioned 'bytes back at .* GB/s'
mentioned 'copied the last 1 unchanged'

# After a failure the old output is whole, and nothing lies beside it.
echo old >files/output
unharmed() {
    [ "$(ls files)" = output ] && [ "$(cat files/output)" = old ] || fail "$1 harmed the output"
}
run 1 step_file -b periodic 101 forward plain files/output
unharmed 'an irreversible rule'
run 1 step_file 11111 forward missing files/output
unharmed 'a missing input'
run 1 step_file 11111 forward files files/output
unharmed 'an unreadable input'
(ulimit -f 64 && run 1 step_file 11111 forward plain files/output)
mentioned 'cannot write files/output'
unharmed 'a failed write'
run 1 step_file 11111 forward plain files
mentioned 'not a regular file'

# A pipe holds less than the input, so the example is part-way through once it has all gone in.
mkfifo pipe
"$examples/step_file" 11111 forward pipe files/output &
{
    cat plain
    kill $!
    if wait $! 2>/dev/null; then fail 'the example outlived its signal'; fi
} >pipe
unharmed 'a signal'

echo 'examples: ok'
