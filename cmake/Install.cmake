include(GNUInstallDirs)

set(resources ${PROJECT_SOURCE_DIR}/resources)
set(data ${CMAKE_INSTALL_DATADIR})

# A compiler that is not the system's has a newer runtime, which must go with the programs.
execute_process(COMMAND ${CMAKE_CXX_COMPILER} -print-file-name=libstdc++.so OUTPUT_VARIABLE runtime
                OUTPUT_STRIP_TRAILING_WHITESPACE)
file(REAL_PATH ${runtime} runtime)
if(NOT runtime MATCHES "^(/usr)?/lib")
  install(FILES ${runtime} DESTINATION lib/pushlab RENAME libstdc++.so.6)
  set_target_properties(pushlab PROPERTIES INSTALL_RPATH $ORIGIN/../lib/pushlab)
  if(PUSHLAB_CONSOLE)
    set_target_properties(pushlab-console PROPERTIES INSTALL_RPATH $ORIGIN/../lib/pushlab)
  endif()
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS_PRIVATE_DIRS /usr/lib/pushlab)
endif()

install(TARGETS pushlab)
if(PUSHLAB_CONSOLE)
  # pushlab looks for it in its own folder.
  install(TARGETS pushlab-console)
  install(FILES ${resources}/desktop/pushlab.desktop DESTINATION ${data}/applications)
  install(FILES ${resources}/desktop/pushlab.xml DESTINATION ${data}/mime/packages)
  install(FILES ${resources}/icons/pushlab.svg DESTINATION ${data}/icons/hicolor/scalable/apps)
endif()
install(FILES ${resources}/desktop/pushlab.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${resources}/desktop/completion.bash DESTINATION ${data}/bash-completion/completions RENAME pushlab)
install(FILES ${resources}/scenario.schema.json dissectors/pushlab.lua DESTINATION ${data}/pushlab)
install(FILES README.md LICENSE DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(DIRECTORY docs DESTINATION ${CMAKE_INSTALL_DOCDIR})

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The pushlab project <pushlab@pushlab.example>")
set(CPACK_PACKAGE_DESCRIPTION "It runs the nodes of a mobile network in virtual time, draws their
messages as sequence charts, and exports captures for Wireshark.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION net)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
if(PUSHLAB_CONSOLE)
  # What is loaded while it runs, and so is not among the linked libraries.
  set(CPACK_DEBIAN_PACKAGE_DEPENDS "qt6-qpa-plugins, libwireshark-data, fonts-inter, fonts-dejavu-core")
  set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "fonts-noto-color-emoji, fonts-wqy-microhei")
endif()
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "wireshark, bash-completion")
include(CPack)
