# SPDX-License-Identifier: GPL-3.0-or-later
# The Debian packages behind each task, and a function that installs the missing ones.
# environment.yml has their counterparts on conda-forge.

library_packages=(gnuradio-dev libboost-program-options-dev libeigen3-dev libfftw3-dev libhwy-dev)
build_packages=(
    cmake g++ ninja-build pkg-config "${library_packages[@]}"
    gnuradio pybind11-dev python3-dev
    python3-matplotlib python3-numpy python3-scipy python3-soundfile python3-tqdm python3-yaml
)
peer_packages=(gr-satellites libliquid-dev libntl-dev libzita-convolver-dev python3-pywt)
test_packages=(
    "${peer_packages[@]}"
    dpkg-dev file iverilog libcppunit-dev mypy rtl-433
    python3-hypothesis python3-mpmath python3-pyqt5 python3-pytest
)
lint_packages=(clang-format clang-tidy doxygen flake8 git mypy)

build_dir=${FASTCONV_BUILD_DIR:-build}

# Where GNU Radio comes from: conda, debian (or a system that derives from it), or unknown.
if [ -x "${CONDA_PREFIX:-/nowhere}/bin/gnuradio-config-info" ]; then
    system=conda
elif command -v apt-get >/dev/null && command -v dpkg-query >/dev/null; then
    system=debian
else
    system=unknown
fi

# A value from the configured build.
configured() {
    sed -n "s/^$1:[A-Z]*=//p" "$build_dir/CMakeCache.txt"
}

as_root() {
    if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

need() {
    local missing=() package
    if [ "$system" = conda ]; then
        echo "Using $CONDA_PREFIX. If it lacks something, update it from environment.yml."
        return
    elif [ "$system" = unknown ]; then
        echo "This system's package manager is not known here. Install its equivalents of these"
        echo "Debian packages, or use conda with environment.yml. CMake will name what is missing."
        echo "$*" | fold -s -w 90 | sed 's/^/    /'
        return
    fi
    for package in "$@"; do
        dpkg-query -W -f '${Status}\n' "$package" 2>/dev/null | grep -q 'ok installed' ||
            missing+=("$package")
    done
    [ ${#missing[@]} -gt 0 ] || return 0
    echo "Installing ${missing[*]}"
    as_root apt-get update -qq
    as_root env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y -qq --no-install-recommends "${missing[@]}"
}
