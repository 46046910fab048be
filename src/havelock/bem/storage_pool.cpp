#include "havelock/bem/storage_pool.hpp"

#include <sys/mman.h>

#include <new>

namespace havelock::bem {
namespace {

void* allocate_pages(std::size_t bytes) {
    constexpr std::size_t huge_page = std::size_t{2} << 20;
    const std::size_t alignment = bytes >= huge_page ? huge_page : 64;
    const std::size_t rounded = (bytes / alignment + 1) * alignment;
    void* memory = std::aligned_alloc(alignment, rounded);
    if (memory == nullptr) throw std::bad_alloc();
#ifdef MADV_HUGEPAGE
    if (alignment == huge_page) madvise(memory, rounded, MADV_HUGEPAGE);
#endif
    return memory;
}

}  // namespace

StoragePool::Lease StoragePool::lease(std::size_t bytes) {
    const std::scoped_lock lock(mutex_);
    std::erase_if(spares_, [&](const Spare& spare) { return spare.bytes != bytes; });
    void* memory = nullptr;
    if (spares_.empty()) {
        memory = allocate_pages(bytes);
    } else {
        memory = spares_.back().memory.release();
        spares_.pop_back();
    }
    return {memory, [this, bytes](void* returned) {
                const std::scoped_lock relock(mutex_);
                spares_.push_back({{returned, &std::free}, bytes});
            }};
}

void StoragePool::free_spares() {
    const std::scoped_lock lock(mutex_);
    spares_.clear();
}

}  // namespace havelock::bem
