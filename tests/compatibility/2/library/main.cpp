// Uses what the library has offered for rooms. It must build and run unchanged against every later release.
// Usage: user FOLDER, where FOLDER is a copy of the one above this file.
#include <finals/finals.hpp>
#include <iostream>

int main(int argc, char** argv) try {
  if (argc != 2) return 2;
  const std::filesystem::path stored = argv[1];
  const finals::Result given = finals::Term::read(stored / "term").score(stored / "result");
  const std::vector<finals::RoomEntry> seatings = given.seatings();
  const finals::RoomEntry& last = seatings.at(7);
  if (given.rooms("ART 1") != std::vector<std::string>{"Gym 1", "Gym 2"} ||
      given.rooms("PHYS 1") != std::vector<std::string>{"Hall"} || seatings.size() != 8 ||
      last.exam != "LAW 1" || last.slot != 4 || last.room != "Lab" || last.seats != 1 || last.apart != 1)
    return 1;
  try {
    given.rooms("MUS 1");
  } catch (const finals::BadInput&) {
    std::cout << "all hold\n";
  }
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
