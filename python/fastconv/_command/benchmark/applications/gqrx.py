# SPDX-License-Identifier: GPL-3.0-or-later
"""Starts Gqrx on a recording, with no screen, sound card or network.

Usage: unshare --net gqrx.py FOLDER COMMAND ... It becomes the command. The recording is
FOLDER/input, at 2.4 MS/s. Gqrx takes remote control on the namespace's own loopback.
"""

import ctypes
import os
import signal
import socket
import subprocess
import sys
import time
from pathlib import Path

NEEDS = ("gqrx", "pulseaudio", "Xvfb", "unshare", "ip")


def settings(folder: Path) -> str:
    device = f"file={folder}/input,freq=100e6,rate=2400000,repeat=true,throttle=true"
    sections: dict[str, dict] = {
        "General": {"configversion": 3, "crashed": "false"},
        "audio": {"rec_dir": folder},
        "fft": {"fft_rate": 10},
        "input": {"device": f'"{device}"', "frequency": 100_100_000, "sample_rate": 2_400_000},
        "receiver": {"demod": "WFM (stereo)", "offset": 100_000},
        "remote_control": {"enabled": "true"},
    }
    return "".join(
        f"[{name}]\n" + "".join(f"{key}={value}\n" for key, value in entries.items())
        for name, entries in sections.items()
    )


def connect(seconds: float = 30) -> socket.socket:
    deadline = time.monotonic() + seconds
    while True:
        try:
            return socket.create_connection(("127.0.0.1", 7356), timeout=seconds)
        except ConnectionRefusedError:
            if time.monotonic() > deadline:
                raise
            time.sleep(0.1)


def _end_with_the_parent() -> None:
    ctypes.CDLL(None).prctl(1, signal.SIGTERM)  # PR_SET_PDEATHSIG


def _start(*words: str) -> subprocess.Popen:
    return subprocess.Popen(
        words, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, preexec_fn=_end_with_the_parent
    )


def set_the_stage(folder: Path) -> list[str]:
    """Starts what Gqrx needs, until this process ends. Returns its arguments."""
    subprocess.run(["ip", "link", "set", "lo", "up"], check=True)
    os.environ.update(HOME=str(folder), XDG_RUNTIME_DIR=str(folder))
    screen = _start("Xvfb", "-displayfd", "1", "-screen", "0", "1000x700x24", "-nolisten", "tcp")
    assert screen.stdout is not None
    os.environ["DISPLAY"] = f":{int(screen.stdout.readline())}"
    modules = ["-L", "module-native-protocol-unix", "-L", "module-null-sink rate=48000"]
    _start("pulseaudio", "-n", "--exit-idle-time=-1", "--use-pid-file=no", *modules)
    time.sleep(1.5)
    (folder / "gqrx.conf").write_text(settings(folder))
    return ["-c", str(folder / "gqrx.conf")]


def main(folder: str, *command: str) -> None:
    arguments = set_the_stage(Path(folder))
    if os.fork() == 0:
        connect().sendall(b"U DSP 1\n")
        time.sleep(0.5)
        os._exit(0)
    os.execvp(command[0], [*command, *arguments])


if __name__ == "__main__":
    main(*sys.argv[1:])
