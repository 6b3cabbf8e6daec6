find_package(GTest REQUIRED)

pushlab_test(base emulators/base pushlab_base)
pushlab_test(kernel emulators/kernel pushlab_kernel)
pushlab_test(dissectors dissectors pushlab_dissectors)

find_package(rapidcheck REQUIRED)
pushlab_test(codecs emulators/codecs pushlab_codecs pushlab_dissectors rapidcheck)
