# Benchmarks are built only by scripts/bench, and are no part of the tests.
find_package(benchmark REQUIRED)
file(GLOB sources CONFIGURE_DEPENDS *_bench.cpp)
if(NOT PUSHLAB_CONSOLE)
  list(FILTER sources EXCLUDE REGEX chart_bench)
endif()
add_executable(pushlab_bench EXCLUDE_FROM_ALL ${sources})
target_link_libraries(pushlab_bench PRIVATE pushlab_sessions pushlab_nodes benchmark::benchmark_main)
if(PUSHLAB_CONSOLE)
  target_link_libraries(pushlab_bench PRIVATE pushlab_ui)
endif()

find_library(NS3_CORE ns3-core)
if(NS3_CORE)
  add_executable(ns3_yardstick EXCLUDE_FROM_ALL ns3_yardstick.cpp)
  # The headers of ns-3 3.37 are not valid C++20.
  set_target_properties(ns3_yardstick PROPERTIES CXX_STANDARD 17)
  target_link_libraries(ns3_yardstick PRIVATE ${NS3_CORE} ns3-network ns3-internet ns3-point-to-point ns3-applications)
endif()
