#include "cli/mpi.hpp"

#define OMPI_SKIP_MPICXX
#define MPICH_SKIP_MPICXX
#include <mpi.h>

#include <chrono>
#include <cstdint>
#include <cstdlib>
#include <limits>
#include <new>
#include <thread>

#include "cli/command.hpp"
#include "cli/console.hpp"
#include "havelock/core/error.hpp"

namespace havelock::cli {
namespace {

using namespace std::chrono_literals;

/// How many processes the launcher of Open MPI, MPICH or Slurm has started.
long launched_processes() {
    if (const char* use = std::getenv("HAVELOCK_MPI"); use && std::string_view(use) == "0") return 1;
    for (const char* name : {"OMPI_COMM_WORLD_SIZE", "PMI_SIZE", "SLURM_STEP_NUM_TASKS"})
        if (const char* value = std::getenv(name)) return std::strtol(value, nullptr, 10);
    return 1;
}

class MpiRanks : public Ranks {
public:
    MpiRanks() {
        int provided = 0;
        MPI_Init_thread(nullptr, nullptr, MPI_THREAD_FUNNELED, &provided);
        MPI_Comm_rank(MPI_COMM_WORLD, &rank_);
        MPI_Comm_size(MPI_COMM_WORLD, &size_);
    }

    int rank() const override { return rank_; }
    int size() const override { return size_; }

    std::vector<std::string> gather(std::vector<std::string> items) override {
        wait_for_all();
        if (rank_ != 0) {
            send(items);
            return {};
        }
        for (int source = 1; source < size_; ++source) receive(source, items);
        return items;
    }

    std::string broadcast(std::string bytes) override {
        wait_for_all();
        if (bytes.size() > std::numeric_limits<int>::max())
            throw Error("the motions take {} bytes, too many to send; ask for fewer headings", bytes.size());
        int size = static_cast<int>(bytes.size());
        MPI_Bcast(&size, 1, MPI_INT, 0, MPI_COMM_WORLD);
        bytes.resize(size);
        MPI_Bcast(bytes.data(), size, MPI_BYTE, 0, MPI_COMM_WORLD);
        return bytes;
    }

private:
    enum Tag { item_tag, end_tag };

    /// A blocking call would spin, and take the core from ranks that are still solving.
    static void wait_for_all() {
        const CancelCheck cancelled = catch_interrupts();
        MPI_Request request = MPI_REQUEST_NULL;
        MPI_Ibarrier(MPI_COMM_WORLD, &request);
        for (int arrived = 0; !arrived; std::this_thread::sleep_for(1ms)) {
            if (cancelled()) throw Cancelled();
            MPI_Test(&request, &arrived, MPI_STATUS_IGNORE);
        }
    }

    static void send(const std::vector<std::string>& items) {
        for (const std::string& item : items) {
            if (item.size() > std::numeric_limits<int>::max())
                throw Error("the results of one frequency take {} bytes, too many to send; ask for fewer fields",
                            item.size());
            MPI_Send(item.data(), static_cast<int>(item.size()), MPI_BYTE, 0, item_tag, MPI_COMM_WORLD);
        }
        MPI_Send(nullptr, 0, MPI_BYTE, 0, end_tag, MPI_COMM_WORLD);
    }

    static void receive(int source, std::vector<std::string>& items) {
        while (true) {
            MPI_Status status;
            MPI_Probe(source, MPI_ANY_TAG, MPI_COMM_WORLD, &status);
            int size = 0;
            MPI_Get_count(&status, MPI_BYTE, &size);
            std::string item(size, '\0');
            MPI_Recv(item.data(), size, MPI_BYTE, source, status.MPI_TAG, MPI_COMM_WORLD, MPI_STATUS_IGNORE);
            if (status.MPI_TAG == end_tag) return;
            items.push_back(std::move(item));
        }
    }

    int rank_ = 0;
    int size_ = 1;
};

void require_one_job(const Ranks& ranks, const std::string& job) {
    if (ranks.size() != launched_processes())
        throw Error(
            "{} processes were started, but MPI joins {}; use the launcher of the MPI library that Havelock "
            "was built with, or 'srun --mpi=pmix'",
            launched_processes(), ranks.size());
    const std::uint64_t own = std::hash<std::string>()(job);
    std::uint64_t first = own;
    MPI_Bcast(&first, 1, MPI_UINT64_T, 0, MPI_COMM_WORLD);
    if (own != first)
        throw InputError(
            {}, "the ranks were given different arguments; to run a separate case on each, set HAVELOCK_MPI=0");
}

int end_job(const Ranks& ranks, std::string_view message, int status) {
    // A fault in the input strikes all ranks alike. The pause lets rank 0 report it once and end the others.
    if (ranks.rank() != 0) std::this_thread::sleep_for(status == bad_input ? 3s : 1s);
    print_error(fmt::format("{} (rank {} of {})", message, ranks.rank(), ranks.size()));
    if (status != bad_input && message.find("--resume") == std::string_view::npos)
        print_message("The job ends here. Add --resume to go on from the frequencies solved so far.\n");
    MPI_Abort(MPI_COMM_WORLD, status);
    return status;
}

}  // namespace

int with_ranks(const std::string& job, const std::function<int(Ranks*)>& work) {
    if (launched_processes() <= 1) return work(nullptr);
    MpiRanks ranks;
    try {
        require_one_job(ranks, job);
        const int status = work(&ranks);
        print("");
        MPI_Finalize();
        return status;
    } catch (const InputError& error) {
        return end_job(ranks, error.what(), bad_input);
    } catch (const std::bad_alloc&) {
        return end_job(ranks, "out of memory; use fewer ranks on each node", failed);
    } catch (const std::exception& error) {
        return end_job(ranks, error.what(), failed);
    }
}

}  // namespace havelock::cli
