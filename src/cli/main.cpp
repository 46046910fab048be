#include <csignal>
#include <exception>
#include <new>

#include "cli/command.hpp"
#include "cli/console.hpp"
#include "havelock/core/error.hpp"

int main(int argc, char** argv) {
    using namespace havelock;
    // A closed pipe or a limit on file size then shows as a failed write, which is handled where it happens.
    std::signal(SIGPIPE, SIG_IGN);
    std::signal(SIGXFSZ, SIG_IGN);
    try {
        const int status = cli::dispatch(argc, argv);
        cli::print("");
        return status;
    } catch (const InputError& error) {
        cli::print_error(error.what());
        return cli::bad_input;
    } catch (const std::bad_alloc&) {
        cli::print_error("out of memory; use fewer threads or a coarser mesh ('havelock check' gives the need)");
    } catch (const std::exception& error) {
        cli::print_error(error.what());
    }
    return cli::failed;
}
