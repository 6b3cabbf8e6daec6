// mimalloc takes over malloc for any program that links this file. A large run spends much of its time allocating and
// touching fresh memory, and mimalloc with large pages does both faster than glibc.

#include <mimalloc.h>

namespace {

[[gnu::constructor]] void useLargePages() { mi_option_set_enabled_default(mi_option_large_os_pages, true); }

}  // namespace
