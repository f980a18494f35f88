#include "cli/program.hpp"

int main(int argc, char** argv) { return finals::runProgram(argc, argv); }
