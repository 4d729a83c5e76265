#!/bin/sh
# Builds the images here from their sources, into this folder or into the one that is given.
set -e
here=$(dirname "$0") out=${1:-$(dirname "$0")}
for name in bricks fib poly primes ripple; do
  sh "$here/../../sdk/build.sh" "$here/$name.c" "$out/$name.bin" -Wall -Wextra -Werror -mfloat-abi=hard
done
