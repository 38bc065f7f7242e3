// SPDX-License-Identifier: GPL-3.0-or-later
#include "fir.h"

#include <gnuradio/fastconv/filter_bank.h>
#include <gnuradio/fastconv/tuner_bank.h>

namespace gr::fastconv::python {
namespace {

std::vector<double> read_lowpass(py::handle value)
{
    if (!py::isinstance<py::str>(value))
        return list_of<double>(value, "lowpass");
    const auto name = value.cast<std::string>();
    for (int moments = 1; moments <= 20; moments++)
        if (name == "db" + std::to_string(moments) || name == "haar")
            return daubechies(moments);
    refuse_value("lowpass", value, "haar, db1 to db20, or the taps of a filter");
}

template <class Class>
void bind_bank(py::module_& module, const char* name)
{
    declare_with_taps<Class>(module, name, doc::filter_bank)
        .def(py::init([](int_arg numchans,
                         array_arg taps,
                         int_arg oversample,
                         array_arg channel_map) {
                 return construct<Class>(whole(numchans, "numchans"),
                                         taps_for<Class>(taps),
                                         whole(oversample, "oversample"),
                                         list_of<int>(channel_map, "channel_map"));
             }),
             py::arg("numchans"),
             py::arg("taps"),
             py::arg("oversample") = 1,
             py::arg("channel_map") = py::list())
        .def(
            "set_channel_map",
            [](Class& self, array_arg channel_map) {
                call_setter(self,
                            &Class::set_channel_map,
                            list_of<int>(channel_map, "channel_map"));
            },
            py::arg("channel_map"),
            "Gives the ports other channels. Their number stays.")
        .def("channel_map", &Class::channel_map, without_gil())
        .def(
            "channel_frequency",
            [](const Class& self, int_arg channel, real_arg sample_rate) {
                return self.channel_frequency(whole(channel, "channel"),
                                              real(sample_rate, "sample_rate"));
            },
            py::arg("channel"),
            py::arg("sample_rate") = 1.0,
            "The centre of a channel, as numpy.fft.fftfreq has it.");
}

template <class Class>
void bind_tuner_bank(py::module_& module, const std::string& suffix)
{
    auto binding =
        declare_with_taps<Class>(module, "tuner_bank_" + suffix, doc::tuner_bank);
    def_with_in_type<int_arg, array_arg, array_arg, real_arg, text_arg>(
        binding,
        suffix,
        [](int_arg decimation,
           array_arg taps,
           array_arg center_freqs,
           real_arg sampling_freq,
           text_arg band,
           sample_type in_type) {
            const options<stop_band> stop_bands{ { "exact", "drop" } };
            return construct<Class>(whole(decimation, "decimation"),
                                    taps_for<Class>(taps),
                                    list_of<double>(center_freqs, "center_freqs"),
                                    real(sampling_freq, "sampling_freq"),
                                    stop_bands.parse(band, "stop_band"),
                                    in_type);
        },
        py::arg("decimation"),
        py::arg("taps"),
        py::arg("center_freqs"),
        py::arg("sampling_freq"),
        py::arg("stop_band") = "exact");
    binding
        .def(
            "set_center_freq",
            [](Class& self, int_arg channel, real_arg center_freq) {
                call_setter(self,
                            &Class::set_center_freq,
                            whole(channel, "channel"),
                            real(center_freq, "center_freq"));
            },
            py::arg("channel"),
            py::arg("center_freq"),
            "Retunes one channel, with no jump in its phase.")
        .def("center_freqs", &Class::center_freqs, without_gil());
    if constexpr (is_block<Class>)
        binding.def(
            "set_center_freqs",
            [](Class& self, array_arg center_freqs) {
                call_setter(self,
                            &Class::set_center_freqs,
                            list_of<double>(center_freqs, "center_freqs"));
            },
            py::arg("center_freqs"),
            "Retunes the channels whose frequency differs. Their number stays.");
}

template <class Class>
void bind_wavelet(py::module_& module, const char* name)
{
    declare<Class>(module, name, doc::wavelet_tree)
        .def(py::init([](array_arg lowpass, int_arg levels) {
                 return construct<Class>(read_lowpass(lowpass), whole(levels, "levels"));
             }),
             py::arg("lowpass"),
             py::arg("levels"))
        .def(
            "set_taps",
            [](Class& self, array_arg lowpass) {
                call_setter(self, &Class::set_taps, read_lowpass(lowpass));
            },
            py::arg("lowpass"),
            "Changes the filter from the next vector on.")
        .def(
            "taps", [](const Class& self) { return self.taps(); }, without_gil())
        .def("delay",
             &Class::delay,
             without_gil(),
             "In samples, through analysis and synthesis.");
}

} // namespace

void bind_banks(py::module_& module)
{
    bind_bank<channelizer_ccf>(module, "channelizer_ccf");
    bind_bank<kernel::channelizer_ccf>(module, "channelizer_ccf");
    bind_bank<synthesizer_ccf>(module, "synthesizer_ccf");
    bind_bank<kernel::synthesizer_ccf>(module, "synthesizer_ccf");
    for_twins<tuner_bank, kernel::tuner_bank, gr_complex>(
        "ccf", FASTCONV_BINDER(bind_tuner_bank));
    for_twins<tuner_bank, kernel::tuner_bank, float>("fcf",
                                                     FASTCONV_BINDER(bind_tuner_bank));
    module.def(
        "_stock_channelizer",
        [](int_arg numchans, array_arg taps, int_arg decimation, array_arg channel_map) {
            return channelizer_ccf::like_stock(whole(numchans, "numchans"),
                                               list_of<float>(taps, "taps"),
                                               whole(decimation, "decimation"),
                                               list_of<int>(channel_map, "channel_map"));
        });
    module.def(
        "channelizer_prototype",
        [](int_arg numchans) {
            return as_array(channelizer_prototype(whole(numchans, "numchans")));
        },
        py::arg("numchans"),
        "The default taps of a channelizer. Those of a synthesizer are D times these. "
        "Oversampled by 2, the pair gives back its input 24 * numchans samples later.");

    bind_wavelet<wavelet_analysis_ff>(module, "wavelet_analysis_ff");
    bind_wavelet<kernel::wavelet_analysis_ff>(module, "wavelet_analysis_ff");
    bind_wavelet<wavelet_synthesis_ff>(module, "wavelet_synthesis_ff");
    bind_wavelet<kernel::wavelet_synthesis_ff>(module, "wavelet_synthesis_ff");
}

} // namespace gr::fastconv::python
