#!/bin/sh
# Builds an application: build.sh app.c app.bin [more files and options for gcc]
set -e
sdk=$(dirname "$0") source=$1 image=$2
shift 2
arm-none-eabi-gcc -mcpu=cortex-m4 -Os -ffunction-sections -nostartfiles --specs=nano.specs -Wl,--gc-sections \
  -I "$sdk" -T "$sdk/monotron.ld" "$source" "$@" -o "$image"
arm-none-eabi-objcopy -O binary "$image"
chmod -x "$image"
