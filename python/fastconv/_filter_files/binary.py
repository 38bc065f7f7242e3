# SPDX-License-Identifier: GPL-3.0-or-later
"""NumPy, MATLAB, sound and raw files."""

import io
import pickle
import re
import subprocess
import sys
import warnings

import numpy as np

from . import objects
from .design import Item, Unreadable

SOUND_MARKS = (b"RIFF", b"RIFX", b"RF64", b"riff", b"fLaC", b"FORM")
RAW_TYPES = {".f32": "<f4", ".f64": "<f8", ".cf32": "<c8", ".fc32": "<c8", ".cfile": "<c8"}
_MOST_UNPACKED_BYTES = 256 << 20
_MAT_TO_PICKLE = """import sys
sys.path[:] = filter(None, sys.path)  # Nothing is imported from the user's folder.
import io, pickle, scipy.io
variables = scipy.io.loadmat(io.BytesIO(sys.stdin.buffer.read()), simplify_cells=True)
def plain(value):  # MATLAB stores small whole numbers in bytes, whatever their class.
    if isinstance(value, dict):  # Cells are left out.
        return {name: plain(each) for name, each in value.items() if not isinstance(each, list)}
    return value.astype(int) if hasattr(value, "dtype") and value.dtype.kind in "iu" else value
pickle.dump(plain(variables), sys.stdout.buffer)"""


def _arrays_in(stream: io.BytesIO) -> dict[str, np.ndarray]:
    found = np.load(stream, allow_pickle=False)
    if isinstance(found, np.ndarray):
        if stream.read(1):
            raise Unreadable("it holds more than one array")
        return {"": found}
    if not all(name.endswith(".npy") for name in found.zip.namelist()):
        raise Unreadable("it is an archive, but no .npz; save a spreadsheet as CSV")
    if sum(entry.file_size for entry in found.zip.infolist()) > _MOST_UNPACKED_BYTES:
        raise Unreadable(f"it unpacks to more than {_MOST_UNPACKED_BYTES >> 20} MiB")
    members = {key: found.zip.read(f"{key}.npy") for key in found}
    plain = [key for key in members if b"'|O'" not in members[key][:200]]  # pyfda pickles settings.
    return {key: np.lib.format.read_array(io.BytesIO(members[key])) for key in plain}


def read_numpy(data: bytes) -> list[Item]:
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("error")
            return list(objects.items_of(_arrays_in(io.BytesIO(data))))
    except Unreadable:
        raise
    except Exception as error:  # A damaged header can raise nearly anything.
        cause = " ".join(str(error).split())
        raise Unreadable(f"it is a damaged or pickled NumPy file ({cause:.60})") from None


def read_mat(data: bytes) -> list[Item]:
    if data.startswith(b"MATLAB 7.3"):
        raise Unreadable("it is a .mat file of version 7.3; save it with -v7")
    # A damaged file can crash SciPy's reader, so that runs in a process of its own.
    command = [sys.executable, "-c", _MAT_TO_PICKLE]
    done = subprocess.run(command, input=data, capture_output=True)
    if done.returncode != 0:
        cause = (done.stderr.decode(errors="replace").strip().splitlines() or ["a crash"])[-1]
        raise Unreadable(f"it is a damaged .mat file ({cause:.80})")
    return list(objects.items_of(pickle.loads(done.stdout)))


def read_raw(data: bytes, number: np.dtype) -> list[Item]:
    if len(data) % number.itemsize:
        raise Unreadable(f"its {len(data)} bytes are no whole number of raw {number.name}")
    return [Item("taps", np.frombuffer(data, number).copy())]


def read_sound(data: bytes) -> list[Item]:
    import soundfile

    try:
        with soundfile.SoundFile(io.BytesIO(data)) as sound:
            if not re.fullmatch(r"PCM_.*|FLOAT|DOUBLE", sound.subtype):
                raise Unreadable(f"it is compressed ({sound.subtype}), but must be PCM or float")
            if sound.frames * sound.channels > _MOST_UNPACKED_BYTES:
                raise Unreadable(f"it claims to have {sound.frames} frames")
            frames, rate = sound.read(sound.frames, always_2d=True), sound.samplerate
            # The library reads what there is of a WAV file, and only notes that more was promised.
            promised = re.search(r"^data : (\d+) \(should be", sound.extra_info, re.MULTILINE)
            is_short = sound.format == "FLAC" and len(frames) < sound.frames
            if is_short or promised and int(promised[1]) < 0x7FFFF000:
                raise Unreadable("it is cut short")
    except RuntimeError as error:
        cause = getattr(error, "error_string", error)
        raise Unreadable(f"it is a damaged sound file ({cause})") from None
    return [Item("channels", frames), Item("fs", np.array(rate))]
