#!/bin/sh
# Prints the way from the absolute directory $1 to $2. Neither needs to exist.
set -eu
tidy() { printf '%s/\n' "$1" | tr -s /; }
from=$(tidy "$1") to=$(tidy "$2") up=
while [ "${to#"$from"}" = "$to" ] && [ "$from" != "${from%/*/}" ]; do
    from=${from%/*/}/ up=../$up
done
way=$up${to#"$from"}
printf '%s\n' "${way%/}"
