#include "cli/console.hpp"

#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <cerrno>
#include <chrono>
#include <cmath>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <cstring>

#include "havelock/core/error.hpp"
#include "havelock/io/text/escape.hpp"

namespace havelock::cli {
namespace {

std::atomic<bool> interrupt_seen = false;
std::atomic<bool> bar_on_screen = false;

void write_to_stderr(std::string_view text) { std::fwrite(text.data(), 1, text.size(), stderr); }

void note_interrupt(int signal) {
    // Launchers repeat SIGTERM of their own accord, so only a repeated Ctrl-C is taken as impatience.
    if (interrupt_seen.exchange(true) && signal == SIGINT) {
        std::signal(signal, SIG_DFL);
        std::raise(signal);
    }
}

std::string duration_in_words(double seconds) {
    const long whole = std::lround(std::ceil(seconds));
    if (whole < 60) return fmt::format("{} s", whole);
    if (whole < 3600) return fmt::format("{} min {:02} s", whole / 60, whole % 60);
    return fmt::format("{} h {:02} min", whole / 3600, whole % 3600 / 60);
}

int terminal_columns() {
    winsize size{};
    return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80;
}

class ProgressDisplay {
public:
    void operator()(const Progress& progress) {
        const double now = std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count();
        const bool new_stage = progress.stage != stage_ || progress.done < shown_done_;
        if (new_stage) {
            stage_ = progress.stage;
            started_ = now;
            done_at_start_ = progress.done;
        }
        if (!new_stage && !is_due(progress, now)) return;
        shown_at_ = now;
        shown_done_ = progress.done;
        const std::string figures = describe(progress, now);
        if (terminal_) {
            draw_bar(progress, figures);
        } else {
            print_message(fmt::format("{}{}{}\n", stage_, figures.empty() ? "" : ": ", figures));
        }
    }

private:
    /// A log gets a line for each tenth of the work, at most one a second, and at least one a minute.
    bool is_due(const Progress& progress, double now) const {
        if (progress.done == shown_done_) return false;
        const double waited = now - shown_at_;
        if (progress.done >= progress.total) return true;
        if (terminal_) return waited > 0.1;
        return waited > 60 || (waited > 1 && 10.0 * (progress.done - shown_done_) >= progress.total);
    }

    std::string describe(const Progress& progress, double now) const {
        if (progress.total <= 1 && progress.done == 0) return {};
        std::string text = fmt::format("{}/{}", progress.done, progress.total);
        if (progress.done > done_at_start_ && progress.done < progress.total) {
            const double pace = (now - started_) / (progress.done - done_at_start_);
            text += fmt::format(", {} left", duration_in_words(pace * (progress.total - progress.done)));
        }
        return text;
    }

    void draw_bar(const Progress& progress, const std::string& figures) const {
        constexpr int width = 24;
        std::string line = stage_;
        if (progress.total > 1) {
            const int filled = std::clamp(static_cast<int>(1.0 * width * progress.done / progress.total), 0, width);
            line += fmt::format(" [{:<{}}] {}", std::string(filled, '#'), width, figures);
        }
        write_to_stderr("\r" + line.substr(0, terminal_columns() - 1) + "\033[K");
        bar_on_screen = true;
    }

    static bool can_redraw() {
        const char* type = std::getenv("TERM");
        return isatty(STDERR_FILENO) && !(type && std::string_view(type) == "dumb");
    }

    bool terminal_ = can_redraw();
    std::string stage_;
    double started_ = 0;
    double shown_at_ = 0;
    int done_at_start_ = 0;
    int shown_done_ = 0;
};

void erase_bar() {
    if (bar_on_screen.exchange(false)) write_to_stderr("\r\033[K");
}

}  // namespace

void print(std::string_view text) {
    erase_bar();
    const bool written = std::fwrite(text.data(), 1, text.size(), stdout) == text.size() && std::fflush(stdout) == 0;
    if (written) return;
    const int cause = errno;
    std::clearerr(stdout);
    if (cause != EPIPE) throw Error("cannot write to standard output: {}", std::strerror(cause));
}

void print_message(std::string_view text) {
    erase_bar();
    write_to_stderr(io::printable(text));
}

void print_error(std::string_view message) { print_message(fmt::format("error: {}\n", message)); }

void print_warnings(const Warnings& warnings) {
    for (const Warning& warning : warnings) {
        print_message(fmt::format("warning: {} [{}]\n", warning.message, warning.code));
    }
}

ProgressCallback show_progress() { return ProgressDisplay{}; }

CancelCheck catch_interrupts() {
    for (const int signal : {SIGINT, SIGTERM}) std::signal(signal, note_interrupt);
    return [] { return interrupt_seen.load(std::memory_order_relaxed); };
}

}  // namespace havelock::cli
