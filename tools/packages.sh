# SPDX-License-Identifier: GPL-3.0-or-later
# The Debian packages behind each task, and a function that installs the missing ones.

build_packages=(
    cmake g++ ninja-build pkg-config
    gnuradio gnuradio-dev libboost-program-options-dev libeigen3-dev libfftw3-dev libhwy-dev
    pybind11-dev python3-dev
    python3-matplotlib python3-numpy python3-scipy python3-soundfile python3-tqdm
)
peer_packages=(gr-satellites libliquid-dev libntl-dev libzita-convolver-dev python3-pywt)
test_packages=(
    "${peer_packages[@]}"
    dpkg-dev file libcppunit-dev python3-hypothesis python3-mpmath python3-pyqt5 python3-pytest rtl-433
)
lint_packages=(clang-format clang-tidy flake8 git mypy)

# The one that the configured ./build uses.
python_with_gnuradio() {
    sed -n 's/^Python_EXECUTABLE:[A-Z]*=//p' build/CMakeCache.txt
}

as_root() {
    if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

need() {
    local missing=() package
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
