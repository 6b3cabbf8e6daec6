# Benchmarks are built only by scripts/bench, and are no part of the tests.
find_package(benchmark REQUIRED)
file(GLOB sources CONFIGURE_DEPENDS *_bench.cpp)
add_executable(pushlab_bench EXCLUDE_FROM_ALL ${sources})
target_link_libraries(pushlab_bench PRIVATE pushlab_sessions pushlab_nodes benchmark::benchmark_main)

find_library(NS3_CORE ns3-core)
if(NS3_CORE)
  add_executable(ns3_yardstick EXCLUDE_FROM_ALL ns3_yardstick.cpp)
  target_link_libraries(ns3_yardstick PRIVATE ${NS3_CORE} ns3-network ns3-internet ns3-point-to-point ns3-applications)
endif()
