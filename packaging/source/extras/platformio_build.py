"""Optimises pavl.c in a PlatformIO build that is otherwise unoptimised, whichever the compiler."""

# ruff: noqa: F821 - SCons defines `Import`, and that defines `env`.
import re

Import("env")

flags = env.subst("-O0 $CFLAGS $CCFLAGS $_CPPDEFFLAGS")
if re.findall(r"(?<!\S)-O\w*", flags)[-1] == "-O0" and "PAVL_UNOPTIMISED" not in flags:
    env.Append(CCFLAGS=["-Os"])
