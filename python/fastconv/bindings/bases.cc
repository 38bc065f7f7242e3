// SPDX-License-Identifier: GPL-3.0-or-later
// What all kernels share, and what all blocks share.

#include "twins.h"

namespace gr::fastconv::python {
namespace {

//! How NumPy holds a stream: a dtype, and the axes after the first.
struct array_format {
    py::dtype dtype;
    std::vector<py::ssize_t> item_shape;
    bool integer_pairs = false;

    explicit array_format(item_format format)
    {
        const auto index = size_t(format.type);
        integer_pairs =
            (format.type >= sample_type::sc8 && format.type <= sample_type::sc64) ||
            format.type == sample_type::cu8;
        dtype = py::dtype(std::array{
            "b", "h", "i", "int64", "b", "h", "i", "int64", "f", "F", "B" }[index]);
        if (format.vector_length > 0)
            item_shape.push_back(py::ssize_t(format.vector_length));
        if (integer_pairs)
            item_shape.push_back(2);
    }

    py::array allocate(size_t nitems, const void* contents = nullptr) const
    {
        std::vector<py::ssize_t> shape = item_shape;
        shape.insert(shape.begin(), py::ssize_t(nitems));
        return { dtype, shape, contents };
    }

    void check_shape(const py::array& array, const char* name) const
    {
        if (size_t(array.ndim()) == item_shape.size() + 1 &&
            std::equal(item_shape.begin(), item_shape.end(), array.shape() + 1))
            return;
        std::string axes;
        for (const py::ssize_t length : item_shape)
            axes += ", " + std::to_string(length);
        refuse_shape(name, array, "(n" + (axes.empty() ? "," : axes) + ")");
    }

    py::array read(py::handle value) const
    {
        py::array array = numeric_array(value, "x", integer_pairs || dtype.kind() == 'c');
        if (array.size() == 0)
            return allocate(0);
        if (integer_pairs && array.dtype().kind() == 'c')
            array = py::module_::import("numpy").attr("stack")(
                py::make_tuple(array.attr("real"), array.attr("imag")), -1);
        check_shape(array, "x");
        return converted(array, dtype, "x");
    }

    py::array check_out(any_arg value) const
    {
        if (!py::isinstance<py::array>(value) || !py::array(value).dtype().equal(dtype) ||
            !py::array(value).writeable())
            refuse_value("out",
                         value,
                         "a writable array of " +
                             std::string(py::str(py::handle(dtype))));
        check_shape(value, "out");
        return value;
    }
};

bool can_write_into(const py::array& out, const py::array& in)
{
    const auto* const x = static_cast<const char*>(in.data());
    const auto* const y = static_cast<const char*>(out.data());
    constexpr int ready = py::array::c_style | py::detail::npy_api::NPY_ARRAY_ALIGNED_;
    return (out.flags() & ready) == ready &&
           (x + in.nbytes() <= y || y + out.nbytes() <= x);
}

py::array process(kernel::filter& self, array_arg x, array_arg out)
{
    const py::array in = array_format(self.input_format()).read(x);
    const array_format format(self.output_format());
    const bool given = !out.is_none();
    const auto expected = [&self, ninputs = in.shape(0)] {
        const py::gil_scoped_release no_gil;
        return self.outputs_for(ninputs);
    };
    const py::array target = given ? format.check_out(out) : format.allocate(expected());
    py::array written =
        !given || can_write_into(target, in) ? target : format.allocate(target.shape(0));

    void* const y = written.mutable_data();
    size_t count = 0;
    {
        const py::gil_scoped_release no_gil;
        count = self.process_items(in.data(), in.shape(0), y, written.shape(0));
    }
    if (!given && count == size_t(target.shape(0)))
        return written;
    const py::slice filled(0, py::ssize_t(count), 1);
    if (!written.is(target))
        target[filled] = written[filled];
    return target[filled];
}

py::array flush(kernel::filter& self)
{
    std::vector<std::byte> tail;
    {
        const py::gil_scoped_release no_gil;
        tail = self.flush_items();
    }
    return array_format(self.output_format())
        .allocate(tail.size() / self.output_format().bytes(), tail.data());
}

} // namespace

void bind_bases(py::module_& module)
{
    using kernel::filter;
    py::class_<filter, std::shared_ptr<filter>>(
        module.attr("kernel"), "filter", "The base of every kernel.")
        .def("process",
             process,
             py::arg("x"),
             py::arg("out") = py::none(),
             "Filters any number of samples and returns the outputs that they complete, "
             "as a view "
             "of `out` if that is given. Complex integers have shape (n, 2); channels "
             "and vectors "
             "are the second axis.")
        .def("flush",
             flush,
             "Returns the tail of a finite response, and starts a new stream.")
        .def("reset",
             &filter::reset,
             without_gil(),
             "Returns to zero state. The coefficients stay.")
        .def("outputs_for",
             &filter::outputs_for,
             without_gil(),
             py::arg("ninputs"),
             "How many outputs the next `ninputs` inputs complete.");

    py::class_<filter_block, gr::block, gr::basic_block, std::shared_ptr<filter_block>>
        block(module, "filter_block", "The base of every block.");
    block
        .def("reset",
             &filter_block::reset,
             without_gil(),
             "Returns to zero state, which a new run does not. The coefficients stay.")
        .def("set_flush",
             &filter_block::set_flush,
             py::arg("flush"),
             "Whether the tail of a finite response is appended when the stream ends.")
        .def("flush", &filter_block::flush)
        .def("batch_time", &filter_block::batch_time)
        .def("buffer_items", &filter_block::buffer_items, without_gil())
        .def("set_taps_tag",
             &filter_block::set_taps_tag,
             without_gil(),
             py::arg("key"),
             "A tag with this key carries new coefficients, for its own sample on; '' "
             "for none.")
        .def("taps_tag", &filter_block::taps_tag, without_gil())
        .def("set_length_tag",
             &filter_block::set_length_tag,
             without_gil(),
             py::arg("key"),
             "A tag with this key then begins a packet of that many inputs, which is "
             "filtered "
             "from zero state and gets a tag with its new length; '' for none.")
        .def("length_tag", &filter_block::length_tag, without_gil());
    def_setter<int>(
        block,
        "set_buffer_items",
        &filter_block::set_buffer_items,
        "nitems",
        "From the next start on, asks for buffers that allow calls of this many items. "
        "0 keeps GNU Radio's own; -1, the default, follows the rate of the stream.");
    def_setter<double>(block,
                       "set_batch_time",
                       &filter_block::set_batch_time,
                       "seconds",
                       "Works at most once in this time, up to 1 s, which saves waking "
                       "threads and adds as much lag. 0 waits for nothing.");
}

} // namespace gr::fastconv::python
