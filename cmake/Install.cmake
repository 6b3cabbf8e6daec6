include(GNUInstallDirs)

set(resources ${PROJECT_SOURCE_DIR}/resources)
set(data ${CMAKE_INSTALL_DATADIR})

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
