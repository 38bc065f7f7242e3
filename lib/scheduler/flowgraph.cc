// SPDX-License-Identifier: GPL-3.0-or-later
// Gives a flowgraph its growing buffers. GNU Radio tells a block nothing of its flowgraph
// before start(). Each block's start() runs in its own thread, and no work() runs until
// all have returned. So one of ours waits for the others, and then exchanges the buffers.
#include "scheduler/growing_buffer.h"

#include <gnuradio/prefs.h>

#include <filesystem>
#include <fstream>
#include <mutex>
#include <set>
#include <thread>

namespace gr::fastconv::scheduler {
namespace {

//! How far a fast stream deepens any buffer. More would only leave the cache.
constexpr size_t usual_most_bytes = 1 << 20;

constexpr seconds longest_start{ 60 };

std::mutex starting_mutex;
std::map<const gr::block*, std::weak_ptr<client_state>> starting; // until they are set up

//! The blocks that streams lead to from \p first, and that one itself.
std::set<gr::block*> connected_to(gr::block& first)
{
    std::set<gr::block*> found{ &first };
    for (std::vector<gr::block*> open{ &first }; !open.empty();) {
        const block_detail_sptr detail = open.back()->detail();
        open.pop_back();
        const auto visit = [&](const block_sptr& block) {
            if (found.insert(block.get()).second)
                open.push_back(block.get());
        };
        for (int port = 0; port < detail->ninputs(); port++)
            if (const buffer_reader_sptr reader = detail->input(port))
                visit(reader->buffer()->link());
        for (int port = 0; port < detail->noutputs(); port++)
            for (size_t i = 0; i < detail->output(port)->nreaders(); i++)
                visit(detail->output(port)->reader(i)->link());
    }
    return found;
}

std::string name_of_thread(const std::filesystem::path& task)
{
    std::string name;
    std::getline(std::ifstream(task / "comm"), name);
    return name;
}

/*!
 * Waits until the others of \p blocks have returned from start(), which may use their
 * buffers. The only sign of that is the name that GNU Radio then gives each thread, and
 * it shortens them in its own way, so we try each on this thread. False if they never
 * show.
 */
bool others_have_started(const std::set<gr::block*>& blocks, const gr::block& self)
{
    std::multiset<std::string> names;
    const auto take_name = [](const gr::block& block) {
        thread::set_thread_name(pthread_self(),
                                block.name() + std::to_string(block.unique_id()));
        return name_of_thread("/proc/thread-self");
    };
    for (const gr::block* const block : blocks)
        names.insert(take_name(*block));
    for (const auto began = clock::now();
         !take_name(self).empty() && clock::now() - began < longest_start;
         std::this_thread::sleep_for((clock::now() - began) / 4)) {
        auto missing = names;
        std::error_code gone;
        for (std::filesystem::directory_iterator task("/proc/self/task", gone), end;
             task != end;
             task.increment(gone))
            if (const auto found = missing.find(name_of_thread(*task));
                found != missing.end())
                missing.erase(found);
        if (missing.empty())
            return true;
    }
    return false;
}

/*!
 * Whether the user has limited another block's buffer. Before 3.10.7, GNU Radio writes
 * each buffer's size over that setting, so only a size below the default shows it.
 */
bool is_limited(gr::block& writer, unsigned port)
{
    if (FASTCONV_LIMITS_ARE_KEPT)
        return writer.max_output_buffer(port) > 0;
    const size_t default_bytes =
        2 * prefs::singleton()->get_long("DEFAULT", "buffer_size", 32768);
    const buffer_sptr buffer = writer.detail()->output(port);
    return buffer->bufsize() < default_bytes / buffer->get_sizeof_item();
}

//! The most that any of our blocks on a buffer asks for; nothing if any block objects.
depth_range depth_of(gr::block& writer, unsigned port, const client_map& clients)
{
    const buffer_sptr buffer = writer.detail()->output(port);
    depth_range range{ 0, usual_most_bytes / buffer->get_sizeof_item() };
    bool fixed = clients.count(&writer) == 0 && is_limited(writer, port);
    const auto include = [&](const gr::block& block, depth_range depth_request::*side) {
        if (const auto found = clients.find(&block); found != clients.end()) {
            const depth_request& request = found->second->request;
            range.least = std::max(range.least, (request.*side).least);
            range.most = std::max(range.most, (request.*side).most);
            fixed |= request.fixed;
        }
    };
    include(writer, &depth_request::output);
    for (size_t i = 0; i < buffer->nreaders(); i++)
        include(*buffer->reader(i)->link(), &depth_request::input);
    return fixed ? depth_range() : range;
}

} // namespace

void add_to_flowgraph(const std::shared_ptr<client_state>& client)
{
    const std::lock_guard guard(starting_mutex);
    starting[client->block] = client;
}

void set_up_flowgraph(gr::block& block)
{
    std::unique_lock guard(starting_mutex);
    if (starting.count(&block) == 0)
        return;
    const std::set<gr::block*> blocks = connected_to(block);
    const auto clients = std::make_shared<client_map>();
    bool is_wanted = false;
    for (const gr::block* const each : blocks)
        if (const auto entry = starting.extract(each))
            if (const auto client = entry.mapped().lock()) {
                clients->emplace(each, client);
                is_wanted |= !client->request.fixed;
            }
    guard.unlock();
    is_wanted = is_wanted && others_have_started(blocks, block);

    // Buffers that grow already stay in place through unlock(), even if none is wanted.
    for (gr::block* const writer : blocks) {
        for (int port = 0; port < writer->detail()->noutputs(); port++) {
            if (is_wanted)
                growing_buffer::install(*writer, port);
            if (growing_buffer* const buffer = as_growing(writer->detail()->output(port)))
                buffer->begin_run(is_wanted ? depth_of(*writer, port, *clients)
                                            : depth_range(),
                                  clients);
        }
    }
}

} // namespace gr::fastconv::scheduler
