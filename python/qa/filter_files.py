# SPDX-License-Identifier: GPL-3.0-or-later
"""Small filter files in every format, each with its right reading."""

import io
import struct
import zipfile

import numpy as np
import soundfile
from scipy.io import savemat

TAPS = [0.125, -0.5, 0.00025, 2.0]
SOS = [[0.5, 1, 0.5, 1, -1.5, 0.75], [0.75, 0, -0.75, 1, 0.25, 0.125]]
BA = [[0.5, 0.25], [2, -1, 0.5]]
STABLE = [[0.2, 0.4, 0.2], [1, -0.5, 0.25]]
WHOLE = [-3, 12, 40, 100, 127, 100, 41, 12, -128]


def in_hex(*values):
    return " ".join(struct.pack(">d", value).hex() for value in values)


def npy(values, **options):
    stream = io.BytesIO()
    np.save(stream, values, **options)
    return stream.getvalue()


def npz(**arrays):
    stream = io.BytesIO()
    np.savez(stream, **arrays)
    return stream.getvalue()


def archive(name):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as file:
        file.writestr(name, "1")
    return stream.getvalue()


def mat(**variables):
    stream = io.BytesIO()
    savemat(stream, variables)
    return stream.getvalue()


def lines(values, form="{}"):
    return "".join(form.format(value) + "\n" for value in values)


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
    "long column": (lines(WHOLE * 2), "fir", WHOLE * 2),
    "long c": ("int16_t h[9] = {\n" + lines(WHOLE, " {},") + "};\n", "fir", WHOLE),
    "barker": ("1\n1\n1\n-1\n1\n", "fir", [1, 1, 1, -1, 1]),
    "delay": ("0.0 0.0 0.0 1.0 0.0 0.0\n", "fir", [0.0, 0, 0, 1, 0, 0]),
    "part of a name": ("dl_taps = [0.125, -0.5]\n", "fir", TAPS[:2]),
    "comment on a format": ("// not for $readmemh\n10\n20\n10\n", "fir", [10, 20, 10]),
    "c++": ("std::array<float, 2> taps{0.125f, -0.5f};\n", "fir", TAPS[:2]),
    "wrapped": ("0.125, -0.5, 0.00025,\n2\n", "fir", TAPS),
    "wrapped evenly": ("0.125, -0.5,\n0.00025, 2\n", "fir", TAPS),
    "wrapped, symmetric": ("0.1 0.25 0.5\n0.25 0.1\n", "fir", [0.1, 0.25, 0.5, 0.25, 0.1]),
    "printed evenly": ("[ 0.125 -0.5 0.00025\n 2. 3. 4. ]\n", "fir", [*TAPS, 3, 4]),
    "numpy scalars": ("[np.float64(0.125), np.float64(-0.5)]\n", "fir", TAPS[:2]),
    "index column": ("n,h\n0,0.125\n1,-0.5\n2,0.00025\n3,2\n", "fir", TAPS),
    "index last, and remarks": ("h,n,note\n0.125,0,first one\n-0.5,1,\n", "fir", TAPS[:2]),
    "index and colon": ("1: 0.125\n2: -0.5\n3: 0.00025\n4: 2\n", "fir", TAPS),
    "rate with a unit": ("fs = 8 kHz\n0.125\n-0.5\n", "fir", TAPS[:2]),
    "long parts": ("Real Part;Imaginary Part\n1;2,5\n3;4\n", "fir", [1 + 2.5j, 3 + 4j]),
    "octave": (
        "# name: h\n# type: complex matrix\n# rows: 1\n (0.5,0.25) (3,-4)\n",
        "fir",
        [0.5 + 0.25j, 3 - 4j],
    ),
    "matlab display": (
        "h =\n\n 1.0e+03 *\n\n Columns 1 through 2\n\n 0.1250 -0.5000\n\n Column 3\n\n 2.0000\n",
        "fir",
        [125.0, -500, 2000],
    ),
    "b and a in rows": ("0.2,0.4,0.2\n1.0,-0.5,0.25\n", "ba", STABLE),
    "b and a in ragged rows": ("0.5 0.25\n1 -0.5 0.25\n", "ba", [BA[0], STABLE[1]]),
    "b and a on one line": ("b = [0.5 0.25]; a = [2 -1 0.5];\n", "ba", BA),
    "pyfda": ("0.2,1.0\n0.4,-0.5\n0.2,0.25\n", "ba", STABLE),
    "pyfda with a header": ("b,a\n0.2,1.0\n0.4,-0.5\n0.2,0.25\n", "ba", STABLE),
    "pyfda fir": ("0.125,1.0\n-0.5,0.0\n0.00025,0.0\n2.0,0.0\n", "fir", TAPS),
    "one nested section": (f"{SOS[:1]}\n", "sos", SOS[:1]),
    "sections and a gain": (
        "sos = [1 2 1 1 -1.5 0.75\n 0.75 0 -0.75 1 0.25 0.125];\ng = 0.5;\n",
        "sos",
        SOS,
    ),
    "five terms, stable one way": ("b0,b1,b2,a1,a2\n0.5,1,0.5,-1.5,0.75\n", "sos", SOS[:1]),
    "numbered sections": (
        "n,b0,b1,b2,a0,a1,a2\n1,0.5,1,0.5,1,-1.5,0.75\n2,0.75,0,-0.75,1,0.25,0.125\n",
        "sos",
        SOS,
    ),
    "named terms": ("Sect 0\na0 1.0\na1 -1.5\na2 0.75\nb0 0.5\nb1 1\nb2 0.5\n", "sos", SOS[:1]),
    "cmsis": (
        "#define STAGES 2\nconst float32_t coeffs[5 * STAGES] = {\n"
        " 0.5f, 1.0f, 0.5f, 1.5f, -0.75f,\n 0.75f, 0.0f, -0.75f, -0.25f, -0.125f\n};\n",
        "sos",
        SOS,
    ),
    "matlab header": (
        '#include "tmwtypes.h"\n#define MWSPT_NSEC 3\nconst int NL[MWSPT_NSEC] = { 1,3,1 };\n'
        "const real64_T NUM[MWSPT_NSEC][3] = {\n {\n 0.25, 0, 0\n },\n {1,2,1},\n {2,0,0}\n};\n"
        "const real64_T DEN[MWSPT_NSEC][3] = {\n {1,0,0},\n {1,-1.5,0.75},\n {1,0,0}\n};\n",
        "sos",
        SOS[:1],
    ),
    "matlab fir header": (
        "const int BL = 2;\nconst real64_T B[2] = {\n 0.125, -0.5\n};\n",
        "fir",
        TAPS[:2],
    ),
    "c hex": ("const int16_t taps[3] = {0xFFFD, 0x0028, 0x8000};\n", "fir", [-3, 40, -32768]),
    "fcf with sums below": (
        "SOS matrix:\n1 2 1 1 -1.5 0.75\nScale Values:\n0.5\n1\n\nchecked it\n4*0.2= 0.8 / 0.75\n",
        "sos",
        SOS[:1],
    ),
    "rew impulse": (
        "* Impulse Response\n0.5 // Peak value before normalisation\n4 // Response length\n"
        "1.25E-4 // Sample interval (seconds)\n* Data start\n" + lines(TAPS),
        "fir",
        TAPS,
    ),
    "coe with no width": ("radix=16;\ncoefdata=fffd,0028;\n", "fir", [-3, 40]),
    "mif": (
        "-- taps\nDEPTH = 5;\nWIDTH = 10;\nADDRESS_RADIX = UNS;\nDATA_RADIX = HEX;\nCONTENT BEGIN\n"
        "0 : 3FD;\n1 : 28 1FF;\n[3..4] : 1;\nEND;\n",
        "fir",
        [-3, 40, 511, 1, 1],
    ),
    "mif with signs": (
        "DEPTH=2;WIDTH=8;DATA_RADIX=DEC;\nCONTENT BEGIN 0:-3;1:40;\tEND;\n",
        "fir",
        [-3, 40],
    ),
    "matlab header of gains": (
        "double NUM[2][3] = {{2,0,0}, {0.25,0,0}};\ndouble DEN[2][3] = {{1,0,0}, {1,0,0}};\n",
        "sos",
        [[0.5, 0, 0, 1, 0, 0]],
    ),
    "c with a state": ("float state[2] = {0};\nfloat h[2] = {0.125, -0.5};\n", "fir", TAPS[:2]),
    "count above pairs": ("3\n0 0.125\n1 -0.5\n2 0.00025\n", "fir", TAPS[:3]),
    "i and q": ("I,Q\n0,2.5\n1,4\n2,1\n", "fir", [2.5j, 1 + 4j, 2 + 1j]),
    "readmemb": (lines(np.uint8(np.array(WHOLE)), "{:08b}"), "fir", WHOLE),
    "readmemh": ("@0\n" + lines(np.uint16(np.array(WHOLE)), "{:04x}"), "fir", WHOLE),
    "vhdl": ("constant taps : table := (-3, 12,\n 40); -- 1 2\n", "fir", WHOLE[:3]),
    "vhdl words": (
        "type table is array (0 to 2) of signed(7 downto 0);\n"
        'constant taps : table := (\n 0 => x"FD",\n 1 => "00001100",\n 2 => to_signed(40, 8));\n',
        "fir",
        WHOLE[:3],
    ),
    "verilog": (
        "assign c[0] = -8'sd3;\nassign c[1] = 8'h0C;\nassign c[2] = 8'hFD;\n",
        "fir",
        [-3, 12, -3],
    ),
}
DOUBTFUL = ["count first", "header", "json", "npz rated"]
RATED = ["indexed", "gr fir", "gr complex", "gr semicolons", "rate with a unit", "rew impulse"]
BINARIES = {
    "json": (b'{"name": "v2", "taps": [0.125, -0.5, 2.5e-4, 2], "cutoff": 100}', "fir", TAPS),
    "json rated": (b'{"filter": {"b": [0.5, 0.25], "a": [2, -1, 0.5]}, "fs": "8k"}', "ba", BA),
    "json parts": (b'[{"re": 1, "im": 2.5}, {"re": 3, "im": 4}]', "fir", [1 + 2.5j, 3 + 4j]),
    "json terms": (b'[{"b0": 0.5, "b1": 1, "b2": 0.5, "a1": -1.5, "a2": 0.75}]', "sos", SOS[:1]),
    "dictionary": (f"{{'sos': {SOS},}}".encode(), "sos", SOS),
    "npz rated": (npz(sos=SOS, fs=8000, bands=[0, 1]), "sos", SOS),
    "npz of pyfda": (npz(ba=STABLE, zpk=np.array([[1], 2], object), sos=[]), "ba", STABLE),
    "mat rated": (mat(Num=[TAPS], Fs=8000), "fir", TAPS),
    "mat with cells": (
        mat(h=[TAPS], notes=np.array([{"by": "me"}, np.ones(2)], object)),
        "fir",
        TAPS,
    ),
    "mat sections": (mat(SOS=[[1, 2, 1, 1, -1.5, 0.75]], G=[[0.25], [2]]), "sos", SOS[:1]),
    "flac rated": (wav([0.5, -0.25], "PCM_16", "FLAC"), "fir", [0.5, -0.25]),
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
