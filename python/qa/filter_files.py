# SPDX-License-Identifier: GPL-3.0-or-later
"""Small filter files in every format, each with its right reading."""

import io
import struct

import numpy as np
import soundfile

TAPS = [0.125, -0.5, 0.00025, 2.0]
SOS = [[0.5, 1, 0.5, 1, -1.5, 0.75], [0.75, 0, -0.75, 1, 0.25, 0.125]]
BA = [[0.5, 0.25], [2, -1, 0.5]]


def in_hex(*values):
    return " ".join(struct.pack(">d", value).hex() for value in values)


def npy(values, **options):
    stream = io.BytesIO()
    np.save(stream, values, **options)
    return stream.getvalue()


def wav(frames, subtype, container="WAV"):
    stream = io.BytesIO()
    soundfile.write(stream, frames, 8000, subtype, format=container)
    return stream.getvalue()


TEXTS = {  # the text, its kind, its values
    "column": ("0.125\n-0.5\n2.5e-4\n2\n", "fir", TAPS),
    "row": ("0.125,-0.5,2.5E-04,2\n", "fir", TAPS),
    "tabs": ("0.125\t-.5\t+0.00025\t2.\n", "fir", TAPS),
    "count first": ("4\n0.125\n-0.5\n0.00025\n2\n", "fir", TAPS),
    "count, then a row": ("3\n5 6 7\n", "fir", [5, 6, 7]),
    "integers": ("2\n-7\n2\n", "fir", [2, -7, 2]),
    "header": ("Low-pass, 4 taps\ntap\n0.125\n-0.5\n0.00025\n2\n", "fir", TAPS),
    "decimal commas": ("0,125;-0,5;2,5E-04;2\n", "fir", TAPS),
    "column of decimal commas": ("0,125\n-0,5\n0,00025\n2\n", "fir", TAPS),
    "quoted decimal commas": ('"0,125","-0,5","0,00025",2\n', "fir", TAPS),
    "python": (
        "taps = np.array([0.125, -0.5, 0.00025,\n    2.0], dtype=np.float32)\n",
        "fir",
        TAPS,
    ),
    "printed": ("[ 1.25e-01 -5.00e-01  2.50e-04\n  2.00e+00]\n", "fir", TAPS),
    "c": (
        "/* four\n taps */\nconst float h[4] = {\n 0.125f, -0.5f,\n 0.00025f, 2.0f\n};\n",
        "fir",
        TAPS,
    ),
    "indexed": ("fs = 8000\nh[0] = 0.125\nh[1] = -0.5\nh[2] = 0.00025\nh[3] = 2\n", "fir", TAPS),
    "indexed b and a": ("b(1) = 1\na(1) = 1\nb(2) = 2\na(2) = 0.5\n", "ba", [[1, 2], [1, 0.5]]),
    "matlab column": ("h = [0.125; \u22120.5; ...\n0.00025; 2];\n", "fir", TAPS),
    "complex": ("(1+2j)\n-0.5 - 1e-2i\n3j\n4\n", "fir", [1 + 2j, -0.5 - 0.01j, 3j, 4]),
    "printed complex": ("[1. +2.j  0.5-0.25j]\n", "fir", [1 + 2j, 0.5 - 0.25j]),
    "parts": ("real,imag\n1,2.5\n3,4\n", "fir", [1 + 2.5j, 3 + 4j]),
    "b and a": ("b = [0.5, 0.25]\na = [2, -1, 0.5]\n", "ba", BA),
    "sections": ("0.5 1 0.5 1 -1.5 0.75\n0.75 0 -0.75 1 0.25 0.125\n", "sos", SOS),
    "nested": (f"{SOS}\n", "sos", SOS),
    "gr fir": ("restype,fir\nfs,8000.0\nntaps,4\ntaps,0.125,-0.5,0.00025,2.0\n", "fir", TAPS),
    "gr complex": ("restype,fir\nfs,8000.0\ntaps,(1+2j),(-0-3j)\n", "fir", [1 + 2j, -3j]),
    "gr semicolons": ("restype;fir;;\nfs;8000,0;;\ntaps;0,125;-0,5;0,00025;2\n", "fir", TAPS),
    "gr iir": (
        'restype,iir\nparamtype,digital\npbedge,"[0.1, 0.2]"\nb,0.5,0.25\na,2,-1,0.5\n',
        "ba",
        BA,
    ),
    "fcf fir": ("% Filter Length : 4\nNumerator:  \n 0.125\n-0.5\n0.00025\n2\n", "fir", TAPS),
    "fcf ba": ("Numerator:\n0.5\n0.25\nDenominator:\n2\n-1\n0.5\n", "ba", BA),
    "fcf sections": (
        "% Number of Sections : 2\nSOS Matrix:\n1 2 1 1 -1.5 0.75\n1 0 -1 1 0.25 0.125\n"
        "Scale Values:\n0.5\n0.25\n3\n",
        "sos",
        SOS,
    ),
    "fcf hex": (
        f"% Coefficient Format: Hexadecimal\nSOS matrix:\n{in_hex(*SOS[0])}\n{in_hex(*SOS[1])}\n"
        f"Scale Values:\n{in_hex(1)}\n{in_hex(1)}\n",
        "sos",
        SOS,
    ),
    "coe 10": ("; CoefData = 9;\nRadix = 10; ten\nCoefData = 1,\n-2,\n3; 4\n", "fir", [1, -2, 3]),
    "coe 16": (
        "radix=16;coefficient_width=10;\ncoefdata=1ff, 200 FFE,\n3;\n",
        "fir",
        [511, -512, -2, 3],
    ),
    "coe 2": (
        "RADIX = 2;\nCOEFFICIENT_WIDTH = 4;\nCOEFDATA =\n0111,\n1000,\n1;\n",
        "fir",
        [7, -8, 1],
    ),
    "ftr": (
        "# tx,rx\nTX 3 GAIN 0 INT 2\nRTX 983040000 245760000 1 1\nBWRX 1000\n1\n5\n",
        "fir",
        [1, 5],
    ),
    "biquads from a spreadsheet": (
        '"biquad1";\n"b0=0,5";\n"b1=1";\n"b2=0,5";\n"a1=1,5";\n"a2=-0,75"\n',
        "sos",
        SOS[:1],
    ),
    "biquads": (
        "biquad1,\nb0=0.5,\nb1=1,\nb2=0.5,\na1=1.5,\na2=-0.75,\n"
        "biquad2, b0=0.75, b1=0, b2=-0.75, a1=-0.25, a2=-0.125\n",
        "sos",
        SOS,
    ),
}
BINARIES = {
    "npy": (npy(TAPS), "fir", TAPS),
    "npy integers": (npy(np.array([[1, -2]], ">i2")), "fir", [1, -2]),
    "npy sections": (npy(SOS), "sos", SOS),
    **{
        f"wav {subtype} {container}": (wav([0.5, -0.25], subtype, container), "fir", [0.5, -0.25])
        for subtype in ["PCM_U8", "PCM_16", "PCM_24", "PCM_32", "FLOAT", "DOUBLE"]
        for container in ["WAV", "WAVEX", "RF64"]
    },
}
FILES = {**{name: (text.encode(), *rest) for name, (text, *rest) in TEXTS.items()}, **BINARIES}
