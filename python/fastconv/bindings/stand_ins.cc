// SPDX-License-Identifier: GPL-3.0-or-later
// The way from Python to lib/stock.

#include "fir/branch_taps.h"
#include "stock/banks.h"
#include "stock/names.h"
#include "twins.h"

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

//! The stock banks have no class of ours, so these take just what the stock ones take.
template <class Bank, class... Arguments>
void bind_stock_bank(py::module_& module, const char* name, const Arguments&... arguments)
{
    declare<Bank>(module, name, "").def(py::init(&Bank::make), arguments...);
}

} // namespace

void bind_stand_ins(py::module_& module)
{
    const py::arg numchans("numchans"), taps("taps");
    bind_stock_bank<stock::pfb_channelizer_ccf>(
        module, "_pfb_channelizer_ccf", numchans, taps, py::arg("oversample_rate"));
    bind_stock_bank<stock::pfb_synthesizer_ccf>(
        module, "_pfb_synthesizer_ccf", numchans, taps, py::arg("twox") = false);
    bind_stock_bank<stock::filterbank_vcvcf>(module, "_filterbank_vcvcf", taps);
    module.def("_branch_rows", fir::branch_rows<float>);
    module.def("_print_rows", fir::print_rows<float>);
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
