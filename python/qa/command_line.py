# SPDX-License-Identifier: GPL-3.0-or-later
"""Runs the fastconv command."""

import os
import subprocess

from streams import BUILD

COMMAND = str(BUILD / "bin/fastconv")


def fastconv(line, **options):
    return subprocess.run([COMMAND, *line.split()], capture_output=True, timeout=100, **options)


def succeeds(line, **options):
    done = fastconv(line, **options)
    assert done.returncode == 0, done.stderr.decode()
    return done


def fails(line, *words, **options):
    before = sorted(os.listdir())
    done = fastconv(line, **options)
    (message,) = done.stderr.decode().splitlines()
    assert done.returncode != 0 and all(word in message for word in words), message
    assert sorted(os.listdir()) == before
