find_package(GTest REQUIRED)

pushlab_test(base emulators/base pushlab_base)
