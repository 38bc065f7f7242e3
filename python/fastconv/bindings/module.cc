// SPDX-License-Identifier: GPL-3.0-or-later
#include "twins.h"

#include <gnuradio/fastconv/internal.h>
#include <gnuradio/fastconv/simd.h>

PYBIND11_MODULE(_fastconv, module)
{
    using namespace gr::fastconv;

    py::module_::import("gnuradio.gr"); // for the base classes of blocks
    module.def_submodule("kernel");
    module.attr("__version__") = FASTCONV_VERSION;
    module.def(
        "simd_target",
        simd_target,
        "The instruction set in use. The environment variable FASTCONV_SIMD forces one.");
    module.def("simd_targets",
               simd_targets,
               "The instruction sets that this processor can run, best first.");
    module.def("_why_buffers_are_fixed", internal::why_buffers_are_fixed);

    python::bind_bases(module);
    python::bind_fir(module);
    python::bind_iir(module);
    python::bind_integer(module);
    python::bind_multirate(module);
    python::bind_banks(module);
    python::bind_arbitrary_resamplers(module);
    python::bind_averages(module);
    python::bind_hilbert(module);
    python::bind_dft(module);
    python::bind_conversions(module);
    python::bind_stand_ins(module);
}
