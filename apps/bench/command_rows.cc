// SPDX-License-Identifier: GPL-3.0-or-later
#include "signals.h"

#include <gnuradio/fastconv/kernel/freq_xlating_fir_filter.h>
#include <gnuradio/filter/firdes.h>
#include <spawn.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <filesystem>
#include <fstream>

namespace bench {
namespace {

namespace fs = std::filesystem;

//! `fastconv filter` on a temporary file of noise, which it tunes and decimates.
class filter_command
{
public:
    static constexpr size_t samples = 1 << 27;

    filter_command()
    {
        std::string name = fs::temp_directory_path() / "fastconv-XXXXXX";
        if (mkdtemp(name.data()) == nullptr)
            throw std::runtime_error("cannot make a temporary folder");
        d_folder = name;
        const std::vector<int8_t> bytes = noise<int8_t>(1 << 20, 128);
        const auto* const data = reinterpret_cast<const char*>(bytes.data());
        std::ofstream(d_folder / "small.cu8").write(data, 1024);
        std::ofstream large(d_folder / "large.cu8");
        for (size_t done = 0; done < 2 * samples; done += bytes.size())
            large.write(data, std::streamsize(bytes.size()));
    }
    filter_command(const filter_command&) = delete;
    filter_command& operator=(const filter_command&) = delete;
    ~filter_command()
    {
        std::error_code ignored;
        fs::remove_all(d_folder, ignored);
    }

    //! By its processor time, less the least that starting has taken.
    double msps()
    {
        for (int i = d_start_up == HUGE_VAL ? 5 : 1; i > 0; i--)
            d_start_up = std::min(d_start_up, seconds_for("small.cu8"));
        return 1e-6 * samples / (seconds_for("large.cu8") - d_start_up);
    }

private:
    double seconds_for(const char* input) const
    {
        std::vector<std::string> words = {
            fs::read_symlink("/proc/self/exe").replace_filename("fastconv"),
            "filter",
            d_folder / input,
            d_folder / "out.cf32",
            "--rate=2.4M",
            "--shift=325k",
            "--lowpass=100k",
            "--decimate=8"
        };
        std::vector<char*> arguments(words.size() + 1);
        std::transform(words.begin(),
                       words.end(),
                       arguments.begin(),
                       [](std::string& word) { return word.data(); });
        pid_t child = 0;
        int status = 0;
        rusage used{};
        if (posix_spawn(
                &child, arguments[0], nullptr, nullptr, arguments.data(), environ) != 0 ||
            wait4(child, &status, 0, &used) != child || status != 0)
            throw std::runtime_error("cannot run " + words[0]);
        fs::remove(d_folder / "out.cf32");
        return double(used.ru_utime.tv_sec + used.ru_stime.tv_sec) +
               1e-6 * double(used.ru_utime.tv_usec + used.ru_stime.tv_usec);
    }

    fs::path d_folder;
    double d_start_up = HUGE_VAL;
};

race command_beside_its_kernel()
{
    const auto command = std::make_shared<filter_command>();
    const auto kernel = std::make_shared<ours::freq_xlating_fir_filter_ccf>(
        8, gr::filter::firdes::low_pass(1, 2.4e6, 100e3, 20e3), 325e3, 2.4e6);
    const buffers<gr_complex> data(large_call, large_call);
    return { { { "command",
                 role::ours,
                 nullptr,
                 false,
                 [=](double) { return command->msps(); } },
               kernel_contender("its kernel", role::peer, kernel, data, large_call) } };
}

} // namespace

void add_command_rows(rows& all)
{
    all.push_back({ "command", "filter a cu8 file", command_beside_its_kernel });
}

} // namespace bench
