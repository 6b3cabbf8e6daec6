#include "app/graphics.h"

int main(int argc, char** argv) { return pushlab::app::runCommandLine(argc, argv, nullptr); }
