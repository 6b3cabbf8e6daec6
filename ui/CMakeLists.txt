find_package(Qt6 REQUIRED COMPONENTS Widgets Charts Svg)
pkg_check_modules(ZIP REQUIRED IMPORTED_TARGET libzip)

pushlab_library(ui ${CMAKE_CURRENT_SOURCE_DIR}
  UNITS "chart|panels|topology|branches" "presenter" "export/" "compare|capture|editing|dialogs" "machines" "course"
  PUBLIC pushlab_sessions pushlab_live pushlab_dissectors Qt6::Widgets Qt6::Charts
  PRIVATE Qt6::Svg PkgConfig::ZIP)
# The time goes in Qt and in the engine, so optimising the widgets further would only slow the build.
target_compile_options(pushlab_ui PRIVATE -O1)
target_compile_definitions(pushlab_ui PUBLIC QT_NO_KEYWORDS)
pushlab_embed(pushlab_ui iconFiles ${PROJECT_SOURCE_DIR}/resources/icons *.svg)
pushlab_embed(pushlab_ui webFiles ${PROJECT_SOURCE_DIR}/resources/web *)
pushlab_embed(pushlab_ui slideFiles ${PROJECT_SOURCE_DIR}/resources/slides *.xml)
pushlab_embed(pushlab_ui manualFiles ${PROJECT_SOURCE_DIR}/docs *.md)
pushlab_embed(pushlab_ui manualPictureFiles ${PROJECT_SOURCE_DIR}/docs *.png)
pushlab_embed(pushlab_ui styleFiles ${CMAKE_CURRENT_SOURCE_DIR}/support *.qss)
