find_package(fmt REQUIRED)
find_package(tl-expected REQUIRED)

pushlab_library(base base PUBLIC fmt::fmt tl::expected)
