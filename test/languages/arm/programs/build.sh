#!/bin/sh
# Builds the images here from their sources, into this folder or into the one that is given.
set -e
here=$(dirname "$0") out=${1:-$(dirname "$0")}
build() { source=$1 image=$2; shift 2; sh "$here/../../../../sdk/build.sh" "$here/$source" "$out/$image" -Wall -Werror "$@"; }
build workout.c workout.bin -mfloat-abi=hard -lm
build tiny.c tiny.bin
build six502.c six502.bin
build six502.c six502-timed.bin -DPOLL_BY_TIME
