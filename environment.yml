# All that ./quickstart needs, from conda-forge:
#     conda env create -f environment.yml && conda activate gr-fastconv
name: gr-fastconv
channels: [conda-forge, nodefaults]
dependencies:
  # to build
  - c-compiler
  - cmake
  - cxx-compiler
  - eigen
  - fftw
  - gmp
  - gnuradio-core 3.10.*
  - libboost-devel
  - libhwy
  - ninja
  - pkg-config
  - pybind11
  - pyyaml
  # to run
  - gnuradio-grc
  - matplotlib-base
  - numpy
  - pysoundfile
  - scipy
  - tqdm
  # for the tests and the examples
  - cppunit
  - gnuradio-qtgui
  - gnuradio-zeromq
  - hypothesis
  - iverilog
  - mpmath
  - mypy
  - pytest
  - pywavelets
  - qwt 6.3.0 *_0  # Later builds are for Qt 6, with which GNU Radio's plots abort.
