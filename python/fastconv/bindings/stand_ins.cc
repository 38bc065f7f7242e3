// SPDX-License-Identifier: GPL-3.0-or-later
// The way from Python to lib/stock.

#include "fir.h"
#include "stock/banks.h"
#include "stock/names.h"

namespace gr::fastconv::python {
namespace {

//! If \p kind is the Python class of \p Stock, gives it a constructor that takes one of
//! our blocks.
template <class Stock>
void let_host(const py::type& kind)
{
    if (kind.is(py::type::of<Stock>()))
        py::reinterpret_borrow<py::class_<Stock, std::shared_ptr<Stock>>>(kind).def(
            py::init([](const std::shared_ptr<filter_block>& ours) {
                return std::dynamic_pointer_cast<Stock>(internal::stand_in(ours));
            }));
}

//! These have no public class, since all their methods are the stock block's.
void bind_stock_banks(py::module_& module)
{
    using channelizer = stock::pfb_channelizer_ccf;
    declare<channelizer>(module, "_pfb_channelizer_ccf", "")
        .def(py::init([](int_arg numchans, array_arg taps, real_arg oversample_rate) {
                 return construct<channelizer>(
                     whole(numchans, "numchans"),
                     taps_for<channelizer>(taps),
                     float(real(oversample_rate, "oversample_rate")));
             }),
             py::arg("numchans"),
             py::arg("taps"),
             py::arg("oversample_rate"));

    using synthesizer = stock::pfb_synthesizer_ccf;
    declare<synthesizer>(module, "_pfb_synthesizer_ccf", "")
        .def(py::init([](int_arg numchans, array_arg taps, bool twox) {
                 return construct<synthesizer>(
                     whole(numchans, "numchans"), taps_for<synthesizer>(taps), twox);
             }),
             py::arg("numchans"),
             py::arg("taps"),
             py::arg("twox") = false);

    using vector_bank = stock::filterbank_vcvcf;
    declare<vector_bank>(module, "_filterbank_vcvcf", "")
        .def(py::init([](array_arg taps) {
                 return construct<vector_bank>(taps_for<vector_bank>(taps));
             }),
             py::arg("taps"));
}

} // namespace

void bind_stand_ins(py::module_& module)
{
    bind_stock_banks(module);
    module.def("_accelerate", [](bool on, real_arg batch_time, bool stock_buffers) {
        const double seconds = on ? real(batch_time, "batch_time") : 0;
        internal::accelerate(on, internal::checked_batch_time(seconds), stock_buffers);
    });
    module.def("_replaces_stock", internal::replaces_stock);
    module.def("_keep_stock", internal::keep_stock);
    module.def("_say_stays_stock", internal::say_stays_stock);
    module.def("_say_ignored", internal::say_ignored);
    module.def("_stand_in", [](const std::shared_ptr<filter_block>& ours) {
        internal::stand_in(ours);
    });
    module.def("_let_host", [](const py::type& kind) {
#define FASTCONV_LET_HOST(name, ...) let_host<gr::filter::name>(kind);
        FASTCONV_FOR_STOCK_NAMES(FASTCONV_LET_HOST)
    });
}

} // namespace gr::fastconv::python
