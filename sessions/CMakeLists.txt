find_package(yaml-cpp REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(absl REQUIRED)

pushlab_library(sessions ${CMAKE_CURRENT_SOURCE_DIR}
  PUBLIC pushlab_kernel
  PRIVATE pushlab_codecs yaml-cpp nlohmann_json::nlohmann_json)
pushlab_embed(pushlab_sessions scenarioFiles ${PROJECT_SOURCE_DIR}/resources/scenarios *.yaml)
